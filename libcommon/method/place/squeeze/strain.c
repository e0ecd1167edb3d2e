#include "method/place/squeeze/strain.h"

/* The least that a fault costs, in steps, so that mending one beats easing two. */
static const double FAULT_FLOOR = 0.1;
/* What a tie with no space at all counts as missing by, in steps. */
static const double HOPELESS = 4;
/* How a weight rises each time that its fault survives a move. Faster shakes more, and settles less. */
static const float GROWTH = 1.1F, RISE = 0.2F, HEAVIEST = 1e6F;

typedef enum { OVERLAP, MISSED_DOOR } fault_kind;

/* `other` is LP_NONE for the bounds and obstacles. */
static float *weight_of(lp_strain *strain, int32_t other, fault_kind kind)
{
    const uint64_t key = lp_table_unordered_pair(strain->room, other) * 2 + kind;
    return &strain->weights[((key ^ key >> 27) * 0x9e3779b97f4a7c15U >> 40) % LP_WEIGHT_SLOTS];
}

void lp_strain_focus(lp_strain *strain, int32_t room)
{
    const lp_board *board = strain->placer->board;
    const lp_indices *edges = &board->level->rooms.items[room].edges;
    strain->room = room;
    strain->tied_variant = LP_NONE;
    strain->ties.count = 0;
    for (int32_t i = 0; i < edges->count; i++) {
        const int32_t other = lp_level_neighbour(board->level, room, i);
        if (lp_board_has(board, other))
            LP_PUSH(board->arena, strain->ties,
                    (lp_tie){edges->items[i], other, board->poses[other],
                             *weight_of(strain, other, MISSED_DOOR), NULL});
    }
}

void lp_strain_gather(lp_strain *strain, lp_box region)
{
    const lp_board *board = strain->placer->board;
    lp_board_gather(board, strain->room, region, &strain->near);
    strain->near_weights.count = 0;
    for (int32_t i = 0; i < strain->near.count; i++) {
        const int32_t body = strain->near.items[i].body;
        if (body == strain->room || body >= board->level->rooms.count)
            continue;
        strain->near.items[strain->near_weights.count] = strain->near.items[i];
        LP_PUSH(board->arena, strain->near_weights, *weight_of(strain, body, OVERLAP));
    }
    strain->near.count = strain->near_weights.count;
}

lp_box lp_strain_tied_box(const lp_strain *strain)
{
    lp_box box = LP_BOX_EMPTY;
    for (int32_t i = 0; i < strain->ties.count; i++)
        box = lp_box_union(box, lp_pose_box(strain->placer->board->level, strain->ties.items[i].pose));
    return box;
}

void lp_strain_tie(lp_strain *strain, int32_t variant)
{
    for (int32_t i = 0; variant != strain->tied_variant && i < strain->ties.count; i++) {
        lp_tie *tie = &strain->ties.items[i];
        tie->space =
            lp_spaces_edge(strain->placer->spaces, tie->edge, tie->other, tie->pose.variant, variant);
    }
    strain->tied_variant = variant;
}

/* Along x plus along y. `*patch` is LP_NONE if the space is empty. */
static double distance_to_space(const lp_space *space, lp_point offset, int32_t *patch)
{
    double least = INFINITY;
    int32_t best = LP_NONE;
    for (int32_t i = 0; i < space->patches.count; i++) {
        const lp_point p = lp_patch_nearest(&space->patches.items[i], offset);
        const double distance = fabs(p.x - offset.x) + fabs(p.y - offset.y);
        best += (distance < least) * (i - best); /* a branch would be a guess */
        least = lp_min(least, distance);
    }
    *patch = best;
    return least;
}

lp_point lp_tie_nearest(const lp_strain *strain, const lp_tie *tie, lp_point at)
{
    const lp_point offset = lp_sub(at, tie->pose.at);
    int32_t patch = LP_NONE;
    distance_to_space(tie->space, offset, &patch);
    return patch == LP_NONE
               ? at
               : lp_add(tie->pose.at, lp_patch_nearest_on_grid(&tie->space->patches.items[patch], offset,
                                                               strain->placer->board->level->grid));
}

static double door_miss(const lp_strain *strain, const lp_tie *tie, lp_point at)
{
    int32_t patch = LP_NONE;
    const double distance = distance_to_space(tie->space, lp_sub(at, tie->pose.at), &patch);
    return patch == LP_NONE ? HOPELESS * strain->step : distance;
}

static double overlap(const lp_blocker *other, const lp_solid *solid, lp_point at)
{
    const double depth = lp_box_depth(other->box, lp_box_move(solid->box, at));
    return depth <= 0 || (other->solid->is_box && solid->is_box)
               ? depth
               : lp_solid_depth(other->solid, solid, lp_sub(at, other->at), other->gap);
}

static double overhang(const lp_level *level, lp_pose pose)
{
    const lp_box bounds = level->bounds.solid.box, box = lp_pose_box(level, pose);
    return lp_max(lp_max(bounds.low.x - box.low.x, box.high.x - bounds.high.x),
                  lp_max(bounds.low.y - box.low.y, box.high.y - bounds.high.y));
}

static inline double penalty(const lp_strain *strain, double amount)
{
    return amount <= strain->placer->board->slack
               ? 0
               : FAULT_FLOOR * strain->step + amount + amount * amount / strain->step;
}

double lp_strain_of(lp_strain *strain, lp_pose pose, double enough)
{
    const lp_level *level = strain->placer->board->level;
    const lp_solid *solid = &level->variants.items[pose.variant].solid;
    double sum =
        level->bounded ? *weight_of(strain, LP_NONE, OVERLAP) * penalty(strain, overhang(level, pose)) : 0;
    strain->placer->work++;
    for (int32_t i = 0; i < strain->near.count && sum < enough; i++)
        sum +=
            strain->near_weights.items[i] * penalty(strain, overlap(&strain->near.items[i], solid, pose.at));
    if (sum < enough)
        lp_strain_tie(strain, pose.variant);
    for (int32_t i = 0; i < strain->ties.count && sum < enough; i++)
        sum += strain->ties.items[i].weight *
               penalty(strain, door_miss(strain, &strain->ties.items[i], pose.at));
    return sum;
}

static void press(lp_strain *strain, int32_t other, fault_kind kind, double amount, lp_indices *others)
{
    const lp_board *board = strain->placer->board;
    if (amount <= board->slack)
        return;
    float *weight = weight_of(strain, other, kind);
    *weight = (float)lp_min(HEAVIEST, *weight * GROWTH + RISE);
    if (other != LP_NONE)
        LP_PUSH(board->arena, *others, other);
}

void lp_strain_press(lp_strain *strain, lp_indices *others)
{
    const lp_level *level = strain->placer->board->level;
    const lp_pose pose = strain->placer->board->poses[strain->room];
    const lp_solid *solid = &level->variants.items[pose.variant].solid;
    others->count = 0;
    lp_strain_tie(strain, pose.variant);
    if (level->bounded)
        press(strain, LP_NONE, OVERLAP, overhang(level, pose), others);
    for (const lp_blocker *other = strain->near.items; other < strain->near.items + strain->near.count;
         other++)
        press(strain, other->body, OVERLAP, overlap(other, solid, pose.at), others);
    for (const lp_tie *tie = strain->ties.items; tie < strain->ties.items + strain->ties.count; tie++)
        press(strain, tie->other, MISSED_DOOR, door_miss(strain, tie, pose.at), others);
}

void lp_strain_relax(lp_strain *strain, float kept)
{
    for (int32_t i = 0; i < LP_WEIGHT_SLOTS; i++)
        strain->weights[i] = 1 + (strain->weights[i] - 1) * kept;
}
