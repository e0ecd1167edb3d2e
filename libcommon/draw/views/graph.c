/* lp_view_graph. */
#include "draw/canvas/palette.h"
#include "draw/views/views.h"
#include "graph/positions.h"
#include "graph/strategy.h"

/* An edge is about 1 long. */
static const double UNIT = 0.2, RADIUS = 0.16;
enum { LABEL_GRID = 14, MOST_REMARKS = 40 };

typedef struct {
    lp_drawing *drawing;
    const lp_level *level; /* with a room for each crossing, after its own */
    const lp_point *at;
    const int32_t *chain_of; /* or NULL */
} graph_view;

/* From a point inside a face to its nearest edge or room. */
static double space_at(const lp_polygon *outline, lp_point p)
{
    double space = lp_polygon_contains(outline, p) ? lp_polygon_wall_distance(outline, p) : 0;
    for (int32_t i = 0; i < outline->count && space > 0; i++)
        space = lp_min(space, lp_distance(outline->items[i], p) - 1.3 * RADIUS);
    return space;
}

/* The point of a face that has the most space, or near it. */
static lp_point roomiest_point(const lp_polygon *outline, double *room)
{
    const lp_box box = lp_polygon_box(outline);
    const lp_point cell = lp_scale(lp_box_size(box), 1.0 / LABEL_GRID);
    lp_point best = lp_polygon_centroid(outline);
    *room = space_at(outline, best);
    for (int32_t row = 1; row < LABEL_GRID; row++)
        for (int32_t column = 1; column < LABEL_GRID; column++) {
            const lp_point p = {box.low.x + column * cell.x, box.low.y + row * cell.y};
            const double distance = space_at(outline, p);
            if (distance > *room) {
                *room = distance;
                best = p;
            }
        }
    return best;
}

static void draw_faces(const graph_view *view, const lp_embedding *embedding)
{
    lp_arena *arena = view->drawing->arena;
    int32_t number = 0;
    for (int32_t f = 0; f < embedding->faces.count; f++) {
        const lp_face *face = &embedding->faces.items[f];
        if (face->outer)
            continue;
        lp_polygon outline = {0};
        for (int32_t i = 0; i < face->rooms.count; i++)
            LP_PUSH(arena, outline, view->at[face->rooms.items[i]]);
        double room = 0;
        const lp_point middle = roomiest_point(&outline, &room);
        lp_draw_polygon(view->drawing, &outline, (lp_style){.fill = lp_pale_colour(number)})->text =
            lp_level_room_list(arena, view->level, &face->rooms);
        lp_draw_text(view->drawing, middle, lp_string_format(arena, "F%d", number + 1),
                     lp_clamp(room, UNIT / 4, 1.2 * UNIT), LP_ALIGN_CENTRE,
                     lp_colour_mix(lp_strong_colour(number), LP_INK, 0.4));
        number++;
    }
    const char *name = view->level->name;
    view->drawing->caption = lp_string_format(arena, "%s%sembedding with %d inner face%s", name,
                                              *name ? ": " : "", number, number == 1 ? "" : "s");
}

static void list_chains(const graph_view *view, const lp_chains *chains)
{
    lp_arena *arena = view->drawing->arena;
    for (int32_t c = 0; c < lp_min_int(chains->list.count, MOST_REMARKS); c++)
        lp_drawing_add_legend(view->drawing, lp_strong_colour(c),
                              lp_string_format(arena, "%d: %s of %d", c + 1,
                                               lp_chain_kind_name(chains->list.items[c].kind),
                                               chains->list.items[c].rooms.count));
    const char *name = view->level->name;
    view->drawing->caption = lp_string_format(arena, "%s%s%d chain%s, in order", name, *name ? ": " : "",
                                              chains->list.count, chains->list.count == 1 ? "" : "s");
}

/* Stairs would cross other edges, so they are notes. */
static void note_stair(const graph_view *view, const lp_edge *edge)
{
    const lp_room *rooms = view->level->rooms.items;
    if (view->drawing->notes.count < MOST_REMARKS)
        lp_drawing_add_note(view->drawing, LP_FAINT_INK,
                            lp_string_format(view->drawing->arena,
                                             "a stair joins %s on floor %d to %s on floor %d",
                                             rooms[edge->from].name, rooms[edge->from].floor,
                                             rooms[edge->to].name, rooms[edge->to].floor));
}

/* An edge belongs to the later of its rooms' chains. It bends at its crossings. */
static void draw_edge(const graph_view *view, const lp_edge *edge, const lp_indices *crossings)
{
    lp_polygon line = {0};
    LP_PUSH(view->drawing->arena, line, view->at[edge->from]);
    for (int32_t i = 0; i < crossings->count; i++)
        LP_PUSH(view->drawing->arena, line, view->at[crossings->items[i]]);
    LP_PUSH(view->drawing->arena, line, view->at[edge->to]);
    lp_style style = {.stroke = crossings->count ? LP_ROUTE : LP_INK, .width = UNIT / 8, .round = true};
    if (view->chain_of) {
        style.stroke = lp_strong_colour(lp_max_int(view->chain_of[edge->from], view->chain_of[edge->to]));
        style.width = UNIT / 4;
    }
    lp_draw_line(view->drawing, line.items, line.count, style);
    if (edge->directed)
        lp_draw_arrowhead(view->drawing, lp_scale(lp_add(line.items[0], line.items[1]), 0.5),
                          lp_unit(lp_sub(line.items[1], line.items[0])), 0.8 * UNIT, style.stroke);
}

/* A diamond, whose tooltip names the two edges. */
static void draw_crossings(const graph_view *view, const lp_level *level, const lp_planarization *crossings)
{
    lp_arena *arena = view->drawing->arena;
    const int32_t own = level->rooms.count, count = view->level->rooms.count - own;
    const char **first = LP_NEW(arena, const char *, count);
    for (int32_t e = 0; e < level->edges.count; e++)
        for (int32_t i = 0; i < crossings->along[e].count; i++) {
            const int32_t crossing = crossings->along[e].items[i];
            const lp_edge *edge = &level->edges.items[e];
            const char *name = lp_string_format(arena, "%s to %s", level->rooms.items[edge->from].name,
                                                level->rooms.items[edge->to].name);
            if (!first[crossing - own]) {
                first[crossing - own] = name;
                continue;
            }
            const lp_point at = view->at[crossing];
            const double reach = 0.55 * RADIUS;
            lp_point corners[] = {
                {at.x + reach, at.y}, {at.x, at.y + reach}, {at.x - reach, at.y}, {at.x, at.y - reach}};
            lp_draw_polygon(view->drawing, &(lp_polygon){corners, 4, 4},
                            (lp_style){LP_ROUTE, LP_PAPER, UNIT / 10, 0, false})
                ->text = lp_string_format(arena, "%s crosses %s", first[crossing - own], name);
        }
    view->drawing->caption = lp_string_format(arena, "%s, and %d crossing%s", view->drawing->caption, count,
                                              count == 1 ? "" : "s");
}

static void draw_room(const graph_view *view, int32_t room)
{
    const char *name = view->level->rooms.items[room].name;
    const lp_point at = view->at[room];
    const bool name_inside = !view->chain_of && strlen(name) <= 2;
    const double radius = view->chain_of || name_inside ? RADIUS : RADIUS / 2;
    const lp_colour fill = view->chain_of ? lp_strong_colour(view->chain_of[room]) : 0xffffffff;
    lp_draw_circle(view->drawing, at, radius, (lp_style){.fill = fill, .stroke = LP_INK, .width = UNIT / 10})
        ->text = name;
    if (view->chain_of)
        lp_draw_text(view->drawing, at,
                     lp_string_format(view->drawing->arena, "%d", view->chain_of[room] + 1),
                     view->chain_of[room] < 99 ? 0.9 * UNIT : 0.6 * UNIT, LP_ALIGN_CENTRE, 0xffffffff);
    lp_mark *label =
        lp_draw_text(view->drawing, name_inside ? at : (lp_point){at.x, at.y - radius - 0.55 * UNIT}, name,
                     0.75 * UNIT, LP_ALIGN_CENTRE, LP_INK);
    label->style.stroke = name_inside ? 0 : LP_PAPER;
    label->style.width = UNIT / 5;
}

lp_drawing *lp_view_graph(lp_arena *arena, const lp_level *level, const lp_embedding *embedding,
                          const lp_chains *chains)
{
    const graph_view view = {lp_drawing_new(arena, UNIT), lp_embedding_plane(level, embedding),
                             lp_embedding_positions(arena, level, embedding),
                             chains ? lp_chains_by_room(arena, level, chains) : NULL};
    if (chains)
        list_chains(&view, chains);
    else
        draw_faces(&view, embedding);
    for (int32_t i = 0; i < level->edges.count; i++)
        if (level->edges.items[i].stair)
            note_stair(&view, &level->edges.items[i]);
        else
            draw_edge(&view, &level->edges.items[i],
                      embedding->crossings ? &embedding->crossings->along[i] : &(lp_indices){0});
    if (embedding->crossings)
        draw_crossings(&view, level, embedding->crossings);
    for (int32_t room = 0; room < level->rooms.count; room++)
        draw_room(&view, room);
    return view.drawing;
}
