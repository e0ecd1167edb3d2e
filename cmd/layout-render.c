#include "cli/program.h"
#include "levelpipe_formats.h"

int main(int argc, char **argv)
{
    return cli_main(lp_filter_layout_render(), argc, argv);
}
