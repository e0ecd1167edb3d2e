/* lp_scope_attach: rooms with no edge of their own are joined wherever they suit. */
#include "document/expand/expansion.h"
#include "model/limits.h"

/* A room with more neighbours is hard to lay out, and no fun to be in. */
enum { MOST_NEIGHBOURS = 4 };
/* How gladly a room with 0 to 3 neighbours takes another. Steeper gives longer passages and fewer forks. */
static const double WELCOME[MOST_NEIGHBOURS] = {1, 1, 0.35, 0.08};
/* Hosts drawn at random before all are looked at, which keeps a large graph linear. */
enum { HOST_DRAWS = 64 };

static int32_t doors_of_shape(const lp_node *shape)
{
    const lp_node *doors = lp_node_get(shape, "doors");
    return doors && doors->kind == LP_NODE_LIST ? doors->items.count : MOST_NEIGHBOURS;
}

int32_t lp_expansion_spare_doors(const lp_expansion *self, int32_t room)
{
    const lp_new_room *own = &self->rooms.items[room];
    const lp_node *shapes = lp_node_get(self->level, "shapes"), *list = lp_node_get(own->settings, "shapes");
    list = list ? list : lp_node_get(self->level, "default-shapes");
    int32_t most = shapes && shapes->items.count ? 0 : MOST_NEIGHBOURS;
    for (int32_t i = 0; most < MOST_NEIGHBOURS && i < (list ? list : shapes)->items.count; i++)
        most = lp_max_int(most, doors_of_shape(list ? lp_node_get(shapes, list->items.items[i]->text)
                                                    : shapes->items.items[i]));
    return own->gone || own->stand_in || own->dead_end || room == self->goal
               ? 0
               : lp_min_int(most, MOST_NEIGHBOURS) - own->edges.count;
}

typedef struct {
    lp_new_part *part;
    const lp_node *settings;
    lp_amount depth;
} guest;

typedef struct {
    const lp_indices *listed;    /* or NULL for every room of the scope */
    int32_t first, count, floor; /* INT32_MAX for any floor */
    lp_amount depth;             /* of the guest */
} hosts;

static double welcome(lp_expansion *self, const hosts *among, int32_t room)
{
    const lp_new_room *host = &self->rooms.items[room];
    self->work++;
    if (host->depth + 1 < among->depth.least || host->depth + 1 > among->depth.most ||
        (among->floor != INT32_MAX && host->floor != among->floor))
        return 0;
    /* A room that the user named takes a guest even when it is crowded. */
    const double crowded =
        among->listed && !host->gone && !host->stand_in ? WELCOME[MOST_NEIGHBOURS - 1] / 100 : 0;
    return lp_expansion_spare_doors(self, room) > 0 ? WELCOME[host->edges.count] : crowded;
}

static int32_t host_at(const hosts *among, int32_t i)
{
    return among->listed ? among->listed->items[i] : among->first + i;
}

static int32_t draw_host(lp_expansion *self, const hosts *among)
{
    for (int32_t i = 0; i < HOST_DRAWS && among->count > HOST_DRAWS; i++) {
        const int32_t room = host_at(among, lp_random_below(&self->random, among->count));
        if (lp_random_chance(&self->random, welcome(self, among, room)))
            return room;
    }
    double total = 0;
    int32_t taken = LP_NONE;
    for (int32_t i = 0; i < among->count; i++) {
        const double weight = welcome(self, among, host_at(among, i));
        total += weight;
        if (weight > 0 && lp_random_chance(&self->random, weight / total))
            taken = host_at(among, i);
    }
    return taken;
}

static int32_t find_host(lp_expansion *self, const lp_scope *scope, const guest *who, lp_amount depth)
{
    const lp_node *attach = lp_node_get(who->settings, "attach"),
                  *floor = lp_node_get(who->settings, "floor");
    const lp_node *names = attach->kind == LP_NODE_LIST ? attach : lp_node_get(attach, "to");
    lp_arena *scratch = lp_arena_child(self->arena);
    lp_indices listed = {0};
    for (int32_t i = 0; names && i < names->items.count; i++) {
        const lp_new_part *part = lp_scope_part(scope, names->items.items[i]);
        for (int32_t r = 0; part && r < part->rooms.count; r++, self->work++)
            LP_PUSH(scratch, listed, part->rooms.items[r]);
    }
    const hosts among = {names ? &listed : NULL, scope->first_room,
                         names ? listed.count : self->rooms.count - scope->first_room,
                         floor ? scope->floor + lp_amount_of(floor, 0).least : INT32_MAX, depth};
    const int32_t host = draw_host(self, &among);
    lp_arena_free(scratch);
    return host;
}

static void attach_to(lp_expansion *self, const lp_scope *scope, const guest *who, int32_t host)
{
    const lp_node *own = lp_node_get(lp_node_get(who->settings, "attach"), "edge");
    const lp_node *edge =
        own ? lp_expansion_choose(self, own) : lp_node_new(self->arena, LP_NODE_MAP, who->settings->line);
    const int32_t first = self->rooms.count;
    if (!edge)
        return;
    lp_scope_add_copy(self, scope, who->part, who->settings,
                      host == LP_NONE ? scope->floor : self->rooms.items[host].floor);
    if (self->failure)
        return;
    const int32_t entry = who->part->entries.items[who->part->entries.count - 1], last = self->rooms.count;
    if (host != LP_NONE)
        lp_scope_add_edge(self, scope, host, entry, edge);
    for (int32_t room = first; room < last; room++) {
        self->rooms.items[room].depth = host == LP_NONE ? 0 : self->rooms.items[host].depth + 1;
        self->rooms.items[room].dead_end = own != NULL || lp_node_get(who->settings, "depth") != NULL;
    }
    if (!scope->outer && who->part == lp_scope_part(scope, lp_node_get(self->level, "start")) &&
        self->start == LP_NONE)
        self->start = entry;
    if (!scope->outer && who->part == lp_scope_part(scope, lp_node_get(self->level, "goal")))
        self->goal = who->part->exits.items[who->part->exits.count - 1];
}

typedef LP_LIST(guest) guests;

/* Rooms that may go anywhere come first, in a shuffled order, since the others may need them as hosts. */
static void list_guests(lp_expansion *self, lp_scope *scope, guests *anywhere, guests *later)
{
    const lp_node *locks = scope->outer ? NULL : lp_node_get(self->level, "locks");
    for (lp_new_part *part = scope->parts.items; part != scope->parts.items + scope->parts.count; part++) {
        const lp_node *attach = part->unfolded ? NULL : lp_node_get(part->settings, "attach");
        const int32_t count = attach ? lp_expansion_draw(self, lp_node_get(part->settings, "count"), 1) : 0;
        const bool is_goal = !scope->outer && part == lp_scope_part(scope, lp_node_get(self->level, "goal"));
        for (int32_t i = 0; i < count && anywhere->count + later->count <= LP_MOST_EXPANDED; i++) {
            guest who = {part, lp_expansion_choose(self, part->settings), {0, INT32_MAX}};
            const lp_node *depth = scope->outer ? NULL : lp_node_get(who.settings, "depth");
            if (depth)
                who.depth = (lp_amount){lp_amount_of(depth, 0).least,
                                        depth->items.count ? lp_amount_of(depth, 0).most : INT32_MAX};
            if (is_goal && locks)
                who.depth.least =
                    lp_max_int(who.depth.least, lp_min_int(locks->items.count + 1, who.depth.most));
            guests *list = attach->kind == LP_NODE_SCALAR && !depth && !is_goal ? anywhere : later;
            if (who.settings)
                LP_PUSH(self->arena, *list, who);
        }
    }
    for (int32_t i = anywhere->count - 1; i > 0; i--) {
        const int32_t j = lp_random_below(&self->random, i + 1);
        const guest swapped = anywhere->items[i];
        anywhere->items[i] = anywhere->items[j];
        anywhere->items[j] = swapped;
    }
}

void lp_scope_attach(lp_expansion *self, lp_scope *scope)
{
    guests anywhere = {0}, later = {0};
    list_guests(self, scope, &anywhere, &later);
    int32_t wanted = 0, reached = 0;
    for (int32_t i = 0; i < later.count; i++)
        wanted = lp_max_int(wanted, later.items[i].depth.least - 1);
    for (int32_t i = 0; i < anywhere.count + later.count && !lp_expansion_ended(self); i++) {
        const guest *who = i < anywhere.count ? &anywhere.items[i] : &later.items[i - anywhere.count];
        if (!scope->outer && i == anywhere.count)
            lp_expansion_survey(self, false);
        /* The first rooms make a way as deep as any later room wants to be. */
        const bool digs = i < anywhere.count && reached < wanted;
        int32_t host = digs ? find_host(self, scope, who, (lp_amount){reached + 1, INT32_MAX}) : LP_NONE;
        host = host == LP_NONE ? find_host(self, scope, who, who->depth) : host;
        if (host == LP_NONE && self->rooms.count > scope->first_room)
            lp_expansion_fail(self, who->part->key, "no room suits to attach %s to; allow it more rooms%s",
                              who->part->key->text,
                              who->depth.least ? ", or less depth" : ", or give those more doors");
        else
            attach_to(self, scope, who, host);
        if (host != LP_NONE)
            reached = lp_max_int(reached, self->rooms.items[host].depth + 1);
    }
}
