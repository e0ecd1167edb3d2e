/* What stands in a layout, one value at a time. A layout holds these sections as nodes, which have been
 * checked by the time that a caller sees it. */
#include "api/handles.h"
#include "levelpipe_interior.h"

static const lp_node *item_at(const lp_node *list, int32_t index)
{
    return list && list->kind == LP_NODE_LIST && index >= 0 && index < list->items.count
               ? list->items.items[index]
               : NULL;
}

static int32_t count_of(const lp_node *list)
{
    return list && list->kind == LP_NODE_LIST ? list->items.count : 0;
}

static const char *text_of(const lp_node *node)
{
    return node && node->kind == LP_NODE_SCALAR ? node->text : NULL;
}

static double number_of(const lp_node *node, double fallback)
{
    double number = 0;
    return node && lp_number_parse(node->text, &number) ? number : fallback;
}

static int32_t room_of(const lp_layout *layout, const lp_node *id)
{
    return text_of(id) ? lp_layout_find_room(layout, id->text) : LP_NONE;
}

static const lp_node *pieces_of(const lp_layout *layout, lp_piece_kind kind)
{
    return lp_node_get_alike(layout->node, kind == LP_PIECE_KEY ? "keys" : "facilities");
}

static const lp_node *field(const lp_layout *layout, lp_piece_kind kind, int32_t piece, const char *key)
{
    return lp_node_get_alike(item_at(pieces_of(layout, kind), piece), key);
}

int32_t lp_layout_piece_count(const lp_layout *layout, lp_piece_kind kind)
{
    return count_of(pieces_of(layout, kind));
}

const char *lp_layout_piece_name(const lp_layout *layout, lp_piece_kind kind, int32_t piece)
{
    return text_of(field(layout, kind, piece, "name"));
}

int32_t lp_layout_piece_room(const lp_layout *layout, lp_piece_kind kind, int32_t piece)
{
    return room_of(layout, field(layout, kind, piece, "room"));
}

lp_xy lp_layout_piece_at(const lp_layout *layout, lp_piece_kind kind, int32_t piece)
{
    const lp_node *at = field(layout, kind, piece, "at");
    if (!at)
        return lp_layout_room_centre(layout, lp_layout_piece_room(layout, kind, piece));
    return (lp_xy){number_of(item_at(at, 0), 0), number_of(item_at(at, 1), 0)};
}

double lp_layout_piece_z(const lp_layout *layout, lp_piece_kind kind, int32_t piece)
{
    return number_of(field(layout, kind, piece, "z"), 0);
}

double lp_layout_piece_facing(const lp_layout *layout, lp_piece_kind kind, int32_t piece)
{
    return number_of(field(layout, kind, piece, "facing"), field(layout, kind, piece, "name") ? 90 : 0);
}

double lp_layout_piece_size(const lp_layout *layout, lp_piece_kind kind, int32_t piece, int32_t axis)
{
    return number_of(item_at(field(layout, kind, piece, "size"), axis), 0);
}

const char *lp_layout_piece_data(const lp_layout *layout, lp_piece_kind kind, int32_t piece, const char *key)
{
    const lp_node *data = field(layout, kind, piece, "data");
    return text_of(key ? lp_node_get(data, key) : data);
}

static bool names_door(const lp_node *rooms, const lp_door *door)
{
    const char *a = text_of(item_at(rooms, 0)), *b = text_of(item_at(rooms, 1));
    const bool swapped = a && strcmp(a, door->ids[0]) != 0;
    return a && b && strcmp(a, door->ids[swapped]) == 0 && strcmp(b, door->ids[!swapped]) == 0;
}

const char *lp_layout_door_key(const lp_layout *layout, int32_t door, int32_t key)
{
    const lp_node *locks = lp_node_get_alike(layout->node, "locks");
    if (!locks)
        return key == 0 ? lp_layout_door_lock(layout, door) : NULL;
    for (int32_t i = 0; door >= 0 && door < layout->doors.count && i < count_of(locks); i++)
        if (names_door(lp_node_get_alike(item_at(locks, i), "rooms"), &layout->doors.items[door]))
            return text_of(item_at(lp_node_get_alike(item_at(locks, i), "keys"), key));
    return NULL;
}

static int32_t named_room(const lp_layout *layout, const char *key, int32_t in_level)
{
    const lp_node *id = lp_node_get_alike(layout->node, key);
    if (id || in_level == LP_NONE)
        return room_of(layout, id);
    return lp_layout_find_room(layout, layout->level->rooms.items[in_level].name);
}

int32_t lp_layout_start_room(const lp_layout *layout)
{
    return named_room(layout, "start", layout->level->start);
}

int32_t lp_layout_goal_room(const lp_layout *layout)
{
    return named_room(layout, "goal", layout->level->goal);
}
