#include "draw/survey.h"

#include "draw/facts.h"

/* The parts into which each side of a circle's outline is cut. */
enum { ARC_PARTS = 4 };

lp_doorway_kind lp_doorway_kind_of(const char *name)
{
    static const char *const names[] = {[LP_DOORWAY_PLAIN] = "door",
                                        [LP_DOORWAY_SECRET] = "secret",
                                        [LP_DOORWAY_ARCH] = "arch",
                                        [LP_DOORWAY_PORTCULLIS] = "portcullis",
                                        [LP_DOORWAY_WINDOW] = "window"};
    for (lp_doorway_kind kind = LP_DOORWAY_PLAIN; kind < LP_DOORWAY_OTHER; kind++)
        if (!name || lp_string_alike(name, names[kind]))
            return kind;
    return LP_DOORWAY_OTHER;
}

const char *lp_doorway_wording(lp_arena *arena, const lp_doorway *way)
{
    const char *kind = way->kind == LP_DOORWAY_SECRET ? "secret door"
                       : way->kind_name               ? way->kind_name
                                                      : "door";
    return way->keys.count
               ? lp_string_format(arena, "%s, lock: %s", kind, lp_words_in_prose(arena, &way->keys))
               : kind;
}

static bool holds_gap(lp_segment wall, const lp_segments *gaps)
{
    for (int32_t i = 0; i < gaps->count; i++)
        if (lp_segment_distance(wall.from, wall.to, lp_segment_middle(gaps->items[i])) <
            lp_distance(wall.from, wall.to) / 100)
            return true;
    return false;
}

/* Whether a point lies inside another room, against whose wall a flat of the circle may stand. */
static bool is_in_other_room(const lp_layout *layout, const lp_index *index, int32_t *found, int32_t room,
                             lp_point p)
{
    const int32_t count = lp_index_query(index, layout->rooms.items[room].floor, (lp_box){p, p}, found);
    for (int32_t i = 0; i < count; i++)
        if (found[i] != room && lp_polygon_contains(&layout->rooms.items[found[i]].outline, p))
            return true;
    return false;
}

/* The arc over a side, at a share of the way along it. */
static lp_point on_arc(lp_point centre, lp_segment wall, double share)
{
    const double from = lp_distance(centre, wall.from), to = lp_distance(centre, wall.to);
    const lp_point chord = lp_step(wall.from, lp_sub(wall.to, wall.from), share);
    return lp_step(centre, lp_unit(lp_sub(chord, centre)), from + (to - from) * share);
}

/* Each side bends out to the circle, but for a flat that is in use. */
static void smooth_circles(lp_arena *arena, lp_survey *survey)
{
    const lp_layout *given = survey->layout;
    lp_layout *layout = NULL;
    const lp_index *index = NULL;
    int32_t *found = NULL;
    for (int32_t r = 0; r < given->rooms.count; r++) {
        const lp_placed_room *room = &given->rooms.items[r];
        if (room->variant == LP_NONE || !lp_level_shape_of(given->level, room->variant)->round)
            continue;
        if (!layout) {
            survey->layout = layout = LP_COPY(arena, lp_layout, given, 1);
            layout->rooms.items = LP_COPY(arena, lp_placed_room, given->rooms.items, given->rooms.count);
            index = lp_layout_index(arena, given);
            found = LP_NEW(arena, int32_t, given->rooms.count);
        }
        const lp_point centre = lp_polygon_centroid(&room->outline);
        lp_polygon smooth = {0};
        for (int32_t i = 0; i < room->outline.count; i++) {
            const lp_segment wall = {room->outline.items[i], lp_polygon_corner(&room->outline, i + 1)};
            const bool flat = holds_gap(wall, &survey->gaps[r]) ||
                              is_in_other_room(given, index, found, r, on_arc(centre, wall, 0.5));
            LP_PUSH(arena, smooth, wall.from);
            for (int32_t part = 1; part < ARC_PARTS && !flat; part++)
                LP_PUSH(arena, smooth, on_arc(centre, wall, (double)part / ARC_PARTS));
        }
        layout->rooms.items[r].outline = smooth;
    }
}

static void add_gap(lp_arena *arena, const lp_survey *survey, int32_t room, lp_segment gap)
{
    if (room != LP_NONE)
        LP_PUSH(arena, survey->gaps[room], gap);
}

/* A corridor has one door to open: the one that is locked, or else the first. A secret must be kept at both
 * ends, and an arch is never in the way. `shut` says for each room whether it has its door yet. */
static void open_spare_ends(lp_arena *arena, const lp_survey *survey)
{
    const lp_placed_room *rooms = survey->layout->rooms.items;
    bool *shut = LP_NEW(arena, bool, survey->layout->rooms.count);
    for (int32_t pass = 0; pass < 2; pass++)
        for (int32_t i = 0; i < survey->doorways.count; i++) {
            lp_doorway *way = &survey->doorways.items[i];
            if (!way->door || !lp_door_joins_rooms(way->door) || way->door->extra ||
                (way->keys.count > 0) == pass)
                continue;
            const int32_t corridor = way->rooms[!rooms[way->rooms[0]].joins[0]];
            if (!rooms[corridor].joins[0] || way->kind == LP_DOORWAY_SECRET || way->kind == LP_DOORWAY_ARCH)
                continue;
            if (pass && shut[corridor])
                way->kind = LP_DOORWAY_OPEN;
            shut[corridor] = true;
        }
}

static void add_doors(lp_arena *arena, lp_survey *survey, const lp_contents *contents)
{
    const lp_layout *layout = survey->layout;
    for (int32_t d = 0; d < layout->doors.count; d++) {
        const lp_door *door = &layout->doors.items[d];
        if (door->stair)
            continue;
        const char *kind = lp_placed_door_kind(layout, door);
        const lp_doorway way = {lp_door_is_open(layout, door) ? LP_DOORWAY_OPEN : lp_doorway_kind_of(kind),
                                kind,
                                door,
                                {door->rooms[0], door->rooms[1]},
                                lp_door_floor(layout, door),
                                {door->from, door->to},
                                lp_door_facing(layout, door),
                                lp_contents_lock(contents, layout, door)};
        LP_PUSH(arena, survey->doorways, way);
        const lp_segments gaps = lp_door_openings(arena, layout, door);
        for (int32_t i = 0; i < 2 * gaps.count; i++)
            add_gap(arena, survey, door->rooms[i % 2], gaps.items[i / 2]);
    }
    open_spare_ends(arena, survey);
}

lp_survey lp_survey_take(lp_arena *arena, const lp_layout *layout, const lp_contents *contents)
{
    lp_survey survey = {.layout = layout,
                        .crossings = lp_layout_crossings(arena, layout),
                        .gaps = LP_NEW(arena, lp_segments, layout->rooms.count)};
    add_doors(arena, &survey, contents);
    for (int32_t i = 0; i < layout->openings.count; i++) {
        const lp_placed_opening *opening = &layout->openings.items[i];
        if (opening->room == LP_NONE)
            continue;
        const lp_doorway way = {
            lp_doorway_kind_of(opening->kind),    opening->kind,
            .rooms = {opening->room, LP_NONE},    .floor = layout->rooms.items[opening->room].floor,
            .span = {opening->from, opening->to}, .facing = opening->facing};
        LP_PUSH(arena, survey.doorways, way);
        add_gap(arena, &survey, opening->room, way.span);
    }
    for (int32_t i = 0; i < survey.crossings.count; i++)
        for (int32_t side = -1; side <= 1; side += 2)
            add_gap(arena, &survey, survey.crossings.items[i].rooms[LP_UNDER],
                    lp_crossing_wall(&survey.crossings.items[i], LP_UNDER, side));
    smooth_circles(arena, &survey);
    return survey;
}
