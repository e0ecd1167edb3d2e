/* Sends what layout-render makes to one file, or to a numbered file for each picture. */
#ifndef LP_API_FILTERS_FORMATS_PICTURES_H
#define LP_API_FILTERS_FORMATS_PICTURES_H

#include "api/filter.h"
#include "draw/render.h"

typedef struct {
    lp_process *process;
    const char *pattern; /* of the names, or NULL for one file */
    int64_t count;       /* so far, in all files */
    lp_render render;
} lp_pictures;

lp_pictures lp_pictures_start(lp_process *self, const lp_format *format, const lp_render_options *options);
/* The document is what a message would name. */
void lp_pictures_add_layout(lp_pictures *pictures, const lp_document *document, const lp_layout *layout);
/* The format must be one of pictures. A NULL drawing is one that failed, and adds nothing. */
void lp_pictures_add_drawing(lp_pictures *pictures, const lp_document *document, const lp_drawing *drawing);
void lp_pictures_finish(lp_pictures *pictures);

#endif
