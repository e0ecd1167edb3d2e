/* The hard rules about one room or two. */
#include "method/exact/model.h"

enum { SIDES = 4 };

static void state_order(const lp_model *model, const lp_body *first, const lp_body *second, int32_t axis,
                        double distance)
{
    const lp_pieces *a = &first->frames, *b = &second->frames;
    for (int32_t i = 0; i < a->count; i++)
        for (int32_t j = 0; j < b->count; j++) {
            lp_solver_or(model->solver, lp_not(a->items[i].present));
            lp_solver_imply(model->solver, b->items[j].present,
                            lp_model_before(model, a->items[i].box.high[axis], distance / model->level->grid,
                                            b->items[j].box.low[axis]));
        }
}

void lp_model_add_rule(lp_model *model, int32_t index)
{
    const lp_rule *rule = &model->level->rules.items[index];
    if (rule->kind == LP_RULE_LEFT_OF || rule->kind == LP_RULE_ABOVE) {
        const int32_t axis = rule->kind == LP_RULE_ABOVE;
        state_order(model, lp_model_room(model, rule->rooms[axis]), lp_model_room(model, rule->rooms[!axis]),
                    axis, rule->amount);
    } else if (rule->kind == LP_RULE_OUTSIDE) {
        lp_literal *sides = LP_NEW(model->arena, lp_literal, SIDES);
        model->free_sides[lp_scope_find(model->scope, LP_DEMAND_RULE, index)] = sides;
        for (int32_t side = 0; side < SIDES; side++)
            lp_solver_or(model->solver, sides[side] = lp_solver_choice(model->solver, false));
        lp_solver_end(model->solver);
    } else if (rule->kind == LP_RULE_NOT_STRAIGHT) {
        const lp_body *room = lp_model_room(model, rule->rooms[0]);
        for (lp_junction *junction = model->junctions.items;
             junction < model->junctions.items + model->junctions.count; junction++)
            junction->fussy = junction->fussy || junction->bodies[0] == room || junction->bodies[1] == room;
    }
}

/* A circle is no difference of two numbers, so what is ruled out is a box of places with a corner on it. */
static void check_distance(const lp_model *model, const lp_rule *rule)
{
    const lp_piece *a = lp_model_present(model, &lp_model_room(model, rule->rooms[0])->centres),
                   *b = lp_model_present(model, &lp_model_room(model, rule->rooms[1])->centres);
    const lp_point offset = lp_sub(lp_model_box(model, &b->box).low, lp_model_box(model, &a->box).low);
    const double radius = rule->amount / model->level->grid, distance = lp_length(offset);
    const bool near = rule->kind == LP_RULE_NEAR;
    if ((near ? distance - radius : radius - distance) <= model->tolerance)
        return;
    const double width = near ? 0 : (fabs(offset.x) + sqrt(radius * radius - offset.y * offset.y)) / 2;
    const lp_point corner =
        near ? lp_scale(offset, radius / distance) : (lp_point){width, sqrt(radius * radius - width * width)};
    const int32_t longer = fabs(offset.y) > fabs(offset.x);
    const bool beyond = fabs(lp_along(offset, longer)) > radius + model->tolerance;
    for (int32_t axis = 0; axis < 2; axis++) {
        const bool rising = lp_along(offset, axis) > 0;
        const lp_term low = (rising ? a : b)->box.low[axis], high = (rising ? b : a)->box.low[axis];
        const double reach = beyond ? radius : fabs(lp_along(corner, axis));
        if (!near) {
            lp_solver_or(model->solver, lp_model_before(model, low, reach, high));
            lp_solver_or(model->solver, lp_model_before(model, high, reach, low));
        } else if (!beyond || axis == longer) {
            lp_solver_or(model->solver, lp_model_before(model, high, -reach, low));
        }
    }
    lp_solver_or(model->solver, lp_not(a->present));
    lp_solver_imply(model->solver, b->present, LP_NEVER);
}

/* If the side is to be free, a part is level with no side of the frame, or does not reach past that one. */
static void clear_side(const lp_model *model, const lp_piece *frame, const lp_piece *part, int32_t side,
                       lp_literal is_free)
{
    const int32_t axis = side / 2;
    const lp_term_box *a = &frame->box, *b = &part->box;
    const lp_term ways[3][2] = {
        {a->high[!axis], b->low[!axis]},
        {b->high[!axis], a->low[!axis]},
        {side % 2 ? b->high[axis] : a->low[axis], side % 2 ? a->high[axis] : b->low[axis]}};
    for (int32_t i = 0; i < LP_COUNT(ways); i++)
        if (lp_model_value(model, ways[i][0]) <= lp_model_value(model, ways[i][1]) + model->tolerance)
            return;
    for (int32_t i = 0; i < LP_COUNT(ways); i++)
        lp_solver_or(model->solver, lp_model_before(model, ways[i][0], 0, ways[i][1]));
    lp_solver_or(model->solver, lp_not(frame->present));
    lp_solver_or(model->solver, lp_not(part->present));
    lp_solver_imply(model->solver, is_free, LP_NEVER);
}

static void check_outside(const lp_model *model, const lp_body *room, const lp_literal *sides)
{
    const lp_piece *frame = lp_model_present(model, &room->frames);
    int32_t side = 0;
    while (!lp_solver_holds(model->solver, sides[side]))
        side++;
    for (const lp_body *body = model->bodies.items; body < model->bodies.items + model->bodies.count; body++)
        for (int32_t i = 0; body != room && body->floor == room->floor && i < body->parts.count; i++)
            if (lp_solver_holds(model->solver, body->parts.items[i].present))
                clear_side(model, frame, &body->parts.items[i], side, sides[side]);
}

/* `front` faces out of the room toward higher numbers, and `back` the other way. */
static void break_line(const lp_model *model, const lp_junction_place *front, const lp_junction_place *back)
{
    const int32_t axis = front->kind->axis;
    const lp_box both = lp_box_intersection(front->box, back->box);
    if (lp_along(back->box.low, axis) > lp_along(front->box.low, axis) + model->tolerance ||
        lp_along(lp_box_size(both), !axis) <= 2 * model->tolerance)
        return;
    lp_solver_or(model->solver,
                 lp_model_before(model, front->bounds[0].low[axis], 1, back->bounds[0].low[axis]));
    for (int32_t i = 0; i < 4; i++) {
        const lp_term_box *a = &front->bounds[i / 2], *b = &back->bounds[i % 2];
        lp_solver_or(model->solver, lp_model_before(model, a->high[!axis], 0, b->low[!axis]));
        lp_solver_or(model->solver, lp_model_before(model, b->high[!axis], 0, a->low[!axis]));
        lp_solver_or(model->solver, lp_not((i / 2 ? front : back)->grounds[i % 2]));
    }
    lp_solver_end(model->solver);
}

static void check_straight(const lp_model *model, const lp_body *room)
{
    LP_LIST(lp_junction_place) doors[2] = {{0}}; /* those that face back, and those that face front */
    for (const lp_junction *junction = model->junctions.items;
         junction < model->junctions.items + model->junctions.count; junction++) {
        const bool first = junction->bodies[0] == room;
        if (junction->spare || (!first && junction->bodies[1] != room) ||
            !lp_solver_holds(model->solver, junction->used))
            continue;
        const lp_junction_place place = lp_junction_place_of(model, junction);
        LP_PUSH(model->scratch, doors[(place.kind->sign > 0) == first], place);
    }
    for (int32_t i = 0; i < doors[1].count; i++)
        for (int32_t j = 0; j < doors[0].count; j++)
            if (doors[1].items[i].kind->axis == doors[0].items[j].kind->axis)
                break_line(model, &doors[1].items[i], &doors[0].items[j]);
}

void lp_model_check_rule(lp_model *model, int32_t index)
{
    const lp_rule *rule = &model->level->rules.items[index];
    switch (rule->kind) {
    case LP_RULE_NEAR:
    case LP_RULE_FAR:
        check_distance(model, rule);
        break;
    case LP_RULE_OUTSIDE:
        check_outside(model, lp_model_room(model, rule->rooms[0]),
                      model->free_sides[lp_scope_find(model->scope, LP_DEMAND_RULE, index)]);
        break;
    case LP_RULE_NOT_STRAIGHT:
        check_straight(model, lp_model_room(model, rule->rooms[0]));
        break;
    case LP_RULE_REPEATS:
        for (int32_t shape = 0; shape < model->level->shapes.count; shape++)
            lp_model_check_count(model, shape, 0, (int32_t)rule->amount, false);
        break;
    case LP_RULE_COMPACT:
        lp_model_check_compact(model, rule->amount);
        break;
    case LP_RULE_COVER:
        lp_model_check_cover(model, rule->amount);
        break;
    case LP_RULE_SAME_OUTLINE:
        lp_model_check_same_outline(model, rule->floors);
        break;
    case LP_RULE_LEFT_OF:
    case LP_RULE_ABOVE:
        break;
    }
}
