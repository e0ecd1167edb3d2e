#include "api/filter.h"
#include "cspace/section.h"
#include "model/limits.h"

typedef struct {
    int32_t format;
} settings;

static void check(lp_process *self)
{
    self->format = lp_stream_formats[((const settings *)self->state)->format];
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

/* Too many spaces do not stop the level, since the search can do without the section. */
static void pass_with_spaces(lp_process *self, const lp_parcel *parcel)
{
    const lp_level *level = parcel->level;
    const lp_cspaces *spaces = lp_cspaces_build(parcel->arena, level, &(lp_report){.arena = parcel->arena});
    if (!spaces)
        lp_report_add(self->report, LP_STATUS_DONE, level->file, level->line,
                      "the level needs more than %d configuration spaces, so none are listed; layout-anneal "
                      "builds those that it uses",
                      LP_MOST_SPACES);
    lp_process_pass_level(self, parcel, &(lp_sections){.cspaces = spaces});
}

static void build(lp_process *self, lp_parcel *parcel)
{
    const lp_level *level = parcel->level;
    lp_process_warn_of_choices(self, parcel->level);
    lp_sections given;
    if (!lp_level_require_shapes(level, self->report) ||
        !lp_process_sections(self, parcel, "cspaces", &given))
        return;
    if (lp_process_writes_yaml(self)) {
        pass_with_spaces(self, parcel);
        return;
    }
    const lp_cspaces *spaces = lp_cspaces_build(parcel->arena, level, self->report);
    for (int32_t s = 0; spaces && s < spaces->list.count; s++)
        for (int32_t i = 0; i < spaces->list.items[s].places.count; i++)
            write_place(&self->out, level, &spaces->list.items[s], spaces->list.items[s].places.items[i]);
}

static const lp_option OPTIONS[] = {
    {"format", 'f', "FORMAT", "what to write", LP_SETS(settings, format), .choices = lp_stream_formats}};

const lp_filter *lp_filter_cspace_build(void)
{
    static const settings defaults = {0};
    static const lp_filter filter = {
        "cspace-build", "Add to each level the configuration spaces of the shape pairs that it needs.",
        LP_OPTIONS(OPTIONS, defaults), .check = check, .on_level = build};
    return &filter;
}
