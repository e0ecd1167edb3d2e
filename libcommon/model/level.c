#include "model/level.h"

enum { MOST_LISTED = 12 };

bool lp_level_require_shapes(const lp_level *level, lp_report *report)
{
    if (!level->shapes.count) {
        lp_report_add(report, LP_STATUS_ERROR, level->file, level->line,
                      "the level has no shapes; add a shapes key, or put a shape library before it");
        return false;
    }
    for (int32_t i = 0; i < level->rooms.count; i++) {
        const lp_room *room = &level->rooms.items[i];
        if (!room->shapes.count) {
            lp_report_add(report, LP_STATUS_ERROR, level->file, room->line,
                          "room %s has no shape to use, as every shape is a corridor; list its shapes, or "
                          "set default-shapes",
                          room->name);
            return false;
        }
    }
    return true;
}

int32_t lp_level_edge(const lp_level *level, int32_t a, int32_t b)
{
    return lp_table_find(&level->edge_of_pair, lp_table_unordered_pair(a, b));
}

int32_t lp_level_variant(const lp_level *level, int32_t shape, lp_transform transform, double scale)
{
    const lp_shape *owner = &level->shapes.items[shape];
    for (int32_t i = owner->first_variant; i < owner->first_variant + owner->variant_count; i++) {
        const lp_variant *variant = &level->variants.items[i];
        if (variant->transform.mirror == transform.mirror &&
            fabs(variant->transform.degrees - transform.degrees) < 1e-9 &&
            fabs(variant->scale - scale) < 1e-9 * scale)
            return i;
    }
    return LP_NONE;
}

const char *lp_level_room_list(lp_arena *arena, const lp_level *level, const lp_indices *rooms)
{
    lp_text text = {.arena = arena};
    for (int32_t i = 0; i < rooms->count && i < MOST_LISTED; i++) {
        lp_text_separator(&text, i, rooms->count);
        lp_text_add(&text, level->rooms.items[rooms->items[i]].name);
    }
    if (rooms->count > MOST_LISTED)
        lp_text_format(&text, " and %d more", rooms->count - MOST_LISTED);
    return lp_text_string(&text);
}

const int32_t *lp_level_zones(lp_arena *arena, const lp_level *level)
{
    int32_t *zones = lp_alloc_indices(arena, level->rooms.count),
            *stack = lp_alloc_indices(arena, level->rooms.count);
    for (int32_t first = 0; first < level->rooms.count; first++) {
        int32_t count = 0;
        if (zones[first] == LP_NONE)
            zones[first] = stack[count++] = first;
        while (count) {
            const int32_t room = stack[--count];
            for (int32_t i = 0; i < level->rooms.items[room].edges.count; i++) {
                const lp_edge *edge = &level->edges.items[level->rooms.items[room].edges.items[i]];
                const int32_t other = lp_edge_other(edge, room);
                if (zones[other] == LP_NONE && !edge->lock && !edge->directed && !lp_edge_is_secret(edge)) {
                    zones[other] = first;
                    stack[count++] = other;
                }
            }
        }
    }
    return zones;
}
