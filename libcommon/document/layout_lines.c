#include "document/layout_lines.h"

static void add_field(lp_text *out, const char *text)
{
    lp_text_char(out, '\t');
    lp_text_field(out, text);
}

static void add_number(lp_text *out, char separator, double value, int32_t decimals)
{
    lp_text_char(out, separator);
    lp_text_number(out, value, decimals);
}

static void begin_line(lp_text *out, const lp_layout *layout, const char *kind)
{
    lp_text_field(out, layout->level->name);
    lp_text_format(out, "\t%llu\t%s", (unsigned long long)layout->seed, kind);
}

static void end_with_points(lp_text *out, const lp_polygon *points, int32_t decimals)
{
    for (int32_t i = 0; i < points->count; i++) {
        add_number(out, i ? ' ' : '\t', points->items[i].x, decimals);
        add_number(out, ',', points->items[i].y, decimals);
    }
    lp_text_char(out, '\n');
}

static void write_room(lp_text *out, const lp_layout *layout, const lp_placed_room *room)
{
    const lp_level *level = layout->level;
    const lp_variant *variant = lp_placed_variant(level, room);
    begin_line(out, layout, room->joins[0] ? "corridor" : "room");
    add_field(out, room->id);
    add_field(out, variant ? level->shapes.items[variant->shape].name : "");
    add_field(out, variant ? variant->transform_name : "r0");
    add_number(out, '\t', variant ? variant->scale : 1, 15);
    add_number(out, '\t', room->floor, 0);
    add_number(out, '\t', room->at.x, level->decimals);
    add_number(out, '\t', room->at.y, level->decimals);
    end_with_points(out, &room->outline, level->decimals);
    if (!room->path.count)
        return;
    begin_line(out, layout, "path");
    add_field(out, room->id);
    end_with_points(out, &room->path, level->decimals);
}

static void write_pair(lp_text *out, const lp_layout *layout, const char *kind, const char *const names[2],
                       const lp_point *points, int32_t count)
{
    begin_line(out, layout, kind);
    add_field(out, names[0]);
    add_field(out, names[1]);
    for (int32_t i = 0; i < count; i++) {
        add_number(out, '\t', points[i].x, layout->level->decimals);
        add_number(out, '\t', points[i].y, layout->level->decimals);
    }
    lp_text_char(out, '\n');
}

void lp_layout_lines(lp_text *out, const lp_layout *layout)
{
    if (layout->partial) {
        begin_line(out, layout, "partial");
        lp_text_char(out, '\n');
    }
    for (int32_t i = 0; i < layout->rooms.count; i++)
        write_room(out, layout, &layout->rooms.items[i]);
    for (int32_t i = 0; i < layout->doors.count; i++) {
        const lp_door *door = &layout->doors.items[i];
        write_pair(out, layout, door->stair ? "stair" : "door", door->ids, (lp_point[]){door->from, door->to},
                   door->stair ? door->has_at : 2);
    }
    for (int32_t i = 0; i < layout->bridges.count; i++)
        write_pair(out, layout, "bridge", layout->bridges.items[i].ids, &layout->bridges.items[i].at, 1);
    for (int32_t i = 0; i < layout->openings.count; i++) {
        const lp_placed_opening *opening = &layout->openings.items[i];
        write_pair(out, layout, "opening", (const char *[]){opening->id, opening->kind},
                   (lp_point[]){opening->from, opening->to}, 2);
    }
}
