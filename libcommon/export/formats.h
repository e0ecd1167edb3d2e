/* The table of everything that a layout can be written as: pictures, tiles and meshes. */
#ifndef LP_EXPORT_FORMATS_H
#define LP_EXPORT_FORMATS_H

#include "draw/render.h"

/* Ended by one with no name. */
extern const lp_format lp_formats[];

/* The format that a file's name implies, or NULL. */
const lp_format *lp_format_of_path(const char *path);

#endif
