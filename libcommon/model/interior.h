/* What stands inside a layout, as plain data: furniture, keys, locks, and a walk through them.
 * Rooms and doors are numbered as in the layout. It lives in one arena. */
#ifndef LP_MODEL_INTERIOR_H
#define LP_MODEL_INTERIOR_H

#include "geometry/footprint.h"
#include "model/catalog.h"
#include "model/layout.h"
#include "platform/deadline.h"

/* The agent steps over what is no higher than the first, and walks under what hangs at the second. */
#define LP_STEP_HEIGHT 0.15
#define LP_HEAD_HEIGHT 1.9
/* Of a key that no catalog describes. */
#define LP_KEY_SIZE ((lp_size){0.3, 0.3, 0.1})
/* From floor to ceiling, where a layout does not say. */
#define LP_USUAL_STOREY 3.0
/* From the centre of a stair to the side of its square, where the rooms have space for that. */
#define LP_STAIR_REACH 1.5

/* A facility or a mechanic in its place. */
typedef struct {
    const char *name;
    const char *mechanic; /* the entry that a key is a copy of, or NULL */
    int32_t room, line;
    lp_point at;   /* the centre */
    double z;      /* of the underside, above the floor */
    double facing; /* of the front, in degrees counter-clockwise from the x axis */
    lp_size size;
    double clearance; /* the depth of floor that stays free in front of it */
    bool unplaced;    /* a key of which only the room is known; it counts as lying in the middle */
    bool fixed;
    lp_words tags;
    const lp_node *data;
} lp_piece;
typedef LP_LIST(lp_piece) lp_pieces;

/* A door or stair that opens to whoever holds all of its keys. A door has one lock at most. */
typedef struct {
    int32_t door, line;
    lp_words keys;
} lp_lock;

/* A constraint that a piece does not meet. */
typedef struct {
    int32_t room;
    const char *name;
    const lp_catalog_constraint
        *constraint; /* NULL: it is `by` from its set place, or, at 0, found no space at all */
    double by;       /* a distance, degrees or a count of rooms */
} lp_unmet;
typedef LP_LIST(lp_unmet) lp_unmets;

typedef struct {
    lp_piece piece; /* as it stood */
    lp_point to;
    int32_t phase; /* 1 for the flood fill, 2 for the agent */
    bool removed;
} lp_repair_step;

typedef struct {
    lp_point at;
    int32_t floor;
} lp_waypoint;
typedef LP_LIST(lp_waypoint) lp_trail;

typedef struct {
    double time, length;
    int32_t cells;
} lp_effort;

typedef struct {
    bool finished;
    lp_effort finish, tour; /* to the goal, and to every room */
    int32_t visited, rooms; /* corridors aside */
    lp_trail route;
    int32_t stuck_room; /* these three say where and why, unless it finished */
    lp_point stuck_at;
    const char *stuck_why;
} lp_walk;

typedef struct {
    lp_indices order;    /* the rooms as they were grown; or none */
    lp_indices kept;     /* the rooms whose furniture and keys come from an earlier layout */
    int32_t start, goal; /* or LP_NONE */
    double storey;
    bool has_storey, has_keys;
    lp_pieces facilities, keys;
    LP_LIST(lp_lock) locks; /* those of the level's edges among them */
    lp_unmets unmet, unmet_by_keys;
    double radius; /* of the agent that the layout was furnished or repaired for, or 0 */
    LP_LIST(lp_repair_step) changes;
    lp_walk *walk;        /* or NULL */
    lp_deadline deadline; /* once it passes a stage returns early, and its result is of no use */
} lp_interior;

/* The square that a stair takes up in both of its rooms. */
typedef struct {
    lp_point at;
    double reach;
} lp_stairwell;

lp_footprint lp_piece_footprint(const lp_piece *piece);
/* For each room of the layout, the numbers of its pieces. */
lp_indices *lp_pieces_by_room(lp_arena *arena, const lp_layout *layout, const lp_pieces *pieces);
/* For each door of the layout, the number of its lock or LP_NONE. */
int32_t *lp_locks_by_door(lp_arena *arena, const lp_layout *layout, const lp_interior *interior);
/* Adds a key to the lock of a door, which need not have one yet. `by_door` is kept up to date. */
void lp_lock_add(lp_arena *arena, lp_interior *interior, int32_t *by_door, int32_t door, const char *key);
/* Locks each edge that the level locks and the interior does not. */
void lp_locks_from_level(lp_arena *arena, const lp_layout *layout, lp_interior *interior);

/* Where play starts: the interior's start, or the level's, or the first room of the order or of the level. */
int32_t lp_interior_start(const lp_layout *layout, const lp_interior *interior);
/* The interior's goal, or the level's, or LP_NONE. */
int32_t lp_interior_goal(const lp_layout *layout, const lp_interior *interior);
/* Whether the level says how it is played: with a start, a goal, or keys that are held, spent or secret. */
bool lp_level_states_play(const lp_level *level);
bool lp_key_is_spent(const lp_level *level, const char *name);

/* "the door to X" or "the stair to X", as seen from one of its rooms. */
const char *lp_door_name(lp_arena *arena, const lp_layout *layout, const lp_door *door, int32_t room);
/* Adds a warning for each. */
void lp_unmets_report(const lp_layout *layout, const lp_unmets *list, lp_report *report);

/* A point inside an outline that is far from its walls. */
lp_point lp_outline_hub(const lp_polygon *outline);
/* The same for a room or corridor. That of a route is on its centre line. */
lp_point lp_placed_hub(const lp_placed_room *room);
lp_stairwell lp_stairwell_of(const lp_layout *layout, const lp_door *door);

static inline const char *lp_unmet_name(const lp_unmet *unmet)
{
    return unmet->constraint ? lp_constraint_forms[unmet->constraint->type].name
           : unmet->by > 0   ? "Position"
                             : "Fit";
}

static inline bool lp_piece_blocks(const lp_piece *piece)
{
    return piece->z < LP_HEAD_HEIGHT && piece->z + piece->size.height > LP_STEP_HEIGHT;
}

static inline bool lp_door_joins_rooms(const lp_door *door)
{
    return door->rooms[0] != LP_NONE && door->rooms[1] != LP_NONE && door->rooms[0] != door->rooms[1];
}

static inline bool lp_door_is_secret(const lp_layout *layout, const lp_door *door)
{
    return door->edge != LP_NONE && lp_edge_is_secret(&layout->level->edges.items[door->edge]);
}

static inline int32_t lp_door_other(const lp_door *door, int32_t room)
{
    return door->rooms[door->rooms[0] == room];
}

static inline lp_point lp_door_middle(const lp_door *door)
{
    return lp_scale(lp_add(door->from, door->to), 0.5);
}

#endif
