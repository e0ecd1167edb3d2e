#include "interior/furnish/wish.h"

/* A smaller miss, in lengths or radians, counts as met. */
static const double SLACK = 0.1;
static const double RADIAN = LP_PI / 180;

bool lp_piece_is_target(const lp_piece *piece, const lp_catalog_constraint *constraint)
{
    if (constraint->target == LP_TARGET_TAG)
        return lp_words_contain(&piece->tags, constraint->target_name);
    return constraint->target == LP_TARGET_ENTRY && lp_string_alike(piece->name, constraint->target_name);
}

static lp_indices find_targets(lp_arena *arena, const lp_site *site, int32_t owner,
                               const lp_catalog_constraint *constraint, bool paired)
{
    const lp_prop *props = site->props.items;
    const bool one = paired && constraint->type != LP_FAR;
    /* Among its own kind each looks to the one before, so that no two wait for each other. */
    const bool own_kind = one && lp_piece_is_target(&props[owner].piece, constraint);
    lp_indices targets = {0};
    int32_t copy = 0;
    for (int32_t i = 0; i < (own_kind ? owner : site->props.count); i++) {
        copy += i < owner && props[i].entry == props[owner].entry;
        if (i != owner && lp_piece_is_target(&props[i].piece, constraint))
            LP_PUSH(arena, targets, i);
    }
    if (!one || !targets.count)
        return targets;
    targets.items[0] = targets.items[own_kind ? targets.count - 1 : copy % targets.count];
    targets.count = 1;
    return targets;
}

static lp_indices find_copies(lp_arena *arena, const lp_site *site, int32_t owner)
{
    lp_indices copies = {0};
    for (int32_t i = 0; i < site->props.count; i++)
        if (i != owner && site->props.items[i].entry == site->props.items[owner].entry)
            LP_PUSH(arena, copies, i);
    return copies;
}

bool lp_wish_follows(const lp_wish *wish)
{
    return wish->targets.count == 1 && wish->constraint->type != LP_FAR &&
           wish->constraint->type != LP_IN_ROW;
}

/* One that faces a thing may be its seat, and so stands in the clearance that nobody asked for. */
static bool uses_target(const lp_site *site, const lp_wish *wish)
{
    const lp_entry *target = site->props.items[wish->targets.items[0]].entry;
    return wish->constraint->type == LP_AROUND ||
           (wish->constraint->type == LP_FOCUS && target && target->clearance < 0);
}

static void tie(lp_arena *arena, const lp_wishes *wishes, int32_t index)
{
    const lp_wish *wish = &wishes->list.items[index];
    lp_ties *ties = wishes->ties;
    if (!ties[wish->owner].own[wish->constraint->type])
        ties[wish->owner].own[wish->constraint->type] = wish;
    if (wish->constraint->type == LP_CAN_SEE) { /* anything may get in the way */
        for (int32_t i = 0; i < wishes->site->props.count; i++)
            LP_PUSH(arena, ties[i].involved, index);
        return;
    }
    if (lp_wish_follows(wish) && uses_target(wishes->site, wish))
        wishes->site->props.items[wish->owner].host =
            &wishes->site->props.items[wish->targets.items[0]].piece;
    if (lp_wish_follows(wish) && ties[wish->owner].own[LP_AROUND] == wish) {
        ties[wish->owner].seat = ties[wish->targets.items[0]].guests.count;
        LP_PUSH(arena, ties[wish->targets.items[0]].guests, wish->owner);
    }
    LP_PUSH(arena, ties[wish->owner].involved, index);
    for (int32_t i = 0; wish->constraint->type != LP_IN_ROW && i < wish->targets.count; i++)
        LP_PUSH(arena, ties[wish->targets.items[i]].involved, index);
}

/* The gap of a row lies between the seats of its tables. The first copy has the most guests. */
static lp_point row_pitch(const lp_wishes *wishes, const lp_wish *row)
{
    const lp_prop *props = wishes->site->props.items;
    const lp_ties *ties =
        &wishes->ties[row->targets.count ? lp_min_int(row->owner, row->targets.items[0]) : row->owner];
    const lp_piece *piece = &props[row->owner].piece;
    double gap = lp_max(row->constraint->amount, 2 * LP_PLACE_GRID);
    if (ties->guests.count && !ties->own[LP_PLACE_BY_WALL])
        gap = lp_max(gap, LP_SEAT_ACCESS + 2 * LP_PLACE_GRID) +
              2 * (props[ties->guests.items[0]].piece.size.length + LP_ELBOW_ROOM);
    return (lp_point){piece->size.width + gap,
                      piece->size.length + lp_max(gap, piece->clearance + 2 * LP_PLACE_GRID)};
}

lp_wishes *lp_wishes_new(lp_arena *arena, lp_site *site, bool paired)
{
    lp_wishes *wishes = LP_NEW(arena, lp_wishes, 1);
    *wishes = (lp_wishes){.site = site, .ties = LP_NEW(arena, lp_ties, site->props.count)};
    for (int32_t owner = 0; owner < site->props.count; owner++) {
        const lp_entry *entry = site->props.items[owner].entry;
        for (int32_t i = 0; entry && i < entry->constraints.count; i++) {
            lp_wish wish = {.constraint = &entry->constraints.items[i], .owner = owner};
            const bool of_props =
                wish.constraint->target == LP_TARGET_ENTRY || wish.constraint->target == LP_TARGET_TAG;
            if (lp_constraint_is_topological(wish.constraint))
                continue;
            if (of_props)
                wish.targets = find_targets(arena, site, owner, wish.constraint, paired);
            if (wish.constraint->type == LP_IN_ROW)
                wish.targets = find_copies(arena, site, owner);
            if (wish.constraint->type == LP_PLACE_BY_WALL && wish.constraint->has_amount)
                wish.heading = lp_site_heading(site, wish.constraint->amount);
            if (!of_props || wish.targets.count)
                LP_PUSH(arena, wishes->list, wish);
        }
    }
    for (int32_t i = 0; i < wishes->list.count; i++)
        tie(arena, wishes, i);
    for (int32_t i = 0; i < wishes->list.count; i++)
        if (wishes->list.items[i].constraint->type == LP_IN_ROW)
            wishes->list.items[i].pitch = row_pitch(wishes, &wishes->list.items[i]);
    return wishes;
}

bool lp_wish_aim(const lp_site *site, const lp_wish *wish, lp_point *at, const lp_prop **target)
{
    const lp_point own = site->props.items[wish->owner].piece.at;
    const bool of_doors = wish->constraint->target == LP_TARGET_DOOR;
    double least = INFINITY;
    *target = NULL;
    if (wish->constraint->target == LP_TARGET_POINT) {
        *at = lp_site_to_world(site, wish->constraint->corners[0]);
        return true;
    }
    for (int32_t i = 0; i < (of_doors ? site->door_places.count : wish->targets.count); i++) {
        const lp_prop *prop = of_doors ? NULL : &site->props.items[wish->targets.items[i]];
        const lp_point p = prop ? prop->piece.at : site->door_places.items[i], apart = lp_sub(p, own);
        if ((!prop || prop->present) && lp_dot(apart, apart) < least) {
            least = lp_dot(apart, apart);
            *at = p;
            *target = prop;
        }
    }
    return least < INFINITY;
}

static double axis_miss(const lp_site *site, const lp_catalog_constraint *constraint, const lp_piece *piece)
{
    const lp_point local = lp_site_to_local(site, piece->at);
    const lp_size size = site->size;
    return fabs(lp_formula_value(&constraint->formula,
                                 (const double[]){local.x, local.y, piece->z + piece->size.height / 2,
                                                  size.width, size.length, size.height, site->floor}));
}

static double range_miss(const lp_site *site, const lp_catalog_constraint *constraint, const lp_piece *piece)
{
    const lp_point local = lp_site_to_local(site, piece->at);
    const double *heights = constraint->heights, z = piece->z + piece->size.height / 2;
    const double flat =
        lp_distance(local, lp_box_clamp(lp_box_of(constraint->corners[0], constraint->corners[1]), local));
    const double above = z - lp_clamp(z, lp_min(heights[0], heights[1]), lp_max(heights[0], heights[1]));
    return constraint->has_heights ? lp_length((lp_point){flat, above}) : flat;
}

static double radians_between(lp_point a, lp_point b)
{
    return a.x == b.x && a.y == b.y ? 0 : lp_degrees_between(a, b) * RADIAN;
}

static double wall_miss(const lp_site *site, const lp_wish *wish, const lp_footprint *print)
{
    const lp_blank_wall *nearest = NULL;
    double least = INFINITY, gap = 0;
    for (int32_t i = 0; i < site->walls.count; i++) {
        const lp_blank_wall *wall = &site->walls.items[i];
        const lp_point offset = lp_sub(print->centre, wall->from);
        const double along = lp_dot(offset, wall->along), out = lp_dot(offset, wall->inward.front);
        const double away =
            lp_max(fabs(out - lp_footprint_reach(print, wall->inward.front)) - LP_WALL_GAP - LP_PLACE_GRID,
                   0) +
            lp_max(lp_max(-along, along - wall->length), 0);
        /* In a corner, the wall at its back counts. */
        const double rank =
            away + (wish->constraint->has_amount ? 0 : 1 - lp_dot(print->front, wall->inward.front));
        if (rank < least) {
            least = rank;
            gap = away;
            nearest = wall;
        }
    }
    if (!nearest)
        return 1;
    return gap + radians_between(print->front,
                                 wish->constraint->has_amount ? wish->heading.front : nearest->inward.front);
}

/* Its back is to one wall of the corner, and its side to the other. Failing that, any wall is as good. */
static double corner_miss(const lp_site *site, const lp_wish *wish, const lp_footprint *print)
{
    double least = 1 + wall_miss(site, wish, print);
    for (int32_t i = 0; i < site->corners.count; i++) {
        const lp_corner *corner = &site->corners.items[i];
        double gaps = 0, aside = 1;
        for (int32_t w = 0; w < 2; w++) {
            const lp_point inward = site->walls.items[corner->walls[w]].inward.front;
            gaps += fabs(lp_dot(lp_sub(print->centre, corner->at), inward) -
                         lp_footprint_reach(print, inward) - LP_WALL_GAP);
            aside = lp_min(aside, 1 - lp_dot(print->front, inward));
        }
        least = lp_min(least, lp_max(gaps - 2 * LP_PLACE_GRID, 0) + (aside > 1e-6));
    }
    return least;
}

/* 0 beside or behind another copy that faces the same way, or with none present; and else 1. */
static double row_miss(const lp_site *site, const lp_wish *wish, const lp_prop *owner)
{
    const lp_point pitch = wish->pitch;
    double miss = 0;
    for (int32_t i = 0; i < wish->targets.count; i++) {
        const lp_prop *other = &site->props.items[wish->targets.items[i]];
        if (!other->present)
            continue;
        const lp_point apart = lp_sub(other->piece.at, owner->piece.at);
        const lp_point local = {fabs(lp_cross(apart, owner->print.front)),
                                fabs(lp_dot(apart, owner->print.front))};
        if (other->piece.facing == owner->piece.facing &&
            (lp_near(local, (lp_point){pitch.x, 0}, SLACK) || lp_near(local, (lp_point){0, pitch.y}, SLACK)))
            return 0;
        miss = 1;
    }
    return miss;
}

/* Whether the target lies straight ahead. */
static bool looks_at(const lp_prop *owner, const lp_prop *target)
{
    const lp_point apart = lp_sub(target->piece.at, owner->piece.at), front = owner->print.front;
    return lp_dot(apart, front) > 0 &&
           fabs(lp_cross(apart, front)) <= lp_footprint_reach(&target->print, lp_right_of(front));
}

static double around_miss(const lp_prop *owner, const lp_prop *target)
{
    const lp_point edge = lp_step(owner->piece.at, owner->print.front, owner->print.half.x);
    return lp_max(lp_footprint_distance(&target->print, edge) - LP_ELBOW_ROOM - LP_PLACE_GRID, 0) +
           !looks_at(owner, target);
}

/* The line of sight runs between the tops of the two, and at the height of the owner to a door. */
static bool is_hidden(const lp_site *site, const lp_prop *owner, lp_point aim, const lp_prop *target)
{
    const double own_top = owner->piece.z + owner->piece.size.height;
    const double other_top = target ? target->piece.z + target->piece.size.height : own_top;
    const lp_point from = owner->piece.at, to = lp_step(aim, lp_sub(from, aim), 0.001);
    for (int32_t i = 0; i < site->props.count; i++) {
        const lp_prop *prop = &site->props.items[i];
        if (prop->present && prop != owner && prop != target && prop->piece.z < lp_max(own_top, other_top) &&
            prop->piece.z + prop->piece.size.height > lp_min(own_top, other_top) &&
            lp_footprint_near_segment(&prop->print, from, to, 0))
            return true;
    }
    return lp_site_wall_between(site, from, to);
}

static double alignment_miss(const lp_site *site, char axis, lp_point apart)
{
    const lp_point local = {fabs(lp_dot(apart, site->x_axis)), fabs(lp_dot(apart, site->y_axis))};
    const double from_x = lp_degrees_of(local);
    return RADIAN * (axis == 'x' ? from_x : axis == 'y' ? 90 - from_x : lp_min(from_x, 90 - from_x));
}

static double relation_miss(const lp_site *site, const lp_wish *wish, const lp_prop *owner)
{
    const lp_catalog_constraint *constraint = wish->constraint;
    const lp_prop *target = NULL;
    lp_point aim;
    if (!lp_wish_aim(site, wish, &aim, &target))
        return 0;
    const lp_point apart = lp_sub(aim, owner->piece.at);
    switch (constraint->type) {
    case LP_NEAR:
        return lp_max(lp_length(apart) - constraint->amount, 0);
    case LP_FAR:
        return lp_max(constraint->amount - lp_length(apart), 0);
    case LP_CAN_SEE:
        return is_hidden(site, owner, aim, target);
    case LP_AROUND:
        return target ? around_miss(owner, target) : 0;
    case LP_FOCUS:
        if (target && !constraint->has_amount && looks_at(owner, target))
            return 0;
        return lp_max(lp_degrees_between(owner->print.front, apart) - constraint->amount, 0) * RADIAN;
    case LP_ALIGNMENT:
        return alignment_miss(site, constraint->axis, apart);
    default: {
        const double turn = target ? owner->piece.facing - target->piece.facing - constraint->amount : 0;
        return fabs(turn - lp_snap(turn, 360)) * RADIAN;
    }
    }
}

static double miss_of(const lp_site *site, const lp_wish *wish)
{
    const lp_prop *owner = &site->props.items[wish->owner];
    if (!owner->present)
        return 0;
    if (wish->constraint->type == LP_AXIS)
        return axis_miss(site, wish->constraint, &owner->piece);
    if (wish->constraint->type == LP_PLACE_IN_RANGE)
        return range_miss(site, wish->constraint, &owner->piece);
    if (wish->constraint->type == LP_PLACE_BY_WALL)
        return wall_miss(site, wish, &owner->print);
    if (wish->constraint->type == LP_IN_CORNER)
        return corner_miss(site, wish, &owner->print);
    if (wish->constraint->type == LP_IN_ROW)
        return row_miss(site, wish, owner);
    return relation_miss(site, wish, owner);
}

double lp_wish_penalty(const lp_wishes *wishes, int32_t wish)
{
    const double miss = miss_of(wishes->site, &wishes->list.items[wish]);
    return wishes->list.items[wish].constraint->weight * miss * miss;
}

double lp_wishes_cost(const lp_wishes *wishes, int32_t prop)
{
    const lp_indices *involved = &wishes->ties[prop].involved;
    double cost = 0;
    for (int32_t i = 0; i < involved->count; i++)
        cost += lp_wish_penalty(wishes, involved->items[i]);
    return cost;
}

bool lp_wishes_unmet_by(const lp_wishes *wishes, int32_t prop)
{
    const lp_indices *involved = &wishes->ties[prop].involved;
    for (int32_t i = 0; i < involved->count; i++) {
        const lp_wish *wish = &wishes->list.items[involved->items[i]];
        if (wish->owner == prop && miss_of(wishes->site, wish) > SLACK)
            return true;
    }
    return false;
}

void lp_wishes_report(const lp_wishes *wishes, lp_unmets *unmet)
{
    for (int32_t i = 0; i < wishes->list.count; i++) {
        const lp_wish *wish = &wishes->list.items[i];
        const double miss = miss_of(wishes->site, wish);
        const bool is_angle = wish->constraint->type >= LP_FOCUS && wish->constraint->type <= LP_ORIENTATION;
        if (miss > SLACK)
            unmet->items[unmet->count++] =
                (lp_unmet){wishes->site->room, wishes->site->props.items[wish->owner].piece.name,
                           wish->constraint, is_angle ? miss / RADIAN : miss};
    }
}

static double height_cost(const lp_site *site, const lp_prop *prop)
{
    double cost = 0;
    for (int32_t i = 0; i < prop->entry->constraints.count; i++) {
        const lp_catalog_constraint *constraint = &prop->entry->constraints.items[i];
        const double miss = constraint->formula.uses[LP_VARIABLE_Z]
                                ? axis_miss(site, constraint, &prop->piece)
                            : constraint->has_heights ? range_miss(site, constraint, &prop->piece)
                                                      : 0;
        cost += constraint->weight * miss * miss;
    }
    return cost;
}

void lp_prop_choose_height(const lp_site *site, lp_prop *prop)
{
    enum { SAMPLES = 10 };
    const double top =
        lp_floor((site->size.height - prop->piece.size.height) / LP_PLACE_GRID + 1e-6) * LP_PLACE_GRID;
    double best = 0, least = height_cost(site, prop), low = 0;
    for (double step = top / SAMPLES; least > 0 && step > LP_PLACE_GRID / SAMPLES;) {
        for (int32_t i = 0; i <= SAMPLES; i++) {
            prop->piece.z = lp_clamp(lp_snap(low + i * step, LP_PLACE_GRID), 0, top);
            const double cost = height_cost(site, prop);
            best = cost < least ? prop->piece.z : best;
            least = lp_min(least, cost);
        }
        low = best - step;
        step *= 2.0 / SAMPLES;
    }
    prop->piece.z = best;
}
