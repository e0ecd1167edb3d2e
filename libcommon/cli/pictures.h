/* Sends what layout-render makes to one file, or to a numbered file for each picture. */
#ifndef LP_CLI_PICTURES_H
#define LP_CLI_PICTURES_H

#include "cli/filter.h"
#include "draw/render.h"

typedef struct {
    cli_filter *filter;
    const char *pattern; /* of the names, or NULL for one file */
    int64_t count;       /* so far, in all files */
    lp_render render;
} cli_pictures;

/* A NULL format follows from the name of the output. Exits on bad usage. */
cli_pictures cli_pictures_start(cli_filter *filter, const lp_format *format,
                                const lp_render_options *options);
/* The document is what a message would name. */
void cli_pictures_add_layout(cli_pictures *pictures, const lp_document *document, const lp_layout *layout);
/* The format must be one of pictures. A NULL drawing is one that failed, and adds nothing. */
void cli_pictures_add_drawing(cli_pictures *pictures, const lp_document *document, const lp_drawing *drawing);
void cli_pictures_finish(cli_pictures *pictures);

#endif
