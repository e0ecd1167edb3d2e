/* The hard rules about the ground that whole floors take: cover, same-outline, and compact at its tightest.
 */
#include "method/exact/model.h"
#include "model/rule_miss.h"

/* In tolerances: how far a point is put from a side, so that it is not on it. */
static const double JUST_PAST = 3;

void lp_model_check_cover(lp_model *model, double share)
{
    const lp_body *bodies = model->bodies.items, *end = bodies + model->bodies.count;
    const double needed = (share - LP_SHARE_ROUNDING) * lp_level_free_area(model->scratch, model->level);
    lp_solver_charge(model->solver, 200 * (1 + model->level->obstacles.count));
    for (const lp_body *room = bodies; room < bodies + model->scope->room_count; room++) {
        double covered = 0;
        for (const lp_body *body = bodies; body < end; body++)
            covered += lp_body_is_on(body, room->floor) ? lp_body_area(model, body, body->chosen) : 0;
        if (covered >= needed)
            continue;
        for (const lp_body *body = bodies; body < end; body++)
            if (lp_body_is_on(body, room->floor))
                lp_body_or_grows(model, body);
        lp_solver_end(model->solver);
        return;
    }
}

typedef LP_LIST(const lp_piece *) piece_list;

static piece_list parts_on(const lp_model *model, int32_t floor, bool with_storeys)
{
    piece_list parts = {0};
    for (const lp_body *body = model->bodies.items; body < model->bodies.items + model->bodies.count; body++)
        for (int32_t i = 0;
             (with_storeys ? lp_body_is_on(body, floor) : body->floor == floor) && i < body->parts.count; i++)
            LP_PUSH(model->scratch, parts, &body->parts.items[i]);
    return parts;
}

/* Finds a point of the box that no part covers. If there is one, there is one whose x and y are each just
 * past the start of the box or the end of a part. */
static bool find_bare(const lp_model *model, lp_box box, const piece_list *parts, lp_point *bare)
{
    const lp_point past = {JUST_PAST * model->tolerance, JUST_PAST * model->tolerance};
    LP_LIST(lp_box) covers = {0};
    for (int32_t i = 0; i < parts->count; i++) {
        const lp_box cover = lp_model_box(model, &parts->items[i]->box);
        if (lp_solver_holds(model->solver, parts->items[i]->present) && lp_box_depth(cover, box) > 0)
            LP_PUSH(model->scratch, covers, cover);
    }
    for (int32_t i = -1;
         i < covers.count && lp_model_afford(model, parts->count + covers.count * covers.count); i++)
        for (int32_t j = -1; j < covers.count; j++) {
            *bare = lp_add(past, (lp_point){i < 0 ? box.low.x : covers.items[i].high.x,
                                            j < 0 ? box.low.y : covers.items[j].high.y});
            bool is_bare = lp_box_contains(box, *bare, 0);
            for (int32_t k = 0; k < covers.count && is_bare; k++)
                is_bare = !lp_box_contains(covers.items[k], *bare, 0);
            if (is_bare)
                return true;
        }
    return false;
}

/* Begins a clause: one of the parts covers the point. */
static void or_covered(const lp_model *model, const lp_term_box *point, const piece_list *parts)
{
    lp_literal *ways = LP_NEW(model->scratch, lp_literal, parts->count);
    for (int32_t i = 0; i < parts->count; i++) {
        ways[i] = lp_solver_choice(model->solver, false);
        lp_solver_imply(model->solver, ways[i], parts->items[i]->present);
        lp_model_imply_meeting(model, ways[i], point, &parts->items[i]->box, 0);
    }
    for (int32_t i = 0; i < parts->count; i++)
        lp_solver_or(model->solver, ways[i]);
}

static void check_covered(const lp_model *model, const lp_body *body, const piece_list *parts)
{
    const lp_variant *variant = lp_body_variant(model, body, body->chosen);
    for (int32_t i = 0; variant && i < variant->solid.parts.count; i++) {
        const lp_term_box part = lp_body_box(model, body, body->chosen, variant->solid.parts.items[i].box);
        lp_point bare;
        if (!find_bare(model, lp_model_box(model, &part), parts, &bare))
            continue;
        bare = lp_sub(lp_scale(bare, model->level->grid), lp_body_pose(model, body).at);
        const lp_term_box point = lp_body_box(model, body, body->chosen, (lp_box){bare, bare});
        or_covered(model, &point, parts);
        lp_solver_imply(model->solver, body->options.items[body->chosen].taken, LP_NEVER);
        return;
    }
}

void lp_model_check_same_outline(lp_model *model, const int32_t floors[2])
{
    if (lp_solver_has_news(model->solver))
        return;
    for (int32_t side = 0; side < 2; side++) {
        const piece_list parts = parts_on(model, floors[!side], true);
        for (int32_t i = 0; i < model->bodies.count; i++)
            if (lp_body_is_on(&model->bodies.items[i], floors[side]))
                check_covered(model, &model->bodies.items[i], &parts);
    }
}

/* The present part whose low or high side is nearest to a place on an axis. */
static const lp_piece *nearest_side(const lp_model *model, const piece_list *parts, int32_t axis,
                                    double place, lp_term *side)
{
    const lp_piece *nearest = NULL;
    for (int32_t i = 0; i < 2 * parts->count; i++) {
        const lp_piece *part = parts->items[i / 2];
        const lp_term term = i % 2 ? part->box.high[axis] : part->box.low[axis];
        if (lp_solver_holds(model->solver, part->present) &&
            (!nearest ||
             fabs(lp_model_value(model, term) - place) < fabs(lp_model_value(model, *side) - place))) {
            nearest = part;
            *side = term;
        }
    }
    return nearest;
}

/* A floor that fills all its hull is a rectangle. So a point that is just past the side of one part, and
 * short of the far side of another, along both axes, is covered. */
void lp_model_check_rectangle(lp_model *model, int32_t floor)
{
    const piece_list on_floor = parts_on(model, floor, false), *parts = &on_floor;
    lp_box box = LP_BOX_EMPTY;
    for (int32_t i = 0; i < parts->count; i++)
        if (lp_solver_holds(model->solver, parts->items[i]->present))
            box = lp_box_union(box, lp_model_box(model, &parts->items[i]->box));
    lp_point bare;
    if (!find_bare(model, box, parts, &bare))
        return;
    lp_term_box point;
    lp_literal grounds[2][3];
    for (int32_t axis = 0; axis < 2; axis++) {
        lp_term near, far;
        grounds[axis][0] = lp_not(nearest_side(model, parts, axis, lp_along(bare, axis), &near)->present);
        grounds[axis][1] = lp_not(nearest_side(model, parts, axis, lp_along(box.high, axis), &far)->present);
        near.offset += JUST_PAST * model->tolerance;
        grounds[axis][2] = lp_model_before(model, far, 0, near);
        point.low[axis] = point.high[axis] = near;
    }
    or_covered(model, &point, parts);
    for (int32_t i = 0; i < 6; i++)
        lp_solver_or(model->solver, grounds[i / 3][i % 3]);
    lp_solver_end(model->solver);
}
