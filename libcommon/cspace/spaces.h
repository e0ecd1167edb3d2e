/* The configuration spaces of a level, each built on first use. One thread uses a cache at a time, and every
 * cache of a level gives the same answers. A space lasts as long as the cache's arena. */
#ifndef LP_CSPACE_SPACES_H
#define LP_CSPACE_SPACES_H

#include "cspace/contact.h"

/* One of the equal shares of a space's odds, as Walker's alias method divides them. */
typedef struct {
    uint32_t own;  /* how much of the share goes to the patch of its number, out of 2^32 */
    int32_t alias; /* the patch that has the rest */
} lp_share;

/* Places of the moving variant's origin, relative to the fixed one's. */
typedef struct {
    lp_patches patches; /* plain doors first, then those through a corridor */
    int32_t plain_count;
    const double *odds;     /* running sums by patch, from its size and its corridor's weight */
    const lp_share *shares; /* the same odds, for a quick draw; NULL if no patch has a corridor */
    lp_box box;
    lp_frontage frontages[2]; /* of the fixed and the moving variant, to which the patches' spans refer; not
                                 for a stair */
} lp_space;

/* Where two bodies of an edge meet at a door. Each is one of its rooms, or LP_NONE for its corridor. */
typedef struct {
    int32_t edge, fixed_room, moving_room;
} lp_joint;

/* The fixed body's end of the edge. */
static inline lp_way lp_joint_end(const lp_level *level, lp_joint joint)
{
    const lp_edge *edge = &level->edges.items[joint.edge];
    return joint.fixed_room == LP_NONE ? lp_way_opposite(lp_edge_end(edge, joint.moving_room))
                                       : lp_edge_end(edge, joint.fixed_room);
}

typedef struct lp_spaces lp_spaces;

/* `edits` narrows the spaces that it lists; it comes from lp_cspaces_edits, or is NULL. */
lp_spaces *lp_spaces_new(lp_arena *arena, const lp_level *level, const lp_cspaces *edits);
/* The same, but two shapes of very many corners meet at only a few of their doors, which is far cheaper. NULL
 * if the level has no such shape. */
lp_spaces *lp_spaces_new_sparse(lp_arena *arena, const lp_level *level, const lp_cspaces *edits);
/* From now on, once the deadline has passed, a space that is not yet built comes back empty and is not kept.
 * NULL ends that, and must before the deadline goes. True if that has happened since the last call: what was
 * worked out from the spaces in that time is then worth nothing. */
bool lp_spaces_heed(lp_spaces *spaces, const lp_deadline *deadline);
/* For a door with no length, socket or side of its own. `end` is the fixed variant's end of the edge. */
const lp_space *lp_spaces_door(lp_spaces *spaces, int32_t fixed, int32_t moving, lp_way end);
/* For one door of an edge, with the length, socket and side that the edge asks. */
const lp_space *lp_spaces_joint(lp_spaces *spaces, lp_joint joint, int32_t fixed, int32_t moving);
/* For whatever the edge has: a door, a corridor or a stair. `fixed_room` is the room that stands still. */
const lp_space *lp_spaces_edge(lp_spaces *spaces, int32_t edge, int32_t fixed_room, int32_t fixed,
                               int32_t moving);
lp_frontage lp_spaces_frontage(lp_spaces *spaces, int32_t variant);
/* The same for an edge's door. `room` is one of the edge's, or LP_NONE for its corridor. */
lp_frontage lp_spaces_edge_frontage(lp_spaces *spaces, int32_t edge, int32_t room, int32_t variant);
/* Edges of one class have the same spaces. Classes count from 0. */
int32_t lp_spaces_edge_class(const lp_spaces *spaces, int32_t edge);

/* One of the patches from `first` up to `end`, by the odds. */
int32_t lp_space_draw(const lp_space *space, int32_t first, int32_t end, lp_random *random);
/* Any patch of a space that has shares, by the odds, given 32 random bits. */
static inline int32_t lp_space_patch_at(const lp_space *space, uint32_t bits)
{
    const uint64_t scaled = (uint64_t)bits * (uint32_t)space->patches.count;
    const lp_share share = space->shares[scaled >> 32];
    return (uint32_t)scaled < share.own ? (int32_t)(scaled >> 32) : share.alias;
}

/* The first patch that holds the offset, or LP_NONE. */
int32_t lp_space_find(const lp_space *space, lp_point offset, double tolerance);

#endif
