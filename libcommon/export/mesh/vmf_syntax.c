#include "export/mesh/vmf_syntax.h"

#include "draw/canvas/lettering.h"
#include "export/mesh/building.h"

/* Hammer refuses a value of 1024 bytes, and some of its fields hold less. */
enum { MOST_NAME_BYTES = 200 };

static void indent(const lp_vmf *file)
{
    lp_text_bytes(file->out, "\t\t\t\t", (size_t)file->depth);
}

static void line(const lp_vmf *file, const char *text)
{
    indent(file);
    lp_text_add(file->out, text);
    lp_text_char(file->out, '\n');
}

void lp_vmf_open(lp_vmf *file, const char *block)
{
    line(file, block);
    line(file, "{");
    file->depth++;
}

void lp_vmf_close(lp_vmf *file)
{
    file->depth--;
    line(file, "}");
}

static void begin_value(const lp_vmf *file, const char *key)
{
    indent(file);
    lp_text_char(file->out, '"');
    lp_text_add(file->out, key);
    lp_text_add(file->out, "\" \"");
}

static void end_value(const lp_vmf *file)
{
    lp_text_add(file->out, "\"\n");
}

void lp_vmf_key(lp_vmf *file, const char *key, const char *value)
{
    begin_value(file, key);
    lp_text_add(file->out, value);
    end_value(file);
}

void lp_vmf_whole(lp_vmf *file, const char *key, int64_t value)
{
    begin_value(file, key);
    lp_text_integer(file->out, value);
    end_value(file);
}

/* VMF has no escapes, so what would end or steer a value is written as in a URL. */
void lp_vmf_name(lp_vmf *file, const char *key, const char *prefix, const char *name)
{
    begin_value(file, key);
    const size_t start = file->out->length;
    lp_text_add(file->out, prefix);
    while (*name && file->out->length - start < MOST_NAME_BYTES) {
        const char *bytes = name;
        const uint32_t character = lp_character_next(&name);
        if (lp_character_is_control(character) || (character < 0x80 && strchr("\"\\%{},*", (int)character)))
            while (bytes < name)
                lp_text_format(file->out, "%%%02X", (unsigned char)*bytes++);
        else
            lp_text_character(file->out, character);
    }
    end_value(file);
}

void lp_vmf_open_object(lp_vmf *file, const char *block, const char *classname)
{
    lp_vmf_open(file, block);
    lp_vmf_whole(file, "id", ++file->objects);
    if (classname)
        lp_vmf_key(file, "classname", classname);
}

static double notches(double metres)
{
    return floor(metres / LP_NOTCH + 0.5);
}

static void write_triple(lp_text *out, lp_point p, double z)
{
    const double values[] = {p.x, p.y, z};
    for (int32_t i = 0; i < LP_COUNT(values); i++) {
        lp_text_add(out, i ? " " : "");
        lp_text_number(out, values[i], 0);
    }
}

void lp_vmf_origin(lp_vmf *file, lp_point at, double height)
{
    begin_value(file, "origin");
    write_triple(file->out, (lp_point){notches(at.x), notches(at.y)}, notches(height));
    end_value(file);
}

void lp_vmf_editor(lp_vmf *file, int32_t group, const char *comment)
{
    lp_vmf_open(file, "editor");
    lp_vmf_whole(file, "visgroupid", group);
    lp_vmf_key(file, "visgroupshown", "1");
    lp_vmf_key(file, "visgroupautoshown", "1");
    if (comment)
        lp_vmf_name(file, "comments", "", comment);
    lp_vmf_close(file);
}

/* In notches. Rounding may dent a base or flatten it, so its hull is taken anew. */
static lp_prism rounded(const lp_vmf *file, const lp_prism *prism)
{
    lp_arena_reset(file->scratch);
    lp_point *corners = LP_NEW(file->scratch, lp_point, prism->base.count);
    for (int32_t i = 0; i < prism->base.count; i++)
        corners[i] = (lp_point){notches(prism->base.items[i].x), notches(prism->base.items[i].y)};
    return (lp_prism){prism->stuff, lp_polygon_hull(file->scratch, corners, prism->base.count),
                      notches(prism->low), notches(prism->high)};
}

static bool is_solid(const lp_prism *prism)
{
    return prism->base.count > 2 && prism->low < prism->high;
}

bool lp_vmf_has_volume(const lp_vmf *file, const lp_prism *prism)
{
    const lp_prism brush = rounded(file, prism);
    return is_solid(&brush);
}

/* Three points of its plane, clockwise as seen from outside, and the direction that its texture runs in. */
static void write_side(lp_vmf *file, const lp_point points[3], const double heights[3], const char *material)
{
    const lp_point along = lp_sub(points[2], points[0]);
    const bool level = heights[0] == heights[1];
    lp_vmf_open(file, "side");
    lp_vmf_whole(file, "id", ++file->sides);
    begin_value(file, "plane");
    for (int32_t i = 0; i < 3; i++) {
        lp_text_add(file->out, i ? " (" : "(");
        write_triple(file->out, points[i], heights[i]);
        lp_text_char(file->out, ')');
    }
    end_value(file);
    lp_vmf_key(file, "material", material);
    lp_vmf_key(file, "uaxis", level || fabs(along.x) >= fabs(along.y) ? "[1 0 0 0] 0.25" : "[0 1 0 0] 0.25");
    lp_vmf_key(file, "vaxis", level ? "[0 -1 0 0] 0.25" : "[0 0 -1 0] 0.25");
    lp_vmf_key(file, "rotation", "0");
    lp_vmf_key(file, "lightmapscale", "16");
    lp_vmf_key(file, "smoothing_groups", "0");
    lp_vmf_close(file);
}

void lp_vmf_brush(lp_vmf *file, const lp_prism *prism, const char *material, int32_t group)
{
    const lp_prism brush = rounded(file, prism);
    if (!is_solid(&brush))
        return;
    const lp_point *corner = brush.base.items;
    const double low = brush.low, high = brush.high;
    file->brushes++;
    file->reach = lp_max(file->reach, lp_max(lp_box_reach(lp_polygon_box(&brush.base)), lp_max(high, -low)));
    lp_vmf_open_object(file, "solid", NULL);
    write_side(file, (const lp_point[]){corner[2], corner[1], corner[0]}, (const double[]){high, high, high},
               material);
    write_side(file, corner, (const double[]){low, low, low}, material);
    for (int32_t i = 0; i < brush.base.count; i++)
        write_side(file, (const lp_point[]){corner[i], corner[i], lp_polygon_corner(&brush.base, i + 1)},
                   (const double[]){low, high, high}, material);
    if (group)
        lp_vmf_editor(file, group, NULL);
    lp_vmf_close(file);
}
