/* How often a shape is used: min, max, repeats and apart. */
#include "method/exact/model.h"

static bool has_shape(const lp_model *model, const lp_body *body, int32_t option, int32_t shape)
{
    const lp_variant *variant = lp_body_variant(model, body, option);
    return variant && variant->shape == shape;
}

/* Adds to the clause that the body takes up the shape if it lacks it, or else gives it up. */
static void or_changes(const lp_model *model, const lp_body *body, int32_t shape)
{
    for (int32_t i = 0; i < body->options.count; i++)
        if (has_shape(model, body, i, shape) != has_shape(model, body, body->chosen, shape))
            lp_solver_or(model->solver, body->options.items[i].taken);
}

void lp_model_check_count(lp_model *model, int32_t shape, int32_t least, int32_t most, bool corridors)
{
    const lp_body *bodies = model->bodies.items;
    const int32_t count = corridors ? model->bodies.count : model->scope->room_count;
    int32_t users = 0;
    for (int32_t i = 0; i < count; i++)
        users += has_shape(model, &bodies[i], bodies[i].chosen, shape);
    if (users >= least && users <= most)
        return;
    /* Of any most + 1 users, one must change; and so for those that lack it. */
    const bool too_many = users > most;
    for (int32_t i = 0, left = too_many ? most + 1 : count - least + 1; i < count && left > 0; i++)
        if (has_shape(model, &bodies[i], bodies[i].chosen, shape) == too_many) {
            or_changes(model, &bodies[i], shape);
            left--;
        }
    lp_solver_end(model->solver);
}

void lp_model_check_apart(lp_model *model, int32_t shape)
{
    const lp_demand *edges = model->scope->demands.items + model->scope->room_count;
    for (int32_t i = 0; i < model->scope->edge_count; i++) {
        const lp_edge *edge = &model->level->edges.items[edges[i].index];
        const lp_body *a = lp_model_room(model, edge->from), *b = lp_model_room(model, edge->to);
        if (has_shape(model, a, a->chosen, shape) && has_shape(model, b, b->chosen, shape)) {
            or_changes(model, a, shape);
            or_changes(model, b, shape);
            lp_solver_end(model->solver);
        }
    }
}
