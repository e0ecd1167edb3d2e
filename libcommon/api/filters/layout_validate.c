#include "api/filter.h"
#include "document/layout_io.h"
#include "document/level_io.h"
#include "validate/lines.h"
#include "validate/validate.h"

typedef struct {
    const char *level_file, *start_name, *goal_name;
    int32_t format;
    bool quiet, complete, unused_doors, keep_invalid, measures;

    /* About the level in force. */
    bool level_usable;
    int32_t start_room, goal_room;
} settings;

static int32_t find_room(lp_process *self, const lp_level *level, const char *name, int32_t fallback)
{
    const lp_reader reader = {self->report->arena, self->report, level->file};
    return name ? lp_read_reference(&reader, lp_node_text(reader.arena, name, level->line), "room",
                                    &level->room_names)
                : fallback;
}

static void adopt_level(lp_process *self, lp_parcel *parcel)
{
    settings *own = self->state;
    const int32_t failures = self->report->failures;
    lp_level_require_shapes(parcel->level, self->report);
    own->start_room = find_room(self, parcel->level, own->start_name, 0);
    own->goal_room = find_room(self, parcel->level, own->goal_name, LP_NONE);
    own->level_usable = self->report->failures == failures;
    if (own->level_usable && lp_process_writes_yaml(self))
        lp_process_pass_level(self, parcel, &(lp_sections){0});
}

static void check(lp_process *self)
{
    const settings *own = self->state;
    const bool lines = own->format == LP_AS_LINES || own->measures;
    if (lines && (own->complete || own->unused_doors || own->keep_invalid))
        lp_process_misused(self, "--complete, --unused-doors and --keep-invalid write layouts, not lines");
    if ((own->start_name || own->goal_name) && !own->measures)
        lp_process_misused(self, "--from and --to need --measures");
    self->quiet = own->quiet;
    self->format = lp_stream_formats[lines || own->quiet];
}

static void start(lp_process *self)
{
    const settings *own = self->state;
    lp_input *input = own->level_file ? lp_process_open(self, self->arena, own->level_file) : NULL;
    if (!input)
        return;
    lp_item item = {0};
    while (!self->stream.level && !self->report->failures &&
           lp_stream_next(&self->stream, input, &item, self->report))
        continue;
    self->stream.hold_level = true;
    if (self->stream.level)
        adopt_level(self,
                    &(lp_parcel){LP_ITEM_LEVEL, item.kind, item.document, item.arena, .level = item.level});
    else if (!self->report->failures)
        lp_report_add(self->report, LP_STATUS_ERROR, lp_input_name(input), 0,
                      "--level needs a level, and this file has none");
}

static void on_level(lp_process *self, lp_parcel *parcel)
{
    if (!self->stream.hold_level)
        adopt_level(self, parcel);
}

static void accept_layout(lp_process *self, lp_parcel *parcel)
{
    const settings *own = self->state;
    lp_layout *layout = parcel->layout;
    if (own->complete || layout->troubles.count)
        parcel->document.text = NULL;
    layout->troubles.count = 0;
    parcel->valid = true;
    if (own->measures) {
        const lp_measures found = lp_layout_measure(parcel->arena, layout, own->start_room, own->goal_room);
        lp_measures_write_line(&self->out, layout, self->layouts, &found);
        lp_process_show(self, layout);
    } else if (own->unused_doors) {
        lp_layout_emit(&self->out, layout, true);
        lp_process_show(self, layout);
    } else {
        lp_process_pass(self, parcel);
    }
}

static void on_layout(lp_process *self, lp_parcel *parcel)
{
    const settings *own = self->state;
    lp_faults faults;
    if (!own->level_usable ||
        !lp_layout_validate_furnished(parcel->arena, parcel->layout, &faults, self->report))
        return;
    if (own->format == LP_AS_LINES && !own->measures && !own->quiet) {
        lp_faults_write_lines(&self->out, parcel->layout, self->layouts, &faults);
        self->report->outcome =
            lp_outcome_gravest(self->report->outcome, faults.count ? LP_STATUS_NO : LP_STATUS_DONE);
        return;
    }
    lp_faults_report(&faults, parcel->layout, self->report);
    if (!own->quiet && !faults.count) {
        accept_layout(self, parcel);
    } else if (!own->quiet && own->keep_invalid) {
        lp_faults_mark(parcel->arena, &faults, parcel->layout);
        lp_layout_emit(&self->out, parcel->layout, own->unused_doors);
    }
}

static void finish(lp_process *self)
{
    if (!self->layouts && !self->report->failures)
        lp_report_add(self->report, LP_STATUS_ERROR, NULL, 0, "the input has no layout to check");
}

static const lp_option OPTIONS[] = {
    {"level", 'l', "FILE", "check against this level, not those in the stream",
     LP_SETS(settings, level_file)},
    {"complete", 'c', NULL, "fill in each room's shape and place, and the doors",
     LP_SETS(settings, complete)},
    {"unused-doors", 'u', NULL, "complete, and list each room's unused doors",
     LP_SETS(settings, unused_doors)},
    {"keep-invalid", 'k', NULL, "pass invalid layouts on too, with their trouble",
     LP_SETS(settings, keep_invalid)},
    {"format", 'f', "FORMAT", "lines gives one fault a line", LP_SETS(settings, format),
     .choices = lp_stream_formats},
    {"measures", 'm', NULL, "write a line of measures for each valid layout", LP_SETS(settings, measures)},
    {"from", 0, "ROOM", "where measured paths start (the first room)", LP_SETS(settings, start_name)},
    {"to", 0, "ROOM", "where the measured path ends (the farthest room)", LP_SETS(settings, goal_name)},
    {"quiet", 'q', NULL, "give the exit status alone", LP_SETS(settings, quiet)}};

const lp_filter *lp_filter_layout_validate(void)
{
    static const settings defaults = {0};
    static const lp_filter filter = {"layout-validate",
                                     "Pass on the valid layouts, and name the faults of the others.",
                                     LP_OPTIONS(OPTIONS, defaults),
                                     .check = check,
                                     .start = start,
                                     .on_level = on_level,
                                     .on_layout = on_layout,
                                     .finish = finish};
    return &filter;
}
