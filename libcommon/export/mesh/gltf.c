#include "export/mesh/gltf.h"

#include "base/random.h"
#include "draw/canvas/palette.h"
#include "draw/facts.h"
#include "draw/formats/escape.h"
#include "draw/walls.h"
#include "export/mesh/building.h"
#include "export/mesh/gltf_asset.h"

/* In metres: the ribbon that shows the route. */
static const double route_half_width = 0.06, route_height = 0.04;

typedef struct {
    lp_gltf asset;
    const lp_building *building;
    int32_t materials[LP_STUFF_COUNT];
    lp_indices *in_room, *on_storey; /* nodes */
    lp_names keys;
    lp_table cubes;    /* the mesh for each material */
    lp_point *origins; /* of each room's node */
    lp_table first_of_form;
    lp_polygon corners; /* that the table refers to */
} scene;

static void add_node(const scene *s, lp_indices *parent, int32_t node)
{
    LP_PUSH(s->asset.arena, *parent, node);
}

/* Ends the node's own fields, and begins those that are for a game to read. */
static lp_text *open_extras(scene *s, const char *kind)
{
    lp_text_add(&s->asset.nodes, ", \"extras\": {");
    lp_json_text_field(&s->asset.nodes, "kind", kind);
    return &s->asset.nodes;
}

static void close_extras(lp_text *out, const lp_node *data)
{
    if (data) {
        lp_json_key(out, "data");
        lp_json_node(out, data);
    }
    lp_text_add(out, "}}");
}

/* So that like rooms can share their meshes, each has the mesh of the first of its form, moved by its node.
 * The first prism tells the form. */
static lp_point origin_of(scene *s, const lp_prisms *prisms)
{
    if (!prisms->count || !prisms->items[0].base.count)
        return (lp_point){0, 0};
    const lp_prism *prism = &prisms->items[0];
    const lp_point corner = prism->base.items[0];
    uint64_t form = (uint64_t)(int64_t)lp_clamp(prism->low / LP_NOTCH, -1e15, 1e15);
    for (int32_t i = 1; i < prism->base.count; i++) {
        const lp_point p = lp_point_snap(lp_scale(lp_sub(prism->base.items[i], corner), 1 / LP_NOTCH), 1);
        form = lp_hash_mix(form + (uint64_t)(int64_t)lp_clamp(p.x, -1e15, 1e15)) +
               (uint64_t)(int64_t)lp_clamp(p.y, -1e15, 1e15);
    }
    if (lp_table_find(&s->first_of_form, form) == LP_NONE) {
        lp_table_set(s->asset.arena, &s->first_of_form, form, s->corners.count);
        LP_PUSH(s->asset.arena, s->corners, corner);
    }
    return lp_sub(corner, s->corners.items[lp_table_find(&s->first_of_form, form)]);
}

static void place_node(scene *s, lp_point at, double height)
{
    if (at.x != 0 || at.y != 0 || height != 0)
        lp_gltf_numbers(&s->asset.nodes, "translation", (const double[]){at.x, height, -at.y}, 3);
}

static int32_t key_material(scene *s, const char *key)
{
    const lp_colour colour = lp_key_colour(lp_names_add(s->asset.arena, &s->keys, key));
    return lp_gltf_material(&s->asset, lp_string_format(s->asset.arena, "key %s", key), colour);
}

static int32_t plain_mesh(scene *s, const char *name, const lp_prisms *prisms, lp_point origin,
                          int32_t material)
{
    int32_t materials[LP_STUFF_COUNT];
    for (int32_t i = 0; i < LP_STUFF_COUNT; i++)
        materials[i] = material;
    return lp_gltf_mesh(&s->asset, name, prisms, origin, materials);
}

/* A metre each way, standing on the origin. */
static int32_t cube_of(scene *s, int32_t material)
{
    lp_prism cube = {.base = lp_polygon_of_box(s->asset.arena, (lp_box){{-0.5, -0.5}, {0.5, 0.5}}),
                     .high = 1};
    if (lp_table_find(&s->cubes, (uint64_t)material) == LP_NONE)
        lp_table_set(s->asset.arena, &s->cubes, (uint64_t)material,
                     plain_mesh(s, "box", &(lp_prisms){&cube, 1, 1}, (lp_point){0, 0}, material));
    return lp_table_find(&s->cubes, (uint64_t)material);
}

/* Its front is glTF's, along z, so that a model can take the box's place. */
static void add_piece(scene *s, const lp_piece *piece, const char *kind, int32_t material)
{
    const lp_building *building = s->building;
    const double half_turn = (fmod(piece->facing, 360) + 90) / 2, scale = building->scale;
    add_node(s, &s->in_room[piece->room],
             lp_gltf_open_node(&s->asset, piece->name, cube_of(s, material), NULL));
    place_node(s, lp_sub(lp_building_point(building, piece->at), s->origins[piece->room]),
               lp_building_level(building, piece->room) + piece->z * scale);
    lp_gltf_numbers(&s->asset.nodes, "rotation",
                    (const double[]){0, lp_sin_degrees(half_turn), 0, lp_cos_degrees(half_turn)}, 4);
    lp_gltf_numbers(
        &s->asset.nodes, "scale",
        (const double[]){piece->size.width * scale, piece->size.height * scale, piece->size.length * scale},
        3);
    lp_text *out = open_extras(s, kind);
    if (piece->tags.count)
        lp_json_names_field(out, "tags", piece->tags.items, piece->tags.count);
    close_extras(out, piece->data);
}

static void add_pieces(scene *s)
{
    const lp_interior *interior = s->building->contents->interior;
    for (int32_t i = 0; i < interior->facilities.count; i++) {
        const lp_piece *piece = &interior->facilities.items[i];
        if (s->building->rooms[piece->room].shown)
            add_piece(s, piece, "facility",
                      lp_gltf_material(&s->asset, piece->fixed ? "fixed facility" : "facility",
                                       piece->fixed ? LP_FAINT_INK : LP_WOOD));
    }
    for (int32_t i = 0; i < interior->keys.count; i++) {
        const lp_piece *key = &interior->keys.items[i];
        lp_names_add(s->asset.arena, &s->keys, key->name);
        if (s->building->rooms[key->room].shown)
            add_piece(s, key, "key", key_material(s, key->name));
    }
}

static void add_marker(scene *s, int32_t room, const char *name, const char *kind, lp_point at)
{
    add_node(s, &s->in_room[room], lp_gltf_open_node(&s->asset, name, LP_NONE, NULL));
    place_node(s, lp_sub(at, s->origins[room]), lp_building_level(s->building, room));
    close_extras(open_extras(s, kind), NULL);
}

static void add_openings(scene *s)
{
    const lp_layout *layout = s->building->layout;
    for (int32_t i = 0; i < layout->openings.count; i++) {
        const lp_placed_opening *opening = &layout->openings.items[i];
        if (opening->room != LP_NONE && s->building->rooms[opening->room].shown)
            add_marker(
                s, opening->room, opening->kind, "outside",
                lp_building_point(s->building, lp_segment_middle((lp_segment){opening->from, opening->to})));
    }
}

static void add_room(scene *s, int32_t r)
{
    const lp_building *building = s->building;
    const lp_layout *layout = building->layout;
    const lp_placed_room *room = &layout->rooms.items[r];
    const int32_t number = lp_room_shape(layout, room);
    const lp_shape *shape = number == LP_NONE ? NULL : &layout->level->shapes.items[number];
    if (r == building->start)
        add_marker(s, r, "start", "start", building->rooms[r].spot);
    if (r == building->contents->interior->goal)
        add_marker(s, r, "goal", "goal", building->rooms[r].spot);
    for (int32_t i = 0; shape && room->variant != LP_NONE && i < shape->points.count; i++)
        add_marker(s, r, shape->points.items[i].name, "point",
                   lp_building_point(building, lp_room_place_point(layout, room, shape->points.items[i].at)));
    s->materials[LP_STUFF_FLOOR] =
        shape && !room->joins[0]
            ? lp_gltf_material(&s->asset, lp_string_format(s->asset.arena, "floor of %s", shape->name),
                               lp_pale_colour(number))
            : lp_gltf_material(&s->asset, "floor", LP_STONE);
    const int32_t mesh =
        lp_gltf_mesh(&s->asset, room->id, &building->rooms[r].prisms, s->origins[r], s->materials);
    add_node(s, &s->on_storey[building->rooms[r].storey],
             lp_gltf_open_node(&s->asset, room->id, mesh, &s->in_room[r]));
    place_node(s, s->origins[r], 0);
    lp_text *out = open_extras(s, room->joins[0] ? "corridor" : "room");
    lp_json_text_field(out, "shape", shape ? shape->name : NULL);
    close_extras(out, lp_room_data(layout, room));
}

static void add_door(scene *s, int32_t d)
{
    const lp_building *building = s->building;
    const lp_layout *layout = building->layout;
    const lp_door *door = &layout->doors.items[d];
    const lp_words keys = lp_contents_lock(building->contents, layout, door);
    const char *kind = door->stair ? "stair" : lp_door_is_open(layout, door) ? "opening" : "door";
    const char *name = lp_string_format(s->asset.arena, "%s %s %s", kind, door->ids[0], door->ids[1]);
    const int32_t source = lp_door_source(layout, door);
    const lp_built_door *built = &building->doors[d];
    const lp_point origin = origin_of(s, &built->prisms);
    lp_indices parts = {0};
    if (built->leaf.count) {
        add_node(s, &parts,
                 lp_gltf_open_node(&s->asset, "leaf",
                                   lp_gltf_mesh(&s->asset, "leaf", &built->leaf, origin, s->materials),
                                   NULL));
        close_extras(open_extras(s, "leaf"), NULL);
    }
    if (built->gate.count) {
        const int32_t mesh = plain_mesh(s, "lock", &built->gate, origin, key_material(s, keys.items[0]));
        add_node(s, &parts, lp_gltf_open_node(&s->asset, "lock", mesh, NULL));
        lp_json_names_field(open_extras(s, "lock"), "keys", keys.items, keys.count);
        close_extras(&s->asset.nodes, NULL);
    }
    const int32_t mesh = lp_gltf_mesh(&s->asset, name, &built->prisms, origin, s->materials);
    const int32_t storey =
        lp_min_int(building->rooms[door->rooms[0]].storey, building->rooms[door->rooms[1]].storey);
    add_node(s, &s->on_storey[storey], lp_gltf_open_node(&s->asset, name, mesh, &parts));
    place_node(s, origin, 0);
    lp_text *out = open_extras(s, kind);
    lp_json_names_field(out, "rooms", door->ids, 2);
    lp_json_text_field(out, "door", lp_placed_door_kind(layout, door));
    lp_json_text_field(out, "leads-to", source == LP_NONE ? NULL : door->ids[!source]);
    close_extras(out, lp_door_data(layout, door));
}

static void add_leg(scene *s, const lp_leg *leg)
{
    const lp_building *building = s->building;
    const int32_t storey = lp_floor_place(&building->floors, leg->floor);
    if (storey == LP_NONE || leg->points.count < 2)
        return;
    lp_prisms ribbon = {0};
    const double level = storey * building->storey;
    for (int32_t i = 1; i < leg->points.count; i++) {
        const lp_polygon base =
            lp_band(s->asset.arena, lp_building_point(building, leg->points.items[i - 1]),
                    lp_building_point(building, leg->points.items[i]), route_half_width, 0);
        LP_PUSH(s->asset.arena, ribbon,
                (lp_prism){LP_STUFF_PAINT, base, .low = level, .high = level + route_height});
    }
    const int32_t mesh =
        plain_mesh(s, "route", &ribbon, (lp_point){0, 0}, lp_gltf_material(&s->asset, "route", LP_ROUTE));
    add_node(s, &s->on_storey[storey], lp_gltf_open_node(&s->asset, "route", mesh, NULL));
    close_extras(open_extras(s, "route"), NULL);
}

static void add_root(scene *s)
{
    const lp_building *building = s->building;
    lp_indices floors = {0};
    for (int32_t i = 0; i < building->floors.count; i++) {
        const char *name = lp_string_format(s->asset.arena, "floor %d", building->floors.items[i]);
        add_node(s, &floors, lp_gltf_open_node(&s->asset, name, LP_NONE, &s->on_storey[i]));
        close_extras(open_extras(s, "floor"), NULL);
    }
    lp_gltf_open_node(&s->asset, lp_layout_caption(s->asset.arena, building->layout), LP_NONE, &floors);
    lp_text *out = open_extras(s, "level");
    lp_json_number_field(out, "scale", building->scale, 15);
    lp_gltf_numbers(out, "origin", (const double[]){building->origin.x, building->origin.y}, 2);
    close_extras(out, building->layout->level->data);
}

static void write_scene(lp_render *render, const lp_layout *layout, bool binary)
{
    lp_arena *arena = render->scratch;
    const lp_building *building = lp_building_raise(render, layout);
    if (!building)
        return;
    scene s = {lp_gltf_new(arena),
               building,
               .origins = LP_NEW(arena, lp_point, layout->rooms.count),
               .in_room = LP_NEW(arena, lp_indices, layout->rooms.count),
               .on_storey = LP_NEW(arena, lp_indices, building->floors.count),
               .materials = {[LP_STUFF_SEAM] = LP_NONE, [LP_STUFF_SKY] = LP_NONE}};
    s.materials[LP_STUFF_WALL] = s.materials[LP_STUFF_CEILING] = lp_gltf_material(&s.asset, "wall", LP_PAPER);
    s.materials[LP_STUFF_SILL] = s.materials[LP_STUFF_STAIR] = lp_gltf_material(&s.asset, "wood", 0x8c6239ff);
    for (int32_t r = 0; r < layout->rooms.count; r++)
        s.origins[r] = origin_of(&s, &building->rooms[r].prisms);
    add_pieces(&s);
    add_openings(&s);
    for (int32_t r = 0; r < layout->rooms.count; r++)
        if (building->rooms[r].shown)
            add_room(&s, r);
    for (int32_t d = 0; d < layout->doors.count; d++)
        if (lp_building_has_door(building, &layout->doors.items[d]))
            add_door(&s, d);
    const lp_legs legs = lp_contents_route(arena, building->contents);
    for (int32_t i = 0; i < legs.count; i++)
        add_leg(&s, &legs.items[i]);
    add_root(&s);
    if (!lp_gltf_finish(&s.asset, render->out, binary))
        lp_report_add(render->report, LP_STATUS_ERROR, layout->file, layout->line,
                      "the scene would pass the 4 GB that a GLB file holds; use --floor");
}

void lp_gltf_write(lp_render *render, const lp_layout *layout)
{
    write_scene(render, layout, false);
}

void lp_glb_write(lp_render *render, const lp_layout *layout)
{
    write_scene(render, layout, true);
}
