/* Edges between floors. */
#include "method/exact/model.h"

static void match_outlines(const lp_model *model, const lp_body *a, const lp_body *b)
{
    const lp_level *level = model->level;
    for (int32_t i = 0; i < a->options.count && lp_model_afford(model, 20 * b->options.count); i++) {
        for (int32_t j = 0; j < b->options.count; j++) {
            lp_point offset;
            if (lp_polygon_same(&lp_body_variant(model, a, i)->outline,
                                &lp_body_variant(model, b, j)->outline, level->tolerance, &offset) &&
                lp_near(offset, lp_point_snap(offset, level->grid), level->tolerance))
                lp_solver_or(model->solver, b->options.items[j].taken);
        }
        lp_solver_or(model->solver, lp_not(a->options.items[i].taken));
        lp_solver_end(model->solver);
    }
    for (int32_t axis = 0; axis < 2; axis++) {
        const lp_at_most low = {a->low[axis], b->low[axis], 0}, high = {a->high[axis], b->high[axis], 0};
        lp_solver_imply(model->solver, LP_ALWAYS, lp_solver_at_most(model->solver, low));
        lp_solver_imply(model->solver, LP_ALWAYS, lp_solver_at_most(model->solver, high));
    }
}

static void overlap_somewhere(const lp_model *model, const lp_pieces *a, const lp_pieces *b)
{
    lp_indices ways = {0};
    for (int32_t i = 0; i < a->count && lp_model_afford(model, 0); i++)
        for (int32_t j = 0; j < b->count; j++) {
            const lp_literal way = lp_solver_choice(model->solver, false);
            LP_PUSH(model->scratch, ways, way);
            lp_solver_imply(model->solver, way, a->items[i].present);
            lp_solver_imply(model->solver, way, b->items[j].present);
            lp_model_imply_meeting(model, way, &a->items[i].box, &b->items[j].box, 3 * model->tolerance);
        }
    for (int32_t i = 0; i < ways.count; i++)
        lp_solver_or(model->solver, ways.items[i]);
    lp_solver_end(model->solver);
}

void lp_model_add_stair(lp_model *model, const lp_body *a, const lp_body *b, lp_stair stair)
{
    if (stair == LP_STAIR_POINT) {
        overlap_somewhere(model, &a->parts, &b->parts);
        return;
    }
    match_outlines(model, a, b);
    match_outlines(model, b, a);
}
