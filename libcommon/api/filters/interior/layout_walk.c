#include "api/filters/interior/interior.h"
#include "interior/walk/walk.h"

typedef struct {
    lp_indoors indoors;
    lp_walk_options gait;
    int32_t format;
    bool has_header;
} settings;

static void check(lp_process *self)
{
    self->format = lp_stream_formats[((const settings *)self->state)->format];
}

static void report_stuck(lp_process *self, lp_arena *arena, const lp_layout *layout, const lp_walk *walk)
{
    const lp_placed_room *room = &layout->rooms.items[walk->stuck_room];
    const lp_point at = lp_point_snap(walk->stuck_at, 0.001);
    lp_report_add(self->report, LP_STATUS_NO, layout->file, room->line,
                  "the agent stuck in %s at [%s, %s] on floor %d: %s", room->id,
                  lp_string_number(arena, at.x), lp_string_number(arena, at.y), room->floor, walk->stuck_why);
}

static void walk(lp_process *self, lp_parcel *parcel)
{
    settings *own = self->state;
    lp_interior *interior = lp_indoors_open(self, parcel);
    if (!interior)
        return;
    lp_walk_through(parcel->arena, parcel->layout, interior, &own->gait);
    lp_arena_check_cancel(parcel->arena);
    if (!interior->walk->finished)
        report_stuck(self, parcel->arena, parcel->layout, interior->walk);
    if (own->format == LP_AS_YAML) {
        lp_indoors_pass(self, parcel, interior, LP_STAGE_WALK);
        return;
    }
    if (!own->has_header)
        lp_walk_write_header(&self->out);
    own->has_header = true;
    lp_walk_write_line(&self->out, parcel->layout, interior, self->layouts);
}

static const lp_option OPTIONS[] = {
    {"format", 'f', "FORMAT", "lines gives the measures alone", LP_SETS(settings, format),
     .choices = lp_stream_formats},
    LP_RADIUS_OPTION(settings),
    {"speed", 0, "V", "units in a second (10)", LP_SETS(settings, gait.speed), .least = 1e-3, .most = 1e9},
    {"turn", 0, "DEGREES", "in a second (100); 0 turns at once", LP_SETS(settings, gait.turn), .most = 1e9},
    {"from", 0, "ROOM", "where the agent starts (the layout's start)", LP_SETS(settings, indoors.start)},
    {"to", 0, "ROOM", "where it must come to (the layout's goal)", LP_SETS(settings, indoors.goal)}};

const lp_filter *lp_filter_layout_walk(void)
{
    static const settings defaults = {.gait = {.speed = 10, .turn = 100}};
    static const lp_filter filter = {"layout-walk",
                                     "Play each layout through, and measure it.",
                                     LP_OPTIONS(OPTIONS, defaults),
                                     .check = check,
                                     .on_level = lp_indoors_on_level,
                                     .on_layout = walk,
                                     .finish = lp_indoors_finish};
    return &filter;
}
