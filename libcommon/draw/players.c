#include "draw/players.h"

#include <stdlib.h>

#include "draw/survey.h"

typedef struct {
    lp_arena *arena;
    const lp_layout *whole;
    lp_layout *shown;
    int32_t *new_room; /* for each room of the whole, or LP_NONE */
} editor;

static bool is_secret(const char *kind)
{
    return lp_doorway_kind_of(kind) == LP_DOORWAY_SECRET;
}

static void flood(lp_arena *arena, const lp_layout *layout, const lp_indices *doors, int32_t from,
                  bool through_secrets, bool *reached)
{
    lp_indices stack = {0};
    LP_PUSH(arena, stack, from);
    reached[from] = true;
    while (stack.count) {
        const int32_t room = stack.items[--stack.count];
        for (int32_t i = 0; i < doors[room].count; i++) {
            const lp_door *door = &layout->doors.items[doors[room].items[i]];
            const int32_t other = lp_door_other(door, room);
            if (other == LP_NONE || reached[other] ||
                (!through_secrets && is_secret(lp_placed_door_kind(layout, door))))
                continue;
            reached[other] = true;
            LP_PUSH(arena, stack, other);
        }
    }
}

/* Players come in at the start and by outside doors. A part that has neither is entered at its first room. */
static bool *find_known_rooms(lp_arena *arena, const lp_layout *layout, int32_t start)
{
    const lp_indices *doors = lp_layout_doors_by_room(arena, layout);
    bool *known = LP_NEW(arena, bool, layout->rooms.count),
         *joined = LP_NEW(arena, bool, layout->rooms.count);
    lp_indices entrances = {0};
    if (start != LP_NONE)
        LP_PUSH(arena, entrances, start);
    for (int32_t i = 0; i < layout->openings.count; i++) {
        const lp_placed_opening *opening = &layout->openings.items[i];
        if (opening->room != LP_NONE && !lp_opening_is_window(opening->kind) && !is_secret(opening->kind))
            LP_PUSH(arena, entrances, opening->room);
    }
    for (int32_t i = 0; i < entrances.count + layout->rooms.count; i++) {
        const bool stated = i < entrances.count;
        const int32_t room = stated ? entrances.items[i] : i - entrances.count;
        if (!stated && (joined[room] || layout->rooms.items[room].joins[0]))
            continue;
        flood(arena, layout, doors, room, false, known);
        flood(arena, layout, doors, room, true, joined);
    }
    return known;
}

static void strip_shapes(lp_arena *arena, lp_level *level)
{
    level->shapes.items = LP_COPY(arena, lp_shape, level->shapes.items, level->shapes.count);
    for (int32_t i = 0; i < level->shapes.count; i++) {
        lp_shape *shape = &level->shapes.items[i];
        shape->name = "room";
        shape->template_name = NULL;
        shape->data = NULL;
        shape->points.count = 0;
    }
}

/* Rooms keep their shapes, from which a picture takes its scale. */
static const lp_level *plain_level(lp_arena *arena, const lp_level *whole)
{
    lp_level *level = LP_COPY(arena, lp_level, whole, 1);
    level->data = level->node = NULL;
    level->start = level->goal = LP_NONE;
    level->keys.count = level->rules.count = 0;
    strip_shapes(arena, level);
    level->rooms.items = LP_NEW(arena, lp_room, whole->rooms.count);
    for (int32_t i = 0; i < level->rooms.count; i++) {
        const lp_room *room = &whole->rooms.items[i];
        level->rooms.items[i] = (lp_room){.name = "",
                                          .shapes = room->shapes,
                                          .floor = room->floor,
                                          .storeys = room->storeys,
                                          .edges = room->edges};
    }
    level->edges.items = LP_COPY(arena, lp_edge, whole->edges.items, whole->edges.count);
    for (int32_t i = 0; i < level->edges.count; i++) {
        lp_edge *edge = &level->edges.items[i];
        edge->directed = false;
        edge->lock = NULL;
        edge->key = LP_NONE;
        edge->data = NULL;
        /* A kind of the user's own may be a trap. */
        if (lp_doorway_kind_of(edge->door.kind) == LP_DOORWAY_OTHER)
            edge->door.kind = NULL;
    }
    return level;
}

typedef struct {
    int32_t floor;
    lp_point at;
    int32_t number;
} place;

/* As one reads: by floor, from the top, from the left. */
static int by_place(const void *a, const void *b)
{
    const place *p = a, *q = b;
    const double differences[] = {p->floor - q->floor, q->at.y - p->at.y, p->at.x - q->at.x,
                                  p->number - q->number};
    for (int32_t i = 0; i < LP_COUNT(differences); i++)
        if (differences[i] != 0)
            return differences[i] < 0 ? -1 : 1;
    return 0;
}

static void keep_rooms(const editor *e, const bool *known)
{
    place *places = LP_NEW(e->arena, place, e->whole->rooms.count + 1);
    int32_t count = 0;
    for (int32_t r = 0; r < e->whole->rooms.count; r++)
        if (known[r])
            places[count++] = (place){e->whole->rooms.items[r].floor,
                                      lp_polygon_centroid(&e->whole->rooms.items[r].outline), r};
    qsort(places, (size_t)count, sizeof *places, by_place);
    for (int32_t i = 0; i < count; i++) {
        lp_placed_room room = e->whole->rooms.items[places[i].number];
        room.id = lp_string_format(e->arena, "%d", i + 1);
        room.shape_name = NULL;
        room.node = NULL;
        e->new_room[places[i].number] = i;
        LP_PUSH(e->arena, e->shown->rooms, room);
    }
}

/* False if the room is not shown. */
static bool renumber(const editor *e, int32_t *room, const char **id)
{
    *room = *room == LP_NONE ? LP_NONE : e->new_room[*room];
    if (*room != LP_NONE && id)
        *id = e->shown->rooms.items[*room].id;
    return *room != LP_NONE;
}

/* A corridor is renamed from its doors. One of them may be missing in an invalid layout. */
static void rename_corridor_ends(const editor *e)
{
    lp_placed_room *rooms = e->shown->rooms.items;
    for (int32_t r = 0; r < e->whole->rooms.count; r++)
        if (e->new_room[r] != LP_NONE && rooms[e->new_room[r]].joins[0])
            rooms[e->new_room[r]].joins[0] = rooms[e->new_room[r]].joins[1] = "";
    for (int32_t d = 0; d < e->whole->doors.count; d++) {
        const lp_door *door = &e->whole->doors.items[d];
        for (int32_t side = 0; side < 2 && lp_door_joins_rooms(door); side++) {
            const char *const *joins = e->whole->rooms.items[door->rooms[side]].joins;
            const int32_t corridor = e->new_room[door->rooms[side]], end = e->new_room[door->rooms[!side]];
            for (int32_t i = 0; i < 2 && joins[0] && corridor != LP_NONE && end != LP_NONE; i++)
                if (strcmp(joins[i], door->ids[!side]) == 0)
                    rooms[corridor].joins[i] = rooms[end].id;
        }
    }
}

/* The numbers of some things in the order of their rooms, since the level's own order tells its story. Those
 * whose room is not shown are left out. */
static lp_indices in_order_of_rooms(const editor *e, const int32_t *rooms, int32_t count)
{
    lp_indices *by_room = LP_NEW(e->arena, lp_indices, e->shown->rooms.count), order = {0};
    for (int32_t i = 0; i < count; i++)
        if (rooms[i] != LP_NONE && e->new_room[rooms[i]] != LP_NONE)
            LP_PUSH(e->arena, by_room[e->new_room[rooms[i]]], i);
    for (int32_t r = 0; r < e->shown->rooms.count; r++)
        for (int32_t i = 0; i < by_room[r].count; i++)
            LP_PUSH(e->arena, order, by_room[r].items[i]);
    return order;
}

/* The two doors of a corridor keep their order, and so the picture has its door at the same end. */
static void keep_doors(const editor *e)
{
    const lp_layout *whole = e->whole;
    int32_t *rooms = lp_alloc_indices(e->arena, whole->doors.count);
    for (int32_t i = 0; i < whole->doors.count; i++) {
        const lp_door *door = &whole->doors.items[i];
        if (lp_door_joins_rooms(door) && !is_secret(lp_placed_door_kind(whole, door)))
            rooms[i] = door->rooms[whole->rooms.items[door->rooms[1]].joins[0] != NULL];
    }
    const lp_indices order = in_order_of_rooms(e, rooms, whole->doors.count);
    for (int32_t i = 0; i < order.count; i++) {
        lp_door door = whole->doors.items[order.items[i]];
        door.node = NULL;
        if (renumber(e, &door.rooms[0], &door.ids[0]) && renumber(e, &door.rooms[1], &door.ids[1]))
            LP_PUSH(e->arena, e->shown->doors, door);
    }
}

static void keep_bridges_and_openings(const editor *e)
{
    const lp_layout *whole = e->whole;
    for (int32_t i = 0; i < whole->bridges.count; i++) {
        lp_bridge bridge = whole->bridges.items[i];
        if (renumber(e, &bridge.rooms[0], &bridge.ids[0]) && renumber(e, &bridge.rooms[1], &bridge.ids[1]))
            LP_PUSH(e->arena, e->shown->bridges, bridge);
    }
    int32_t *rooms = LP_NEW(e->arena, int32_t, whole->openings.count);
    for (int32_t i = 0; i < whole->openings.count; i++)
        rooms[i] = is_secret(whole->openings.items[i].kind) ? LP_NONE : whole->openings.items[i].room;
    const lp_indices order = in_order_of_rooms(e, rooms, whole->openings.count);
    for (int32_t i = 0; i < order.count; i++) {
        lp_placed_opening opening = whole->openings.items[order.items[i]];
        if (lp_doorway_kind_of(opening.kind) == LP_DOORWAY_OTHER)
            opening.kind = "door";
        renumber(e, &opening.room, &opening.id);
        LP_PUSH(e->arena, e->shown->openings, opening);
    }
}

static const lp_contents *keep_furniture(const editor *e, const lp_interior *whole)
{
    lp_interior *interior = LP_NEW(e->arena, lp_interior, 1);
    *interior = (lp_interior){
        .start = whole->start, .goal = LP_NONE, .storey = whole->storey, .has_storey = whole->has_storey};
    renumber(e, &interior->start, NULL);
    const lp_piece *pieces = whole->facilities.items;
    int32_t *rooms = LP_NEW(e->arena, int32_t, whole->facilities.count);
    for (int32_t i = 0; i < whole->facilities.count; i++)
        rooms[i] = lp_words_contain(&pieces[i].tags, "secret") ? LP_NONE : pieces[i].room;
    const lp_indices order = in_order_of_rooms(e, rooms, whole->facilities.count);
    for (int32_t i = 0; i < order.count; i++) {
        lp_piece piece = pieces[order.items[i]];
        piece.tags.count = 0;
        piece.mechanic = NULL;
        piece.data = NULL;
        renumber(e, &piece.room, NULL);
        LP_PUSH(e->arena, interior->facilities, piece);
    }
    const lp_contents contents = {.interior = interior,
                                  .lock_of_door = lp_alloc_indices(e->arena, e->shown->doors.count)};
    return LP_COPY(e->arena, lp_contents, &contents, 1);
}

const lp_layout *lp_layout_for_players(lp_arena *arena, const lp_layout *layout, const lp_contents **contents)
{
    const editor e = {arena, layout, LP_NEW(arena, lp_layout, 1),
                      lp_alloc_indices(arena, layout->rooms.count)};
    *e.shown = (lp_layout){.level = plain_level(arena, layout->level),
                           .file = layout->file,
                           .line = layout->line,
                           .has_doors = true};
    keep_rooms(&e, find_known_rooms(arena, layout, (*contents)->interior->start));
    rename_corridor_ends(&e);
    keep_doors(&e);
    keep_bridges_and_openings(&e);
    *contents = keep_furniture(&e, (*contents)->interior);
    return e.shown;
}
