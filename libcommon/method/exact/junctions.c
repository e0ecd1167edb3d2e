/* Edges: their doors and corridors. */
#include "method/exact/model.h"

/* The kind of a door in this span, as a place in the junction's list; the end of the list if it is new. */
static int32_t find_kind(const lp_model *model, const lp_junction *junction, int32_t side,
                         const lp_span *span, lp_junction_kind *kind)
{
    const lp_point facing = lp_scale(lp_span_outward(span), side ? -1 : 1);
    const int32_t axis = fabs(facing.y) > fabs(facing.x);
    *kind = (lp_junction_kind){axis, lp_along(facing, axis) > 0 ? 1 : -1, span->length / model->level->grid,
                               span->socket, LP_NEVER};
    int32_t i = 0;
    for (const lp_junction_kind *known = junction->kinds.items; i < junction->kinds.count; i++)
        if (known[i].axis == axis && known[i].sign == kind->sign &&
            fabs(known[i].length - kind->length) <= model->tolerance &&
            strcmp(known[i].socket, kind->socket) == 0)
            break;
    return i;
}

/* False if the span cannot serve this side of the junction. */
static bool describe_slot(const lp_model *model, const lp_junction *junction, int32_t side, int32_t option,
                          const lp_span *span, lp_slot *slot, lp_junction_kind *kind)
{
    const lp_body *body = junction->bodies[side];
    const lp_edge *edge = &model->level->edges.items[junction->edge];
    *slot = (lp_slot){{.box = lp_body_box(model, body, option, lp_box_of(span->from, span->to))},
                      .kind = find_kind(model, junction, side, span, kind)};
    if (edge->open) {
        const lp_polygon *outline = &lp_body_variant(model, body, option)->outline;
        const int32_t wall = lp_outline_wall_of(outline, span->from, span->to, 2 * model->level->tolerance);
        slot->wall = wall == LP_NONE
                         ? slot->span.box
                         : lp_body_box(model, body, option,
                                       lp_box_of(outline->items[wall], lp_polygon_corner(outline, wall + 1)));
    }
    return lp_way_serves(span->way, lp_edge_end(edge, side ? edge->to : edge->from)) &&
           fabs(kind->length - lp_snap(kind->length, 1)) <= model->tolerance;
}

/* The end of the list if there is none. */
static int32_t find_slot(const lp_model *model, const lp_slots *slots, const lp_slot *slot)
{
    int32_t i = 0;
    for (const lp_slot *known = slots->items; i < slots->count; i++)
        if (known[i].kind == slot->kind && lp_term_boxes_equal(model, &known[i].span.box, &slot->span.box) &&
            lp_term_boxes_equal(model, &known[i].wall, &slot->wall))
            break;
    lp_solver_charge(model->solver, 40 + i);
    return i;
}

static void gather_slots(const lp_model *model, lp_junction *junction, int32_t side, int32_t option)
{
    const lp_body *body = junction->bodies[side];
    const lp_spans spans = lp_variant_spans_for(
        model->scratch, model->level, lp_body_variant(model, body, option),
        &model->level->edges.items[junction->edge], lp_body_is_room(model, body) ? body->number : LP_NONE);
    lp_slots *slots = &junction->slots[side];
    for (int32_t s = 0; s < spans.count; s++) {
        lp_slot slot;
        lp_junction_kind kind;
        if (!describe_slot(model, junction, side, option, &spans.items[s], &slot, &kind))
            continue;
        if (slot.kind == junction->kinds.count) {
            kind.taken = lp_solver_choice(model->solver, false);
            LP_PUSH(model->arena, junction->kinds, kind);
        }
        const int32_t i = find_slot(model, slots, &slot);
        if (i == slots->count)
            LP_PUSH(model->arena, *slots, slot);
        if (!lp_indices_contain(&slots->items[i].span.options, option))
            LP_PUSH(model->arena, slots->items[i].span.options, option);
    }
}

static lp_term_box door_box(const lp_junction *junction, const lp_junction_kind *kind)
{
    lp_term_box box = {{{junction->low[0], 0}, {junction->low[1], 0}},
                       {{junction->low[0], 0}, {junction->low[1], 0}}};
    box.high[!kind->axis].offset = kind->length;
    return box;
}

static void state_slot(const lp_model *model, const lp_junction *junction, int32_t side, lp_slot *slot)
{
    lp_solver *solver = model->solver;
    const lp_term_box door = door_box(junction, &junction->kinds.items[slot->kind]), *span = &slot->span.box;
    slot->taken = lp_solver_choice(solver, false);
    lp_solver_imply(solver, slot->taken,
                    lp_body_takes_any(model, junction->bodies[side], &slot->span.options));
    lp_solver_imply(solver, slot->taken, junction->kinds.items[slot->kind].taken);
    for (int32_t axis = 0; axis < 2; axis++) {
        lp_solver_imply(solver, slot->taken, lp_model_before(model, span->low[axis], 0, door.low[axis]));
        lp_solver_imply(solver, slot->taken, lp_model_before(model, door.high[axis], 0, span->high[axis]));
    }
}

/* A junction in use has one kind, and a slot of that kind on each side. */
static void state_kinds(const lp_model *model, const lp_junction *junction)
{
    lp_solver *solver = model->solver;
    lp_indices kinds = {0};
    for (int32_t k = 0; k < junction->kinds.count; k++) {
        LP_PUSH(model->scratch, kinds, junction->kinds.items[k].taken);
        lp_solver_imply(solver, kinds.items[k], junction->used);
        for (const lp_slots *slots = junction->slots; slots < junction->slots + 2; slots++) {
            for (int32_t i = 0; i < slots->count; i++)
                if (slots->items[i].kind == k)
                    lp_solver_or(solver, slots->items[i].taken);
            lp_solver_or(solver, lp_not(kinds.items[k]));
            lp_solver_end(solver);
        }
    }
    for (int32_t k = 0; k < kinds.count; k++)
        lp_solver_or(solver, kinds.items[k]);
    lp_solver_or(solver, lp_not(junction->used));
    lp_solver_end(solver);
    lp_model_at_most_one(model, &kinds);
}

static lp_junction add_junction(lp_model *model, lp_junction junction)
{
    for (int32_t axis = 0; axis < 2; axis++)
        junction.low[axis] = lp_solver_number(model->solver, INT32_MAX);
    for (int32_t side = 0; side < 2; side++) {
        for (int32_t option = 0; option < junction.bodies[side]->options.count; option++)
            if (lp_body_variant(model, junction.bodies[side], option))
                gather_slots(model, &junction, side, option);
        for (int32_t i = 0; i < junction.slots[side].count; i++)
            state_slot(model, &junction, side, &junction.slots[side].items[i]);
    }
    state_kinds(model, &junction);
    LP_PUSH(model->arena, model->junctions, junction);
    return junction;
}

static int32_t most_required(const lp_model *model, const lp_body *body)
{
    int32_t most = 0;
    for (int32_t i = 0; i < body->options.count; i++) {
        const lp_variant *variant = lp_body_variant(model, body, i);
        int32_t count = 0;
        for (int32_t s = 0; variant && s < variant->spans.count; s++)
            count += variant->spans.items[s].required;
        most = lp_max_int(most, count);
    }
    return most;
}

static void share_wall(const lp_model *model, const lp_slots *spare, const lp_slots *first)
{
    for (int32_t i = 0; i < spare->count; i++) {
        for (int32_t j = 0; j < first->count; j++)
            if (lp_term_boxes_equal(model, &spare->items[i].wall, &first->items[j].wall))
                lp_solver_or(model->solver, first->items[j].taken);
        lp_solver_or(model->solver, lp_not(spare->items[i].taken));
        lp_solver_end(model->solver);
    }
}

static void join(lp_model *model, int32_t edge, lp_body *from, lp_body *to, lp_literal used)
{
    const int32_t required = most_required(model, from) + most_required(model, to);
    lp_junction blank = {edge, {from, to}, used, .fussy = required > 0};
    const lp_junction first = add_junction(model, blank);
    blank.spare = true;
    for (int32_t i = 1; i < required && model->level->edges.items[edge].open && lp_model_afford(model, 0);
         i++) {
        const lp_junction spare = add_junction(model, blank);
        for (int32_t side = 0; side < 2; side++)
            share_wall(model, &spare.slots[side], &first.slots[side]);
    }
}

void lp_model_add_edge(lp_model *model, int32_t edge)
{
    const lp_edge *own = &model->level->edges.items[edge];
    lp_body *from = lp_model_room(model, own->from), *to = lp_model_room(model, own->to);
    if (own->stair) {
        lp_model_add_stair(model, from, to, own->stair);
    } else if (!own->corridors.count) {
        join(model, edge, from, to, LP_ALWAYS);
    } else {
        lp_body *corridor = &model->bodies.items[model->bodies.count];
        lp_model_add_body(model, lp_corridor_body(model->level, edge));
        join(model, edge, from, corridor, lp_not(corridor->absent));
        join(model, edge, corridor, to, lp_not(corridor->absent));
        if (corridor->absent != LP_NEVER)
            join(model, edge, from, to, corridor->absent);
    }
}

static void require_span(const lp_model *model, const lp_body *body, int32_t option, const lp_span *span)
{
    for (const lp_junction *junction = model->junctions.items;
         junction < model->junctions.items + model->junctions.count; junction++) {
        const int32_t side = junction->bodies[1] == body;
        lp_slot slot;
        lp_junction_kind kind;
        if (junction->bodies[side] != body ||
            !describe_slot(model, junction, side, option, span, &slot, &kind))
            continue;
        const int32_t i = find_slot(model, &junction->slots[side], &slot);
        if (i < junction->slots[side].count)
            lp_solver_or(model->solver, junction->slots[side].items[i].taken);
    }
    lp_solver_or(model->solver, lp_not(body->options.items[option].taken));
    lp_solver_end(model->solver);
}

/* A door that is out of the scope might be the required one. */
static bool has_every_door(const lp_model *model, const lp_body *body)
{
    const lp_level *level = model->level;
    const lp_indices edges =
        lp_body_is_room(model, body) ? level->rooms.items[body->number].edges : (lp_indices){0};
    for (int32_t i = 0; i < edges.count; i++)
        if (!level->edges.items[edges.items[i]].stair &&
            !lp_scope_has(model->scope, LP_DEMAND_EDGE, edges.items[i]))
            return false;
    return true;
}

void lp_model_require_doors(lp_model *model, int32_t shape)
{
    for (const lp_body *body = model->bodies.items; body < model->bodies.items + model->bodies.count; body++)
        for (int32_t i = 0; i < body->options.count && has_every_door(model, body); i++) {
            const lp_variant *variant = lp_body_variant(model, body, i);
            for (int32_t s = 0; variant && variant->shape == shape && s < variant->spans.count; s++)
                if (variant->spans.items[s].required && lp_model_afford(model, model->junctions.count))
                    require_span(model, body, i, &variant->spans.items[s]);
        }
}

lp_junction_place lp_junction_place_of(const lp_model *model, const lp_junction *junction)
{
    const bool open = model->level->edges.items[junction->edge].open;
    lp_junction_place place = {.box = LP_BOX_EVERYWHERE};
    for (int32_t side = 0; side < 2; side++) {
        const lp_slot *slot = junction->slots[side].items;
        while (!lp_solver_holds(model->solver, slot->taken))
            slot++;
        place.kind = &junction->kinds.items[slot->kind];
        place.bounds[side] = open ? slot->wall : door_box(junction, place.kind);
        place.grounds[side] = open ? slot->taken : place.kind->taken;
        place.box = lp_box_intersection(place.box, lp_model_box(model, &place.bounds[side]));
    }
    return place;
}
