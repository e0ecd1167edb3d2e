/* A series of documents as levels, layouts and others. It remembers the last level and shape library. */
#ifndef LP_DOCUMENT_STREAM_H
#define LP_DOCUMENT_STREAM_H

#include "model/layout.h"
#include "syntax/input.h"

typedef enum {
    LP_ITEM_LEVEL,
    LP_ITEM_LAYOUT,
    LP_ITEM_LIBRARY,
    LP_ITEM_OTHER,
    LP_ITEM_BROKEN /* the report says why */
} lp_item_type;

typedef struct {
    lp_item_type type;
    const char *kind; /* the document's own word */
    lp_document document;
    lp_arena *arena;       /* holds the item until the next one comes, or a level until the next level */
    const lp_level *level; /* the item itself, or the nearest before it; or NULL */
    lp_layout *layout;
} lp_item;

/* Start one as (lp_stream){.arena = arena}; it may go on from one input to the next. */
typedef struct {
    lp_arena *arena;
    bool skip_layouts;   /* hand them over as LP_ITEM_OTHER, unread */
    bool hold_level;     /* layouts stay with the present level, whatever others come */
    bool expand_by_seed; /* a layout of a level with choices belongs to the plain level of its seed */
    lp_arena *item_arena, *level_arena, *library_arena;
    const lp_level *level;
    bool level_broken, library_broken;
    lp_document library; /* its text is NULL if there is none */
} lp_stream;

/* False at the end of the input. */
bool lp_stream_next(lp_stream *stream, lp_input *input, lp_item *item, lp_report *report);

#endif
