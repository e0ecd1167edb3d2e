/* The key beside a map: its title, its rooms by number with what is in them, and the signs that it uses. */
#include "draw/canvas/lettering.h"
#include "draw/canvas/palette.h"
#include "draw/facts.h"
#include "draw/table/table.h"

/* A longer list would be a book. Text is cut at this many bytes. */
enum { MOST_LISTED = 400, MOST_COLUMNS = 8, MOST_NOTES = 6, MOST_BYTES = 60, MOST_KEYS = 12 };

/* In font sizes: from one line to the next, and the width of the column of numbers and signs. */
static const double leading = 1.45, margin = 2.6;

typedef enum {
    ROOM,
    NOTE,
    BLANK,
    DOORWAY,
    LOCK,
    KEY,
    ONE_WAY,
    STAIR,
    BRIDGE,
    START,
    GOAL,
    WALK,
    SQUARE
} entry_kind;

typedef struct {
    entry_kind kind;
    const char *text;
    int32_t number; /* of a room, or the kind of a doorway */
    lp_colour colour;
} entry;
typedef LP_LIST(entry) entries;

static const char *shortened(lp_arena *arena, const char *text)
{
    const char *shown = lp_printable(arena, text), *end = shown;
    while (*end && end - shown < MOST_BYTES)
        lp_character_next(&end);
    return *end ? lp_string_format(arena, "%.*s...", (int)(end - shown), shown) : shown;
}

static void add(lp_arena *arena, entries *list, entry item)
{
    item.text = shortened(arena, item.text);
    LP_PUSH(arena, *list, item);
}

static void add_note(lp_arena *arena, entries *notes, const char *text)
{
    if (notes->count <= MOST_NOTES)
        add(arena, notes, (entry){NOTE, .text = notes->count < MOST_NOTES ? text : "and more"});
}

/* The room at the far end of a door, past any corridor. */
static int32_t room_beyond(const lp_table_map *map, const lp_door *door, int32_t room,
                           const lp_indices *doors)
{
    const lp_layout *layout = map->plan->layout;
    const int32_t next = lp_door_other(door, room);
    for (int32_t i = 0; i < doors[next].count && map->number[next] == LP_NONE; i++) {
        const lp_door *far = &layout->doors.items[doors[next].items[i]];
        if (far != door && !far->extra && lp_door_joins_rooms(far))
            return lp_door_other(far, next);
    }
    return next;
}

/* What the signs cannot say: which key a lock needs, and where a stair or a secret leads. A way is noted
 * once, at the room that comes first. */
static void note_door(const lp_table_map *map, const lp_door *door, const lp_indices *doors, bool *noted,
                      entries *notes)
{
    const lp_layout *layout = map->plan->layout;
    lp_arena *arena = map->pen.drawing->arena;
    const lp_words keys = lp_contents_lock(map->plan->contents, layout, door);
    const char *name = lp_placed_door_kind(layout, door);
    const lp_doorway_kind kind = lp_doorway_kind_of(name);
    const bool unusual = kind == LP_DOORWAY_SECRET || kind == LP_DOORWAY_OTHER;
    const bool again = door->edge != LP_NONE && noted[door->edge];
    if (!lp_door_joins_rooms(door) || (!keys.count && !door->stair && (!unusual || again)))
        return;
    if (door->edge != LP_NONE)
        noted[door->edge] = true;
    int32_t ends[2] = {room_beyond(map, door, door->rooms[1], doors),
                       room_beyond(map, door, door->rooms[0], doors)};
    for (int32_t side = 0; side < 2; side++) {
        const int32_t from = ends[side], to = ends[!side];
        if (!door->stair && map->number[from] > map->number[to])
            continue;
        add_note(arena, &notes[from],
                 lp_string_format(arena, "%s%s%s to %d%s%s", unusual ? name : "", unusual ? " " : "",
                                  door->stair ? "stair" : "door", map->number[to],
                                  keys.count ? " needs " : "", lp_words_in_prose(arena, &keys)));
    }
}

static void list_rooms(const lp_table_map *map, entries *list)
{
    const lp_floor_plan *plan = map->plan;
    const lp_layout *layout = plan->layout;
    const lp_pieces *keys = &plan->contents->interior->keys;
    lp_arena *arena = plan->drawing->arena;
    const lp_indices *doors = lp_layout_doors_by_room(arena, layout);
    entries *notes = LP_NEW(arena, entries, layout->rooms.count);
    bool *noted = LP_NEW(arena, bool, layout->level->edges.count);
    for (int32_t i = 0; i < keys->count; i++)
        add_note(arena, &notes[keys->items[i].room],
                 lp_string_format(arena, "holds %s", keys->items[i].name));
    for (int32_t d = 0; d < layout->doors.count; d++)
        note_door(map, &layout->doors.items[d], doors, noted, notes);
    int32_t listed = 0;
    for (int32_t i = 0; i < map->order.count; i++) {
        const int32_t r = map->order.items[i];
        if ((map->own_numbers && !notes[r].count) ||
            lp_floor_place(&plan->floors, layout->rooms.items[r].floor) == LP_NONE || listed++ >= MOST_LISTED)
            continue;
        /* A room whose name is its number has its first note in the name's place. */
        const char *name = map->own_numbers ? notes[r].items[0].text : layout->rooms.items[r].id;
        add(arena, list, (entry){ROOM, name, .number = map->number[r]});
        for (int32_t n = map->own_numbers; n < notes[r].count; n++)
            LP_PUSH(arena, *list, notes[r].items[n]);
    }
    if (listed > MOST_LISTED)
        add(arena, list,
            (entry){NOTE, .text = lp_string_format(arena, "and %d more rooms", listed - MOST_LISTED)});
    if (listed)
        add(arena, list, (entry){BLANK, .text = ""});
}

static void list_doorways(const lp_table_map *map, entries *list)
{
    static const char *const names[] = {NULL,         "door",   "secret door", "arch",
                                        "portcullis", "window", "special door"};
    const lp_floor_plan *plan = map->plan;
    lp_arena *arena = plan->drawing->arena;
    bool used[LP_COUNT(names)] = {false}, locked = false, one_way = false;
    for (int32_t i = 0; i < plan->survey.doorways.count; i++) {
        const lp_doorway *way = &plan->survey.doorways.items[i];
        if (lp_floor_place(&plan->floors, way->floor) == LP_NONE)
            continue;
        used[way->kind] = true;
        locked = locked || way->keys.count;
        one_way = one_way || (way->door && lp_door_source(plan->layout, way->door) != LP_NONE);
    }
    for (int32_t kind = LP_DOORWAY_PLAIN; kind < LP_COUNT(names); kind++)
        if (used[kind])
            add(arena, list, (entry){DOORWAY, names[kind], kind, LP_TABLE_FLOOR});
    if (locked)
        add(arena, list,
            (entry){LOCK, "locked door", LP_DOORWAY_PLAIN,
                    plan->locks.list.count == 1 ? lp_key_colour(0) : LP_STONE});
    if (one_way)
        add(arena, list, (entry){ONE_WAY, .text = "one way"});
}

static void list_signs(const lp_table_map *map, entries *list)
{
    const lp_floor_plan *plan = map->plan;
    const lp_interior *interior = plan->contents->interior;
    lp_arena *arena = plan->drawing->arena;
    bool stairs = false;
    for (int32_t d = 0; d < plan->layout->doors.count; d++)
        stairs = stairs || plan->layout->doors.items[d].stair;
    list_doorways(map, list);
    const struct {
        bool used;
        entry sign;
    } signs[] = {{stairs, {STAIR, .text = "stair"}},
                 {plan->survey.crossings.count > 0, {BRIDGE, .text = "underpass"}},
                 {map->order.count && interior->start != LP_NONE, {START, .text = "start"}},
                 {interior->goal != LP_NONE, {GOAL, .text = "goal"}},
                 {interior->walk != NULL, {WALK, .text = "route"}}};
    for (int32_t i = 0; i < LP_COUNT(signs); i++)
        if (signs[i].used)
            add(arena, list, signs[i].sign);
    for (int32_t i = 0; i < lp_min_int(plan->locks.list.count, MOST_KEYS) && !map->options->no_names; i++)
        add(arena, list, (entry){KEY, plan->locks.list.items[i], .colour = lp_key_colour(i)});
    if (map->square != 1)
        add(arena, list,
            (entry){SQUARE,
                    .text = lp_string_format(arena, "%s across", lp_string_number(arena, map->square))});
}

static void draw_small_bridge(const lp_pen *pen, lp_point at, double size)
{
    lp_sign_bar(pen, (lp_segment){{at.x, at.y - 0.6 * size}, {at.x, at.y + 0.6 * size}}, 0.3 * size,
                (lp_style){0xb5b2adff, pen->ink, pen->wall / 2, 0, false});
    lp_sign_bar(pen, (lp_segment){{at.x - 0.8 * size, at.y}, {at.x + 0.8 * size, at.y}}, 0.28 * size,
                (lp_style){LP_TABLE_FLOOR, pen->ink, pen->wall / 2, 0, false});
}

static void draw_sign(lp_drawing *drawing, const entry *item, lp_point at, double size)
{
    const lp_pen pen = {drawing, 0.24 * size, LP_TABLE_INK};
    const lp_segment span = {{at.x - 0.65 * size, at.y}, {at.x + 0.65 * size, at.y}};
    const lp_style wall = {.stroke = pen.ink, .width = pen.wall};
    if (item->kind == DOORWAY || item->kind == LOCK) {
        lp_draw_segment(drawing, (lp_point){at.x - 0.95 * size, at.y}, span.from, wall);
        lp_draw_segment(drawing, span.to, (lp_point){at.x + 0.95 * size, at.y}, wall);
        lp_sign_doorway(&pen, (lp_doorway_kind)item->number, span, item->colour, NULL);
    }
    if (item->kind == LOCK)
        lp_sign_keyhole(&pen, at);
    else if (item->kind == KEY)
        lp_plan_draw_key_sign(drawing, at, 1.5 * size, item->colour, NULL);
    else if (item->kind == ONE_WAY)
        lp_draw_arrowhead(drawing, at, (lp_point){1, 0}, 0.7 * size, pen.ink);
    else if (item->kind == STAIR)
        lp_sign_steps(&pen, span, 0.95 * size, 6);
    else if (item->kind == BRIDGE)
        draw_small_bridge(&pen, at, size);
    else if (item->kind == START || item->kind == GOAL)
        (item->kind == GOAL ? lp_table_draw_star : lp_table_draw_flag)(&pen, at, 0.52 * size);
    else if (item->kind == WALK)
        lp_draw_segment(drawing, span.from, span.to, (lp_style){.stroke = LP_ROUTE, .width = pen.wall / 2});
    else if (item->kind == SQUARE)
        lp_draw_box(drawing, lp_box_grow((lp_box){at, at}, 0.45 * size),
                    (lp_style){LP_TABLE_FLOOR, LP_TABLE_FAINT_INK, pen.wall / 4, 0, false});
}

static double share_of(const entry *item)
{
    return item->kind == NOTE ? 0.78 : 1;
}

/* `at` is the left end of its line. Returns its width. */
static double draw_entry(lp_drawing *drawing, const entry *item, lp_point at, double size)
{
    const double letters = share_of(item) * size;
    if (item->kind == ROOM)
        lp_draw_text(drawing, (lp_point){at.x + (margin - 0.7) * size, at.y},
                     lp_string_format(drawing->arena, "%d", item->number), size, LP_ALIGN_RIGHT, LP_TABLE_INK)
            ->face = LP_FACE_BOOK_BOLD;
    draw_sign(drawing, item, (lp_point){at.x + size, at.y}, size);
    if (item->kind != BLANK)
        lp_draw_text(drawing, (lp_point){at.x + margin * size, at.y}, item->text, letters, LP_ALIGN_LEFT,
                     item->kind == NOTE ? LP_TABLE_FAINT_INK : LP_TABLE_INK);
    return margin * size + lp_lettering_width(item->text) * letters;
}

/* In font sizes. A note keeps close to its room. */
static double drop_before(const entry *item)
{
    return item->kind == NOTE ? 1.12 : item->kind == BLANK ? 0.7 : leading;
}

/* From a top left corner, in columns that are all about as long. Returns the box that they take. */
static lp_box draw_entries(lp_drawing *drawing, const entries *list, lp_point corner, double height,
                           double size)
{
    double length = 0;
    for (int32_t i = 0; i < list->count; i++)
        length += drop_before(&list->items[i]) * size;
    const double columns = lp_clamp(ceil(length / height), 1, MOST_COLUMNS);
    lp_box box = {corner, corner};
    lp_point at = corner;
    for (int32_t i = 0; i < list->count; i++) {
        const entry *item = &list->items[i];
        if (item->kind != NOTE && corner.y - at.y >= length / columns)
            at = (lp_point){box.high.x + size, corner.y};
        at.y -= item->kind == BLANK && at.y == corner.y ? 0 : drop_before(item) * size;
        box.high.x = lp_max(box.high.x, at.x + draw_entry(drawing, item, at, size));
        box.low.y = lp_min(box.low.y, at.y - size);
    }
    return box;
}

static void draw_frame(lp_drawing *drawing, lp_box box, double size)
{
    lp_draw_box(drawing, box, (lp_style){.stroke = LP_TABLE_INK, .width = size / 20});
    lp_draw_box(drawing, lp_box_grow(box, 0.28 * size),
                (lp_style){.stroke = LP_TABLE_INK, .width = size / 7});
}

void lp_table_draw_key(const lp_table_map *map)
{
    lp_drawing *drawing = map->pen.drawing;
    const lp_box page = lp_box_grow(drawing->box, LP_TABLE_ROCK_DEPTH * map->pace);
    const double size = lp_max(0.6 * map->pace, 0.0215 * sqrt(lp_box_size(page).x * lp_box_size(page).y));
    const char *name = shortened(drawing->arena, map->plan->layout->level->name);
    entries list = {0};
    if (!map->options->no_names)
        list_rooms(map, &list);
    list_signs(map, &list);
    drawing->origin = (lp_point){0, 0};
    drawing->box = page;
    lp_point corner = {page.high.x + 2 * size, page.high.y};
    if (*name) {
        lp_draw_text(drawing, (lp_point){corner.x, corner.y - 1.1 * size}, name,
                     lp_clamp(17 / lp_lettering_width(name), 1.2, 2.1) * size, LP_ALIGN_LEFT, LP_TABLE_INK)
            ->face = LP_FACE_BOOK_BOLD;
        corner.y -= 2.9 * size;
    }
    const lp_box taken =
        draw_entries(drawing, &list, corner, lp_max(corner.y - page.low.y + 4 * size, 24 * size), size);
    drawing->box = lp_box_union(drawing->box, taken);
    if (*name)
        lp_draw_segment(drawing, corner, (lp_point){drawing->box.high.x, corner.y},
                        (lp_style){.stroke = LP_TABLE_INK, .width = size / 14});
    /* The caption starts with the name. */
    const char *rest = drawing->caption + strlen(map->plan->layout->level->name);
    rest += strspn(rest, ", ");
    if (*rest)
        lp_draw_text(drawing,
                     (lp_point){drawing->box.high.x,
                                lp_min(taken.low.y - 0.5 * size, drawing->box.low.y + 0.4 * size)},
                     rest, 0.78 * size, LP_ALIGN_RIGHT, LP_TABLE_FAINT_INK);
    drawing->titled = true;
    draw_frame(drawing, lp_box_grow(drawing->box, 1.2 * size), size);
}
