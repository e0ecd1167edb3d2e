/* Paths of files, worked out from their text and the working directory. Results live in the arena. */
#ifndef LP_PLATFORM_PATH_H
#define LP_PLATFORM_PATH_H

#include "base/text.h"

/* Where `path` leads when `file` names it. */
const char *lp_path_beside(lp_arena *arena, const char *file, const char *path);
/* From the root, with no . or .. in it. */
const char *lp_path_absolute(lp_arena *arena, const char *path);
/* The relative path by which `file` names `path`. A NULL file is one in the working directory. */
const char *lp_path_from(lp_arena *arena, const char *file, const char *path);
/* The last part, without its extension. */
const char *lp_path_stem(lp_arena *arena, const char *path);

#endif
