/* Too little space: within the bounds, or within the reach of a room. */
#include "problem/proof/proof.h"

/* How many sizes of square are tried for counting, and how many obstacles are taken off the area. */
enum { MOST_SQUARES = 16, MOST_OBSTACLES = 256 };

static lp_choice *within_plot(lp_proof *proof, const lp_choice *choice)
{
    const lp_point plot = lp_box_size(proof->level->bounds.solid.box);
    lp_indices kept = {0};
    for (int32_t i = 0; i < choice->variants.count; i++) {
        const lp_point size = lp_box_size(lp_proof_variant(proof, choice->variants.items[i])->solid.box);
        if (size.x <= plot.x + proof->slop && size.y <= plot.y + proof->slop)
            LP_PUSH(proof->arena, kept, choice->variants.items[i]);
    }
    return lp_choice_of(proof, &kept);
}

bool lp_examine_plot(lp_proof *proof)
{
    const lp_level *level = proof->level;
    if (!level->bounded)
        return true;
    lp_choice **left = LP_NEW(proof->arena, lp_choice *, proof->choices.count);
    const lp_point plot = lp_box_size(level->bounds.solid.box);
    for (int32_t room = 0; room < level->rooms.count; room++) {
        const lp_choice *choice = proof->of_room[room];
        if (!left[choice->number])
            left[choice->number] = within_plot(proof, choice);
        if (!left[choice->number]->variants.count)
            return lp_proof_refuse(
                proof, level->bounds.line,
                "room %s (%s) does not fit in the bounds of %s by %s; widen them, or allow a "
                "smaller shape or a turn",
                lp_proof_name(proof, room), lp_proof_shape_list(proof, &choice->shapes),
                lp_string_number(proof->arena, plot.x), lp_string_number(proof->arena, plot.y));
        lp_proof_narrow(proof, room, left[choice->number], (lp_cause){"the bounds", LP_NONE});
    }
    return true;
}

/* What the tolerance lets a body of this choice share with others. */
static double area_slop(const lp_proof *proof, const lp_choice *choice)
{
    return proof->level->exact ? 4 * proof->slop * choice->longest : choice->least_area / 100;
}

static double free_area(lp_proof *proof)
{
    const lp_level *level = proof->level;
    const lp_box plot = level->bounds.solid.box;
    const lp_solid inside = lp_solid_of_polygon(proof->arena, &level->bounds.outline);
    const lp_obstacle *obstacles = level->obstacles.items;
    double area = fabs(lp_polygon_area(&level->bounds.outline));
    for (int32_t i = 0; i < level->obstacles.count && i < MOST_OBSTACLES; i++) {
        if (lp_box_depth(plot, obstacles[i].solid.box) <= 0 ||
            !lp_proof_afford(proof, 10 * (int64_t)inside.parts.count * obstacles[i].solid.parts.count))
            continue;
        double covered = lp_solid_overlap_area(&inside, &obstacles[i].solid, (lp_point){0, 0});
        for (int32_t j = 0; j < i && covered > 0; j++)
            if (lp_box_depth(obstacles[i].solid.box, obstacles[j].solid.box) > 0)
                covered -=
                    lp_proof_afford(proof, 10 * (int64_t)obstacles[i].solid.parts.count *
                                               obstacles[j].solid.parts.count)
                        ? lp_solid_overlap_area(&obstacles[i].solid, &obstacles[j].solid, (lp_point){0, 0})
                        : covered;
        area -= lp_max(0, covered);
    }
    return area;
}

static double squares_in(lp_box box, double side)
{
    return lp_floor(lp_box_size(box).x / side) * lp_floor(lp_box_size(box).y / side);
}

/* The fewest upright squares of this side that a body of the choice holds. */
static double least_squares(lp_proof *proof, const lp_choice *choice, double side)
{
    double least = INFINITY;
    for (int32_t i = 0; i < choice->variants.count; i++) {
        const lp_solid *solid = &lp_proof_variant(proof, choice->variants.items[i])->solid;
        double count = 0;
        for (int32_t p = 0; p < solid->parts.count && lp_proof_afford(proof, 1); p++)
            count += solid->parts.items[p].slant_count
                         ? 0
                         : squares_in(lp_box_grow(solid->parts.items[p].box, -proof->slop), side);
        least = lp_min(least, count);
    }
    return least;
}

/* The bodies that a floor must hold. */
typedef struct {
    int32_t number, rooms;
    LP_LIST(const lp_choice *) choices;
} storey;
typedef LP_LIST(storey) storeys;

static storey *storey_of(lp_proof *proof, storeys *all, lp_table *known, int32_t floor)
{
    if (lp_table_find(known, (uint32_t)floor) == LP_NONE) {
        lp_table_set(proof->arena, known, (uint32_t)floor, all->count);
        LP_PUSH(proof->arena, *all, (storey){.number = floor});
    }
    return &all->items[lp_table_find(known, (uint32_t)floor)];
}

static storeys list_storeys(lp_proof *proof)
{
    const lp_level *level = proof->level;
    storeys all = {0};
    lp_table known = {0};
    for (int32_t room = 0; room < level->rooms.count; room++)
        for (int32_t up = 0; up < level->rooms.items[room].storeys; up++) {
            storey *own = storey_of(proof, &all, &known, level->rooms.items[room].floor + up);
            own->rooms++;
            LP_PUSH(proof->arena, own->choices, proof->of_room[room]);
        }
    for (int32_t i = 0; i < level->edges.count; i++)
        if (level->edges.items[i].corridors.count && !level->edges.items[i].corridor_optional &&
            !lp_edge_may_route(&level->edges.items[i])) {
            storey *own =
                storey_of(proof, &all, &known, level->rooms.items[level->edges.items[i].from].floor);
            LP_PUSH(proof->arena, own->choices, lp_proof_corridors(proof, i));
        }
    return all;
}

/* No more upright squares fit in a box than fit in rows and columns. */
static bool rows_fit(lp_proof *proof, const storey *floor, const char *rooms, double side)
{
    const double shrunk = side - 3 * proof->slop;
    if (shrunk < side / 2 || !lp_proof_afford(proof, floor->choices.count + proof->choices.count))
        return true;
    double *of_choice = LP_NEW(proof->arena, double, proof->choices.count), needed = 0;
    for (int32_t i = 0; i < floor->choices.count; i++) {
        double *known = &of_choice[floor->choices.items[i]->number]; /* one more than the count */
        *known = *known > 0 ? *known : 1 + least_squares(proof, floor->choices.items[i], shrunk);
        needed += *known - 1;
    }
    const double held = squares_in(lp_box_grow(proof->level->bounds.solid.box, proof->slop), shrunk);
    return needed <= held ||
           lp_proof_refuse(proof, proof->level->bounds.line,
                           "%s cover at least %s squares of side %s, and only %s of those fit in the bounds; "
                           "widen the bounds, or use fewer or smaller rooms",
                           rooms, lp_string_number(proof->arena, needed),
                           lp_string_number(proof->arena, side), lp_string_number(proof->arena, held));
}

static bool storey_fits(lp_proof *proof, const storey *floor, bool is_alone, double area)
{
    const char *rooms =
        lp_string_format(proof->arena, "the %d rooms%s%s", floor->rooms,
                         floor->choices.count > floor->rooms ? " and their corridors" : "",
                         is_alone ? "" : lp_string_format(proof->arena, " on floor %d", floor->number));
    double needed = 0, slop = 0, sides[MOST_SQUARES];
    int32_t side_count = 0;
    for (int32_t i = 0; i < floor->choices.count; i++) {
        const lp_choice *choice = floor->choices.items[i];
        needed += choice->least_area;
        slop += area_slop(proof, choice);
        for (int32_t v = 0; v < choice->variants.count && v < MOST_SQUARES && side_count < MOST_SQUARES &&
                            (!i || choice != floor->choices.items[i - 1]);
             v++) {
            const lp_point size = lp_box_size(lp_proof_variant(proof, choice->variants.items[v])->solid.box);
            int32_t at = 0;
            for (sides[side_count] = lp_min(size.x, size.y); sides[at] != sides[side_count];)
                at++;
            side_count += at == side_count;
        }
    }
    if (needed - slop > area)
        return lp_proof_refuse(
            proof, proof->level->bounds.line,
            "%s need an area of %s at least, but the bounds%s leave %s; widen the bounds, or "
            "use fewer or smaller rooms",
            rooms, lp_string_number(proof->arena, needed),
            proof->level->obstacles.count ? " and obstacles" : "", lp_string_number(proof->arena, area));
    bool open = true;
    for (int32_t i = 0; open && i < side_count; i++)
        open = rows_fit(proof, floor, rooms, sides[i]);
    return open;
}

/* A room with all that lies beyond it, on a walk outward from the first room of its part. */
typedef struct {
    int32_t entry; /* the edge that led here; LP_NONE at the start */
    int32_t rooms, depth;
    double area, reach; /* reach: how far past the room's own box the others can lie */
} branch;

static lp_indices walk_outward(lp_proof *proof, branch *branches)
{
    const lp_level *level = proof->level;
    lp_indices order = {0};
    for (int32_t start = 0, at = 0; start < level->rooms.count; start++) {
        if (branches[start].rooms)
            continue;
        branches[start] = (branch){.entry = LP_NONE, .rooms = 1};
        LP_PUSH(proof->arena, order, start);
        for (; at < order.count; at++) {
            const lp_indices *edges = &level->rooms.items[order.items[at]].edges;
            for (int32_t i = 0; i < edges->count; i++) {
                const int32_t next = lp_level_neighbour(level, order.items[at], i);
                if (branches[next].rooms || level->edges.items[edges->items[i]].stair)
                    continue;
                branches[next] = (branch){.entry = edges->items[i], .rooms = 1};
                LP_PUSH(proof->arena, order, next);
            }
        }
    }
    return order;
}

/* A graph can branch faster than the plane grows. */
static bool branches_fit(lp_proof *proof)
{
    branch *branches = LP_NEW(proof->arena, branch, proof->level->rooms.count);
    const lp_indices order = walk_outward(proof, branches);
    for (int32_t at = order.count - 1; at >= 0; at--) {
        const int32_t room = order.items[at];
        const lp_choice *choice = proof->of_room[room];
        branch *own = &branches[room];
        const double side = choice->longest + 2 * own->reach + proof->slop;
        own->area += choice->least_area - area_slop(proof, choice);
        for (int32_t i = 0; own->area > side * side && i < proof->level->rooms.items[room].edges.count; i++)
            LP_PUSH(proof->arena, proof->to_route, proof->level->rooms.items[room].edges.items[i]);
        if (own->area > side * side)
            return lp_proof_refuse(
                proof, proof->level->rooms.items[room].line,
                "%d rooms lie within %d doors of room %s, and so in a square of side %s, "
                "which has less area than they need; branch less, or %s",
                own->rooms, own->depth, lp_proof_name(proof, room), lp_proof_figure(proof, side),
                proof->level->has_routes ? "allow longer routes" : "lengthen the ways between them");
        if (own->entry == LP_NONE)
            continue;
        branch *parent = &branches[lp_edge_other(&proof->level->edges.items[own->entry], room)];
        parent->rooms += own->rooms;
        parent->area += own->area;
        parent->depth = lp_max_int(parent->depth, own->depth + 1);
        parent->reach = lp_max(parent->reach, own->reach + choice->longest + 2 * proof->slop +
                                                  lp_proof_link_reach(proof, own->entry));
    }
    return true;
}

bool lp_examine_space(lp_proof *proof)
{
    if (proof->level->bounded) {
        const storeys all = list_storeys(proof);
        const double area = free_area(proof);
        for (int32_t i = 0; i < all.count; i++)
            if (!storey_fits(proof, &all.items[i], all.count == 1, area))
                return false;
    }
    return proof->level->has_cuts || branches_fit(proof);
}
