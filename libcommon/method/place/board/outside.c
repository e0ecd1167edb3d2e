#include "method/place/board/outside.h"

#include "method/place/tuning.h"
#include "model/outlook.h"

typedef struct {
    int32_t room;
    const lp_opening_wish *wish;
    lp_pose pose; /* that the room had; under any other the claim has lapsed */
    lp_placed_opening opening;
    lp_part strip;
} claim;

struct lp_outside {
    const lp_board *board;
    lp_arena *scratch;
    LP_LIST(claim) claims;
    int32_t *first_claim; /* by room, and one more for the end */
    lp_index *index;
    int32_t *found;
    double horizon; /* further than any two rooms can be apart */
    bool forecourts;
};

static void add_claims(lp_outside *outside, int32_t room)
{
    const lp_opening_wishes *wishes = &outside->board->level->rooms.items[room].openings;
    for (int32_t w = 0; w < wishes->count; w++)
        for (int32_t i = 0; i < lp_min_int(wishes->items[w].least, MOST_CLAIMS_PER_WISH); i++)
            LP_PUSH(outside->board->arena, outside->claims,
                    (claim){.room = room, .wish = &wishes->items[w], .pose = LP_NO_POSE});
    outside->first_claim[room + 1] = outside->claims.count;
}

lp_outside *lp_outside_new(const lp_board *board)
{
    const lp_level *level = board->level;
    if (!level->has_openings)
        return NULL;
    lp_outside *outside = LP_NEW(board->arena, lp_outside, 1);
    *outside = (lp_outside){.board = board,
                            .scratch = lp_arena_child(board->arena),
                            .first_claim = LP_NEW(board->arena, int32_t, level->rooms.count + 1),
                            .horizon = (level->size + level->gap) * board->problem->body_count};
    for (int32_t room = 0; room < level->rooms.count; room++)
        add_claims(outside, room);
    outside->index = lp_index_new(board->arena, outside->claims.count, level->size);
    outside->found = LP_NEW(board->arena, int32_t, outside->claims.count + 1);
    return outside->claims.count ? outside : NULL;
}

void lp_outside_clear(lp_outside *outside, bool forecourts)
{
    outside->forecourts = forecourts;
    lp_index_clear(outside->index);
    for (int32_t i = 0; i < outside->claims.count; i++)
        outside->claims.items[i].pose = LP_NO_POSE;
}

static bool holds(const lp_outside *outside, const claim *own)
{
    return own->pose.variant != LP_NONE && lp_pose_equal(own->pose, outside->board->poses[own->room]);
}

/* A part need not be a trapezoid, so long as it lists the normals of its slanted sides. */
static lp_part strip_before(const lp_placed_opening *opening, double depth)
{
    const lp_point out = opening->facing;
    const lp_point far_from = lp_step(opening->from, out, depth), far_to = lp_step(opening->to, out, depth);
    return (lp_part){lp_box_union(lp_box_of(opening->from, far_to), lp_box_of(opening->to, far_from)),
                     {opening->to, opening->from, far_from, far_to},
                     {out, lp_right_of(out)},
                     out.x * out.y == 0 ? 0 : 2};
}

static bool covers(const lp_board *board, const lp_solid *solid, lp_point at, lp_part strip)
{
    return lp_solid_overlaps(&(lp_solid){.box = strip.box, .parts = {&strip, 1, 1}}, solid, at, 0,
                             board->level->tolerance);
}

static bool body_covers(const lp_board *board, int32_t body, const lp_part *strip)
{
    return covers(board, &board->level->variants.items[board->poses[body].variant].solid,
                  board->poses[body].at, *strip);
}

static bool is_clear(const lp_outside *outside, const claim *own, const claim *tried)
{
    const lp_board *board = outside->board;
    const lp_level *level = board->level;
    const int32_t floor = level->rooms.items[own->room].floor;
    for (int32_t i = outside->first_claim[own->room]; i < outside->first_claim[own->room + 1]; i++) {
        const claim *other = &outside->claims.items[i];
        if (other != own && holds(outside, other) &&
            lp_openings_crowd(level, &other->opening, &tried->opening, 0))
            return false;
    }
    for (int32_t i = lp_board_near_on_floors(board, floor, floor, tried->strip.box); i-- > 0;)
        if (body_covers(board, board->found[i], &tried->strip))
            return false;
    for (int32_t i = 0; i < level->obstacles.count && !lp_opening_is_window(own->wish->kind); i++)
        if (covers(board, &level->obstacles.items[i].solid, (lp_point){0, 0}, tried->strip))
            return false;
    return true;
}

static bool claim_in_span(lp_outside *outside, claim *own, const lp_span *span)
{
    const lp_level *level = outside->board->level;
    const bool is_window = lp_opening_is_window(own->wish->kind);
    const double whole = lp_distance(span->from, span->to);
    const double width = outside->forecourts && !is_window && own->wish->least == 1 ? whole : span->length;
    const double step = lp_max(lp_snap((whole - width) / CLAIM_STOPS, level->grid),
                               level->grid > 0 ? level->grid : width / 4);
    const lp_point along = lp_unit(lp_sub(span->to, span->from));
    claim tried = {.room = own->room,
                   .wish = own->wish,
                   .pose = outside->board->poses[own->room],
                   .opening.facing = lp_right_of(along)};
    for (int32_t i = 0; i * step + width <= whole + level->tolerance; i++) {
        tried.opening.from = lp_step(lp_add(span->from, tried.pose.at), along, i * step);
        tried.opening.to = lp_step(tried.opening.from, along, width);
        tried.strip = strip_before(&tried.opening, is_window ? LP_WINDOW_VIEW * width : outside->horizon);
        if (!is_clear(outside, own, &tried))
            continue;
        const int32_t number = (int32_t)(own - outside->claims.items);
        if (own->pose.variant != LP_NONE)
            lp_index_remove(outside->index, number);
        lp_index_insert(outside->index, number, level->rooms.items[own->room].floor, tried.strip.box);
        *own = tried;
        return true;
    }
    return false;
}

/* If it fails, the claim stays where it was. */
static bool claim_anew(lp_outside *outside, claim *own)
{
    const lp_level *level = outside->board->level;
    lp_arena_reset(outside->scratch);
    const lp_spans spans = lp_opening_spans(
        outside->scratch, level, &level->variants.items[outside->board->poses[own->room].variant], own->wish);
    for (int32_t i = 0; i < spans.count; i++)
        if (claim_in_span(outside, own, &spans.items[i]))
            return true;
    return false;
}

static bool move_claims_under(lp_outside *outside, int32_t body, int32_t floor)
{
    const lp_board *board = outside->board;
    const int32_t count =
        lp_index_query(outside->index, floor, lp_pose_box(board->level, board->poses[body]), outside->found);
    for (int32_t i = 0; i < count; i++) {
        claim *own = &outside->claims.items[outside->found[i]];
        if (holds(outside, own) && body_covers(board, body, &own->strip) && !claim_anew(outside, own))
            return false;
    }
    return true;
}

bool lp_outside_admit(lp_outside *outside, int32_t body)
{
    const lp_level *level = outside->board->level;
    for (int32_t floor = lp_body_floor(level, body); floor <= lp_body_top_floor(level, body); floor++)
        if (!move_claims_under(outside, body, floor))
            return false;
    if (body >= level->rooms.count)
        return true;
    for (int32_t i = outside->first_claim[body]; i < outside->first_claim[body + 1]; i++)
        if (!claim_anew(outside, &outside->claims.items[i]))
            return false;
    return true;
}

int32_t lp_outside_renew(lp_outside *outside)
{
    int32_t shut_in = LP_NONE;
    lp_outside_clear(outside, outside->forecourts);
    for (claim *own = outside->claims.items; own < outside->claims.items + outside->claims.count; own++)
        if (lp_board_has(outside->board, own->room) && !claim_anew(outside, own))
            shut_in = own->room;
    return shut_in;
}
