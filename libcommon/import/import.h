/* Makes one level from other tools' files. Formats are told apart by content, and the order of the files
 * does not matter. Everything lives in the arena given. */
#ifndef LP_IMPORT_IMPORT_H
#define LP_IMPORT_IMPORT_H

#include "platform/file.h"
#include "syntax/input.h"

typedef struct {
    const char *name;       /* of the level; NULL takes it from the graph or its file */
    const char *transforms; /* of drawn rooms that state none; NULL is rotate */
    const lp_files *files;  /* where the tilesets, templates and levels that a file names are; or NULL */
    bool relative_paths;    /* write their paths from the working directory, not from the root */
} lp_import_options;

/* Each file is the whole decoded text of one input: see lp_input_whole. It appends one document, a level or,
 * if no file holds a graph, a shape library. After an error it appends nothing and returns false. */
bool lp_import(lp_arena *arena, const lp_document *files, int32_t count, const lp_import_options *options,
               lp_text *out, lp_report *report);

#endif
