/* lp_scope_report. */
#include "method/exact/scope.h"
#include "model/rule_miss.h"

typedef struct {
    const char *text;
    int32_t line; /* or 0 */
} phrase;

static void word_door(lp_text *text, const lp_door_wish *door)
{
    lp_text_add(text, " (a door");
    if (door->length > 0)
        lp_text_format(text, " of length %s", lp_string_number(text->arena, door->length));
    if (door->socket)
        lp_text_format(text, " with socket %s", door->socket);
    for (uint32_t side = 0, named = 0; door->sides != LP_SIDE_ANY && lp_side_names[side]; side++)
        if (door->sides >> side & 1)
            lp_text_format(text, "%s%s", named++ ? " or " : " at the ", lp_side_names[side]);
    lp_text_char(text, ')');
}

static void word_edge(lp_text *text, const lp_level *level, const lp_edge *edge)
{
    lp_text_format(text, "%s%s%s", level->rooms.items[edge->from].name, edge->directed ? " -> " : " - ",
                   level->rooms.items[edge->to].name);
    if (edge->stair)
        lp_text_add(text, " (a stair)");
    else if (!lp_edge_takes_plain_door(edge))
        lp_text_add(text, " (a corridor)");
    if (lp_edge_limits_door(edge))
        word_door(text, &edge->door);
}

static phrase word_shape_limit(lp_arena *arena, const lp_shape *shape, lp_demand_kind kind)
{
    const char *limit = kind == LP_DEMAND_MIN     ? lp_string_format(arena, "min of %d", shape->min)
                        : kind == LP_DEMAND_MAX   ? lp_string_format(arena, "max of %d", shape->max)
                        : kind == LP_DEMAND_APART ? "setting apart"
                                                  : "required doors";
    return (phrase){lp_string_format(arena, "the %s of shape %s", limit, shape->name), shape->line};
}

static phrase word_limit(lp_arena *arena, const lp_level *level, lp_demand demand)
{
    const int32_t i = demand.index;
    switch (demand.kind) {
    case LP_DEMAND_PIN:
        return (phrase){lp_string_format(arena, "the pin of %s at [%s, %s]", level->rooms.items[i].name,
                                         lp_string_number(arena, level->rooms.items[i].at.x),
                                         lp_string_number(arena, level->rooms.items[i].at.y)),
                        level->rooms.items[i].line};
    case LP_DEMAND_KEPT:
        return (phrase){lp_string_format(arena, "%s kept where it was",
                                         i < level->rooms.count
                                             ? level->rooms.items[i].name
                                             : level->edges.items[i - level->rooms.count].corridor_id),
                        0};
    case LP_DEMAND_RULE:
        return (phrase){lp_string_format(arena, "the rule that %s",
                                         lp_rule_wording(arena, level, &level->rules.items[i])),
                        level->rules.items[i].line};
    case LP_DEMAND_GAP:
        return (phrase){lp_string_format(arena, "the gap of %s", lp_string_number(arena, level->gap)), 0};
    case LP_DEMAND_BOUNDS:
        return (phrase){"the bounds", level->bounds.line};
    case LP_DEMAND_OBSTACLE:
        return (phrase){lp_string_format(arena, "obstacle %d", i + 1), level->obstacles.items[i].line};
    default:
        return word_shape_limit(arena, &level->shapes.items[i], demand.kind);
    }
}

void lp_scope_report(const lp_scope *scope, lp_report *report)
{
    const lp_level *level = scope->problem->level;
    const lp_demand *rooms = scope->demands.items, *edges = rooms + scope->room_count,
                    *limits = edges + scope->edge_count;
    const int32_t limit_count = scope->demands.count - scope->room_count - scope->edge_count;
    int32_t line = scope->room_count ? level->rooms.items[rooms->index].line : level->line;
    lp_text text = {.arena = report->arena};
    lp_text_add(&text, scope->room_count == 1 ? "room " : "rooms ");
    for (int32_t i = 0; i < scope->room_count; i++) {
        const lp_room *room = &level->rooms.items[rooms[i].index];
        lp_text_separator(&text, i, scope->room_count);
        lp_text_add(&text, room->name);
        if (room->storeys > 1)
            lp_text_format(&text, " (%d storeys)", room->storeys);
    }
    lp_text_add(&text, " cannot be laid out, in any shape, turn or place");
    for (int32_t i = 0; i < scope->edge_count; i++) {
        lp_text_add(&text, i ? "" : scope->edge_count == 1 ? ", with the edge " : ", with the edges ");
        lp_text_separator(&text, i, scope->edge_count);
        word_edge(&text, level, &level->edges.items[edges[i].index]);
        line = level->edges.items[edges[i].index].line;
    }
    for (int32_t i = 0; i < limit_count; i++) {
        const phrase limit = word_limit(report->arena, level, limits[i]);
        lp_text_add(&text, i ? "" : ", given ");
        lp_text_separator(&text, i, limit_count);
        lp_text_add(&text, limit.text);
        line = limit.line ? limit.line : line;
    }
    lp_report_add(report, LP_STATUS_NO, level->file, line, "%s; %s", lp_text_string(&text),
                  limit_count ? "ease one of these, or allow other shapes"
                              : "drop one of these edges, make it a route, or allow other shapes");
}
