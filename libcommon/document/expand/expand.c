/* lp_choices_expand: tries until a graph meets every wish, and writes it as a plain level. */
#include "document/expand/expansion.h"
#include "model/limits.h"

enum { MOST_TRIES = 200, EXPAND_PURPOSE = 0x657870 };

/* A run of no rooms hands its edges to the room before it, and the lock or door of the edge between goes with
 * them. */
static void remove_stand_in(lp_expansion *self, int32_t room)
{
    const lp_indices *edges = &self->rooms.items[room].edges;
    int32_t way_in = edges->count ? edges->items[0] : LP_NONE;
    for (int32_t i = edges->count; i-- > 0;)
        way_in = self->edges.items[edges->items[i]].to == room ? edges->items[i] : way_in;
    self->rooms.items[room].gone = true;
    if (way_in == LP_NONE)
        return;
    const lp_new_edge before = self->edges.items[way_in];
    const int32_t heir = lp_new_edge_other(&before, room);
    lp_expansion_drop_edge(self, way_in);
    while (edges->count) {
        const lp_new_edge after = self->edges.items[edges->items[0]];
        lp_expansion_drop_edge(self, edges->items[0]);
        lp_expansion_join(self, after.from == room ? heir : after.from, after.to == room ? heir : after.to,
                          lp_settings_merge(self->arena, before.settings, after.settings));
    }
}

/* What hung on a room or edge that is not there goes with it. */
static void remove_cut_off(lp_expansion *self)
{
    lp_new_room *rooms = self->rooms.items;
    int32_t anchor = self->start;
    for (int32_t i = 0; i < self->rooms.count && anchor == LP_NONE; i++)
        anchor = rooms[i].gone ? LP_NONE : i;
    bool *seen = LP_NEW(self->arena, bool, self->rooms.count);
    for (int32_t first = 0; first < self->rooms.count; first++) {
        lp_indices part = {0};
        bool lost = false, anchored = false;
        if (!seen[first])
            LP_PUSH(self->arena, part, first);
        seen[first] = true;
        for (int32_t next = 0; next < part.count; next++) {
            const int32_t room = part.items[next];
            lost = lost || rooms[room].lost_edge;
            anchored = anchored || room == anchor;
            for (int32_t e = 0; e < rooms[room].edges.count; e++) {
                const int32_t other = lp_new_edge_other(&self->edges.items[rooms[room].edges.items[e]], room);
                if (!seen[other])
                    LP_PUSH(self->arena, part, other);
                seen[other] = true;
            }
        }
        for (int32_t i = 0; lost && !anchored && i < part.count; i++)
            for (rooms[part.items[i]].gone = true; rooms[part.items[i]].edges.count;)
                lp_expansion_drop_edge(self, rooms[part.items[i]].edges.items[0]);
    }
}

static int32_t named_end(const lp_expansion *self, const char *key)
{
    const lp_new_part *part = lp_scope_part(&self->top, lp_node_get(self->level, key));
    return !part || !part->entries.count ? LP_NONE
           : *key == 's'                 ? part->entries.items[0]
                                         : part->exits.items[part->exits.count - 1];
}

static void require_end(lp_expansion *self, const char *key, int32_t room)
{
    const lp_node *name = lp_node_get(self->level, key);
    if (name && (room == LP_NONE || self->rooms.items[room].gone))
        lp_expansion_fail(self, name, "the %s, %s, is left out or cut off; make the way to it likelier", key,
                          name->text);
}

static void make_graph(lp_expansion *self)
{
    lp_scope_unfold(self, &self->top, NULL);
    if (self->failure)
        return;
    self->start = named_end(self, "start");
    self->goal = named_end(self, "goal");
    for (int32_t i = 0; i < self->rooms.count; i++)
        if (self->rooms.items[i].stand_in)
            remove_stand_in(self, i);
    remove_cut_off(self);
    lp_expansion_survey(self, false);
    lp_scope_attach(self, &self->top);
    require_end(self, "start", self->start);
    require_end(self, "goal", self->goal);
    if (!self->failure)
        lp_expansion_rewrite(self);
    for (int32_t i = 0; i < self->rooms.count && !self->failure; i++)
        if (self->rooms.items[i].stand_in && !self->rooms.items[i].gone)
            remove_stand_in(self, i);
    if (self->failure)
        return;
    remove_cut_off(self);
    require_end(self, "goal", self->goal);
    if (!self->failure)
        lp_expansion_lock(self);
    if (self->rooms.count)
        lp_expansion_add_loops(self);
    lp_expansion_survey(self, false);
    const int32_t misplaced = lp_expansion_misplaced(self);
    if (misplaced != LP_NONE)
        lp_expansion_fail(self, self->rooms.items[misplaced].settings,
                          "room %s is %d doors from the start, which its depth does not allow",
                          self->rooms.items[misplaced].name, self->rooms.items[misplaced].depth);
}

static lp_node *name_node(const lp_expansion *self, int32_t room, int32_t line)
{
    return lp_node_text(self->arena, self->rooms.items[room].name, line);
}

static lp_node *write_rooms(const lp_expansion *self)
{
    lp_node *rooms = lp_node_new(self->arena, LP_NODE_MAP, self->level->line);
    for (int32_t i = 0; i < self->rooms.count; i++) {
        const lp_new_room *room = &self->rooms.items[i];
        if (room->floor)
            lp_node_set_number(self->arena, room->settings, "floor", room->floor);
        if (!room->gone)
            lp_node_add(self->arena, rooms, name_node(self, i, room->settings->line), room->settings);
    }
    return rooms;
}

static lp_node *write_edges(const lp_expansion *self)
{
    lp_node *edges = lp_node_new(self->arena, LP_NODE_LIST, self->level->line);
    for (int32_t i = 0; i < self->edges.count; i++) {
        const lp_new_edge *edge = &self->edges.items[i];
        const int32_t line = edge->settings->line;
        lp_node *ends =
            lp_node_new(self->arena, edge->settings->keys.count ? LP_NODE_MAP : LP_NODE_LIST, line);
        for (int32_t side = 0; side < 2; side++)
            if (ends->kind == LP_NODE_MAP)
                lp_node_set(self->arena, ends, side ? "to" : "from",
                            name_node(self, side ? edge->to : edge->from, line));
            else
                lp_node_append(self->arena, ends, name_node(self, side ? edge->to : edge->from, line));
        if (!edge->gone)
            lp_node_append(self->arena, edges,
                           ends->kind == LP_NODE_MAP ? lp_settings_merge(self->arena, ends, edge->settings)
                                                     : ends);
    }
    return edges;
}

/* The rooms that a rule's name stands for: the first of each copy that is there. A name that is no part
 * stays. */
static lp_node *rule_rooms(const lp_expansion *self, lp_node *name)
{
    const lp_new_part *part = lp_scope_part(&self->top, name);
    lp_node *names = lp_node_new(self->arena, LP_NODE_LIST, name->line);
    for (int32_t i = 0; part && i < part->entries.count; i++)
        if (!self->rooms.items[part->entries.items[i]].gone)
            lp_node_append(self->arena, names, name_node(self, part->entries.items[i], name->line));
    return part ? names : lp_node_list_of(self->arena, name);
}

static void write_rule(lp_expansion *self, lp_node *rule, lp_node *rules)
{
    static const char *const about_rooms[] = {"near",  "far",     "left-of",      "right-of", "above",
                                              "below", "outside", "not-straight", NULL};
    const char *const *key = about_rooms;
    while (*key && !lp_node_get(rule, *key))
        key++;
    lp_node *subject = *key ? lp_node_get(rule, *key) : NULL;
    if (!subject || (subject->kind != LP_NODE_SCALAR && subject->items.count != 2)) {
        lp_node_append(self->arena, rules, rule);
        return;
    }
    const bool is_pair = subject->items.count == 2;
    const lp_node *first = rule_rooms(self, is_pair ? subject->items.items[0] : subject);
    const lp_node *second = is_pair ? rule_rooms(self, subject->items.items[1]) : NULL;
    for (int32_t a = 0; a < first->items.count; a++)
        for (int32_t b = 0; b < (is_pair ? second->items.count : 1) && !lp_expansion_ended(self);
             b++, self->work += 200) {
            lp_node *copy = lp_settings_merge(self->arena, NULL, rule), *rooms = first->items.items[a];
            if (is_pair && b <= a &&
                strcmp(subject->items.items[0]->text, subject->items.items[1]->text) == 0)
                continue;
            if (is_pair)
                lp_node_append(self->arena, rooms = lp_node_list_of(self->arena, rooms),
                               second->items.items[b]);
            lp_node_set(self->arena, copy, *key, rooms);
            lp_node_append(self->arena, rules, copy);
        }
}

static const lp_node *write_level(lp_expansion *self)
{
    lp_node *level = lp_node_without(self->arena, self->level, lp_level_choice_keys);
    const lp_node *rules = lp_node_get(level, "rules");
    lp_node_set(self->arena, level, "rooms", write_rooms(self));
    lp_node_set(self->arena, level, "edges", write_edges(self));
    if (self->keys->keys.count)
        lp_node_set(self->arena, level, "keys", self->keys);
    if (self->start != LP_NONE)
        lp_node_set(self->arena, level, "start", name_node(self, self->start, level->line));
    if (self->goal != LP_NONE)
        lp_node_set(self->arena, level, "goal", name_node(self, self->goal, level->line));
    if (rules && rules->kind == LP_NODE_LIST) {
        lp_node *written = lp_node_new(self->arena, LP_NODE_LIST, rules->line);
        for (int32_t i = 0; i < rules->items.count; i++)
            write_rule(self, rules->items.items[i], written);
        lp_node_set(self->arena, level, "rules", written);
    }
    return level;
}

const lp_node *lp_choices_expand(const lp_reader *reader, const lp_node *level, uint64_t seed)
{
    lp_expansion self = {.arena = lp_arena_child(reader->arena),
                         .random = lp_random_seed(seed, EXPAND_PURPOSE)};
    int32_t tries = 0;
    while (tries < MOST_TRIES && self.work <= LP_MOST_EXPANSION_STEPS) {
        lp_arena_reset(self.arena);
        self = (lp_expansion){
            self.arena,       level,           self.random,      .top = {.graph = level, .prefix = ""},
            .start = LP_NONE, .goal = LP_NONE, .work = self.work};
        self.keys = lp_settings_merge(self.arena, NULL, lp_node_get(level, "keys"));
        make_graph(&self);
        const lp_node *plain = self.failure ? NULL : write_level(&self);
        if (!self.failure)
            return plain;
        tries++;
        /* The next try would be cut short, and hide this one's reason. */
        if (self.work + self.work / tries > LP_MOST_EXPANSION_STEPS)
            break;
    }
    lp_report_add(reader->report, self.past_limit ? LP_STATUS_ERROR : LP_STATUS_NO, reader->file,
                  self.failure_line, "%s%s",
                  self.past_limit ? ""
                                  : lp_string_format(
                                        self.arena, "none of %d graphs met every wish; in the last, ", tries),
                  self.failure);
    return NULL;
}
