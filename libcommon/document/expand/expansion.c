#include "document/expand/expansion.h"

#include "model/limits.h"

const char *const lp_level_choice_keys[] = {"pieces", "rewrite", "locks", "loops", NULL};
const char *const lp_choice_keys[] = {"chance", "one-of", "weight", "piece",
                                      "count",  "attach", "depth",  NULL};

void lp_expansion_fail(lp_expansion *self, const lp_node *at, const char *format, ...)
{
    if (self->failure)
        return;
    lp_text text = {.arena = self->arena};
    va_list arguments;
    va_start(arguments, format);
    lp_text_vformat(&text, format, arguments);
    va_end(arguments);
    self->failure = lp_text_string(&text);
    self->failure_line = at->line;
}

bool lp_expansion_ended(lp_expansion *self)
{
    if (self->work > LP_MOST_EXPANSION_STEPS && !self->failure) {
        self->past_limit = true;
        lp_expansion_fail(self, self->level,
                          "the choices take more than the limit of %d steps; ask for fewer loops or rewrites",
                          LP_MOST_EXPANSION_STEPS);
    }
    return self->failure != NULL;
}

static double number_of(const lp_node *node, double fallback)
{
    double value = 0;
    return node && lp_number_parse(node->text, &value) ? value : fallback;
}

lp_amount lp_amount_of(const lp_node *node, int32_t fallback)
{
    if (node && node->items.count == 2)
        return (lp_amount){(int32_t)number_of(node->items.items[0], 0),
                           (int32_t)number_of(node->items.items[1], 0)};
    return (lp_amount){(int32_t)number_of(node, fallback), (int32_t)number_of(node, fallback)};
}

int32_t lp_expansion_draw(lp_expansion *self, const lp_node *amount, int32_t fallback)
{
    const lp_amount range = lp_amount_of(amount, fallback);
    return range.least + lp_random_below(&self->random, range.most - range.least + 1);
}

lp_node *lp_settings_merge(lp_arena *arena, const lp_node *under, const lp_node *over)
{
    lp_node *merged = lp_node_new(arena, LP_NODE_MAP, over ? over->line : under ? under->line : 0);
    for (int32_t i = 0; under && i < under->keys.count; i++)
        if (!lp_node_get(over, under->keys.items[i]->text))
            lp_node_add(arena, merged, under->keys.items[i], under->items.items[i]);
    for (int32_t i = 0; over && i < over->keys.count; i++)
        lp_node_add(arena, merged, over->keys.items[i], over->items.items[i]);
    return merged;
}

static const lp_node *draw_alternative(lp_expansion *self, const lp_node *list)
{
    double total = 0;
    const lp_node *taken = NULL;
    for (int32_t i = 0; i < list->items.count; i++) {
        const double weight = number_of(lp_node_get(list->items.items[i], "weight"), 1);
        total += weight;
        if (!i || lp_random_chance(&self->random, weight / total))
            taken = list->items.items[i];
    }
    self->work += list->items.count;
    return taken;
}

lp_node *lp_expansion_choose(lp_expansion *self, const lp_node *settings)
{
    lp_node *chosen = lp_settings_merge(self->arena, NULL, settings);
    for (const lp_node *list; (list = lp_node_get(chosen, "one-of"));) {
        lp_node_remove(chosen, "one-of");
        chosen = lp_settings_merge(self->arena, chosen, draw_alternative(self, list));
    }
    self->work++;
    return lp_random_chance(&self->random, number_of(lp_node_get(chosen, "chance"), 1)) ? chosen : NULL;
}

int32_t lp_expansion_add_room(lp_expansion *self, const char *name, lp_node *settings, int32_t floor)
{
    while (lp_names_add(self->arena, &self->names, name) < self->rooms.count)
        name = lp_string_format(self->arena, "%s+", name);
    LP_PUSH(self->arena, self->rooms, (lp_new_room){name, settings, floor, {0, INT32_MAX}});
    self->work += 20;
    if (self->rooms.count > LP_MOST_EXPANDED) {
        self->past_limit = !self->failure;
        lp_expansion_fail(self, settings, "the choices make more than the limit of %d rooms",
                          LP_MOST_EXPANDED);
    }
    return self->rooms.count - 1;
}

void lp_expansion_join(lp_expansion *self, int32_t from, int32_t to, lp_node *settings)
{
    const uint64_t pair = lp_table_unordered_pair(from, to);
    const int32_t earlier = lp_table_find(&self->edge_of_pair, pair);
    self->work += 10;
    if (from == to || (earlier != LP_NONE && !self->edges.items[earlier].gone))
        return;
    lp_table_set(self->arena, &self->edge_of_pair, pair, self->edges.count);
    LP_PUSH(self->arena, self->rooms.items[from].edges, self->edges.count);
    LP_PUSH(self->arena, self->rooms.items[to].edges, self->edges.count);
    LP_PUSH(self->arena, self->edges, (lp_new_edge){from, to, settings});
}

void lp_expansion_drop_edge(lp_expansion *self, int32_t edge)
{
    lp_new_edge *dropped = &self->edges.items[edge];
    dropped->gone = true;
    for (int32_t side = 0; side < 2; side++) {
        lp_indices *edges = &self->rooms.items[side ? dropped->to : dropped->from].edges;
        int32_t kept = 0;
        for (int32_t i = 0; i < edges->count; i++)
            if (edges->items[i] != edge)
                edges->items[kept++] = edges->items[i];
        edges->count = kept;
    }
}

/* Each edge outside the tree of ways in closes one loop, through the rooms' common ancestor. */
static void count_edge_loops(lp_expansion *self)
{
    const lp_new_room *rooms = self->rooms.items;
    for (int32_t e = 0; e < self->edges.count; e++)
        self->edges.items[e].loops = 0;
    for (int32_t e = 0; e < self->edges.count; e++) {
        int32_t a = self->edges.items[e].from, b = self->edges.items[e].to;
        if (self->edges.items[e].gone || rooms[a].way_in == e || rooms[b].way_in == e)
            continue;
        for (self->edges.items[e].loops++; a != b; self->work++) {
            int32_t *deeper = rooms[a].depth > rooms[b].depth ? &a : &b;
            lp_new_edge *up = &self->edges.items[rooms[*deeper].way_in];
            up->loops++;
            *deeper = lp_new_edge_other(up, *deeper);
        }
    }
}

void lp_expansion_survey(lp_expansion *self, bool count_loops)
{
    lp_arena *scratch = lp_arena_child(self->arena);
    lp_new_room *rooms = self->rooms.items;
    int32_t *queue = lp_alloc_indices(scratch, self->rooms.count), count = 0;
    for (int32_t i = 0; i < self->rooms.count; i++)
        rooms[i].depth = rooms[i].way_in = LP_NONE;
    for (int32_t i = self->start == LP_NONE ? 0 : -1, next = 0; i < self->rooms.count; i++) {
        const int32_t root = i < 0 ? self->start : i;
        if (rooms[root].depth != LP_NONE)
            continue;
        rooms[root].depth = 0;
        for (queue[count++] = root; next < count; next++)
            for (int32_t e = 0; e < rooms[queue[next]].edges.count; e++) {
                const int32_t edge = rooms[queue[next]].edges.items[e],
                              other = lp_new_edge_other(&self->edges.items[edge], queue[next]);
                if (rooms[other].depth == LP_NONE) {
                    rooms[other].depth = rooms[queue[next]].depth + 1;
                    rooms[other].way_in = edge;
                    queue[count++] = other;
                }
            }
    }
    self->work += self->rooms.count + self->edges.count;
    lp_arena_free(scratch);
    if (count_loops)
        count_edge_loops(self);
}

int32_t lp_expansion_misplaced(const lp_expansion *self)
{
    for (int32_t i = 0; i < self->rooms.count; i++) {
        const lp_new_room *room = &self->rooms.items[i];
        if (!room->gone && (room->depth < room->wanted_depth.least || room->depth > room->wanted_depth.most))
            return i;
    }
    return LP_NONE;
}
