#include "cli/filter.h"
#include "document/layout_io.h"
#include "document/level_io.h"
#include "syntax/emit.h"
#include "validate/lines.h"
#include "validate/validate.h"

static const char *level_file, *start_name, *goal_name;
static int32_t format = CLI_YAML;
static bool quiet, complete, unused_doors, keep_invalid, measures;

/* About the level in force. */
static bool level_usable;
static int32_t start_room, goal_room;

static int32_t find_room(cli_filter *filter, const lp_level *level, const char *name, int32_t fallback)
{
    const lp_reader reader = {filter->report.arena, &filter->report, level->file};
    return name ? lp_read_reference(&reader, lp_node_text(reader.arena, name, level->line), "room",
                                    &level->room_names)
                : fallback;
}

static void adopt_level(cli_filter *filter, const lp_level *level)
{
    const int32_t failures = filter->report.failures;
    lp_level_require_shapes(level, &filter->report);
    start_room = find_room(filter, level, start_name, 0);
    goal_room = find_room(filter, level, goal_name, LP_NONE);
    level_usable = filter->report.failures == failures;
    if (level_usable && !filter->drop_others)
        lp_level_emit(&filter->out, level, NULL);
}

static void read_level_file(cli_filter *filter, const char *name, int descriptor)
{
    lp_input *input = lp_input_from_file(filter->arena, name, descriptor);
    lp_item item;
    while (!filter->stream.level && !filter->report.failures &&
           lp_stream_next(&filter->stream, input, &item, &filter->report))
        continue;
    filter->stream.hold_level = true;
    if (filter->stream.level)
        adopt_level(filter, filter->stream.level);
    else if (!filter->report.failures)
        lp_report_add(&filter->report, LP_STATUS_ERROR, name, 0,
                      "--level needs a level, and this file has none");
}

static void start(cli_filter *filter)
{
    const bool lines = format == CLI_LINES, rewrites = complete || unused_doors || keep_invalid;
    if (rewrites && (lines || measures))
        cli_bad_usage(filter->usage.name,
                      "--complete, --unused-doors and --keep-invalid write layouts, not lines");
    if ((start_name || goal_name) && !measures)
        cli_bad_usage(filter->usage.name, "--from and --to need --measures");
    filter->quiet = quiet;
    filter->drop_others = quiet || lines || measures;
    if (level_file)
        cli_with_file(filter, level_file, read_level_file);
}

static void on_level(cli_filter *filter, lp_item *item)
{
    if (!level_file)
        adopt_level(filter, item->level);
}

static void accept_layout(cli_filter *filter, const lp_item *item)
{
    lp_layout *layout = item->layout;
    if (measures) {
        const lp_measures found = lp_layout_measure(item->arena, layout, start_room, goal_room);
        lp_measures_write_line(&filter->out, layout, filter->layouts, &found);
    } else if (complete || unused_doors || layout->troubles.count) {
        layout->troubles.count = 0;
        lp_layout_emit(&filter->out, layout, unused_doors);
    } else {
        lp_emit_untouched(&filter->out, &item->document);
    }
}

static void on_layout(cli_filter *filter, lp_item *item)
{
    lp_faults faults;
    if (!level_usable || !lp_layout_validate_furnished(item->arena, item->layout, &faults, &filter->report))
        return;
    if (format == CLI_LINES && !measures && !quiet) {
        lp_faults_write_lines(&filter->out, item->layout, filter->layouts, &faults);
        filter->report.outcome =
            lp_outcome_gravest(filter->report.outcome, faults.count ? LP_STATUS_NO : LP_STATUS_DONE);
        return;
    }
    lp_faults_report(&faults, item->layout, &filter->report);
    if (!quiet && !faults.count) {
        accept_layout(filter, item);
    } else if (!quiet && keep_invalid) {
        lp_faults_mark(item->arena, &faults, item->layout);
        lp_layout_emit(&filter->out, item->layout, unused_doors);
    }
}

static void finish(cli_filter *filter)
{
    if (!filter->layouts && !filter->report.failures)
        lp_report_add(&filter->report, LP_STATUS_ERROR, NULL, 0, "the input has no layout to check");
}

int main(int argc, char **argv)
{
    const cli_option options[] = {
        {"level", 'l', "FILE", "check against this level, not those in the stream", .text = &level_file},
        {"complete", 'c', NULL, "fill in each room's shape and place, and the doors", .flag = &complete},
        {"unused-doors", 'u', NULL, "complete, and list each room's unused doors", .flag = &unused_doors},
        {"keep-invalid", 'k', NULL, "pass invalid layouts on too, with their trouble", .flag = &keep_invalid},
        {"format", 'f', "FORMAT", "lines gives one fault a line", .choice = &format, .choices = cli_formats},
        {"measures", 'm', NULL, "write a line of measures for each valid layout", .flag = &measures},
        {"from", 0, "ROOM", "where measured paths start (the first room)", .text = &start_name},
        {"to", 0, "ROOM", "where the measured path ends (the farthest room)", .text = &goal_name},
        {"quiet", 'q', NULL, "give the exit status alone", .flag = &quiet},
        {0}};
    cli_filter filter = {.usage = {"layout-validate",
                                   "Pass on the valid layouts, and name the faults of the others.", NULL,
                                   options},
                         .start = start,
                         .on_level = on_level,
                         .on_layout = on_layout,
                         .finish = finish};
    return cli_run(&filter, argc, argv);
}
