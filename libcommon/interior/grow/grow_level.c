/* lp_growth_layout: the level that a growth answers, and the growth as its layout. */
#include "document/level_io.h"
#include "interior/grow/grow.h"

static lp_node *number_node(lp_arena *arena, double value)
{
    return lp_node_plain(arena, lp_string_number(arena, value), 0);
}

static lp_node *list_node(lp_arena *arena, lp_node *first, lp_node *second)
{
    lp_node *list = lp_node_new(arena, LP_NODE_LIST, 0);
    lp_node_append(arena, list, first);
    if (second)
        lp_node_append(arena, list, second);
    return list;
}

static lp_node *add_child(lp_arena *arena, lp_node *map, const char *key, lp_node_kind kind)
{
    lp_node *child = lp_node_new(arena, kind, 0);
    lp_node_add(arena, map, lp_node_text(arena, key, 0), child);
    return child;
}

/* "Patient Room" gives patient-room. Templates' names differ in more than this takes away. */
static const char *shape_name(lp_arena *arena, const lp_entry *entry)
{
    char *name = lp_string_copy(arena, entry->name, strlen(entry->name));
    for (char *c = name; *c; c++)
        *c = (char)(*c == ' ' ? '-' : *c >= 'A' && *c <= 'Z' ? *c - 'A' + 'a' : *c);
    return name;
}

static void add_shape(lp_arena *arena, lp_node *shapes, const lp_entry *entry)
{
    const lp_point size = lp_template_size(entry, false);
    lp_node *shape = add_child(arena, shapes, shape_name(arena, entry), LP_NODE_MAP);
    lp_node_set(arena, shape, "rect",
                list_node(arena, number_node(arena, size.x), number_node(arena, size.y)));
    lp_node_set(arena, shape, "transforms",
                list_node(arena, lp_node_text(arena, "r0", 0), lp_node_text(arena, "r90", 0)));
    lp_node_set(arena, shape, "template", lp_node_text(arena, entry->name, 0));
}

static void add_rooms(lp_arena *arena, lp_node *level, const lp_grower *grower, const lp_growth *growth)
{
    int32_t *used = LP_NEW(arena, int32_t, grower->catalog->databases[LP_TEMPLATES].count);
    lp_node *shapes = add_child(arena, level, "shapes", LP_NODE_MAP),
            *rooms = add_child(arena, level, "rooms", LP_NODE_MAP);
    for (int32_t i = 0; i < growth->rooms.count; i++) {
        const lp_grown_room *grown = &growth->rooms.items[i];
        const lp_entry *entry = &grower->templates[grown->template_index];
        const char *shape = shape_name(arena, entry);
        const int32_t number = ++used[grown->template_index];
        if (number == 1)
            add_shape(arena, shapes, entry);
        lp_node *room = add_child(arena, rooms, lp_string_format(arena, "%s-%d", shape, number), LP_NODE_MAP);
        lp_node_set(arena, room, "shapes", list_node(arena, lp_node_text(arena, shape, 0), NULL));
        if (grown->floor)
            lp_node_set(arena, room, "floor", number_node(arena, grown->floor));
    }
}

static void add_edges(lp_arena *arena, lp_node *level, const lp_growth *growth)
{
    const lp_node *rooms = lp_node_get(level, "rooms");
    lp_node *edges = add_child(arena, level, "edges", LP_NODE_LIST);
    for (int32_t i = 0; i < growth->links.count; i++) {
        const lp_grown_link *link = &growth->links.items[i];
        lp_node *from = rooms->keys.items[link->rooms[0]], *to = rooms->keys.items[link->rooms[1]];
        lp_node *edge =
            link->open || link->stair ? lp_node_new(arena, LP_NODE_MAP, 0) : list_node(arena, from, to);
        if (edge->kind == LP_NODE_MAP) {
            lp_node_set(arena, edge, "from", from);
            lp_node_set(arena, edge, "to", to);
            lp_node_set(arena, edge, link->open ? "open" : "stair",
                        lp_node_plain(arena, link->open ? "true" : "point", 0));
        }
        lp_node_append(arena, edges, edge);
    }
}

static lp_node *level_node(lp_arena *arena, const lp_grower *grower, const lp_growth *growth)
{
    const lp_size size = grower->options.size;
    const char *theme = *grower->catalog->name ? grower->catalog->name : "level";
    lp_node *level = lp_node_new(arena, LP_NODE_MAP, 0);
    lp_node_set(
        arena, level, "name",
        lp_node_text(arena, lp_string_format(arena, "%s-%llu", theme, (unsigned long long)growth->seed), 0));
    lp_node_set(arena, level, "bounds",
                list_node(arena, number_node(arena, size.width), number_node(arena, size.length)));
    lp_node *doors = add_child(arena, level, "doors", LP_NODE_MAP);
    lp_node_set(arena, doors, "length", number_node(arena, grower->options.door));
    lp_node_set(arena, doors, "margin", number_node(arena, grower->margin));
    add_rooms(arena, level, grower, growth);
    add_edges(arena, level, growth);
    return level;
}

static lp_placed_room place_room(lp_arena *arena, const lp_level *level, int32_t index,
                                 const lp_grown_room *grown)
{
    const lp_room *own = &level->rooms.items[index];
    lp_placed_room room = {.id = own->name, .room = index, .edge = LP_NONE, .floor = grown->floor};
    const int32_t variant =
        lp_level_variant(level, own->shapes.items[0], (lp_transform){false, grown->turned ? 90 : 0}, 1);
    lp_placed_room_pose(
        arena, level, &room,
        (lp_pose){variant, lp_sub(grown->box.low, level->variants.items[variant].solid.box.low)});
    return room;
}

lp_layout *lp_growth_layout(lp_arena *arena, const lp_grower *grower, const lp_growth *growth,
                            lp_interior *interior, lp_report *report)
{
    const lp_level *level = lp_level_from_node(&(lp_reader){arena, report, grower->catalog->file},
                                               level_node(arena, grower, growth));
    if (!level)
        return NULL;
    lp_layout *layout = LP_NEW(arena, lp_layout, 1);
    *layout = (lp_layout){.level = level, .has_seed = true, .has_doors = true, .seed = growth->seed};
    *interior =
        (lp_interior){.start = LP_NONE, .goal = LP_NONE, .storey = grower->storey, .has_storey = true};
    for (int32_t i = 0; i < growth->rooms.count; i++) {
        LP_PUSH(arena, layout->rooms, place_room(arena, level, i, &growth->rooms.items[i]));
        LP_PUSH(arena, interior->order, i);
    }
    for (int32_t i = 0; i < growth->links.count; i++) {
        const lp_grown_link *link = &growth->links.items[i];
        LP_PUSH(arena, layout->doors,
                (lp_door){
                    .ids = {level->rooms.items[link->rooms[0]].name, level->rooms.items[link->rooms[1]].name},
                    .rooms = {link->rooms[0], link->rooms[1]},
                    .edge = i,
                    .from = link->from,
                    .to = link->to,
                    .stair = link->stair,
                    .has_at = link->stair,
                    .open = link->open});
    }
    return layout;
}
