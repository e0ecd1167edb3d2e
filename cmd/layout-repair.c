#include "cli/program.h"
#include "levelpipe_interior.h"

int main(int argc, char **argv)
{
    return cli_main(lp_filter_layout_repair(), argc, argv);
}
