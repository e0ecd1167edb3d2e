/* What stands in a layout's rooms and on its doors, as the formats look it up. */
#ifndef LP_DRAW_CONTENTS_H
#define LP_DRAW_CONTENTS_H

#include "model/interior.h"

typedef struct lp_contents lp_contents;
struct lp_contents {
    const lp_interior *interior; /* each of its pieces is in a room of the layout */
    const int32_t *lock_of_door;
};

/* It lives in the arena given. A piece in a room that the layout lacks is left out with a warning. NULL after
 * an error. */
const lp_contents *lp_contents_read(lp_arena *arena, const lp_layout *layout, lp_report *report);
/* The keys that a door needs, which are none if it has no lock. */
lp_words lp_contents_lock(const lp_contents *contents, const lp_layout *layout, const lp_door *door);
/* Whether there is anything to keep the stairs clear of, or to lead up them. */
bool lp_contents_are_furnished(const lp_contents *contents);
/* A mechanic such as a safe, which is among the keys but is not carried off. */
static inline bool lp_key_is_fixture(const lp_piece *key)
{
    return lp_words_contain(&key->tags, "lock");
}

/* The route, cut where it changes floor. */
typedef struct {
    int32_t floor;
    lp_polygon points;
} lp_leg;
typedef LP_LIST(lp_leg) lp_legs;
lp_legs lp_contents_route(lp_arena *arena, const lp_contents *contents);

/* "a, b and c". */
const char *lp_words_in_prose(lp_arena *arena, const lp_words *words);

#endif
