/* Grows levels from a catalog's room templates: Algorithm 1 of Xu and Verbrugge (2025). */
#ifndef LP_INTERIOR_GROW_GROW_H
#define LP_INTERIOR_GROW_GROW_H

#include "model/interior.h"

enum { LP_MOST_GROWN_ROOMS = 2000 };

typedef struct {
    lp_size size; /* of the building */
    int32_t floors;
    int32_t door;         /* the length of each */
    const char *start;    /* the template of the first room, or NULL for the first that fits */
    lp_deadline deadline; /* once it passes lp_grow returns early, and its result is of no use */
} lp_grow_options;

/* What all the seeds share. */
typedef struct {
    const lp_catalog *catalog;
    const lp_entry *templates;
    lp_grow_options options;
    lp_indices usable;      /* the templates that fit */
    lp_indices *shunned_by; /* by template: those that want to be separate from it */
    int32_t start, most_rooms;
    double margin; /* from a door to a corner */
    double storey;
} lp_grower;

typedef struct {
    int32_t template_index, floor;
    lp_box box;
    bool turned;
} lp_grown_room;

typedef struct {
    int32_t rooms[2];
    lp_point from, to; /* both are the place of a stair */
    bool open, stair;
} lp_grown_link;

/* The rooms are in the paper's topological order. */
typedef struct {
    uint64_t seed;
    LP_LIST(lp_grown_room) rooms;
    LP_LIST(lp_grown_link) links;
} lp_growth;

/* NULL after an error, such as a size that fits no room. */
const lp_grower *lp_grower_new(lp_arena *arena, const lp_catalog *catalog, const lp_grow_options *options,
                               lp_report *report);
/* The growths of `count` seeds in a row. */
const lp_growth *lp_grow(lp_arena *arena, const lp_grower *grower, uint64_t seed, int32_t count,
                         int32_t jobs);
/* The layout, with a level of its own, and its order. NULL after an error. */
lp_layout *lp_growth_layout(lp_arena *arena, const lp_grower *grower, const lp_growth *growth,
                            lp_interior *interior, lp_report *report);

/* Keeps the entries that a list such as "Ward=3,Lobby" names, and sets the count of the others to 0. */
void lp_catalog_choose(lp_arena *arena, lp_catalog *catalog, lp_database database, const char *list,
                       lp_report *report);

/* Rooms lie on a grid of 1, so a template's measures are rounded up. */
static inline lp_point lp_template_size(const lp_entry *entry, bool turned)
{
    const lp_point size = {ceil(entry->size.width), ceil(entry->size.length)};
    return turned ? (lp_point){size.y, size.x} : size;
}

/* Parts of lp_grow. */

/* The stretch of wall that two rooms share, if it has space for a door. */
bool lp_grown_contact(const lp_grower *grower, const lp_grown_room *a, const lp_grown_room *b,
                      lp_box *shared);
/* Whether a place in the room is clear of the facilities that its template puts at set places. */
bool lp_grown_room_spares(const lp_grower *grower, const lp_grown_room *room, lp_box place);
/* How badly a new room meets its constraints and those of the rooms so far. `parent` may be LP_NONE. */
double lp_grown_penalty(const lp_grower *grower, const lp_growth *growth, const lp_indices *instances,
                        const lp_grown_room *room, int32_t parent);
/* Whether a template has AdjacentTo for another. */
bool lp_template_seeks(const lp_entry *entry, int32_t other);

#endif
