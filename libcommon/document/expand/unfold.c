/* The rooms and edges that a graph names become runs, pieces or nothing. Pieces recurse, to a limit. */
#include "document/expand/expansion.h"
#include "model/limits.h"

lp_new_part *lp_scope_part(const lp_scope *scope, const lp_node *name)
{
    const int32_t found = name ? lp_names_find(&scope->names, name->text) : LP_NONE;
    return found == LP_NONE ? NULL : &scope->parts.items[found];
}

static lp_new_part *name_part(lp_expansion *self, lp_scope *scope, const lp_node *name,
                              const lp_node *settings)
{
    if (lp_names_add(self->arena, &scope->names, name->text) == scope->parts.count)
        LP_PUSH(self->arena, scope->parts, (lp_new_part){name, settings});
    return lp_scope_part(scope, name);
}

/* A key that a piece lists is a new one for each use of the piece. */
static lp_node *own_key(lp_expansion *self, const lp_scope *scope, lp_node *name)
{
    for (; scope; scope = scope->outer)
        if (lp_node_get(lp_node_get(scope->graph, "keys"), name->text))
            return lp_node_text(self->arena, lp_string_format(self->arena, "%s%s", scope->prefix, name->text),
                                name->line);
    return name;
}

static lp_node *plain_settings(lp_expansion *self, const lp_scope *scope, const lp_node *defaults,
                               const lp_node *chosen)
{
    lp_node *plain = lp_node_without(self->arena, chosen, lp_choice_keys);
    lp_node *lock = lp_node_get(plain, "lock"), *holds = lp_node_get(plain, "holds");
    if (lock)
        lp_node_set(self->arena, plain, "lock", own_key(self, scope, lock));
    if (holds && holds->kind == LP_NODE_LIST) {
        lp_node *own = lp_node_new(self->arena, LP_NODE_LIST, holds->line);
        for (int32_t i = 0; i < holds->items.count; i++)
            lp_node_append(self->arena, own, own_key(self, scope, holds->items.items[i]));
        lp_node_set(self->arena, plain, "holds", own);
    }
    lp_node_remove(plain, "from");
    lp_node_remove(plain, "to");
    return defaults ? lp_settings_merge(self->arena, defaults, plain) : plain;
}

/* NULL past the limit of nesting. */
static lp_scope *enter_piece(lp_expansion *self, const lp_scope *outer, const lp_node *name,
                             const char *prefix, int32_t floor)
{
    if (outer->nesting == LP_MOST_PIECE_DEPTH) {
        self->past_limit = !self->failure;
        lp_expansion_fail(
            self, name, "pieces lie within pieces past the limit of %d; give piece %s a likelier way to end",
            LP_MOST_PIECE_DEPTH, name->text);
    }
    if (lp_expansion_ended(self))
        return NULL;
    lp_scope *scope = LP_NEW(self->arena, lp_scope, 1);
    *scope = (lp_scope){outer,
                        lp_node_get(lp_node_get(self->level, "pieces"), name->text),
                        prefix,
                        outer->room_defaults,
                        outer->edge_defaults,
                        floor,
                        outer->nesting + 1,
                        self->rooms.count};
    const lp_node *keys = lp_node_get(scope->graph, "keys");
    for (int32_t i = 0; keys && i < keys->keys.count; i++)
        lp_node_add(self->arena, self->keys, own_key(self, scope, keys->keys.items[i]), keys->items.items[i]);
    self->work += 10;
    return scope;
}

/* Where edges meet a piece: its start, or else the first room that it names; and its goal, or else the start.
 */
static int32_t piece_end(lp_expansion *self, const lp_scope *scope, bool is_goal)
{
    const lp_node *goal = is_goal ? lp_node_get(scope->graph, "goal") : NULL,
                  *name = goal ? goal : lp_node_get(scope->graph, "start");
    const lp_new_part *part = name ? lp_scope_part(scope, name) : scope->parts.items;
    if (part && part->entries.count)
        return is_goal ? part->exits.items[part->exits.count - 1] : part->entries.items[0];
    lp_expansion_fail(self, name ? name : scope->graph,
                      "the room at which edges meet this piece is not there");
    return LP_NONE;
}

void lp_scope_add_copy(lp_expansion *self, const lp_scope *scope, lp_new_part *part, const lp_node *settings,
                       int32_t floor)
{
    lp_arena *arena = self->arena;
    const char *name = lp_string_format(arena, "%s%s", scope->prefix, part->key->text);
    if (lp_node_get(settings, "count"))
        name = lp_string_format(arena, "%s-%d", name, part->entries.count + 1);
    const lp_node *piece = lp_node_get(settings, "piece"), *depth = lp_node_get(settings, "depth");
    lp_node *plain = plain_settings(self, scope, scope->room_defaults, settings);
    plain->line = part->key->line;
    lp_node_remove(plain, "floor");
    int32_t entry = self->rooms.count, exit = entry;
    const int32_t first = entry;
    lp_scope *inner =
        piece ? enter_piece(self, scope, piece, lp_string_format(arena, "%s.", name), floor) : NULL;
    if (inner) {
        /* The room's settings go to all of the piece's, but for those that only one room can have. */
        inner->room_defaults = lp_node_without(arena, plain, (const char *const[]){"at", "holds", NULL});
        lp_scope_unfold(self, inner, NULL);
        lp_scope_attach(self, inner);
        entry = piece_end(self, inner, false);
        exit = piece_end(self, inner, true);
    } else if (!piece) {
        lp_expansion_add_room(self, name, plain, floor);
    }
    if (self->failure)
        return;
    if (inner)
        self->rooms.items[entry].settings =
            lp_settings_merge(arena, plain, self->rooms.items[entry].settings);
    if (depth)
        self->rooms.items[entry].wanted_depth = (lp_amount){
            lp_amount_of(depth, 0).least, depth->items.count ? lp_amount_of(depth, 0).most : INT32_MAX};
    LP_PUSH(arena, part->entries, entry);
    LP_PUSH(arena, part->exits, exit);
    for (int32_t room = first; room < self->rooms.count; room++)
        LP_PUSH(arena, part->rooms, room);
}

void lp_scope_add_edge(lp_expansion *self, const lp_scope *scope, int32_t from, int32_t to,
                       const lp_node *settings)
{
    lp_node *plain = plain_settings(self, scope, scope->edge_defaults, settings);
    const lp_node *piece = lp_node_get(settings, "piece");
    if (!piece) {
        lp_expansion_join(self, from, to, plain);
        return;
    }
    const int32_t used = lp_names_add(self->arena, &self->piece_uses, piece->text);
    if (used == self->use_counts.count)
        LP_PUSH(self->arena, self->use_counts, 0);
    lp_scope *inner =
        enter_piece(self, scope, piece,
                    lp_string_format(self->arena, "%s-%d.", piece->text, ++self->use_counts.items[used]),
                    self->rooms.items[from].floor);
    if (!inner)
        return;
    inner->edge_defaults = plain;
    lp_scope_unfold(self, inner, (const int32_t[]){from, to});
    lp_scope_attach(self, inner);
}

static void unfold_part(lp_expansion *self, lp_scope *scope, lp_new_part *part)
{
    if (part->unfolded || lp_node_get(part->settings, "attach"))
        return;
    part->unfolded = true;
    lp_node *none = lp_node_new(self->arena, LP_NODE_MAP, part->key->line);
    const lp_node *first = lp_expansion_choose(self, part->settings ? part->settings : none);
    const int32_t count = first ? lp_expansion_draw(self, lp_node_get(first, "count"), 1) : 0;
    /* A run is there or not as a whole, and each of its rooms takes its own alternative. */
    lp_node *each =
        lp_settings_merge(self->arena, NULL, lp_node_get(part->settings, "count") ? part->settings : first);
    lp_node_remove(each, "chance");
    for (int32_t i = 0; i < count && !self->failure; i++) {
        const lp_node *other = i ? lp_expansion_choose(self, each) : NULL, *settings = other ? other : first;
        lp_scope_add_copy(self, scope, part, settings,
                          scope->floor + lp_amount_of(lp_node_get(settings, "floor"), 0).least);
        if (i && !self->failure)
            lp_scope_add_edge(self, scope, part->exits.items[i - 1], part->entries.items[i], none);
    }
    if (first && !count) {
        const int32_t room = lp_expansion_add_room(self, part->key->text, none, scope->floor);
        self->rooms.items[room].stand_in = true;
        LP_PUSH(self->arena, part->entries, room);
        LP_PUSH(self->arena, part->exits, room);
    }
}

/* Edges to a run or a piece meet its first room, and edges from it leave its last. */
static int32_t end_of(lp_expansion *self, lp_scope *scope, const lp_node *name, bool is_from)
{
    lp_new_part *part = name_part(self, scope, name, NULL);
    unfold_part(self, scope, part);
    return !part->entries.count ? LP_NONE
           : is_from            ? part->exits.items[part->exits.count - 1]
                                : part->entries.items[0];
}

static void unfold_edge(lp_expansion *self, lp_scope *scope, const lp_node *node)
{
    const bool is_pair = node->kind == LP_NODE_LIST;
    const lp_node *chosen =
        is_pair ? lp_node_new(self->arena, LP_NODE_MAP, node->line) : lp_expansion_choose(self, node);
    int32_t ends[2];
    for (int32_t side = 0; side < 2; side++) {
        const lp_node *name =
            is_pair ? node->items.items[side] : lp_node_get(chosen ? chosen : node, side ? "to" : "from");
        ends[side] = name ? end_of(self, scope, name, !side) : LP_NONE;
    }
    if (chosen && ends[0] != LP_NONE && ends[1] != LP_NONE && !self->failure) {
        lp_scope_add_edge(self, scope, ends[0], ends[1], chosen);
        return;
    }
    for (int32_t side = 0; side < 2; side++)
        if (ends[side] != LP_NONE)
            self->rooms.items[ends[side]].lost_edge = true;
}

static void bind_end(lp_expansion *self, lp_scope *scope, const char *key, int32_t room)
{
    lp_new_part *part = name_part(self, scope, lp_node_get(scope->graph, key), NULL);
    part->unfolded = true;
    LP_PUSH(self->arena, part->entries, room);
    LP_PUSH(self->arena, part->exits, room);
    LP_PUSH(self->arena, part->rooms, room);
}

void lp_scope_unfold(lp_expansion *self, lp_scope *scope, const int32_t *ends)
{
    const lp_node *rooms = lp_node_get(scope->graph, "rooms"), *edges = lp_node_get(scope->graph, "edges");
    for (int32_t i = 0; rooms && i < rooms->keys.count; i++)
        name_part(self, scope, rooms->keys.items[i], rooms->items.items[i]);
    for (int32_t side = 0; ends && side < 2; side++)
        bind_end(self, scope, side ? "goal" : "start", ends[side]);
    for (int32_t i = 0; i < scope->parts.count && !self->failure; i++)
        unfold_part(self, scope, &scope->parts.items[i]);
    for (int32_t i = 0; edges && i < edges->items.count && !lp_expansion_ended(self); i++)
        unfold_edge(self, scope, edges->items.items[i]);
}
