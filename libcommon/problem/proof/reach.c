/* Pins, bounds and rules that ask for more than the rooms between them can span. Along one direction, all of
 * these only limit how far one end or centre of a room is ahead of another. */
#include "model/rule_miss.h"
#include "problem/proof/differences.h"
#include "problem/proof/proof.h"

enum { DIRECTIONS = 4 };
#define DIAGONAL 0.70710678118654757
static const lp_point HEADINGS[DIRECTIONS] = {{1, 0}, {0, 1}, {DIAGONAL, DIAGONAL}, {DIAGONAL, -DIAGONAL}};
/* Any line is within 22.5 degrees of a heading, and this is a little under the cosine. */
static const double LEAST_SHARE = 0.9238;

/* The values of a room. Value 0 is the origin. */
enum { BACK, CENTRE, FRONT, MARKS };
/* A reason is one of these, plus KINDS times the number of its room, edge or rule. */
enum { SIZE, PIN, BOUNDS, EDGE, RULE, KINDS };

#define NOWHERE ((lp_interval){INFINITY, -INFINITY})

/* Where the marks of a choice lie: from its origin, and from its centre. */
typedef struct {
    bool known;
    lp_interval from_origin[MARKS], from_centre[MARKS];
    double width;
} profile;

typedef struct {
    lp_proof *proof;
    lp_point heading;
    lp_differences demands;
    profile *profiles; /* by choice */
} projection;

static int32_t mark(int32_t room, int32_t which)
{
    return 1 + room * MARKS + which;
}

static void widen(lp_interval *range, double value)
{
    *range = (lp_interval){lp_min(range->low, value), lp_max(range->high, value)};
}

static lp_interval extent_of(const lp_polygon *outline, lp_point heading)
{
    lp_interval extent = NOWHERE;
    for (int32_t i = 0; i < outline->count; i++)
        widen(&extent, lp_dot(outline->items[i], heading));
    return extent;
}

static const profile *profile_of(projection *view, const lp_choice *choice)
{
    profile *own = &view->profiles[choice->number];
    for (int32_t m = 0; !own->known && m < MARKS; m++)
        own->from_origin[m] = own->from_centre[m] = NOWHERE;
    for (int32_t i = 0; !own->known && i < choice->variants.count; i++) {
        const lp_variant *variant = lp_proof_variant(view->proof, choice->variants.items[i]);
        const lp_interval extent = extent_of(&variant->outline, view->heading);
        const double marks[MARKS] = {extent.low, lp_dot(variant->centre, view->heading), extent.high};
        for (int32_t m = 0; m < MARKS; m++) {
            widen(&own->from_origin[m], marks[m]);
            widen(&own->from_centre[m], marks[m] - marks[CENTRE]);
        }
        own->width = lp_max(own->width, extent.high - extent.low);
    }
    own->known = true;
    return own;
}

/* The second value is ahead of the first by an amount within the range. */
static void demand(projection *view, int32_t first, int32_t second, lp_interval range, int32_t reason)
{
    const double slop = 2 * view->proof->slop;
    if (isfinite(range.high))
        LP_PUSH(view->proof->arena, view->demands, (lp_difference){first, second, range.high + slop, reason});
    if (isfinite(range.low))
        LP_PUSH(view->proof->arena, view->demands, (lp_difference){second, first, slop - range.low, reason});
}

static void add_room(projection *view, int32_t room, lp_interval plot)
{
    const profile *own = profile_of(view, view->proof->of_room[room]);
    lp_point at;
    const bool is_fixed = lp_problem_pin(view->proof->problem, room, &at);
    const double pin = lp_dot(at, view->heading);
    for (int32_t m = 0; m < MARKS; m++) {
        if (m != CENTRE) {
            demand(view, mark(room, CENTRE), mark(room, m), own->from_centre[m], SIZE + KINDS * room);
            demand(view, 0, mark(room, m), plot, BOUNDS);
        }
        if (is_fixed)
            demand(view, 0, mark(room, m),
                   (lp_interval){pin + own->from_origin[m].low, pin + own->from_origin[m].high},
                   PIN + KINDS * room);
    }
}

/* How far the centre of an edge's second room can be ahead of its first's. */
static lp_interval stride_of(const projection *view, int32_t index)
{
    lp_proof *proof = view->proof;
    const lp_edge *edge = &proof->level->edges.items[index];
    const lp_indices *from = &proof->of_room[edge->from]->variants, *to = &proof->of_room[edge->to]->variants;
    const lp_point spread = {fabs(view->heading.x), fabs(view->heading.y)};
    lp_interval stride = NOWHERE;
    for (int32_t a = 0; a < from->count; a++)
        for (int32_t b = 0; b < to->count; b++) {
            const lp_patches places = lp_proof_places(proof, index, edge->from, from->items[a], to->items[b]);
            const lp_point shift = lp_sub(lp_proof_variant(proof, to->items[b])->centre,
                                          lp_proof_variant(proof, from->items[a])->centre);
            if (!lp_proof_afford(proof, places.count) || proof->allowance < LP_PROOF_BASE_WORK * 3 / 4)
                return (lp_interval){-INFINITY, INFINITY};
            for (int32_t i = 0; i < places.count; i++) {
                const double middle =
                                 lp_dot(lp_add(lp_box_centre(places.items[i].box), shift), view->heading),
                             play = lp_dot(lp_box_size(places.items[i].box), spread) / 2;
                widen(&stride, middle - play);
                widen(&stride, middle + play);
            }
        }
    return stride;
}

static void add_edges(projection *view)
{
    lp_proof *proof = view->proof;
    lp_keys joints = {0};
    LP_LIST(lp_interval) strides = {0};
    for (int32_t i = 0; i < proof->level->edges.count; i++) {
        const lp_edge *edge = &proof->level->edges.items[i];
        const int32_t reason = EDGE + KINDS * i;
        const lp_interval between = {-INFINITY,
                                     lp_max(profile_of(view, lp_proof_corridors(proof, i))->width,
                                            lp_edge_may_route(edge) ? edge->route.most_length : 0)};
        if (!lp_proof_is_loose(proof, i)) {
            const int32_t joint = lp_proof_joint(proof, &joints, i, edge->from);
            if (joint == strides.count)
                LP_PUSH(proof->arena, strides, stride_of(view, i));
            demand(view, mark(edge->from, CENTRE), mark(edge->to, CENTRE), strides.items[joint], reason);
        }
        demand(view, mark(edge->from, FRONT), mark(edge->to, BACK), between, reason);
        demand(view, mark(edge->to, FRONT), mark(edge->from, BACK), between, reason);
    }
}

static void add_rule(projection *view, int32_t index)
{
    const lp_rule *rule = &view->proof->level->rules.items[index];
    const int32_t a = rule->rooms[0], b = rule->rooms[1], reason = RULE + KINDS * index;
    if (rule->kind == LP_RULE_NEAR)
        demand(view, mark(a, CENTRE), mark(b, CENTRE), (lp_interval){-rule->amount, rule->amount}, reason);
    else if (rule->kind == LP_RULE_LEFT_OF && view->heading.y == 0)
        demand(view, mark(a, FRONT), mark(b, BACK), (lp_interval){rule->amount, INFINITY}, reason);
    else if (rule->kind == LP_RULE_ABOVE && view->heading.x == 0)
        demand(view, mark(b, FRONT), mark(a, BACK), (lp_interval){rule->amount, INFINITY}, reason);
}

static projection project(lp_proof *proof, lp_point heading)
{
    const lp_level *level = proof->level;
    for (int32_t i = 0; i < level->edges.count; i++)
        lp_proof_corridors(proof, i);
    projection view = {proof, heading, .profiles = LP_NEW(proof->arena, profile, proof->choices.count)};
    const lp_interval plot = level->bounded ? extent_of(&level->bounds.outline, heading) : NOWHERE;
    for (int32_t room = 0; room < level->rooms.count; room++)
        add_room(&view, room, plot);
    add_edges(&view);
    for (int32_t i = 0; i < level->rules.count; i++)
        if (level->rules.items[i].weight <= 0)
            add_rule(&view, i);
    return view;
}

static lp_differences conflict_of(const projection *view)
{
    lp_proof *proof = view->proof;
    return lp_differences_conflict(proof->arena, &view->demands, mark(proof->level->rooms.count, 0),
                                   &proof->allowance);
}

/* What a conflict rests on. */
typedef struct {
    lp_indices pins, between, rules;
    bool bounds;
    lp_table listed;
} grounds;

static void note(lp_proof *proof, grounds *found, lp_indices *list, int32_t kind, int32_t number)
{
    if (lp_table_find(&found->listed, lp_table_pair(kind, number)) == LP_NONE)
        LP_PUSH(proof->arena, *list, number);
    lp_table_set(proof->arena, &found->listed, lp_table_pair(kind, number), 0);
}

static void note_grounds(lp_proof *proof, const lp_differences *conflict, grounds *found)
{
    for (int32_t i = conflict->count - 1; i >= 0; i--) {
        const lp_difference *step = &conflict->items[i];
        const int32_t kind = step->reason % KINDS, number = step->reason / KINDS;
        found->bounds = found->bounds || kind == BOUNDS;
        if (kind == PIN || kind == RULE)
            note(proof, found, kind == PIN ? &found->pins : &found->rules, kind, number);
        if (kind == EDGE)
            note(proof, found, &proof->to_route, KINDS, number);
        for (int32_t end = 0; kind == EDGE && end < 2; end++)
            note(proof, found, &found->between, kind, ((end ? step->to : step->from) - 1) / MARKS);
    }
}

static bool refuse_grounds(lp_proof *proof, const grounds *found, const char *shortfall)
{
    enum { MOST_RULES = 6 };
    const lp_level *level = proof->level;
    lp_arena *arena = proof->arena;
    LP_LIST(const char *) clauses = {0};
    int32_t line = found->bounds ? level->bounds.line : level->line;
    if (found->pins.count) {
        line = level->rooms.items[found->pins.items[found->pins.count - 1]].line;
        LP_PUSH(arena, clauses,
                lp_string_format(arena, "the fixed place%s of %s", found->pins.count == 1 ? "" : "s",
                                 lp_level_room_list(arena, level, &found->pins)));
    }
    for (int32_t i = 0; i < found->rules.count && i < MOST_RULES; i++) {
        const lp_rule *rule = &level->rules.items[found->rules.items[i]];
        line = i ? lp_max_int(line, rule->line) : rule->line;
        LP_PUSH(arena, clauses,
                lp_string_format(arena, "the rule that %s", lp_rule_wording(arena, level, rule)));
    }
    if (found->rules.count > MOST_RULES)
        LP_PUSH(arena, clauses, lp_string_format(arena, "%d more rules", found->rules.count - MOST_RULES));
    if (found->bounds)
        LP_PUSH(arena, clauses, "the bounds");
    if (found->between.count)
        LP_PUSH(arena, clauses,
                lp_string_format(arena, "the reach of the doors%s that join %s",
                                 level->has_routes ? " and routes" : "",
                                 lp_level_room_list(arena, level, &found->between)));
    lp_text text = {.arena = arena};
    for (int32_t i = 0; i < clauses.count; i++)
        lp_text_format(&text, "%s%s", !i ? "" : i + 1 < clauses.count ? ", " : ", and ", clauses.items[i]);
    return lp_proof_refuse(proof, line, "no layout can suit %s%s; %s", lp_text_string(&text), shortfall,
                           found->rules.count  ? "drop a rule, or give it a weight"
                           : found->pins.count ? "move a pin, or change the rooms or corridors on the way"
                                               : "add doors on other walls, allow turns, or give more space");
}

static bool refuse_conflict(lp_proof *proof, const lp_differences *conflict)
{
    grounds found = {0};
    double lack = 0;
    for (int32_t i = 0; i < conflict->count; i++)
        lack -= conflict->items[i].most - 2 * proof->slop;
    note_grounds(proof, conflict, &found);
    return refuse_grounds(
        proof, &found,
        found.pins.count || found.bounds
            ? lp_string_format(proof->arena, ": they are out by %s at least", lp_proof_figure(proof, lack))
            : "");
}

/* Two rooms that are far apart are so along one of the headings, one way or the other. */
static bool may_be_far(lp_proof *proof, projection *views, int32_t index)
{
    const lp_rule *rule = &proof->level->rules.items[index];
    grounds found = {0};
    for (int32_t i = 0; i < 2 * DIRECTIONS; i++) {
        projection *view = &views[i / 2];
        demand(view, mark(rule->rooms[i % 2], CENTRE), mark(rule->rooms[!(i % 2)], CENTRE),
               (lp_interval){rule->amount * LEAST_SHARE, INFINITY}, RULE + KINDS * index);
        const lp_differences conflict = conflict_of(view);
        view->demands.count--;
        if (!conflict.count) {
            proof->to_route.count = 0;
            return true;
        }
        note_grounds(proof, &conflict, &found);
    }
    return refuse_grounds(proof, &found, "");
}

static bool has_anchors(const lp_proof *proof)
{
    const lp_level *level = proof->level;
    int32_t anchors = 0;
    bool is_directed = false;
    lp_point at;
    for (int32_t room = 0; room < level->rooms.count; room++)
        anchors += lp_problem_pin(proof->problem, room, &at);
    for (int32_t i = 0; i < level->rules.count; i++)
        anchors += 2 * (level->rules.items[i].weight <= 0 && level->rules.items[i].rooms[1] != LP_NONE);
    for (int32_t i = 0; i < level->edges.count; i++)
        is_directed = is_directed || level->edges.items[i].directed;
    return anchors > 1 || (level->bounded && (anchors || is_directed));
}

bool lp_examine_reach(lp_proof *proof)
{
    const lp_level *level = proof->level;
    projection views[DIRECTIONS];
    if (!has_anchors(proof))
        return true;
    for (int32_t i = 0; i < DIRECTIONS; i++) {
        views[i] = project(proof, HEADINGS[i]);
        const lp_differences conflict = conflict_of(&views[i]);
        if (conflict.count)
            return refuse_conflict(proof, &conflict);
    }
    for (int32_t i = 0; i < level->rules.count && proof->allowance >= 0; i++)
        if (level->rules.items[i].kind == LP_RULE_FAR && level->rules.items[i].weight <= 0 &&
            !may_be_far(proof, views, i))
            return false;
    return true;
}
