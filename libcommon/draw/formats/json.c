#include "draw/formats/json.h"

#include "document/interior_io.h"
#include "document/layout_form.h"
#include "draw/contents.h"
#include "draw/facts.h"
#include "draw/formats/escape.h"
#include "draw/walls.h"
#include "model/rule_miss.h"
#include "syntax/emit.h"

enum { FINE_DECIMALS = 15, FACING_DECIMALS = 6, PIECE_DECIMALS = 6 };

/* Points and polygons are the same in JSON as in YAML. */
static void point_field(lp_text *out, const char *name, lp_point p, int32_t decimals)
{
    lp_json_key(out, name);
    lp_emit_point(out, p, decimals);
}

static void flag_field(lp_text *out, const char *name, bool set)
{
    if (!set)
        return;
    lp_json_key(out, name);
    lp_text_add(out, "true");
}

static void node_field(lp_text *out, const char *name, const lp_node *node)
{
    if (!node)
        return;
    lp_json_key(out, name);
    lp_json_node(out, node);
}

static void bounds_field(lp_text *out, lp_box box, int32_t decimals)
{
    lp_json_key(out, "bounds");
    lp_text_char(out, '{');
    point_field(out, "min", box.low, decimals);
    point_field(out, "max", box.high, decimals);
    lp_text_char(out, '}');
}

/* What other stages or tools added: all but the keys of the model, and those that we write ourselves. */
static void other_fields(lp_text *out, const lp_node *map, const lp_form *form, const char *const *written)
{
    const char *keys[LP_MOST_FIELDS + 1];
    const char *const *known = map ? lp_form_keys(form, keys) : NULL;
    for (int32_t i = 0; map && i < map->keys.count; i++)
        if (!lp_string_among(map->keys.items[i]->text, known) &&
            !lp_string_among(map->keys.items[i]->text, written))
            node_field(out, map->keys.items[i]->text, map->items.items[i]);
}

/* Of a key that a layout made elsewhere may use in a sense of its own: if it states one, that is passed on.
 */
static bool lacks(const lp_node *map, const char *key)
{
    return !lp_node_get_alike(map, key);
}

static void write_pose(lp_text *out, const lp_layout *layout, const lp_placed_room *room)
{
    const lp_variant *variant = &layout->level->variants.items[room->variant];
    const lp_shape *shape = lp_level_shape_of(layout->level, room->variant);
    lp_json_text_field(out, "shape", shape->name);
    lp_json_text_field(out, "transform", variant->transform_name);
    lp_json_key(out, "mirror");
    lp_text_add(out, variant->transform.mirror ? "true" : "false");
    lp_json_number_field(out, "degrees", variant->transform.degrees, FINE_DECIMALS);
    lp_json_number_field(out, "scale", variant->scale, FINE_DECIMALS);
    point_field(out, "at", room->at, layout->level->decimals);
    if (room->stretch.count && lacks(room->node, "stretch")) {
        lp_json_key(out, "stretch");
        lp_emit_numbers(out, room->stretch.items, room->stretch.count);
    }
    flag_field(out, "round", shape->round && lacks(room->node, "round"));
    if (!shape->points.count)
        return;
    lp_json_key(out, "points");
    lp_text_char(out, '{');
    for (int32_t i = 0; i < shape->points.count; i++)
        point_field(out, shape->points.items[i].name,
                    lp_room_place_point(layout, room, shape->points.items[i].at), layout->level->decimals);
    lp_text_char(out, '}');
}

static void write_holds(lp_text *out, const lp_level *level, const lp_placed_room *room)
{
    const lp_indices *holds = room->room == LP_NONE ? NULL : &level->rooms.items[room->room].holds;
    if (!holds || !holds->count || !lacks(room->node, "holds"))
        return;
    lp_json_open_list(out, "holds");
    for (int32_t i = 0; i < holds->count; i++) {
        lp_text_add(out, i ? ", " : "");
        lp_json_string(out, level->keys.items[holds->items[i]].name);
    }
    lp_text_char(out, ']');
}

static void write_room(lp_text *out, const lp_layout *layout, const lp_placed_room *room)
{
    static const char *const written[] = {"mirror", "degrees", "bounds", "shape-data", NULL};
    const lp_level *level = layout->level;
    const lp_node *shape_data = lp_node_get(room->node, "shape-data");
    lp_json_open_item(out);
    lp_json_text_field(out, "id", room->id);
    if (room->joins[0])
        lp_json_names_field(out, "joins", room->joins, 2);
    lp_json_number_field(out, "floor", room->floor, FINE_DECIMALS);
    if (room->variant != LP_NONE) {
        write_pose(out, layout, room);
        shape_data = shape_data ? shape_data : lp_level_shape_of(level, room->variant)->data;
    } else {
        lp_json_text_field(out, "shape", room->shape_name);
        node_field(out, "points", lp_node_get(room->node, "points"));
    }
    if (lp_placed_storeys(level, room) > 1 && lacks(room->node, "storeys"))
        lp_json_number_field(out, "storeys", lp_placed_storeys(level, room), 0);
    if (room->path.count && lacks(room->node, "path")) {
        lp_json_key(out, "path");
        lp_emit_polygon(out, &room->path, level->decimals + 1);
    }
    lp_json_key(out, "outline");
    lp_emit_polygon(out, &room->outline, level->decimals);
    bounds_field(out, lp_polygon_box(&room->outline), level->decimals);
    write_holds(out, level, room);
    node_field(out, "unused-doors", lp_node_get(room->node, "unused-doors"));
    node_field(out, "data", lp_room_data(layout, room));
    node_field(out, "shape-data", shape_data);
    other_fields(out, room->node, &lp_placed_room_form, written);
    lp_text_char(out, '}');
}

static void write_door(lp_text *out, const lp_layout *layout, const lp_door *door, lp_words keys)
{
    static const char *const written[] = {"floor", "leads-to", "lock", "keys", NULL};
    const int32_t decimals = layout->level->decimals, source = lp_door_source(layout, door);
    lp_json_open_item(out);
    lp_json_names_field(out, "rooms", door->ids, 2);
    flag_field(out, "stair", door->stair);
    if (!door->stair) {
        lp_json_number_field(out, "floor", lp_door_floor(layout, door), FINE_DECIMALS);
        point_field(out, "from", door->from, decimals);
        point_field(out, "to", door->to, decimals);
        point_field(out, "facing", lp_door_facing(layout, door), FACING_DECIMALS);
    } else if (door->has_at) {
        point_field(out, "at", door->from, decimals);
    }
    flag_field(out, "open", lp_door_is_open(layout, door));
    flag_field(out, "extra", door->extra && lacks(door->node, "extra"));
    if (lacks(door->node, "kind"))
        lp_json_text_field(out, "kind", lp_placed_door_kind(layout, door));
    lp_json_text_field(out, "leads-to", source == LP_NONE ? NULL : door->ids[!source]);
    if (keys.count) {
        lp_json_text_field(out, "lock", keys.items[0]);
        lp_json_names_field(out, "keys", keys.items, keys.count);
    }
    node_field(out, "data", lp_door_data(layout, door));
    other_fields(out, door->node, &lp_placed_door_form, written);
    lp_text_char(out, '}');
}

static void write_troubles(lp_text *out, const lp_layout *layout)
{
    lp_json_open_list(out, "trouble");
    for (int32_t i = 0; i < layout->troubles.count; i++) {
        const lp_trouble *trouble = &layout->troubles.items[i];
        lp_json_open_item(out);
        lp_json_text_field(out, "why", trouble->text);
        lp_json_names_field(out, "rooms", trouble->ids.items, trouble->ids.count);
        if (trouble->has_at)
            point_field(out, "at", trouble->at, layout->level->decimals);
        lp_json_number_field(out, "floor", trouble->floor, FINE_DECIMALS);
        lp_text_char(out, '}');
    }
    lp_text_char(out, ']');
}

static void write_missed(lp_text *out, const lp_layout *layout)
{
    lp_arena *scratch = lp_arena_child(out->arena);
    const lp_missed_rules missed = lp_layout_missed(scratch, layout);
    if (missed.count)
        lp_json_open_list(out, "missed");
    for (int32_t i = 0; i < missed.count; i++) {
        lp_json_open_item(out);
        lp_json_text_field(out, "rule", missed.items[i].wording);
        lp_json_number_field(out, "by", missed.items[i].shortfall, PIECE_DECIMALS);
        lp_json_number_field(out, "score", missed.items[i].score, PIECE_DECIMALS);
        lp_text_add(out, i + 1 < missed.count ? "}" : "}]");
    }
    lp_arena_free(scratch);
}

static void write_head(lp_text *out, const lp_layout *layout)
{
    lp_text_add(out, "{\"kind\": \"layout\", \"version\": 1");
    lp_json_text_field(out, "level", layout->level->name);
    if (layout->has_seed)
        lp_text_format(out, ", \"seed\": %llu", (unsigned long long)layout->seed);
    if (layout->has_score)
        lp_json_number_field(out, "score", layout->score, FINE_DECIMALS);
    if (layout->has_score && lacks(layout->node, "missed"))
        write_missed(out, layout);
    flag_field(out, "partial", layout->partial);
    if (layout->troubles.count)
        write_troubles(out, layout);
    if (layout->rooms.count)
        bounds_field(out, lp_layout_box(layout), layout->level->decimals);
    node_field(out, "level-data", layout->level->data);
}

static bool is_shown(const lp_layout *layout, int32_t room, const lp_render_options *options)
{
    return !options->one_floor || (room != LP_NONE && layout->rooms.items[room].floor == options->floor);
}

/* With every key that has a default. */
static void write_piece(lp_text *out, const lp_layout *layout, const lp_piece *piece)
{
    lp_json_open_item(out);
    lp_json_text_field(out, "name", piece->name);
    lp_json_text_field(out, "room", layout->rooms.items[piece->room].id);
    lp_json_text_field(out, "mechanic", piece->mechanic);
    if (!piece->unplaced) {
        point_field(out, "at", piece->at, PIECE_DECIMALS);
        lp_json_number_field(out, "z", piece->z, PIECE_DECIMALS);
        lp_json_number_field(out, "facing", piece->facing, PIECE_DECIMALS);
        lp_json_key(out, "size");
        lp_emit_numbers(out, (const double[]){piece->size.width, piece->size.length, piece->size.height}, 3);
    }
    if (piece->clearance > 0)
        lp_json_number_field(out, "clearance", piece->clearance, PIECE_DECIMALS);
    flag_field(out, "fixed", piece->fixed);
    lp_json_names_field(out, "tags", piece->tags.items, piece->tags.count);
    node_field(out, "data", piece->data);
    lp_text_char(out, '}');
}

static void write_pieces(lp_text *out, const lp_layout *layout, const char *section, const lp_pieces *pieces,
                         const lp_render_options *options)
{
    /* The layout for players has no document. */
    if (layout->node ? !lp_node_get_alike(layout->node, section) : !pieces->count)
        return;
    lp_json_open_list(out, section);
    for (int32_t i = 0; i < pieces->count; i++)
        if (is_shown(layout, pieces->items[i].room, options))
            write_piece(out, layout, &pieces->items[i]);
    lp_text_char(out, ']');
}

static void write_bridges(lp_text *out, const lp_layout *layout, const lp_render_options *options)
{
    lp_json_open_list(out, "bridges");
    for (int32_t i = 0; i < layout->bridges.count; i++) {
        const lp_bridge *bridge = &layout->bridges.items[i];
        if (!is_shown(layout, bridge->rooms[0], options))
            continue;
        lp_json_open_item(out);
        lp_json_text_field(out, "over", bridge->ids[0]);
        lp_json_text_field(out, "under", bridge->ids[1]);
        point_field(out, "at", bridge->at, layout->level->decimals + 1);
        lp_text_char(out, '}');
    }
    lp_text_char(out, ']');
}

static void write_openings(lp_text *out, const lp_layout *layout, const lp_render_options *options)
{
    lp_json_open_list(out, "openings");
    for (int32_t i = 0; i < layout->openings.count; i++) {
        const lp_placed_opening *opening = &layout->openings.items[i];
        if (!is_shown(layout, opening->room, options))
            continue;
        lp_json_open_item(out);
        lp_json_text_field(out, "room", opening->id);
        lp_json_text_field(out, "kind", opening->kind);
        point_field(out, "from", opening->from, layout->level->decimals);
        point_field(out, "to", opening->to, layout->level->decimals);
        point_field(out, "facing", opening->facing, FACING_DECIMALS);
        lp_text_char(out, '}');
    }
    lp_text_char(out, ']');
}

void lp_json_layout(lp_text *out, const lp_layout *layout, const lp_contents *contents,
                    const lp_render_options *options)
{
    const char *written[7] = {"bounds", "level-data", "facilities", "keys"};
    int32_t count = 4;
    write_head(out, layout);
    lp_json_open_list(out, "rooms");
    for (int32_t r = 0; r < layout->rooms.count; r++)
        if (is_shown(layout, r, options))
            write_room(out, layout, &layout->rooms.items[r]);
    lp_text_char(out, ']');
    lp_json_open_list(out, "doors");
    for (int32_t d = 0; d < layout->doors.count; d++) {
        const lp_door *door = &layout->doors.items[d];
        if (is_shown(layout, door->rooms[0], options) || is_shown(layout, door->rooms[1], options))
            write_door(out, layout, door, lp_contents_lock(contents, layout, door));
    }
    lp_text_char(out, ']');
    if (layout->bridges.count) {
        write_bridges(out, layout, options);
        written[count++] = "bridges";
    }
    if (layout->openings.count) {
        write_openings(out, layout, options);
        written[count] = "openings";
    }
    write_pieces(out, layout, "facilities", &contents->interior->facilities, options);
    write_pieces(out, layout, "keys", &contents->interior->keys, options);
    other_fields(out, layout->node, &lp_layout_form, written);
    lp_text_char(out, '}');
}

void lp_json_write(lp_render *render, const lp_layout *layout)
{
    lp_json_layout(render->out, layout, render->contents, render->options);
    lp_text_char(render->out, '\n');
}
