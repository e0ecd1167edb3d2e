/* Rooms and corridors: their variants, their pieces and their pins. */
#include "method/exact/model.h"

static lp_term term_of(const lp_model *model, const lp_body *body, int32_t option, int32_t axis, double place)
{
    const lp_option *own = &body->options.items[option];
    const double from_low = own->origin[axis].offset + place / model->level->grid;
    return from_low <= own->size[axis] / 2 + model->tolerance
               ? (lp_term){body->low[axis], from_low}
               : (lp_term){body->high[axis], from_low - own->size[axis]};
}

lp_term_box lp_body_box(const lp_model *model, const lp_body *body, int32_t option, lp_box box)
{
    lp_term_box terms;
    for (int32_t axis = 0; axis < 2; axis++) {
        terms.low[axis] = term_of(model, body, option, axis, lp_along(box.low, axis));
        terms.high[axis] = term_of(model, body, option, axis, lp_along(box.high, axis));
    }
    return terms;
}

static bool terms_equal(const lp_model *model, lp_term a, lp_term b)
{
    return a.number == b.number && fabs(a.offset - b.offset) <= model->tolerance / 16;
}

bool lp_term_boxes_equal(const lp_model *model, const lp_term_box *a, const lp_term_box *b)
{
    return terms_equal(model, a->low[0], b->low[0]) && terms_equal(model, a->low[1], b->low[1]) &&
           terms_equal(model, a->high[0], b->high[0]) && terms_equal(model, a->high[1], b->high[1]);
}

lp_literal lp_body_takes_any(const lp_model *model, const lp_body *body, const lp_indices *options)
{
    if (options->count == 1)
        return body->options.items[options->items[0]].taken;
    if (options->count == body->options.count)
        return LP_ALWAYS;
    const lp_literal any = lp_solver_choice(model->solver, true);
    for (int32_t i = 0; i < options->count; i++)
        lp_solver_imply(model->solver, body->options.items[options->items[i]].taken, any);
    for (int32_t i = 0; i < options->count; i++)
        lp_solver_or(model->solver, body->options.items[options->items[i]].taken);
    lp_solver_or(model->solver, lp_not(any));
    lp_solver_end(model->solver);
    return any;
}

static void add_piece(const lp_model *model, const lp_body *body, int32_t option, lp_box box,
                      lp_pieces *pieces)
{
    const lp_term_box terms = lp_body_box(model, body, option, box);
    int32_t i = 0;
    while (i < pieces->count && !lp_term_boxes_equal(model, &pieces->items[i].box, &terms))
        i++;
    if (i == pieces->count)
        LP_PUSH(model->arena, *pieces, (lp_piece){.box = terms});
    LP_PUSH(model->arena, pieces->items[i].options, option);
    lp_solver_charge(model->solver, 20 + i);
}

static void add_pieces(const lp_model *model, lp_body *body)
{
    for (int32_t i = 0; i < body->options.count; i++) {
        const lp_variant *variant = lp_body_variant(model, body, i);
        if (!variant)
            continue;
        add_piece(model, body, i, variant->solid.box, &body->frames);
        add_piece(model, body, i, (lp_box){variant->centre, variant->centre}, &body->centres);
        for (int32_t p = 0; p < variant->solid.parts.count; p++)
            add_piece(model, body, i, variant->solid.parts.items[p].box, &body->parts);
    }
    lp_pieces *const lists[] = {&body->frames, &body->parts, &body->centres};
    for (int32_t list = 0; list < LP_COUNT(lists); list++)
        for (lp_piece *piece = lists[list]->items; piece < lists[list]->items + lists[list]->count; piece++)
            piece->present = lp_body_takes_any(model, body, &piece->options);
}

static void add_option(const lp_model *model, lp_body *body, int32_t variant)
{
    lp_option option = {.variant = variant};
    const lp_box box = model->level->variants.items[variant].solid.box;
    for (int32_t axis = 0; axis < 2; axis++) {
        const double low = lp_floor(lp_along(box.low, axis) / model->level->grid + model->tolerance);
        const double high = -lp_floor(model->tolerance - lp_along(box.high, axis) / model->level->grid);
        option.origin[axis] = (lp_term){body->low[axis], -low};
        option.size[axis] = high - low;
    }
    LP_PUSH(model->arena, body->options, option);
}

/* Returns the option to try first, drawn by the weights of the shapes. Twins differ only where pinned. */
static int32_t add_options(const lp_model *model, lp_body *body, const lp_indices *shapes, bool twins)
{
    int32_t drawn = 0;
    double sum = 0;
    for (int32_t s = 0; s < shapes->count; s++) {
        const lp_shape *shape = &model->level->shapes.items[shapes->items[s]];
        const int32_t first = body->options.count;
        for (int32_t i = shape->first_variant; i < shape->first_variant + shape->variant_count; i++)
            if (twins || model->level->variants.items[i].original == i)
                add_option(model, body, i);
        sum += shape->weight;
        if (lp_random_unit(model->random) * sum < shape->weight)
            drawn = first + lp_random_below(model->random, body->options.count - first);
    }
    return drawn;
}

static void imply_distance(const lp_model *model, lp_literal premise, lp_term a, double distance, lp_term b)
{
    lp_solver_imply(model->solver, premise, lp_model_before(model, a, distance, b));
    lp_solver_imply(model->solver, premise, lp_model_before(model, b, -distance, a));
}

/* Sizes go by steps, so that what is learned of one holds for all that are larger, or smaller. */
static void bind_size(const lp_model *model, const lp_body *body, int32_t axis, int32_t sign)
{
    const lp_term ends[2] = {{body->low[axis], 0}, {body->high[axis], 0}};
    const lp_term from = ends[sign < 0], to = ends[sign > 0];
    double least = INFINITY;
    for (int32_t i = 0; i < body->options.count; i++) {
        const double size = sign * body->options.items[i].size[axis];
        double next = -INFINITY;
        for (int32_t j = 0; j < body->options.count; j++)
            if (sign * body->options.items[j].size[axis] < size)
                next = lp_max(next, sign * body->options.items[j].size[axis]);
        const lp_literal reached = lp_model_before(model, from, size, to);
        lp_solver_imply(model->solver, body->options.items[i].taken, reached);
        if (next > -INFINITY)
            lp_solver_imply(model->solver, reached, lp_model_before(model, from, next, to));
        least = lp_min(least, size);
        lp_solver_charge(model->solver, body->options.count);
    }
    if (body->options.count)
        lp_solver_imply(model->solver, LP_ALWAYS, lp_model_before(model, from, least, to));
}

static void take_one_option(const lp_model *model, lp_body *body, int32_t first_tried)
{
    lp_indices taken = {0};
    for (int32_t i = 0; i < body->options.count; i++) {
        body->options.items[i].taken = lp_solver_choice(model->solver, i == first_tried);
        LP_PUSH(model->arena, taken, body->options.items[i].taken);
        lp_solver_or(model->solver, taken.items[i]);
    }
    lp_solver_end(model->solver);
    lp_model_at_most_one(model, &taken);
    for (int32_t i = 0; i < 4; i++)
        bind_size(model, body, i / 2, i % 2 ? 1 : -1);
}

static void pin(const lp_model *model, const lp_body *body, lp_point at)
{
    for (int32_t i = 0; i < body->options.count; i++)
        for (int32_t axis = 0; axis < 2; axis++)
            imply_distance(model, body->options.items[i].taken, body->options.items[i].origin[axis], 0,
                           lp_model_fixed(model, lp_along(at, axis)));
}

void lp_model_add_body(lp_model *model, int32_t number)
{
    const lp_level *level = model->level;
    const lp_edge *edge =
        number < level->rooms.count ? NULL : &level->edges.items[number - level->rooms.count];
    const lp_room *room = &level->rooms.items[edge ? edge->from : number];
    const bool pinned = lp_scope_has(model->scope, LP_DEMAND_PIN, number);
    const bool kept = lp_scope_has(model->scope, LP_DEMAND_KEPT, number);
    const bool optional = edge && edge->corridor_optional && !kept;
    lp_body *body = &model->bodies.items[model->bodies.count++];
    *body = (lp_body){number, room->floor, .storeys = edge ? 1 : room->storeys};
    for (int32_t axis = 0; axis < 2; axis++) {
        body->low[axis] = lp_model_number(model);
        body->high[axis] = lp_solver_number(model->solver, INT32_MAX);
    }
    if (kept)
        add_option(model, body, model->scope->problem->kept[number].variant);
    const int32_t drawn =
        kept ? 0 : add_options(model, body, edge ? &edge->corridors : &room->shapes, pinned);
    if (optional)
        LP_PUSH(model->arena, body->options, (lp_option){.variant = LP_NONE});
    take_one_option(model, body, optional ? body->options.count - 1 : drawn);
    body->absent = optional ? body->options.items[body->options.count - 1].taken : LP_NEVER;
    add_pieces(model, body);
    if (pinned)
        pin(model, body, room->at);
    if (kept)
        pin(model, body, model->scope->problem->kept[number].at);
}

lp_pose lp_body_pose(const lp_model *model, const lp_body *body)
{
    const lp_option *option = &body->options.items[body->chosen];
    const lp_point at = {lp_model_value(model, option->origin[0]), lp_model_value(model, option->origin[1])};
    return (lp_pose){option->variant, lp_scale(at, model->level->grid)};
}

const lp_piece *lp_model_present(const lp_model *model, const lp_pieces *pieces)
{
    const lp_piece *piece = pieces->items;
    while (!lp_solver_holds(model->solver, piece->present))
        piece++;
    return piece;
}

double lp_body_area(const lp_model *model, const lp_body *body, int32_t option)
{
    const lp_variant *variant = lp_body_variant(model, body, option);
    return variant ? variant->area : 0;
}

void lp_body_or_grows(const lp_model *model, const lp_body *body)
{
    for (int32_t i = 0; i < body->options.count; i++)
        if (lp_body_area(model, body, i) > lp_body_area(model, body, body->chosen))
            lp_solver_or(model->solver, body->options.items[i].taken);
}
