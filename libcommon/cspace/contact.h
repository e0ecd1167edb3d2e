/* Works out where one variant may stand against another. spaces.h keeps the results. */
#ifndef LP_CSPACE_CONTACT_H
#define LP_CSPACE_CONTACT_H

#include "cspace/patch.h"
#include "platform/deadline.h"

/* The search's own tolerance. Its errors add up, and must stay within the level's. */
static inline double lp_slack(const lp_level *level)
{
    return level->tolerance / 4;
}

/* A span that is ready to be paired. */
typedef struct {
    const lp_span *span;
    bool usable;
    bool exposed;   /* nothing of the outline stands out beyond its wall */
    bool prominent; /* among the few longest and most exposed of its variant */
    bool on_grid;   /* its door's ends must be */
    lp_segment ends;
    lp_point along;
    double length, play; /* play: how far its door can slide */
} lp_doorway;

/* A variant with a doorway for each of its spans, or for each of those that an edge's door rule gives it. */
typedef struct {
    const lp_variant *variant;
    const lp_doorway *doorways;
    int32_t count;
    bool has_required;
} lp_frontage;

lp_frontage lp_frontage_new(lp_arena *arena, const lp_level *level, int32_t variant);
/* For the length, socket and side of an edge's door. `room` is one of the edge's, or LP_NONE for its
 * corridor. Listed doors keep their numbers, and those that do not suit are not usable. */
lp_frontage lp_frontage_for_edge(lp_arena *arena, const lp_level *level, int32_t variant, const lp_edge *edge,
                                 int32_t room);

/* Whether two variants have so many corners that their space lists each line once, and not once for each two
 * spans that meet along it, as the teeth of two saws do. */
bool lp_contact_is_intricate(lp_frontage fixed, lp_frontage moving);

/* One space in the making. The functions below append places of the moving variant's origin, relative to the
 * fixed one's. */
typedef struct {
    lp_arena *arena;
    const lp_level *level;
    const lp_deadline *deadline; /* or NULL */
    bool sparse;                 /* an intricate pair meets only at prominent doorways */
    lp_patches patches;
    int64_t work; /* since the clock was read */
    bool late;    /* the patches are then not all there */
} lp_contact;

/* A door joins them and they do not overlap. `end` is the fixed one's end of the edge. */
void lp_contact_door(lp_contact *contact, lp_frontage fixed, lp_frontage moving, lp_way end);
/* The sum of two door spaces: fixed to corridor, and corridor to moving. Where the corridor can slide two
 * ways the sum has an area, in which the rooms may still overlap; if a slide is slanted, slices stand for it.
 */
void lp_contact_corridor(lp_contact *contact, const int32_t variants[3], const lp_doorway *corridor_doorways,
                         const lp_patches *first, const lp_patches *second);
/* For a well, the one place where the outlines coincide. For a point, most places where they overlap. */
void lp_contact_stair(lp_arena *arena, const lp_level *level, int32_t fixed, int32_t moving, lp_stair stair,
                      lp_patches *patches);

/* Two spans, of the fixed and the moving variant, that share a door at the offset. */
bool lp_contact_spans_at(const lp_level *level, const lp_frontage frontages[2], lp_way end, lp_point offset,
                         int32_t spans[2]);
/* The door, relative to the fixed variant, that two doorways share when the moving one is at `offset`. */
lp_segment lp_contact_door_place(const lp_level *level, const lp_doorway *fixed, const lp_doorway *moving,
                                 lp_point offset);
/* A point inside both variants, for an offset in the space of a stair at a point. */
lp_point lp_contact_stair_place(const lp_level *level, int32_t fixed, int32_t moving, lp_point offset);

#endif
