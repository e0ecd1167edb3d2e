/* lp_fit_room. */
#include "method/place/fit/placer.h"

#include "method/place/board/overlay.h"
#include "method/place/fit/lookahead.h"
#include "method/place/tuning.h"

/* One variant of one room. */
typedef struct {
    lp_placer *placer;
    const lp_aim *aim;
    int32_t room, variant;
    int32_t most_variants;
    bool over_floor_only; /* leave out places that stand out from the aim's floor */
    bool plain_only;      /* leave optional corridors out */

    /* Its places, relative to `origin`. With one link they are that link's space itself. */
    const lp_patch *places;
    int32_t count;
    const lp_space *space;
    lp_point origin;
    lp_patch allowed;
} trial;

static bool misfit(lp_placer *placer, lp_misfit kind)
{
    placer->misfit = kind > placer->misfit ? kind : placer->misfit;
    return false;
}

static bool uses_required_doors(const trial *t)
{
    const lp_placer *placer = t->placer;
    for (int32_t i = 0; i < placer->links.count; i++)
        if (!lp_required_doors_hold(
                placer, lp_edge_other(&placer->board->level->edges.items[placer->links.items[i]], t->room)))
            return false;
    return lp_required_doors_hold(placer, t->room);
}

static bool leaves_outside_walls(const trial *t)
{
    const lp_placer *placer = t->placer;
    for (int32_t i = 0; i < placer->links.count; i++) {
        const int32_t corridor = lp_corridor_body(placer->board->level, placer->links.items[i]);
        if (lp_board_has(placer->board, corridor) && !lp_outside_admit(placer->outside, corridor))
            return false;
    }
    return lp_outside_admit(placer->outside, t->room);
}

static bool join_up(const trial *t, int32_t corridor)
{
    lp_placer *placer = t->placer;
    for (int32_t i = 0; i < placer->links.count; i++)
        if (!lp_fit_corridor(placer, placer->links.items[i], i ? LP_NONE : corridor))
            return misfit(placer, LP_MISFIT_CORRIDOR);
    if (placer->has_required && !uses_required_doors(t))
        return misfit(placer, LP_MISFIT_DOORS);
    return !placer->outside || leaves_outside_walls(t) || misfit(placer, LP_MISFIT_OUTSIDE);
}

static bool try_patch(const trial *t, const lp_patch *patch, lp_point start)
{
    lp_placer *placer = t->placer;
    lp_board *board = placer->board;
    lp_patch places;
    if (t->aim->advice && !lp_advice_allows(t->aim->advice, t->variant, patch))
        return misfit(placer, LP_MISFIT_SPACE);
    if (!lp_patch_intersect(patch, &t->allowed, board->slack, &places))
        return misfit(placer, LP_MISFIT_REACH);
    places = lp_patch_move(places, t->origin);
    lp_pose pose = {t->variant, lp_add(start, t->origin)};
    placer->work++;
    if (!lp_slide_to_free(board, t->room, &places, placer->random, &pose) ||
        (t->over_floor_only && lp_overhang(board, t->aim->floor, pose) > 0))
        return misfit(placer, LP_MISFIT_SPACE);
    lp_board_put(board, t->room, pose);
    placer->spans[0] = patch->spans[0];
    placer->spans[1] = patch->spans[1];
    if (join_up(t, patch->corridor))
        return true;
    lp_board_lift(board, t->room);
    return false;
}

static double cost_of(const lp_aim *aim, lp_point centre)
{
    double cost = -lp_dot(aim->heading, centre);
    for (int32_t i = 0; i < aim->distance_count; i++) {
        const double distance = lp_distance(centre, aim->distances[i].centre);
        cost += lp_max(0, lp_max(aim->distances[i].least - distance, distance - aim->distances[i].most));
    }
    return cost;
}

static inline lp_point draw_place(const trial *t, const lp_patch *patch)
{
    const lp_point p = lp_patch_draw(patch, t->placer->random);
    if (patch->slant)
        return p;
    const lp_point middle = lp_box_centre(patch->box);
    const bool is_stair = patch->corridor == LP_NONE && t->placer->links.count && lp_patch_has_area(patch);
    return lp_box_clamp(patch->box,
                        lp_step(middle, lp_sub(p, middle), is_stair ? STAIR_STRETCH : WALL_STRETCH));
}

static inline int32_t draw_patch(const trial *t)
{
    return t->space && t->space->plain_count < t->count
               ? lp_space_draw(t->space, 0, t->count, t->placer->random)
               : lp_random_below(t->placer->random, t->count);
}

/* Moves a place along its patch, into line with a body of the aim's floor. Returns the cost of what stands
 * out. */
static double line_up(const trial *t, const lp_patch *patch, lp_point *place)
{
    const lp_placer *placer = t->placer;
    const lp_point lined_up = lp_line_up(placer->board, t->aim->floor,
                                         (lp_pose){t->variant, lp_add(*place, t->origin)}, placer->random);
    *place = lp_patch_nearest(patch, lp_sub(lined_up, t->origin));
    return lp_overhang(placer->board, t->aim->floor, (lp_pose){t->variant, lp_add(*place, t->origin)}) /
           placer->spacing;
}

/* Each patch is tried once, as far as *tried has bits. */
static bool try_candidate(const trial *t, int32_t patch, lp_point place, uint64_t *tried)
{
    const uint64_t bit = patch < 64 ? (uint64_t)1 << patch : 0, before = *tried;
    *tried |= bit;
    return !(before & bit) && try_patch(t, &t->places[patch], place);
}

/* Draws some places, and tries them from the one that best suits the aim. */
static bool try_best_candidates(const trial *t, uint64_t *tried)
{
    const lp_point centre = lp_add(t->origin, t->placer->board->level->variants.items[t->variant].centre);
    const bool has_heading = t->aim->heading.x != 0 || t->aim->heading.y != 0;
    double costs[MOST_CANDIDATES];
    lp_point places[MOST_CANDIDATES];
    int32_t patches[MOST_CANDIDATES], count = 0;
    for (int32_t left = lp_min_int(t->aim->candidates, MOST_CANDIDATES); left > 0; left--) {
        patches[count] = draw_patch(t);
        places[count] = draw_place(t, &t->places[patches[count]]);
        costs[count] = t->aim->follows_floor ? line_up(t, &t->places[patches[count]], &places[count]) : 0;
        costs[count] += cost_of(t->aim, lp_add(places[count], centre));
        if (has_heading || costs[count] > 0)
            count++;
        else if (try_candidate(t, patches[count], places[count], tried)) /* none can be better */
            return true;
    }
    for (int32_t left = count; left > 0; left--) {
        int32_t best = 0;
        double least = costs[0];
        for (int32_t i = 1; i < count; i++) {
            best += (costs[i] < least) * (i - best);
            least = lp_min(least, costs[i]);
        }
        if (try_candidate(t, patches[best], places[best], tried))
            return true;
        costs[best] = INFINITY;
    }
    return false;
}

/* After the best candidates comes every other patch, so that no free place on a segment is missed. */
static bool try_places(const trial *t)
{
    lp_placer *placer = t->placer;
    uint64_t tried = 0;
    if (t->aim->candidates > 1 && try_best_candidates(t, &tried))
        return true;
    if (t->over_floor_only)
        return false;
    for (int32_t round = !placer->links.count || placer->has_required ? CHANCE_ROUNDS : 1; round > 0;
         round--, tried = 0)
        for (int32_t i = 0, at = draw_patch(t); i < t->count; i++, at = at + 1 < t->count ? at + 1 : 0)
            if ((at >= 64 || !(tried >> at & 1)) &&
                try_patch(t, &t->places[at], draw_place(t, &t->places[at])))
                return true;
    return false;
}

/* The link's space, of which *count patches may be used, and the place that it is relative to. */
static inline const lp_space *space_of_link(const trial *t, int32_t edge, lp_point *origin, int32_t *count)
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

static void narrow_by_link(trial *t, int32_t edge, lp_box *hull)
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

static bool try_variant(trial *t)
{
    lp_placer *placer = t->placer;
    const lp_board *board = placer->board;
    const lp_solid *solid = &board->level->variants.items[t->variant].solid;
    lp_box allowed = lp_box_difference(t->aim->within, solid->box);
    placer->work++;
    if (!lp_quota_allows(&placer->quota, t->room, t->variant) ||
        (t->aim->advice && !t->aim->advice->ways_in[t->variant]))
        return false;
    if (t->aim->pinned)
        allowed = t->aim->within;
    allowed = lp_box_intersection(allowed, lp_room_in_bounds(board->level, solid));
    t->origin = (lp_point){0, 0};
    t->places = &t->allowed;
    t->count = 1;
    t->space = NULL;
    if (placer->links.count) {
        t->space = space_of_link(t, placer->links.items[0], &t->origin, &t->count);
        t->places = t->space->patches.items;
        allowed = lp_box_intersection(lp_box_move(allowed, lp_scale(t->origin, -1)), t->space->box);
    }
    for (int32_t i = 1; i < placer->links.count && t->count; i++)
        narrow_by_link(t, placer->links.items[i], &allowed);
    t->allowed.box = allowed;
    return t->count && lp_box_depth(allowed, allowed) >= -board->slack ? try_places(t)
                                                                       : misfit(placer, LP_MISFIT_REACH);
}

static bool try_variants(trial *t)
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
    for (int32_t i = 0; i < count && i < t->most_variants; i++, at = (at + stride) % count) {
        t->variant = domain->variants.items[at];
        const double area = placer->board->level->variants.items[t->variant].area;
        if (only_smaller && placer->misfit == LP_MISFIT_SPACE && area >= smallest)
            continue;
        if (try_variant(t))
            return true;
        smallest = lp_min(smallest, area);
        stride = stride ? stride : strides[lp_random_below(placer->random, LP_COUNT(strides))];
    }
    return false;
}

/* The space of a plain door holds no overlap, so the slide need not test those neighbours. */
static void mark_links(const trial *t, bool cleared)
{
    lp_board *board = t->placer->board;
    for (int32_t i = 0; i < t->placer->links.count; i++) {
        const lp_edge *edge = &board->level->edges.items[t->placer->links.items[i]];
        board->cleared[lp_edge_other(edge, t->room)] = cleared && !edge->corridors.count && !edge->stair;
    }
}

bool lp_fit_room(lp_placer *placer, int32_t room, const lp_aim *aim)
{
    lp_board *board = placer->board;
    const lp_indices *edges = &board->level->rooms.items[room].edges;
    trial t = {.placer = placer,
               .aim = aim,
               .room = room,
               .most_variants = aim->variants,
               .allowed.corridor = LP_NONE};
    placer->links.count = 0;
    placer->misfit = LP_MISFIT_SHAPES;
    board->blocker = LP_NONE;
    for (int32_t i = 0; i < edges->count; i++) {
        const lp_edge *edge = &board->level->edges.items[edges->items[i]];
        if (!lp_board_has(board, lp_edge_other(edge, room)))
            continue;
        LP_PUSH(board->arena, placer->links, edges->items[i]);
        t.plain_only = t.plain_only || edge->corridor_optional;
        t.most_variants =
            edge->stair == LP_STAIR_WELL ? LP_ALL_VARIANTS : t.most_variants; /* only one fits */
    }
    mark_links(&t, true);
    t.over_floor_only = aim->follows_floor;
    bool placed = t.over_floor_only && try_variants(&t);
    t.over_floor_only = false;
    placed = placed || try_variants(&t);
    if (!placed && t.plain_only) {
        t.plain_only = false;
        placed = try_variants(&t);
    }
    mark_links(&t, false);
    return placed;
}
