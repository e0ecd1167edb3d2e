/* Whether the rooms and corridors can be given shapes within min, max and the rule on repeats. */
#include "base/assign.h"
#include "model/rule_miss.h"
#include "problem/proof/proof.h"

typedef struct {
    LP_LIST(lp_indices) lists; /* the shapes of each room, and then of each corridor */
    lp_allowance *quotas;      /* by shape; one more stands for no corridor */
    const char **limited_by;   /* by shape: what sets its most */
} tally;

static bool has_limits(const lp_level *level)
{
    for (int32_t i = 0; i < level->shapes.count; i++)
        if (level->shapes.items[i].min || level->shapes.items[i].max < INT32_MAX)
            return true;
    return lp_level_most_repeats(level) < level->rooms.count;
}

/* Of the two rooms of an edge only one has the shape, so edges with no room in common each cost it one. */
static int32_t most_apart(lp_proof *proof, int32_t shape)
{
    const lp_level *level = proof->level;
    if (!lp_proof_afford(proof, proof->problem->body_count * (1 + (int64_t)level->shapes.count / 16)))
        return INT32_MAX;
    bool *unpaired = LP_NEW(proof->arena, bool, level->rooms.count);
    int32_t most = 0;
    for (int32_t room = 0; room < level->rooms.count; room++)
        most += unpaired[room] = lp_indices_contain(&proof->of_room[room]->shapes, shape);
    for (int32_t i = 0; i < level->edges.count; i++) {
        const lp_edge *edge = &level->edges.items[i];
        if (unpaired[edge->from] && unpaired[edge->to]) {
            unpaired[edge->from] = unpaired[edge->to] = false;
            most--;
        }
    }
    return most;
}

static void limit(tally *all, int32_t shape, int32_t most, const char *what)
{
    if (most < all->quotas[shape].most) {
        all->quotas[shape].most = most;
        all->limited_by[shape] = what;
    }
}

static tally take_tally(lp_proof *proof)
{
    const lp_level *level = proof->level;
    const int32_t shapes = level->shapes.count, repeats = lp_level_most_repeats(level);
    tally all = {.quotas = LP_NEW(proof->arena, lp_allowance, shapes + 1),
                 .limited_by = LP_NEW(proof->arena, const char *, shapes + 1)};
    int32_t *corridors = LP_NEW(proof->arena, int32_t, shapes + 1);
    for (int32_t room = 0; room < level->rooms.count; room++)
        LP_PUSH(proof->arena, all.lists, proof->of_room[room]->shapes);
    for (int32_t i = 0; i < level->edges.count; i++) {
        lp_indices list = level->edges.items[i].corridors;
        list.capacity = 0; /* so that adding to it makes a copy */
        if (level->edges.items[i].corridor_optional ||
            (list.count && lp_edge_may_route(&level->edges.items[i])))
            LP_PUSH(proof->arena, list, shapes);
        for (int32_t c = 0; c < list.count; c++)
            corridors[list.items[c]]++;
        if (list.count)
            LP_PUSH(proof->arena, all.lists, list);
    }
    all.quotas[shapes].most = INT32_MAX;
    for (int32_t s = 0; s < shapes; s++) {
        const lp_shape *shape = &level->shapes.items[s];
        all.quotas[s] = (lp_allowance){shape->min, shape->max};
        all.limited_by[s] = "max";
        if (repeats < level->rooms.count)
            limit(&all, s, repeats + corridors[s], "the rule on repeats");
        const int32_t apart = shape->apart ? most_apart(proof, s) : INT32_MAX;
        if (apart < INT32_MAX)
            limit(&all, s, apart + corridors[s], "apart");
    }
    return all;
}

/* "rooms a and b, and 3 corridors" */
static const char *body_list(const lp_proof *proof, const lp_indices *bodies)
{
    lp_indices rooms = *bodies;
    while (rooms.count && rooms.items[rooms.count - 1] >= proof->level->rooms.count)
        rooms.count--;
    const int32_t corridors = bodies->count - rooms.count;
    lp_text text = {.arena = proof->arena};
    if (rooms.count)
        lp_text_format(&text, "room%s %s%s", rooms.count == 1 ? "" : "s",
                       lp_level_room_list(proof->arena, proof->level, &rooms), corridors ? ", and " : "");
    if (corridors)
        lp_text_format(&text, "%d corridor%s", corridors, corridors == 1 ? "" : "s");
    return lp_text_string(&text);
}

/* The first reason why one of the rooms has lost a shape that it lists. */
static const char *any_cause(const lp_proof *proof, const lp_indices *rooms)
{
    for (int32_t i = 0; i < (rooms ? rooms->count : proof->level->rooms.count); i++) {
        const int32_t room = rooms ? rooms->items[i] : i;
        if (room < proof->level->rooms.count &&
            proof->of_room[room]->shapes.count < proof->level->rooms.items[room].shapes.count)
            return lp_proof_cause(proof, room);
    }
    return "";
}

static bool refuse_tally(lp_proof *proof, const tally *all, const lp_assignment *found)
{
    const char *shapes = lp_proof_shape_list(proof, &found->choices);
    const int32_t line = proof->level->shapes.items[found->choices.items[0]].line;
    lp_names limits = {0};
    long long least = 0, most = 0;
    for (int32_t i = 0; i < found->choices.count; i++) {
        least += all->quotas[found->choices.items[i]].least;
        most += all->quotas[found->choices.items[i]].most;
        lp_names_add(proof->arena, &limits, all->limited_by[found->choices.items[i]]);
    }
    if (found->outcome == LP_ASSIGN_STARVED)
        return lp_proof_refuse(
            proof, line,
            "min asks for %lld of %s, but %s%s can have %s%s; lower min, or let more rooms "
            "use %s",
            least, shapes, found->items.count ? "only " : "no room", body_list(proof, &found->items),
            found->choices.count == 1 ? "it" : "them", any_cause(proof, NULL),
            found->choices.count == 1 ? "it" : "them");
    lp_text text = {.arena = proof->arena};
    for (int32_t i = 0; i < limits.list.count; i++) {
        lp_text_separator(&text, i, limits.list.count);
        lp_text_add(&text, limits.list.items[i]);
    }
    return lp_proof_refuse(proof, line,
                           "%s can only have %s%s: that is %d, but %s allow%s %lld; raise the limit, or "
                           "allow more shapes",
                           body_list(proof, &found->items), shapes, any_cause(proof, &found->items),
                           found->items.count, lp_text_string(&text), limits.list.count == 1 ? "s" : "",
                           most);
}

bool lp_examine_limits(lp_proof *proof)
{
    const lp_level *level = proof->level;
    if (!has_limits(level))
        return true;
    const tally all = take_tally(proof);
    for (int32_t s = 0; s < level->shapes.count; s++)
        if (all.quotas[s].least > all.quotas[s].most)
            return lp_proof_refuse(
                proof, level->shapes.items[s].line,
                "min asks for %d of shape %s, but %s allows %d; lower min, or ease the limit",
                all.quotas[s].least, level->shapes.items[s].name, all.limited_by[s], all.quotas[s].most);
    const lp_assignment found =
        lp_assign(proof->arena, all.lists.items, all.lists.count, all.quotas, level->shapes.count + 1);
    return found.outcome == LP_ASSIGNED || refuse_tally(proof, &all, &found);
}
