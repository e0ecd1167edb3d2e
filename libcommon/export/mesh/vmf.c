#include "export/mesh/vmf.h"

#include "draw/facts.h"
#include "export/mesh/building.h"
#include "export/mesh/vmf_syntax.h"

/* What the compiler of the Source SDK 2013 takes. */
enum {
    MOST_BRUSHES = 8192,
    MOST_SIDES = 65536,
    MOST_ENTITIES = 8192,
    MOST_MODELS = 1024,
    MOST_REACH = 16384
};
/* And its engine, which counts the entities that stay in the game. */
enum { MOST_EDICTS = 2048 };
/* With its share of the entities. Text that has to grow leaves its old copies in the arena. */
enum { USUAL_BRUSH_BYTES = 2048 };

static const char grey[] = "DEV/DEV_MEASUREGENERIC01B", orange[] = "DEV/DEV_MEASUREGENERIC01",
                  striped[] = "DEV/DEV_HAZZARDSTRIPE01A", crate[] = "DEV/DEV_MEASURECRATE01",
                  trigger[] = "TOOLS/TOOLSTRIGGER", sky[] = "TOOLS/TOOLSSKYBOX";
static const char *const materials[LP_STUFF_COUNT] = {
    [LP_STUFF_FLOOR] = grey,  [LP_STUFF_CEILING] = grey, [LP_STUFF_WALL] = orange,  [LP_STUFF_SEAM] = grey,
    [LP_STUFF_SILL] = orange, [LP_STUFF_STAIR] = grey,   [LP_STUFF_GATE] = striped, [LP_STUFF_SKY] = sky};

/* In metres: how near a player picks up a key, and the height of an entity that only marks a place. */
static const double key_reach = 1, mark_height = 0.5;

typedef struct {
    lp_vmf file;
    const lp_building *building;
    lp_report *report;
    lp_names keys; /* those that lie in a room */
    lp_indices *doors_of_key;
    int32_t entities, models, edicts; /* so far */
} map;

static int32_t group_of(const map *m, int32_t room)
{
    return 1 + m->building->rooms[room].storey;
}

static void write_head(map *m)
{
    lp_vmf *file = &m->file;
    lp_vmf_open(file, "versioninfo");
    lp_vmf_key(file, "editorversion", "400");
    lp_vmf_key(file, "mapversion", "1");
    lp_vmf_key(file, "formatversion", "100");
    lp_vmf_key(file, "prefab", "0");
    lp_vmf_close(file);
    lp_vmf_open(file, "visgroups");
    for (int32_t i = 0; i < m->building->floors.count; i++) {
        lp_vmf_open(file, "visgroup");
        lp_vmf_key(file, "name",
                   lp_string_format(m->building->arena, "floor %d", m->building->floors.items[i]));
        lp_vmf_whole(file, "visgroupid", 1 + i);
        lp_vmf_key(file, "color", "100 180 220");
        lp_vmf_close(file);
    }
    lp_vmf_close(file);
}

/* Steps would cut the compiler's tree to shreds, so they are detail. */
static void write_brushes(map *m, const lp_prisms *prisms, bool detail, int32_t group)
{
    for (int32_t i = 0; i < prisms->count; i++)
        if ((prisms->items[i].stuff == LP_STUFF_STAIR) == detail)
            lp_vmf_brush(&m->file, &prisms->items[i], materials[prisms->items[i].stuff], group);
}

static void write_world(map *m)
{
    const lp_building *building = m->building;
    const lp_layout *layout = building->layout;
    lp_arena *arena = building->arena;
    lp_vmf_open_object(&m->file, "world", "worldspawn");
    lp_vmf_key(&m->file, "mapversion", "1");
    lp_vmf_key(&m->file, "skyname", "sky_day01_01");
    lp_vmf_name(&m->file, "message", "", lp_layout_caption(arena, layout));
    lp_vmf_key(&m->file, "comment",
               lp_string_format(arena, "%s units to a length of the level, from %s %s",
                                lp_string_number(arena, building->scale / LP_NOTCH),
                                lp_string_number(arena, building->origin.x),
                                lp_string_number(arena, building->origin.y)));
    for (int32_t r = 0; r < layout->rooms.count; r++)
        write_brushes(m, &building->rooms[r].prisms, false, group_of(m, r));
    for (int32_t d = 0; d < layout->doors.count; d++)
        if (building->doors[d].prisms.count)
            write_brushes(m, &building->doors[d].prisms, false, group_of(m, layout->doors.items[d].rooms[0]));
    lp_vmf_close(&m->file);
}

/* The compiler makes detail part of the world, and bakes the lights. */
static void open_entity(map *m, const char *classname)
{
    const bool model = (lp_string_begins(classname, "func_") && strcmp(classname, "func_detail") != 0) ||
                       lp_string_begins(classname, "trigger_");
    m->entities++;
    m->models += model;
    m->edicts += model || lp_string_begins(classname, "info_");
    lp_vmf_open_object(&m->file, "entity", classname);
}

static void open_point(map *m, const char *classname, int32_t room, lp_point at, double height)
{
    open_entity(m, classname);
    lp_vmf_origin(&m->file, at, lp_building_level(m->building, room) + height);
}

static void close_entity(map *m, int32_t room, const char *comment)
{
    lp_vmf_editor(&m->file, group_of(m, room), comment);
    lp_vmf_close(&m->file);
}

static void write_target(map *m, int32_t room, lp_point at, const char *prefix, const char *name)
{
    open_point(m, "info_target", room, at, mark_height);
    lp_vmf_name(&m->file, "targetname", prefix, name);
    close_entity(m, room, NULL);
}

/* Each fades with the square of the distance, so it is as bright as the floor that it lights is large. */
static void write_lights(map *m, int32_t r)
{
    const lp_built_room *room = &m->building->rooms[r];
    for (int32_t i = 0; i < room->lamps.count; i++) {
        const double area = fabs(lp_polygon_area(&room->outline)) / room->lamps.count;
        open_entity(m, "light");
        lp_vmf_origin(&m->file, room->lamps.items[i].at, room->lamps.items[i].height);
        lp_vmf_key(&m->file, "_light",
                   lp_string_format(m->building->arena, "255 244 224 %d",
                                    (int)lp_clamp(150 + 10 * area, 200, 8000)));
        lp_vmf_key(&m->file, "_constant_attn", "0");
        lp_vmf_key(&m->file, "_linear_attn", "0");
        lp_vmf_key(&m->file, "_quadratic_attn", "1");
        close_entity(m, r, NULL);
    }
}

static void write_room_entities(map *m, int32_t r)
{
    const lp_building *building = m->building;
    const lp_placed_room *room = &building->layout->rooms.items[r];
    const lp_built_room *built = &building->rooms[r];
    write_lights(m, r);
    if (!room->joins[0])
        write_target(m, r, built->spot, "room_", room->id);
    if (r == building->contents->interior->goal)
        write_target(m, r, built->spot, "goal", "");
    if (r == building->start) {
        open_point(m, "info_player_start", r, built->spot, 2 * LP_NOTCH);
        lp_vmf_key(&m->file, "angles", "0 0 0");
        close_entity(m, r, NULL);
    }
    if (room->variant == LP_NONE)
        return;
    const lp_shape *shape = lp_level_shape_of(building->layout->level, room->variant);
    for (int32_t i = 0; i < shape->points.count; i++) {
        const lp_point at = lp_room_place_point(building->layout, room, shape->points.items[i].at);
        if (lp_polygon_contains(&room->outline, at)) /* an entity outside is a leak */
            write_target(m, r, lp_building_point(building, at), "point_", shape->points.items[i].name);
    }
}

static bool any_has_volume(const map *m, const lp_prisms *prisms)
{
    for (int32_t i = 0; i < prisms->count; i++)
        if (lp_vmf_has_volume(&m->file, &prisms->items[i]))
            return true;
    return false;
}

static void write_stair(map *m, const lp_well *well)
{
    const lp_prisms *prisms = &m->building->doors[well->door].prisms;
    if (!any_has_volume(m, prisms))
        return;
    open_entity(m, "func_detail");
    write_brushes(m, prisms, true, 0);
    close_entity(m, well->lower, "stair");
}

/* It slides up when the player uses it, and stays up. */
static void write_leaf(map *m, int32_t d)
{
    const lp_door *door = &m->building->layout->doors.items[d];
    if (!any_has_volume(m, &m->building->doors[d].leaf))
        return;
    open_entity(m, "func_door");
    lp_vmf_key(&m->file, "movedir", "-90 0 0");
    lp_vmf_key(&m->file, "spawnflags", "256");
    lp_vmf_key(&m->file, "speed", "100");
    lp_vmf_key(&m->file, "wait", "-1");
    write_brushes(m, &m->building->doors[d].leaf, false, 0);
    close_entity(m, door->rooms[0], lp_placed_door_kind(m->building->layout, door));
}

/* A rug is a notch thick at least. */
static lp_prism box_of(const map *m, const lp_piece *piece)
{
    lp_prism prism = lp_building_piece(m->building, piece);
    prism.high = lp_max(prism.high, prism.low + LP_NOTCH);
    return prism;
}

static void write_facility(map *m, const lp_piece *piece)
{
    const lp_prism prism = box_of(m, piece);
    if (!lp_vmf_has_volume(&m->file, &prism))
        return;
    open_entity(m, "func_detail");
    lp_vmf_brush(&m->file, &prism, crate, 0);
    close_entity(m, piece->room, piece->name);
}

static void send(map *m, const char *event, const char *target, int32_t number, const char *action)
{
    lp_vmf_key(&m->file, event, lp_string_format(m->building->arena, "%s_%d,%s,0,1", target, number, action));
}

/* A gate, which a counter takes away when it has heard from each key. */
static void write_lock(map *m, const lp_lock *lock)
{
    const lp_building *building = m->building;
    const lp_prisms *gate = &building->doors[lock->door].gate;
    const int32_t room = building->layout->doors.items[lock->door].rooms[0];
    if (!any_has_volume(m, gate))
        return;
    open_entity(m, "func_brush");
    lp_vmf_key(&m->file, "targetname", lp_string_format(building->arena, "lock_%d", lock->door));
    lp_vmf_key(&m->file, "Solidity", "2");
    write_brushes(m, gate, false, 0);
    close_entity(m, room, lp_words_in_prose(building->arena, &lock->keys));
    open_point(m, "math_counter", room, building->rooms[room].spot, 2 * mark_height);
    lp_vmf_key(&m->file, "targetname", lp_string_format(building->arena, "count_%d", lock->door));
    lp_vmf_whole(&m->file, "max", lock->keys.count);
    lp_vmf_open(&m->file, "connections");
    send(m, "OnHitMax", "lock", lock->door, "Kill,");
    lp_vmf_close(&m->file);
    close_entity(m, room, NULL);
    for (int32_t i = 0; i < lock->keys.count; i++) {
        const int32_t key = lp_names_find(&m->keys, lock->keys.items[i]);
        if (key != LP_NONE)
            LP_PUSH(building->arena, m->doors_of_key[key], lock->door);
        else
            lp_report_add(m->report, LP_STATUS_DONE, building->layout->file,
                          building->layout->doors.items[lock->door].line,
                          "the key %s lies in no room, so its lock never opens; layout-keys places it",
                          lock->keys.items[i]);
    }
}

/* The space over a room's floor alone, so that no key is taken from behind a wall. */
static lp_prisms floor_near(const lp_building *building, int32_t room, lp_box box)
{
    const lp_prisms *slabs = &building->rooms[room].prisms;
    lp_prisms near = {0};
    for (int32_t i = 0; i < slabs->count; i++) {
        if (slabs->items[i].stuff != LP_STUFF_FLOOR)
            continue;
        const lp_polygon base = lp_crop(building->arena, &slabs->items[i].base, lp_box_grow(box, key_reach));
        LP_PUSH(building->arena, near,
                (lp_prism){.base = base, .low = slabs->items[i].high, .high = slabs->items[i].high + 1});
    }
    return near;
}

/* A box to see and a trigger to touch. All keys of one name go with the first that is taken. */
static void write_key(map *m, const lp_piece *key)
{
    const lp_building *building = m->building;
    const int32_t number = lp_names_find(&m->keys, key->name);
    const char *name = lp_string_format(building->arena, "key_%d", number);
    const lp_prism box = box_of(m, key);
    if (lp_vmf_has_volume(&m->file, &box)) {
        open_entity(m, "func_brush");
        lp_vmf_key(&m->file, "targetname", name);
        lp_vmf_key(&m->file, "Solidity", "1");
        lp_vmf_brush(&m->file, &box, striped, 0);
        close_entity(m, key->room, key->name);
    }
    const lp_prisms reach = floor_near(building, key->room, lp_polygon_box(&box.base));
    if (!any_has_volume(m, &reach) || (lp_key_is_fixture(key) && !m->doors_of_key[number].count))
        return;
    open_entity(m, "trigger_once");
    lp_vmf_key(&m->file, "targetname", name);
    lp_vmf_key(&m->file, "spawnflags", "1");
    lp_vmf_open(&m->file, "connections");
    for (int32_t i = 0; i < m->doors_of_key[number].count; i++)
        send(m, "OnTrigger", "count", m->doors_of_key[number].items[i], "Add,1");
    send(m, "OnTrigger", "key", number, "Kill,");
    lp_vmf_close(&m->file);
    for (int32_t i = 0; i < reach.count; i++)
        lp_vmf_brush(&m->file, &reach.items[i], trigger, 0);
    close_entity(m, key->room, key->name);
}

static void write_entities(map *m)
{
    const lp_building *building = m->building;
    const lp_interior *interior = building->contents->interior;
    for (int32_t r = 0; r < building->layout->rooms.count; r++)
        if (building->rooms[r].shown)
            write_room_entities(m, r);
    for (int32_t i = 0; i < building->wells.count; i++)
        write_stair(m, &building->wells.items[i]);
    for (int32_t d = 0; d < building->layout->doors.count; d++)
        write_leaf(m, d);
    for (int32_t i = 0; i < interior->facilities.count; i++)
        if (building->rooms[interior->facilities.items[i].room].shown)
            write_facility(m, &interior->facilities.items[i]);
    for (int32_t i = 0; i < interior->keys.count; i++)
        lp_names_add(building->arena, &m->keys, interior->keys.items[i].name);
    m->doors_of_key = LP_NEW(building->arena, lp_indices, m->keys.list.count);
    for (int32_t i = 0; i < interior->locks.count; i++)
        write_lock(m, &interior->locks.items[i]);
    for (int32_t i = 0; i < interior->keys.count; i++)
        if (building->rooms[interior->keys.items[i].room].shown)
            write_key(m, &interior->keys.items[i]);
}

static void warn_of_limits(const map *m)
{
    const struct {
        int32_t count, most;
        const char *what, *who;
    } limits[] = {{m->file.brushes, MOST_BRUSHES, "brushes", "compiler"},
                  {m->file.sides, MOST_SIDES, "sides of brushes", "compiler"},
                  {m->entities + 1, MOST_ENTITIES, "entities", "compiler"},
                  {m->models + 1, MOST_MODELS, "gates, doors, keys and triggers", "compiler"},
                  {m->edicts + 1, MOST_EDICTS, "entities that stay in the game", "engine"}};
    for (int32_t i = 0; i < LP_COUNT(limits); i++)
        if (limits[i].count > limits[i].most)
            lp_report_add(m->report, LP_STATUS_DONE, m->building->layout->file, m->building->layout->line,
                          "the map has %d %s, and the Source %s takes %d", limits[i].count, limits[i].what,
                          limits[i].who, limits[i].most);
    if (m->file.reach <= MOST_REACH)
        return;
    const lp_building *building = m->building;
    const double fits = building->scale * 0.99 * MOST_REACH / m->file.reach;
    lp_report_add(m->report, LP_STATUS_DONE, building->layout->file, building->layout->line,
                  "the map reaches %s units from its origin, and the Source engine %d; %s",
                  lp_string_number(building->arena, m->file.reach), MOST_REACH,
                  fits * lp_layout_shortest_door(building->layout) >= LP_LEAST_DOOR
                      ? "use a smaller --scale"
                      : "no --scale would make it fit and let a player through its doors");
}

void lp_vmf_write(lp_render *render, const lp_layout *layout)
{
    map m = {.file = {.out = render->out, .scratch = lp_arena_child(render->scratch)},
             .building = lp_building_raise(render, layout),
             .report = render->report};
    if (!m.building)
        return;
    lp_text_reserve(render->out, USUAL_BRUSH_BYTES * lp_building_size(m.building));
    write_head(&m);
    write_world(&m);
    write_entities(&m);
    warn_of_limits(&m);
}
