/* layout-render --view: pictures of levels and traces, in place of layouts. */
#ifndef LP_CLI_VIEW_H
#define LP_CLI_VIEW_H

#include "cli/filter.h"
#include "draw/render.h"
#include "draw/views/reel.h"

enum { CLI_VIEW_LAYOUT, CLI_VIEW_EMBEDDING, CLI_VIEW_CHAINS, CLI_VIEW_CSPACE, CLI_VIEW_TRACE };
extern const char *const cli_view_names[];

/* All zeros, but for the options. */
typedef struct {
    int32_t kind;
    const char *shapes; /* the pair for a configuration space, or NULL */
    lp_arena *reel_arena;
    lp_reel *reel; /* of a trace that has not ended yet */
} cli_view;

/* Exits if the options do not go together. For any view but the layout, the handler gets the documents. */
void cli_view_start(const cli_view *view, cli_filter *filter, const lp_render *render,
                    void (*handler)(cli_filter *filter, lp_item *item));
/* Takes a level or a document of another kind. Returns a picture, which lasts until the next call, or NULL if
 * there is none yet or after an error. */
const lp_drawing *cli_view_take(cli_view *view, cli_filter *filter, lp_item *item);
/* At the end of the input: the picture of a trace that was cut short, or NULL. */
const lp_drawing *cli_view_finish(cli_view *view, const cli_filter *filter);
/* What to say when the input gave no picture. */
const char *cli_view_lack(const cli_view *view);

#endif
