#include "cli/interior.h"
#include "document/interior_io.h"
#include "interior/walk/walk.h"

static cli_interior settings;
static lp_walk_options gait = {.speed = 10, .turn = 100};
static int32_t format = CLI_YAML;
static bool has_header;

static void start(cli_filter *filter)
{
    filter->drop_others = format == CLI_LINES;
}

static void report_stuck(cli_filter *filter, lp_arena *arena, const lp_layout *layout, const lp_walk *walk)
{
    const lp_placed_room *room = &layout->rooms.items[walk->stuck_room];
    const lp_point at = lp_point_snap(walk->stuck_at, 0.001);
    lp_report_add(&filter->report, LP_STATUS_NO, layout->file, room->line,
                  "the agent stuck in %s at [%s, %s] on floor %d: %s", room->id,
                  lp_string_number(arena, at.x), lp_string_number(arena, at.y), room->floor, walk->stuck_why);
}

static void walk(cli_filter *filter, lp_item *item)
{
    lp_interior *interior = cli_interior_open(filter, item);
    if (!interior)
        return;
    lp_walk_through(item->arena, item->layout, interior, &gait);
    if (!interior->walk->finished)
        report_stuck(filter, item->arena, item->layout, interior->walk);
    if (format == CLI_YAML) {
        lp_interior_emit(&filter->out, item->layout, interior, LP_STAGE_WALK);
        return;
    }
    if (!has_header)
        lp_walk_write_header(&filter->out);
    has_header = true;
    lp_walk_write_line(&filter->out, item->layout, interior, filter->layouts);
}

int main(int argc, char **argv)
{
    const cli_option options[] = {
        {"format", 'f', "FORMAT", "lines gives the measures alone", .choice = &format,
         .choices = cli_formats},
        CLI_RADIUS_OPTION(settings),
        {"speed", 0, "V", "units in a second (10)", .number = &gait.speed, .least = 1e-3, .most = 1e9},
        {"turn", 0, "DEGREES", "in a second (100); 0 turns at once", .number = &gait.turn, .most = 1e9},
        {"from", 0, "ROOM", "where the agent starts (the layout's start)", .text = &settings.start},
        {"to", 0, "ROOM", "where it must come to (the layout's goal)", .text = &settings.goal},
        {0}};
    cli_filter filter = {.usage = {"layout-walk", "Play each layout through, and measure it.", NULL, options},
                         .context = &settings,
                         .start = start,
                         .on_level = cli_interior_on_level,
                         .on_layout = walk,
                         .finish = cli_interior_finish};
    return cli_run(&filter, argc, argv);
}
