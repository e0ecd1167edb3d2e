/* A layout as plain data: one answer to a level. It lives in one arena, and borrows from its level.
 *
 * One that was read may be wrong in any way, so its references to the level may be LP_NONE. */
#ifndef LP_MODEL_LAYOUT_H
#define LP_MODEL_LAYOUT_H

#include "model/level.h"

/* A room or a corridor in its place. */
typedef struct {
    const char *id;
    int32_t line;
    int32_t room;         /* in the level; LP_NONE for a corridor or a stranger */
    int32_t edge;         /* that a corridor serves, or LP_NONE */
    const char *joins[2]; /* NULL unless it is a corridor */
    int32_t floor;
    lp_polygon outline; /* tidy */
    int32_t variant;    /* LP_NONE until known: outline = the variant's outline + at */
    lp_point at;
    lp_amounts stretch;          /* one for each cut of its shape; or none */
    const lp_variant *stretched; /* with those amounts, or NULL: ask lp_placed_variant */
    lp_polygon path;             /* the centre line of a route, which has no variant; or none */

    /* What a document stated, for the validator to check. */
    const char *shape_name; /* or NULL */
    lp_transform transform;
    double scale;
    bool has_transform, has_scale, has_at, has_floor;
    lp_node *node; /* or NULL; keys that we do not know are passed on from here */
} lp_placed_room;

typedef struct {
    const char *ids[2];
    int32_t rooms[2]; /* in the layout; LP_NONE for an id that it lacks */
    int32_t edge;     /* that it serves, or LP_NONE */
    int32_t line;
    lp_point from, to; /* both are the place of a stair that has one */
    lp_point facing;   /* zero unless the search set it: ask lp_door_facing */
    bool stair, has_at;
    bool open;
    bool extra;    /* a spare door that was opened, and has no edge */
    lp_node *node; /* or NULL */
} lp_door;

/* Where one route passes over another. */
typedef struct {
    const char *ids[2]; /* over, then under */
    int32_t rooms[2];   /* in the layout; LP_NONE for an id that it lacks */
    lp_point at;
    int32_t line;
} lp_bridge;

/* A door or window in an outside wall. */
typedef struct {
    const char *id, *kind;
    int32_t room; /* in the layout; LP_NONE for an id that it lacks */
    lp_point from, to;
    lp_point facing; /* outward; zero if it is on no wall */
    int32_t line;
} lp_placed_opening;

/* Something wrong, for the renderer to mark. */
typedef struct {
    const char *text;
    LP_LIST(const char *) ids; /* rooms, which a partial layout may lack */
    bool has_at;
    lp_point at;
    int32_t floor;
} lp_trouble;

typedef struct lp_layout lp_layout;
struct lp_layout {
    const lp_level *level;
    const char *file;
    int32_t line;
    lp_node *node; /* the document, or NULL; sections that later stages add are passed on from here */
    bool has_seed, has_doors, has_score;
    bool partial; /* an attempt that leaves rooms out or breaks a rule */
    uint64_t seed;
    double score; /* the weighted misses of the soft rules; 0 is best */
    LP_LIST(lp_placed_room) rooms;
    LP_LIST(lp_door) doors;
    LP_LIST(lp_bridge) bridges;
    LP_LIST(lp_placed_opening) openings;
    LP_LIST(lp_trouble) troubles;
};

/* Where a room or corridor stands. */
typedef struct {
    int32_t variant; /* LP_NONE: not placed */
    lp_point at;
} lp_pose;

#define LP_NO_POSE ((lp_pose){LP_NONE, {0, 0}})

static inline bool lp_pose_equal(lp_pose a, lp_pose b)
{
    return a.variant == b.variant && lp_near(a.at, b.at, 0);
}

/* Sets a room's variant and place, and the outline that follows. */
void lp_placed_room_pose(lp_arena *arena, const lp_level *level, lp_placed_room *room, lp_pose pose);
/* The same for a shape that stretches, with an amount for each cut. They are copied. */
void lp_placed_room_stretch(lp_arena *arena, const lp_level *level, lp_placed_room *room, lp_pose pose,
                            const double *amounts);
/* Where a point of the room's shape lands. */
lp_point lp_placed_room_point(const lp_level *level, const lp_placed_room *room, lp_point p);

/* The walls and doors of a room about its `at`. NULL for a route, or where the shape is not known. */
static inline const lp_variant *lp_placed_variant(const lp_level *level, const lp_placed_room *room)
{
    return room->stretched            ? room->stretched
           : room->variant == LP_NONE ? NULL
                                      : &level->variants.items[room->variant];
}

static inline int32_t lp_placed_storeys(const lp_level *level, const lp_placed_room *room)
{
    return room->room == LP_NONE ? 1 : level->rooms.items[room->room].storeys;
}

static inline bool lp_placed_rooms_share_floor(const lp_level *level, const lp_placed_room *a,
                                               const lp_placed_room *b)
{
    return a->floor == b->floor || (a->floor < b->floor + lp_placed_storeys(level, b) &&
                                    b->floor < a->floor + lp_placed_storeys(level, a));
}

/* The kind that its edge gives it, or NULL. */
static inline const char *lp_placed_door_kind(const lp_layout *layout, const lp_door *door)
{
    return door->edge == LP_NONE ? NULL : layout->level->edges.items[door->edge].door.kind;
}

/* The length of a centre line. */
double lp_path_length(const lp_polygon *path);
/* The outward normal of the wall that holds both points, or zero. */
lp_point lp_wall_facing(const lp_polygon *outline, lp_point from, lp_point to, double tolerance);
/* A copy that shares only the level, the ids and the nodes. */
lp_layout *lp_layout_copy(lp_arena *arena, const lp_layout *layout);
/* The box around every room. */
lp_box lp_layout_box(const lp_layout *layout);
/* For each room of the layout, the numbers of its doors. */
lp_indices *lp_layout_doors_by_room(lp_arena *arena, const lp_layout *layout);
/* The unit vector from a door's first room into its second. Zero for a stair, or a door on no wall. */
lp_point lp_door_facing(const lp_layout *layout, const lp_door *door);
/* Whether the door lies inside a span of the room's variant, and has its length. */
bool lp_door_in_span(const lp_level *level, const lp_door *door, const lp_span *span, lp_point at);

#endif
