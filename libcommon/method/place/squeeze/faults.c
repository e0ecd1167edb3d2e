#include "method/place/squeeze/faults.h"
#include "method/place/tuning.h"

typedef enum { OVERLAP, MISSED_DOOR } fault_kind;

/* `other` is LP_NONE for the bounds and obstacles. */
static float *weight_of(lp_fault_meter *meter, int32_t other, fault_kind kind)
{
    const uint64_t key = lp_table_unordered_pair(meter->room, other) * 2 + kind;
    return &meter->weights[((key ^ key >> 27) * 0x9e3779b97f4a7c15U >> 40) % LP_WEIGHT_SLOTS];
}

void lp_meter_focus(lp_fault_meter *meter, int32_t room)
{
    const lp_board *board = meter->placer->board;
    const lp_indices *edges = &board->level->rooms.items[room].edges;
    meter->room = room;
    meter->variant = LP_NONE;
    meter->neighbours.count = 0;
    for (int32_t i = 0; i < edges->count; i++) {
        const int32_t other = lp_level_neighbour(board->level, room, i);
        if (lp_board_has(board, other))
            LP_PUSH(board->arena, meter->neighbours,
                    (lp_neighbour){edges->items[i], other, board->poses[other],
                                   *weight_of(meter, other, MISSED_DOOR), NULL});
    }
}

void lp_meter_gather(lp_fault_meter *meter, lp_box region)
{
    const lp_board *board = meter->placer->board;
    lp_board_gather(board, meter->room, region, &meter->near);
    meter->near_weights.count = 0;
    for (int32_t i = 0; i < meter->near.count; i++) {
        const int32_t body = meter->near.items[i].body;
        if (body == meter->room || body >= board->level->rooms.count)
            continue;
        meter->near.items[meter->near_weights.count] = meter->near.items[i];
        LP_PUSH(board->arena, meter->near_weights, *weight_of(meter, body, OVERLAP));
    }
    meter->near.count = meter->near_weights.count;
}

lp_box lp_meter_neighbours_box(const lp_fault_meter *meter)
{
    lp_box box = LP_BOX_EMPTY;
    for (int32_t i = 0; i < meter->neighbours.count; i++)
        box = lp_box_union(box, lp_pose_box(meter->placer->board->level, meter->neighbours.items[i].pose));
    return box;
}

void lp_meter_use_variant(lp_fault_meter *meter, int32_t variant)
{
    for (int32_t i = 0; variant != meter->variant && i < meter->neighbours.count; i++) {
        lp_neighbour *neighbour = &meter->neighbours.items[i];
        neighbour->space = lp_spaces_edge(meter->placer->spaces, neighbour->edge, neighbour->other,
                                          neighbour->pose.variant, variant);
    }
    meter->variant = variant;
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

lp_point lp_nearest_with_door(const lp_fault_meter *meter, const lp_neighbour *neighbour, lp_point at)
{
    const lp_point offset = lp_sub(at, neighbour->pose.at);
    int32_t patch = LP_NONE;
    distance_to_space(neighbour->space, offset, &patch);
    return patch == LP_NONE ? at
                            : lp_add(neighbour->pose.at,
                                     lp_patch_nearest_on_grid(&neighbour->space->patches.items[patch], offset,
                                                              meter->placer->board->level->grid));
}

static double door_miss(const lp_fault_meter *meter, const lp_neighbour *neighbour, lp_point at)
{
    int32_t patch = LP_NONE;
    const double distance = distance_to_space(neighbour->space, lp_sub(at, neighbour->pose.at), &patch);
    return patch == LP_NONE ? HOPELESS_DOOR_MISS * meter->placer->spacing : distance;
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

static inline double penalty(const lp_fault_meter *meter, double amount)
{
    return amount <= meter->placer->board->slack
               ? 0
               : LEAST_FAULT * meter->placer->spacing + amount + amount * amount / meter->placer->spacing;
}

double lp_meter_cost(lp_fault_meter *meter, lp_pose pose, double enough)
{
    const lp_level *level = meter->placer->board->level;
    const lp_solid *solid = &level->variants.items[pose.variant].solid;
    double sum =
        level->bounded ? *weight_of(meter, LP_NONE, OVERLAP) * penalty(meter, overhang(level, pose)) : 0;
    meter->placer->work++;
    for (int32_t i = 0; i < meter->near.count && sum < enough; i++)
        sum += meter->near_weights.items[i] * penalty(meter, overlap(&meter->near.items[i], solid, pose.at));
    if (sum < enough)
        lp_meter_use_variant(meter, pose.variant);
    for (int32_t i = 0; i < meter->neighbours.count && sum < enough; i++)
        sum += meter->neighbours.items[i].weight *
               penalty(meter, door_miss(meter, &meter->neighbours.items[i], pose.at));
    return sum;
}

static void raise_weight(lp_fault_meter *meter, int32_t other, fault_kind kind, double amount,
                         lp_indices *others)
{
    const lp_board *board = meter->placer->board;
    if (amount <= board->slack)
        return;
    float *weight = weight_of(meter, other, kind);
    *weight = (float)lp_min(HEAVIEST_WEIGHT, *weight * WEIGHT_GROWTH + WEIGHT_RISE);
    if (other != LP_NONE)
        LP_PUSH(board->arena, *others, other);
}

void lp_meter_raise_weights(lp_fault_meter *meter, lp_indices *others)
{
    const lp_level *level = meter->placer->board->level;
    const lp_pose pose = meter->placer->board->poses[meter->room];
    const lp_solid *solid = &level->variants.items[pose.variant].solid;
    others->count = 0;
    lp_meter_use_variant(meter, pose.variant);
    if (level->bounded)
        raise_weight(meter, LP_NONE, OVERLAP, overhang(level, pose), others);
    for (const lp_blocker *other = meter->near.items; other < meter->near.items + meter->near.count; other++)
        raise_weight(meter, other->body, OVERLAP, overlap(other, solid, pose.at), others);
    for (const lp_neighbour *neighbour = meter->neighbours.items;
         neighbour < meter->neighbours.items + meter->neighbours.count; neighbour++)
        raise_weight(meter, neighbour->other, MISSED_DOOR, door_miss(meter, neighbour, pose.at), others);
}

void lp_meter_ease_weights(lp_fault_meter *meter, float kept)
{
    for (int32_t i = 0; i < LP_WEIGHT_SLOTS; i++)
        meter->weights[i] = 1 + (meter->weights[i] - 1) * kept;
}
