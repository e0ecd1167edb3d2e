/* Changes to the whole graph: pieces in the place of edges, locks in order, and loops. */
#include "document/expand/expansion.h"

/* The edges of the way that a new loop goes round. Shorter loops are dull, and longer ones hard to close. */
enum { SHORTEST_WAY = 3, LONGEST_WAY = 6 };
/* Ways tried for one loop. After the first half, one may share an edge with another loop, or make a triangle.
 */
enum { LOOP_TRIES = 200 };

/* Whether anyone may pass it both ways, on one floor. */
static bool is_plain(const lp_expansion *self, const lp_new_edge *edge)
{
    const lp_node *door = lp_node_get(edge->settings, "door"), *kind = lp_node_get(door, "kind");
    return !edge->gone && !lp_node_get(edge->settings, "lock") &&
           strcmp(lp_node_text_of(edge->settings, "directed"), "true") != 0 &&
           !(door && lp_string_alike((kind ? kind : door)->text, "secret")) &&
           self->rooms.items[edge->from].floor == self->rooms.items[edge->to].floor;
}

/* Only an edge that nothing leads round is taken, so that a lock in the piece is one. */
static void rewrite_one(lp_expansion *self, const lp_node *rule)
{
    lp_expansion_survey(self, true);
    int32_t taken = LP_NONE;
    for (int32_t e = 0, seen = 0; e < self->edges.count; e++) {
        const lp_new_edge *edge = &self->edges.items[e];
        if (is_plain(self, edge) && !edge->loops && !edge->settings->keys.count &&
            !lp_random_below(&self->random, ++seen))
            taken = e;
    }
    if (taken == LP_NONE) {
        lp_expansion_fail(self, rule, "no plain edge is left to rewrite; ask for fewer, or for more rooms");
        return;
    }
    const lp_new_edge edge = self->edges.items[taken];
    const int32_t far = self->rooms.items[edge.from].way_in == taken ? edge.from : edge.to;
    const lp_node *pieces = lp_node_get(rule, "piece");
    lp_node *settings = lp_node_new(self->arena, LP_NODE_MAP, rule->line);
    lp_node_set(self->arena, settings, "piece",
                pieces->items.items[lp_random_below(&self->random, pieces->items.count)]);
    lp_expansion_drop_edge(self, taken);
    lp_scope_add_edge(self, &self->top, lp_new_edge_other(&edge, far), far, settings);
}

void lp_expansion_rewrite(lp_expansion *self)
{
    const lp_node *rules = lp_node_get(self->level, "rewrite");
    for (int32_t r = 0; rules && r < rules->items.count; r++)
        for (int32_t left = lp_expansion_draw(self, lp_node_get(rules->items.items[r], "count"), 1);
             left > 0 && !lp_expansion_ended(self); left--)
            rewrite_one(self, rules->items.items[r]);
}

void lp_expansion_lock(lp_expansion *self)
{
    const lp_node *locks = lp_node_get(self->level, "locks");
    if (!locks || !locks->items.count)
        return;
    lp_expansion_survey(self, true);
    lp_indices gates = {0}; /* from the goal back */
    for (int32_t room = self->goal; self->rooms.items[room].way_in != LP_NONE;) {
        const lp_new_edge *edge = &self->edges.items[self->rooms.items[room].way_in];
        if (!edge->loops && !lp_node_get(edge->settings, "lock"))
            LP_PUSH(self->arena, gates, self->rooms.items[room].way_in);
        room = lp_new_edge_other(edge, room);
    }
    const int32_t count = locks->items.count;
    if (gates.count < count) {
        lp_expansion_fail(self, locks,
                          "the way from the start to the goal has %d doors that nothing leads round, too few "
                          "for %d locks; give the goal more depth",
                          gates.count, count);
        return;
    }
    /* Each lock stands in the far half of its share of the way, so that there is ground to hide its key in.
     */
    for (int32_t i = 0; i < count; i++) {
        const int32_t first = (int32_t)((int64_t)i * gates.count / count),
                      share = (int32_t)((int64_t)(i + 1) * gates.count / count) - first;
        lp_new_edge *edge =
            &self->edges.items[gates.items[first + lp_random_below(&self->random, (share + 1) / 2)]];
        lp_node_set(self->arena, edge->settings, "lock", locks->items.items[count - 1 - i]);
    }
}

/* A random way along plain edges, of which one at most is on a loop: an edge between its ends then keeps the
 * graph planar. Returns its far end, or LP_NONE. */
static int32_t wander(lp_expansion *self, int32_t room, bool lenient, lp_indices *way)
{
    const int32_t shortest = SHORTEST_WAY - lenient,
                  length = shortest + lp_random_below(&self->random, LONGEST_WAY - shortest + 1);
    bool may_share = lenient;
    for (way->count = 0; way->count < length; self->work++) {
        const lp_indices *edges = &self->rooms.items[room].edges;
        int32_t next = LP_NONE;
        for (int32_t i = 0, seen = 0; i < edges->count; i++) {
            const lp_new_edge *edge = &self->edges.items[edges->items[i]];
            if (edge->loops <= may_share && !lp_indices_contain(way, edges->items[i]) &&
                is_plain(self, edge) && !lp_random_below(&self->random, ++seen))
                next = edges->items[i];
        }
        if (next == LP_NONE)
            break;
        may_share = may_share && !self->edges.items[next].loops;
        LP_PUSH(self->arena, *way, next);
        room = lp_new_edge_other(&self->edges.items[next], room);
    }
    return way->count >= shortest ? room : LP_NONE;
}

static bool add_loop(lp_expansion *self, const lp_node *at, bool heeds_depth)
{
    lp_indices way = {0};
    for (int32_t tried = 0; tried < LOOP_TRIES && !lp_expansion_ended(self); tried++) {
        const int32_t from = lp_random_below(&self->random, self->rooms.count);
        const int32_t to = lp_expansion_spare_doors(self, from) > 0
                               ? wander(self, from, tried >= LOOP_TRIES / 2, &way)
                               : LP_NONE;
        const int32_t edge = self->edges.count;
        if (to != LP_NONE && lp_expansion_spare_doors(self, to) > 0)
            lp_expansion_join(self, from, to, lp_node_new(self->arena, LP_NODE_MAP, at->line));
        if (edge == self->edges.count)
            continue;
        if (heeds_depth)
            lp_expansion_survey(self, false);
        if (heeds_depth && lp_expansion_misplaced(self) != LP_NONE) {
            lp_expansion_drop_edge(self, edge);
            continue;
        }
        self->edges.items[edge].loops = 1;
        for (int32_t i = 0; i < way.count; i++)
            self->edges.items[way.items[i]].loops++;
        return true;
    }
    return false;
}

void lp_expansion_add_loops(lp_expansion *self)
{
    const lp_node *loops = lp_node_get(self->level, "loops");
    const int32_t count = lp_expansion_draw(self, loops, 0);
    bool heeds_depth = false;
    for (int32_t i = 0; i < self->rooms.count; i++)
        heeds_depth = heeds_depth || self->rooms.items[i].wanted_depth.least > 1;
    if (count)
        lp_expansion_survey(self, true);
    heeds_depth = heeds_depth && lp_expansion_misplaced(self) == LP_NONE;
    for (int32_t i = 0; i < count && !self->failure; i++)
        if (!add_loop(self, loops, heeds_depth))
            lp_expansion_fail(self, loops,
                              "only %d of %d loops could be added, none round a lock, a secret or a one-way "
                              "door; ask for fewer, or for more rooms",
                              i, count);
}
