#include "cli/filter.h"
#include "cspace/section.h"
#include "document/level_io.h"

static int32_t format = CLI_YAML;

static void start(cli_filter *filter)
{
    filter->drop_others = format != CLI_YAML;
}

static void write_variant(lp_text *out, const lp_level *level, int32_t variant)
{
    lp_text_char(out, '\t');
    lp_text_field(out, lp_level_shape_of(level, variant)->name);
    lp_text_format(out, "\t%s\t", level->variants.items[variant].transform_name);
    lp_text_number(out, level->variants.items[variant].scale, 15);
}

static void write_place(lp_text *out, const lp_level *level, const lp_cspace *space, lp_segment place)
{
    const double ends[] = {place.from.x, place.from.y, place.to.x, place.to.y};
    lp_text_field(out, level->name);
    write_variant(out, level, space->fixed);
    write_variant(out, level, space->moving);
    lp_text_add(out, space->directed ? "\tdirected" : "\tplain");
    for (int32_t i = 0; i < LP_COUNT(ends); i++) {
        lp_text_char(out, '\t');
        lp_text_number(out, ends[i], level->decimals);
    }
    lp_text_char(out, '\n');
}

static void build(cli_filter *filter, lp_item *item)
{
    const lp_level *level = item->level;
    lp_sections given;
    lp_node_remove(level->node, "cspaces");
    if (!lp_level_require_shapes(level, &filter->report) ||
        !lp_sections_from_level(&(lp_reader){item->arena, &filter->report, level->file}, level, &given))
        return;
    const lp_cspaces *spaces = lp_cspaces_build(item->arena, level, &filter->report);
    if (!spaces)
        return;
    if (format == CLI_YAML)
        lp_level_emit(&filter->out, level, &(lp_sections){.cspaces = spaces});
    for (int32_t s = 0; format == CLI_LINES && s < spaces->list.count; s++)
        for (int32_t i = 0; i < spaces->list.items[s].places.count; i++)
            write_place(&filter->out, level, &spaces->list.items[s], spaces->list.items[s].places.items[i]);
}

int main(int argc, char **argv)
{
    const cli_option options[] = {
        {"format", 'f', "FORMAT", "what to write", .choice = &format, .choices = cli_formats}, {0}};
    cli_filter filter = {
        .usage = {"cspace-build",
                  "Add to each level the configuration spaces of the shape pairs that it needs.", NULL,
                  options},
        .start = start,
        .on_level = build};
    return cli_run(&filter, argc, argv);
}
