/* layout-render --view: pictures of levels and traces, in place of layouts. */
#ifndef LP_VIEW_H
#define LP_VIEW_H

#include "api/filter.h"
#include "draw/render.h"
#include "draw/views/reel.h"

enum { LP_VIEW_LAYOUT, LP_VIEW_EMBEDDING, LP_VIEW_CHAINS, LP_VIEW_CSPACE, LP_VIEW_TRACE, LP_VIEW_SHAPES };
extern const char *const lp_viewer_names[];

/* All zeros, but for the options. */
typedef struct {
    int32_t kind;
    const char *shapes; /* the pair for a configuration space, or NULL */
    lp_arena *reel_arena;
    lp_reel *reel; /* of a trace that has not ended yet */
} lp_viewer;

/* Complains if the options do not go together. */
void lp_viewer_check(const lp_viewer *view, lp_process *self, const lp_format *format,
                     const lp_render_options *options);
/* Takes a level or a document of another kind. Returns a picture, which lasts until the next call, or NULL if
 * there is none yet or after an error. */
const lp_drawing *lp_viewer_take(lp_viewer *view, lp_process *self, lp_parcel *parcel);
/* At the end of the input: the picture of a trace that was cut short, or NULL. */
const lp_drawing *lp_viewer_finish(lp_viewer *view, const lp_process *self);
/* The shapes of the stream's library, for when no level came to use them; or NULL. */
const lp_drawing *lp_viewer_library(lp_process *self);
/* What to say when the input gave no picture. */
const char *lp_viewer_lack(const lp_viewer *view);

#endif
