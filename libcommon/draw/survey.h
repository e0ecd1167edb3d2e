/* What a picture from above needs to know of a layout: its walls, doorways and bridges as they are seen.
 * It lives in the arena given, and borrows from the layout. */
#ifndef LP_DRAW_SURVEY_H
#define LP_DRAW_SURVEY_H

#include "draw/contents.h"
#include "draw/crossings.h"
#include "draw/walls.h"

/* The kinds that have a sign of their own. */
typedef enum {
    LP_DOORWAY_OPEN, /* an open edge, or the end of a corridor whose door is at its other end */
    LP_DOORWAY_PLAIN,
    LP_DOORWAY_SECRET,
    LP_DOORWAY_ARCH,
    LP_DOORWAY_PORTCULLIS,
    LP_DOORWAY_WINDOW,
    LP_DOORWAY_OTHER /* a kind of the user's own */
} lp_doorway_kind;

/* A door, or an opening in an outside wall. */
typedef struct {
    lp_doorway_kind kind;
    const char *kind_name; /* or NULL */
    const lp_door *door;   /* NULL for an opening */
    int32_t rooms[2];      /* the second is LP_NONE for an opening */
    int32_t floor;
    lp_segment span;
    lp_point facing; /* out of the first room; zero if it is on no wall */
    lp_words keys;
} lp_doorway;

typedef struct {
    const lp_layout *layout; /* a copy in which circles are smooth */
    LP_LIST(lp_doorway) doorways;
    lp_crossings crossings;
    lp_segments *gaps; /* for each room, where it shows no wall */
} lp_survey;

lp_doorway_kind lp_doorway_kind_of(const char *name);
/* Such as "secret door, lock: brass". */
const char *lp_doorway_wording(lp_arena *arena, const lp_doorway *way);
lp_survey lp_survey_take(lp_arena *arena, const lp_layout *layout, const lp_contents *contents);

static inline lp_walls lp_survey_walls(lp_arena *arena, const lp_survey *survey, int32_t room)
{
    return lp_room_walls_less(arena, survey->layout, room, &survey->gaps[room]);
}

static inline lp_point lp_segment_middle(lp_segment segment)
{
    return lp_scale(lp_add(segment.from, segment.to), 0.5);
}

#endif
