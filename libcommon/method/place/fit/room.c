/* lp_fit_room: which variants a room tries, and the places where each touches all its neighbours. */
#include "method/place/fit/lookahead.h"
#include "method/place/fit/trial.h"
#include "method/place/tuning.h"

/* The link's space, of which *count patches may be used, and the place that it is relative to. */
static inline const lp_space *space_of_link(const lp_trial *t, int32_t edge, lp_point *origin, int32_t *count)
{
    const lp_edge *link = &t->placer->board->level->edges.items[edge];
    const int32_t other = lp_edge_other(link, t->room);
    const lp_pose pose = t->placer->board->poses[other];
    const lp_space *space = lp_spaces_edge(t->placer->spaces, edge, other, pose.variant, t->variant);
    *origin = pose.at;
    *count = t->plain_only && link->corridor_optional ? space->plain_count : space->patches.count;
    return space;
}

/* Lists in placer->sifted the patches that meet a box. Which do cannot be foreseen, so it takes no branch. */
static const lp_indices *sift(lp_placer *placer, const lp_patch *patches, int32_t count, lp_box box)
{
    lp_indices *sifted = &placer->sifted;
    if (sifted->capacity < count)
        *sifted = (lp_indices){lp_alloc_indices(placer->board->arena, 2 * count), 0, 2 * count};
    int32_t kept = 0;
    for (int32_t i = 0; i < count; i++) {
        sifted->items[kept] = i;
        kept += lp_box_depth(patches[i].box, box) >= -placer->board->slack;
    }
    sifted->count = kept;
    return sifted;
}

static void narrow_by_link(lp_trial *t, int32_t edge, lp_box *hull)
{
    lp_placer *placer = t->placer;
    const lp_board *board = placer->board;
    lp_point shift;
    int32_t count = 0;
    const lp_space *space = space_of_link(t, edge, &shift, &count);
    shift = lp_sub(shift, t->origin);
    *hull = lp_box_intersection(*hull, lp_box_move(space->box, shift));
    placer->nearby.count = placer->narrowed.count = 0;
    if (lp_box_depth(*hull, *hull) < -board->slack)
        count = 0;
    const lp_indices *sifted =
        sift(placer, space->patches.items, count, lp_box_move(*hull, lp_scale(shift, -1)));
    for (int32_t i = 0; i < sifted->count; i++)
        LP_PUSH(board->arena, placer->nearby, lp_patch_move(space->patches.items[sifted->items[i]], shift));
    sifted = sift(placer, t->places, placer->nearby.count ? t->count : 0, *hull);
    for (int32_t i = 0; i < sifted->count; i++) {
        placer->work += placer->nearby.count / 16;
        for (int32_t j = 0; j < placer->nearby.count; j++) {
            lp_patch both;
            if (lp_patch_intersect(&t->places[sifted->items[i]], &placer->nearby.items[j], board->slack,
                                   &both))
                LP_PUSH(board->arena, placer->narrowed, both);
        }
    }
    const lp_patches spare = placer->places;
    placer->places = placer->narrowed;
    placer->narrowed = spare;
    t->places = placer->places.items;
    t->count = placer->places.count;
    t->space = NULL;
}

/* Where the aim and the bounds let the variant's origin be. */
static lp_box allowed_by_aim(const lp_trial *t)
{
    const lp_level *level = t->placer->board->level;
    const lp_solid *solid = &level->variants.items[t->variant].solid;
    return lp_box_intersection(t->aim->pinned ? t->aim->within
                                              : lp_box_difference(t->aim->within, solid->box),
                               lp_room_in_bounds(level, solid));
}

static bool try_variant(lp_trial *t)
{
    lp_placer *placer = t->placer;
    placer->work++;
    if (!lp_quota_allows(&placer->quota, t->room, t->variant) ||
        (t->aim->advice && !t->aim->advice->ways_in[t->variant]))
        return false;
    t->origin = (lp_point){0, 0};
    t->places = &t->allowed;
    t->count = 1;
    t->space = NULL;
    if (placer->links.count) {
        t->space = space_of_link(t, placer->links.items[0], &t->origin, &t->count);
        t->places = t->space->patches.items;
    }
    if (t->is_confined) {
        lp_box allowed = lp_box_move(allowed_by_aim(t), lp_scale(t->origin, -1));
        allowed = t->space ? lp_box_intersection(allowed, t->space->box) : allowed;
        for (int32_t i = 1; i < placer->links.count && t->count; i++)
            narrow_by_link(t, placer->links.items[i], &allowed);
        t->allowed.box = allowed;
        t->count = lp_box_depth(allowed, allowed) >= -placer->board->slack ? t->count : 0;
    }
    return t->count ? lp_trial_choose_place(t) : lp_placer_misfit(placer, LP_MISFIT_REACH);
}

static bool try_variants(lp_trial *t)
{
    /* A prime above any count steps through them all, and mixes the shapes. */
    static const int32_t strides[] = {4099, 4111, 4127, 4129, 4133, 4139, 4153, 4157};
    lp_placer *placer = t->placer;
    const lp_domain *domain = placer->board->problem->domains[t->room];
    const int32_t count = domain->variants.count;
    /* Where one shape finds no space beside a room, a larger one seldom does. */
    const bool only_smaller =
        placer->links.count == 1 && t->most_variants != LP_ALL_VARIANTS && !t->over_floor_only;
    double smallest = INFINITY;
    int32_t at = lp_draw_biased_variant(placer, t->room), stride = 0;
    for (int32_t i = 0; i < count && i < t->most_variants;
         i++, at = at + stride < count ? at + stride : at + stride - count) {
        t->variant = domain->variants.items[at];
        const double area = placer->board->level->variants.items[t->variant].area;
        if (only_smaller && placer->misfit == LP_MISFIT_SPACE && area >= smallest)
            continue;
        if (try_variant(t))
            return true;
        smallest = lp_min(smallest, area);
        stride = stride ? stride : strides[lp_random_below(placer->random, LP_COUNT(strides))] % count;
    }
    return false;
}

/* The space of a plain door holds no overlap, so the slide need not test those neighbours. */
static void mark_links(const lp_placer *placer, int32_t room, bool cleared)
{
    lp_board *board = placer->board;
    for (int32_t i = 0; i < placer->links.count; i++) {
        const lp_edge *edge = &board->level->edges.items[placer->links.items[i]];
        board->cleared[lp_edge_other(edge, room)] = cleared && !edge->corridors.count && !edge->stair;
    }
}

bool lp_fit_room(lp_placer *placer, int32_t room, const lp_aim *aim)
{
    lp_board *board = placer->board;
    const lp_indices *edges = &board->level->rooms.items[room].edges;
    lp_trial t; /* clearing it all would show in the profile; tests/lint.mk tells cppcheck so */
    t.placer = placer;
    t.aim = aim;
    t.room = room;
    t.most_variants = aim->variants;
    t.stretch = WALL_STRETCH;
    t.plain_only = false;
    t.allowed = (lp_patch){.corridor = LP_NONE};
    placer->links.count = 0;
    placer->misfit = LP_MISFIT_SHAPES;
    board->blocker = LP_NONE;
    for (int32_t i = 0; i < edges->count; i++) {
        const lp_edge *edge = &board->level->edges.items[edges->items[i]];
        if (!lp_board_has(board, lp_edge_other(edge, room)))
            continue;
        LP_PUSH(board->arena, placer->links, edges->items[i]);
        t.stretch = edge->stair ? STAIR_STRETCH : t.stretch;
        t.plain_only = t.plain_only || edge->corridor_optional;
        t.most_variants =
            edge->stair == LP_STAIR_WELL ? LP_ALL_VARIANTS : t.most_variants; /* only one fits */
    }
    t.is_confined = placer->links.count != 1 || board->level->bounded || aim->within.low.x > -INFINITY;
    mark_links(placer, room, true);
    t.over_floor_only = aim->follows_floor;
    bool placed = t.over_floor_only && try_variants(&t);
    t.over_floor_only = false;
    placed = placed || try_variants(&t);
    if (!placed && t.plain_only) {
        t.plain_only = false;
        placed = try_variants(&t);
    }
    mark_links(placer, room, false);
    return placed;
}
