#include "api/filters/formats/pattern.h"
#include "api/filters/formats/pictures.h"
#include "api/filters/formats/view.h"
#include "export/formats.h"
#include "levelpipe_formats.h"
#include "model/limits.h"
#include "validate/validate.h"

/* In the order of lp_look, after the usual one. */
static const char *const STYLES[] = {"plan", "table", NULL};

typedef struct {
    int32_t format, style;
    lp_render_options choices;
    lp_viewer view;
    lp_pictures pictures;
} settings;

static const char *format_name(int32_t place)
{
    return lp_formats[place].name;
}

static const lp_format *implied_format(lp_process *self)
{
    const char *path = self->output;
    const lp_format *format = path ? lp_format_of_path(path) : NULL;
    const char *dot = path ? strrchr(path, '.') : NULL;
    if (!format && dot && !strchr(dot, '/'))
        lp_process_misused(self, "no format has files that end in %s; name one with --format", dot);
    return format ? format : &lp_formats[0];
}

static void check(lp_process *self)
{
    settings *own = self->state;
    const lp_format *format = own->format == LP_NONE ? implied_format(self) : &lp_formats[own->format];
    own->format = (int32_t)(format - lp_formats);
    own->choices.one_floor = lp_process_was_given(self, "floor");
    own->choices.style = (lp_look)(own->style + 1);
    self->format = format->name;
    self->binary = format->binary;
    self->numbered = self->output && lp_pattern_fill(self->arena, self->output, 1);
    self->stream.skip_layouts = own->view.kind != LP_VIEW_LAYOUT;
    self->takes_library = own->view.kind == LP_VIEW_SHAPES;
    lp_viewer_check(&own->view, self, format, &own->choices);
}

static void start(lp_process *self)
{
    settings *own = self->state;
    own->choices.deadline.cancel = lp_arena_cancel_flag(self->arena);
    own->pictures = lp_pictures_start(self, &lp_formats[own->format], &own->choices);
}

static void render_view(lp_process *self, lp_parcel *parcel)
{
    settings *own = self->state;
    if (own->view.kind != LP_VIEW_LAYOUT)
        lp_pictures_add_drawing(&own->pictures, &parcel->document, lp_viewer_take(&own->view, self, parcel));
}

static void render_layout(lp_process *self, lp_parcel *parcel)
{
    settings *own = self->state;
    lp_layout *layout = parcel->layout;
    const bool checkable =
        layout->level->shapes.count > 0; /* a bare graph gives no outlines to check against */
    if (checkable && !parcel->valid) {
        lp_faults faults;
        if (!lp_layout_validate_furnished(parcel->arena, layout, &faults, self->report))
            return;
        lp_faults_mark(parcel->arena, &faults, layout);
    }
    if (layout->troubles.count && !layout->partial)
        lp_report_add(self->report, LP_STATUS_DONE, layout->file, layout->line,
                      "this layout is not valid: %s%s", layout->troubles.items[0].text,
                      layout->troubles.count > 1 ? "; layout-validate lists the other faults" : "");
    lp_pictures_add_layout(&own->pictures, &parcel->document, layout);
    if (checkable && !layout->troubles.count)
        lp_process_show(self, layout);
}

static void finish(lp_process *self)
{
    settings *own = self->state;
    const lp_drawing *last =
        self->takes_library && !self->levels ? lp_viewer_library(self) : lp_viewer_finish(&own->view, self);
    if (last)
        lp_pictures_add_drawing(&own->pictures, &(lp_document){0}, last);
    lp_pictures_finish(&own->pictures);
    if (!own->pictures.count && !self->report->failures)
        lp_report_add(self->report, LP_STATUS_ERROR, NULL, 0, "%s", lp_viewer_lack(&own->view));
}

static const lp_option OPTIONS[] = {
    {"format", 'f', "FORMAT", "what to write, if the name given to -o does not say",
     LP_SETS(settings, format), .choice_at = format_name},
    {"view", 0, "VIEW", "what to draw", LP_SETS(settings, view.kind), .choices = lp_viewer_names},
    {"shapes", 0, "A,B", "the fixed and the moving shape of --view cspace", LP_SETS(settings, view.shapes)},
    {"size", 0, "PIXELS", "the longer side of a picture", LP_SETS(settings, choices.size), .least = 16,
     .most = LP_MOST_PICTURE_SIDE},
    {"columns", 0, "N", "layouts in each row of a contact sheet", LP_SETS(settings, choices.columns),
     .least = 1, .most = 100},
    {"floor", 0, "N", "show this floor alone", LP_SETS(settings, choices.floor), .least = -LP_MOST_FLOOR,
     .most = LP_MOST_FLOOR},
    {"no-names", 0, NULL, "leave out the names of rooms, points and facilities",
     LP_SETS(settings, choices.no_names)},
    {"style", 0, "STYLE", "how a picture looks", LP_SETS(settings, style), .choices = STYLES},
    {"players", 0, NULL, "leave out secrets, keys, the goal and the route",
     LP_SETS(settings, choices.players)},
    {"tile", 0, "LENGTH", "the side of a tile or square, in the level's units",
     LP_SETS(settings, choices.tile), .least = 1e-6, .most = LP_MOST_COORDINATE},
    {"tileset", 0, "FILE", "the PNG of a map's built-in tiles, written if it is missing",
     LP_SETS(settings, choices.tileset)},
    {"scale", 0, "METRES", "what a length of 1 is in VMF and glTF", LP_SETS(settings, choices.scale),
     .least = 1e-6, .most = 1e6}};

const lp_filter *lp_filter_layout_render(void)
{
    static const settings defaults = {.format = LP_NONE, .style = LP_NONE};
    static const lp_filter filter = {"layout-render",
                                     "Draw layouts, or export them for editors and engines.",
                                     LP_OPTIONS(OPTIONS, defaults),
                                     .check = check,
                                     .start = start,
                                     .on_level = render_view,
                                     .on_layout = render_layout,
                                     .on_other = render_view,
                                     .finish = finish};
    return &filter;
}
