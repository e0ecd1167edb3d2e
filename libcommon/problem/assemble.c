#include "problem/assemble.h"

enum { TWIN_STREAM = 0x7717 };

static const lp_span *set_ends(const lp_level *level, const lp_frontage frontages[2], const int32_t spans[2],
                               lp_pose a, lp_pose b, lp_door *door)
{
    const lp_doorway *first = &frontages[0].doorways[spans[0]];
    const lp_segment place =
        lp_contact_door_place(level, first, &frontages[1].doorways[spans[1]], lp_sub(b.at, a.at));
    door->from = lp_add(place.from, a.at);
    door->to = lp_add(place.to, a.at);
    door->facing = lp_right_of(first->along);
    return first->span;
}

static const lp_span *door_in_space(const lp_level *level, const lp_space *space, lp_pose a, lp_pose b,
                                    lp_door *door)
{
    const lp_frontage *sides = space->frontages;
    const lp_point offset = lp_sub(b.at, a.at);
    const lp_patch *best = NULL;
    int32_t most_required = -1;
    for (int32_t i = 0;
         i < space->patches.count && most_required < sides[0].has_required + sides[1].has_required; i++) {
        const lp_patch *patch = &space->patches.items[i];
        if (!lp_patch_contains(patch, offset, 2 * lp_slack(level)))
            continue;
        const int32_t required = sides[0].doorways[patch->spans[0]].span->required +
                                 sides[1].doorways[patch->spans[1]].span->required;
        if (required > most_required) {
            most_required = required;
            best = patch;
        }
    }
    return best ? set_ends(level, sides, best->spans, a, b, door) : NULL;
}

/* Where two walls are only nearly parallel, a space follows the wall of its fixed room, so the two spaces of
 * a pair drift apart. The search may have used either. */
static const lp_span *door_in_opposite_space(const lp_level *level, const lp_space *space, lp_pose a,
                                             lp_pose b, lp_door *door)
{
    lp_door back = {0};
    const lp_span *span = door_in_space(level, space, b, a, &back);
    door->from = back.to;
    door->to = back.from;
    door->facing = lp_scale(back.facing, -1);
    return span;
}

bool lp_door_between(const lp_level *level, lp_spaces *spaces, lp_pose a, lp_pose b, lp_way end,
                     lp_door *door)
{
    return door_in_space(level, lp_spaces_door(spaces, a.variant, b.variant, end), a, b, door) ||
           door_in_opposite_space(level, lp_spaces_door(spaces, b.variant, a.variant, lp_way_opposite(end)),
                                  a, b, door);
}

/* The search may not have built the space of the pair, and here that would be dear. */
static const lp_span *door_of_intricate_pair(const lp_level *level, lp_spaces *spaces, lp_joint joint,
                                             lp_pose a, lp_pose b, lp_door *door)
{
    const lp_frontage sides[] = {lp_spaces_edge_frontage(spaces, joint.edge, joint.fixed_room, a.variant),
                                 lp_spaces_edge_frontage(spaces, joint.edge, joint.moving_room, b.variant)};
    int32_t spans[2];
    return lp_contact_is_intricate(sides[0], sides[1]) &&
                   lp_contact_spans_at(level, sides, lp_joint_end(level, joint), lp_sub(b.at, a.at), spans)
               ? set_ends(level, sides, spans, a, b, door)
               : NULL;
}

const lp_span *lp_door_at_joint(const lp_level *level, lp_spaces *spaces, lp_joint joint, lp_pose a,
                                lp_pose b, lp_door *door)
{
    const lp_joint opposite = {joint.edge, joint.moving_room, joint.fixed_room};
    const lp_span *span = NULL;
    if (level->variants.items[a.variant].solid.tree || level->variants.items[b.variant].solid.tree)
        span = door_of_intricate_pair(level, spaces, joint, a, b, door);
    if (!span)
        span = door_in_space(level, lp_spaces_joint(spaces, joint, a.variant, b.variant), a, b, door);
    return span ? span
                : door_in_opposite_space(level, lp_spaces_joint(spaces, opposite, b.variant, a.variant), a, b,
                                         door);
}

typedef struct {
    lp_arena *arena;
    const lp_problem *problem;
    lp_spaces *spaces;
    const lp_pose *poses;
    lp_layout *layout;
    int32_t *place_of_body; /* in the layout's rooms */
    lp_random random;
} assembler;

/* Twins look the same here, but a game draws each its own way. */
static lp_pose any_twin(assembler *build, int32_t body)
{
    const lp_level *level = build->problem->level;
    lp_pose pose = build->poses[body];
    const int32_t twins = level->variants.items[pose.variant].twin_count;
    if (twins <= 1 || (body < level->rooms.count && level->rooms.items[body].pinned) ||
        (build->problem->kept && build->problem->kept[body].variant != LP_NONE))
        return pose;
    for (int32_t steps = lp_random_below(&build->random, twins); steps > 0; steps--)
        pose.variant = level->variants.items[pose.variant].next_twin;
    pose.at = lp_add(pose.at, level->variants.items[pose.variant].shift);
    return pose;
}

static void add_body(assembler *build, int32_t body)
{
    const lp_level *level = build->problem->level;
    lp_placed_room *room = &build->layout->rooms.items[build->layout->rooms.count];
    build->place_of_body[body] = build->layout->rooms.count++;
    room->room = room->edge = LP_NONE;
    if (body < level->rooms.count) {
        room->room = body;
        room->id = level->rooms.items[body].name;
        room->floor = level->rooms.items[body].floor;
    } else {
        room->edge = body - level->rooms.count;
        const lp_edge *edge = &level->edges.items[room->edge];
        room->id = edge->corridor_id;
        room->joins[0] = level->rooms.items[edge->from].name;
        room->joins[1] = level->rooms.items[edge->to].name;
        room->floor = level->rooms.items[edge->from].floor;
    }
    lp_placed_room_pose(build->arena, level, room, any_twin(build, body));
}

/* Widens a door to all that the two walls share. */
static void open_up(const lp_layout *layout, lp_door *door)
{
    const lp_point start = door->from, along = lp_unit(lp_sub(door->to, door->from));
    lp_interval shared = {-INFINITY, INFINITY};
    for (int32_t side = 0; side < 2; side++) {
        const lp_polygon *outline = &layout->rooms.items[door->rooms[side]].outline;
        const int32_t wall = lp_outline_wall_of(outline, door->from, door->to, layout->level->tolerance);
        if (wall == LP_NONE)
            return;
        const double a = lp_dot(lp_sub(outline->items[wall], start), along),
                     b = lp_dot(lp_sub(lp_polygon_corner(outline, wall + 1), start), along);
        shared = (lp_interval){lp_max(shared.low, lp_min(a, b)), lp_min(shared.high, lp_max(a, b))};
    }
    door->from = lp_step(start, along, shared.low);
    door->to = lp_step(start, along, shared.high);
}

static void add_door(assembler *build, int32_t index, int32_t from, int32_t to)
{
    lp_layout *layout = build->layout;
    const lp_edge *edge = &layout->level->edges.items[index];
    const lp_pose a = build->poses[from], b = build->poses[to];
    if (a.variant == LP_NONE || b.variant == LP_NONE)
        return;
    lp_door *door = &layout->doors.items[layout->doors.count];
    if (edge->stair == LP_STAIR_POINT)
        door->from = door->to =
            lp_add(a.at, lp_contact_stair_place(layout->level, a.variant, b.variant, lp_sub(b.at, a.at)));
    else if (!edge->stair &&
             !lp_door_at_joint(layout->level, build->spaces,
                               lp_joint_of_bodies(layout->level, index, from, to), a, b, door))
        return;
    layout->doors.count++;
    door->rooms[0] = build->place_of_body[from];
    door->rooms[1] = build->place_of_body[to];
    door->edge = index;
    door->stair = edge->stair != LP_STAIR_NONE;
    door->has_at = edge->stair == LP_STAIR_POINT;
    door->open = edge->open;
    door->ids[0] = layout->rooms.items[door->rooms[0]].id;
    door->ids[1] = layout->rooms.items[door->rooms[1]].id;
    if (door->open)
        open_up(layout, door);
}

lp_layout *lp_layout_assemble(lp_arena *arena, const lp_problem *problem, lp_spaces *spaces,
                              const lp_pose *poses, uint64_t seed)
{
    const lp_level *level = problem->level;
    lp_layout *layout = LP_NEW(arena, lp_layout, 1);
    *layout =
        (lp_layout){.level = level, .file = level->file, .has_seed = true, .seed = seed, .has_doors = true};
    assembler build = {arena,
                       problem,
                       spaces,
                       poses,
                       layout,
                       lp_alloc_indices(arena, problem->body_count),
                       lp_random_seed(seed, TWIN_STREAM)};
    layout->doors.capacity = level->edges.count;
    for (int32_t body = 0; body < problem->body_count; body++) {
        layout->rooms.capacity += poses[body].variant != LP_NONE;
        layout->doors.capacity += poses[body].variant != LP_NONE && body >= level->rooms.count;
    }
    layout->rooms.items = LP_NEW(arena, lp_placed_room, layout->rooms.capacity);
    layout->doors.items = LP_NEW(arena, lp_door, layout->doors.capacity);
    for (int32_t body = 0; body < problem->body_count; body++)
        if (poses[body].variant != LP_NONE)
            add_body(&build, body);
    for (int32_t i = 0; i < level->edges.count; i++) {
        const lp_edge *edge = &level->edges.items[i];
        const int32_t corridor = lp_corridor_body(level, i);
        if (poses[corridor].variant == LP_NONE) {
            add_door(&build, i, edge->from, edge->to);
        } else {
            add_door(&build, i, edge->from, corridor);
            add_door(&build, i, corridor, edge->to);
        }
    }
    return layout;
}
