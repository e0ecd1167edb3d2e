/* One output file in the making, and what a format does to fill it. */
#ifndef LP_DRAW_RENDER_H
#define LP_DRAW_RENDER_H

#include "draw/canvas/drawing.h"
#include "model/layout.h"
#include "platform/deadline.h"

enum {
    LP_MOST_PICTURE_SIDE = 16384,    /* pixels */
    LP_USUAL_PICTURE_SIDE = 4096,    /* a larger picture is shrunk to this, unless a size is asked for */
    LP_MOST_TILES = 64 * 1024 * 1024 /* in a map, over all of its floors */
};

/* How a picture of a layout looks. The usual style is `table` in Universal VTT, and `plan` elsewhere. */
typedef enum { LP_LOOK_USUAL, LP_LOOK_PLAN, LP_LOOK_TABLE } lp_look;

/* All zeros gives the defaults. */
typedef struct {
    int32_t size;    /* the longer side of a picture, in pixels */
    int32_t columns; /* of a contact sheet */
    double tile;     /* the side of a tile, in the level's lengths */
    double scale;    /* metres to a length of the level, in three dimensions */
    bool one_floor;
    int32_t floor;
    bool no_names;
    const char *tileset; /* the picture that a map takes its built-in tiles from */
    lp_look style;
    bool players;         /* leave out what players should not know */
    lp_deadline deadline; /* when it passes, the work ends with LP_STATUS_TIMEOUT */
} lp_render_options;

typedef struct lp_contents lp_contents;
typedef struct lp_render lp_render;

/* A format has `write_layout`, `write_drawing` or both. They append to `out`, and nothing if they report an
 * error. */
typedef struct {
    const char *name;
    const char *extensions[3]; /* without the dot */
    bool several;              /* one file can hold many layouts */
    bool binary;
    void (*write_layout)(lp_render *render, const lp_layout *layout);
    void (*write_drawing)(lp_render *render, const lp_drawing *drawing);
    void (*finish)(lp_render *render); /* or NULL */
} lp_format;

/* The caller sets the first six, and may empty `out` between calls. */
struct lp_render {
    const lp_format *format;
    const lp_render_options *options;
    lp_arena *arena; /* lasts until the file is finished */
    lp_text *out;
    lp_report *report;
    const char *path;            /* of the file, for the paths in it; or NULL */
    const char *tileset_path;    /* set by a map that refers to a picture of the built-in tiles */
    lp_text tileset;             /* that picture */
    lp_arena *scratch;           /* lasts for one call of the format's functions */
    const lp_contents *contents; /* of the layout that is being written */
    int64_t count;               /* of the layouts and drawings before this one */
    void *state;                 /* the format's own */
};

void lp_render_layout(lp_render *render, const lp_layout *layout);
/* The format must have `write_drawing`. */
void lp_render_drawing(lp_render *render, const lp_drawing *drawing);
/* Writes nothing if nothing was rendered. */
void lp_render_finish(lp_render *render);

/* The plan or the map that the options ask for. It lives in the scratch arena. */
const lp_drawing *lp_render_picture(const lp_render *render, const lp_layout *layout);
/* The floors that the options ask for, lowest first. */
lp_indices lp_render_floors(lp_arena *arena, const lp_layout *layout, const lp_render_options *options);
/* The width and height in whole pixels of a page whose lengths are pixels at its natural size. */
lp_point lp_render_picture_size(const lp_render_options *options, lp_box page);

#endif
