/* No overlap, the gap, the bounds and the obstacles. */
#include "method/exact/model.h"

/* Unless the excuse holds, two pieces that are present lie `gap` apart. */
static void keep_apart(const lp_model *model, const lp_piece *a, const lp_piece *b, double gap,
                       lp_literal excuse)
{
    lp_solver *solver = model->solver;
    for (int32_t axis = 0; axis < 2; axis++) {
        lp_solver_or(solver, lp_model_before(model, a->box.high[axis], gap, b->box.low[axis]));
        lp_solver_or(solver, lp_model_before(model, b->box.high[axis], gap, a->box.low[axis]));
    }
    lp_solver_or(solver, lp_not(a->present));
    lp_solver_or(solver, lp_not(b->present));
    lp_solver_or(solver, excuse);
    lp_solver_end(solver);
}

/* Parts a piece from those of a body that it comes too near. */
static void push_away(const lp_model *model, const lp_piece *piece, const lp_body *body, double gap,
                      lp_literal excuse)
{
    const lp_box box = lp_model_box(model, &piece->box);
    lp_solver_charge(model->solver, 2 * body->parts.count);
    for (const lp_piece *part = body->parts.items; part < body->parts.items + body->parts.count; part++)
        if (lp_solver_holds(model->solver, part->present) &&
            lp_box_depth(box, lp_model_box(model, &part->box)) + gap > model->tolerance)
            keep_apart(model, piece, part, gap, excuse);
}

/* A literal that holds when two bodies may ignore the gap. */
static lp_literal gap_excuse(const lp_model *model, const lp_body *a, const lp_body *b)
{
    if (!lp_body_is_room(model, a) || !lp_body_is_room(model, b) ||
        !lp_scope_has(model->scope, LP_DEMAND_GAP, 0))
        return LP_ALWAYS;
    const int32_t edge = lp_level_edge(model->level, a->number, b->number);
    if (edge == LP_NONE)
        return LP_NEVER;
    for (int32_t i = model->scope->room_count; i < model->bodies.count; i++)
        if (model->bodies.items[i].number == lp_corridor_body(model->level, edge))
            return model->bodies.items[i].absent;
    return lp_edge_takes_plain_door(&model->level->edges.items[edge]) ? LP_ALWAYS : LP_NEVER;
}

static void check_pair(const lp_model *model, const lp_body *a, const lp_body *b)
{
    const lp_literal excuse = gap_excuse(model, a, b);
    const bool gapped = !lp_solver_holds(model->solver, excuse);
    for (const lp_piece *part = a->parts.items; part < a->parts.items + a->parts.count; part++)
        if (lp_solver_holds(model->solver, part->present))
            push_away(model, part, b, gapped ? model->level->gap / model->level->grid : 0,
                      gapped ? excuse : LP_NEVER);
}

/* The box around a body, in the level's own units; empty for a corridor that is left out. */
static lp_box box_around(const lp_model *model, const lp_body *body)
{
    const lp_variant *variant = lp_body_variant(model, body, body->chosen);
    return variant ? lp_box_move(variant->solid.box, lp_body_pose(model, body).at) : LP_BOX_EMPTY;
}

void lp_model_check_overlaps(lp_model *model)
{
    const lp_body *bodies = model->bodies.items;
    lp_box *boxes = LP_NEW(model->scratch, lp_box, model->bodies.count);
    for (int32_t i = 0; i < model->bodies.count && lp_model_afford(model, 10 + i); i++) {
        boxes[i] = box_around(model, &bodies[i]);
        for (int32_t j = 0; j < i; j++)
            if (lp_box_depth(boxes[i], boxes[j]) + model->level->gap > 0 &&
                (lp_body_is_on(&bodies[i], bodies[j].floor) || lp_body_is_on(&bodies[j], bodies[i].floor)))
                check_pair(model, &bodies[i], &bodies[j]);
    }
}

static lp_piece fixed_piece(const lp_model *model, lp_box box)
{
    return (lp_piece){{{lp_model_fixed(model, box.low.x), lp_model_fixed(model, box.low.y)},
                       {lp_model_fixed(model, box.high.x), lp_model_fixed(model, box.high.y)}},
                      .present = LP_ALWAYS};
}

void lp_model_add_bounds(lp_model *model)
{
    const lp_term_box plot = fixed_piece(model, model->level->bounds.solid.box).box;
    for (const lp_body *body = model->bodies.items; body < model->bodies.items + model->bodies.count; body++)
        for (const lp_piece *frame = body->frames.items; frame < body->frames.items + body->frames.count;
             frame++)
            for (int32_t axis = 0; axis < 2; axis++) {
                lp_solver_imply(model->solver, frame->present,
                                lp_model_before(model, plot.low[axis], 0, frame->box.low[axis]));
                lp_solver_imply(model->solver, frame->present,
                                lp_model_before(model, frame->box.high[axis], 0, plot.high[axis]));
            }
}

/* No difference of two numbers describes a slanted wall, so a part that has one is left row by row. */
static void leave_slanted_part(const lp_model *model, const lp_part *slanted, const lp_body *body)
{
    const lp_option *option = &body->options.items[body->chosen];
    const lp_solid *solid = &lp_body_variant(model, body, body->chosen)->solid;
    const lp_point at = lp_body_pose(model, body).at;
    const double tolerance = model->level->tolerance;
    const lp_term row = lp_model_fixed(model, at.y);
    lp_solver *solver = model->solver;
    for (const lp_part *part = solid->parts.items; part < solid->parts.items + solid->parts.count; part++) {
        lp_interval during;
        lp_solver_charge(solver, 20);
        if (lp_part_depth(slanted, part, at, 0) <= tolerance)
            continue;
        if (!lp_part_sweep(slanted, part, at, (lp_point){1, 0}, 0, tolerance, &during))
            during = (lp_interval){0, 0};
        /* The ends of the stretch are tried in their turn, unless they are well inside it. */
        const double step = model->level->grid, low = lp_min(during.low + step / 2, -step),
                     high = lp_max(during.high - step / 2, step);
        lp_solver_or(solver, lp_model_before(model, option->origin[0], 0, lp_model_fixed(model, at.x + low)));
        lp_solver_or(solver,
                     lp_model_before(model, lp_model_fixed(model, at.x + high), 0, option->origin[0]));
        lp_solver_or(solver, lp_model_before(model, option->origin[1], 1, row));
        lp_solver_or(solver, lp_model_before(model, row, 1, option->origin[1]));
        lp_solver_or(solver, lp_not(option->taken));
        lp_solver_end(solver);
    }
}

void lp_model_check_obstacle(lp_model *model, const lp_solid *obstacle)
{
    for (const lp_body *body = model->bodies.items; body < model->bodies.items + model->bodies.count;
         body++) {
        const lp_box box = box_around(model, body);
        for (int32_t i = 0; i < obstacle->parts.count; i++) {
            const lp_part *part = &obstacle->parts.items[i];
            if (lp_box_depth(part->box, box) <= 0 || !lp_model_afford(model, 10))
                continue;
            const lp_piece piece = fixed_piece(model, part->box);
            if (part->slant_count)
                leave_slanted_part(model, part, body);
            else
                push_away(model, &piece, body, 0, LP_NEVER);
        }
        lp_solver_charge(model->solver, obstacle->parts.count);
    }
}
