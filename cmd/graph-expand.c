#include "cli/program.h"
#include "levelpipe.h"

int main(int argc, char **argv)
{
    return cli_main(lp_filter_graph_expand(), argc, argv);
}
