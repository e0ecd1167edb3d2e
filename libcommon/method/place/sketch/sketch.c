/* Which rooms a sketch holds: the cluster's own, and then the nearest of those that hang on them. */
#include "method/place/sketch/sketcher.h"

/* How far to follow a branch. One inside needs its space. One on the outside only has to get clear of the
 * cluster's bays, which deepen with the root of its size. */
enum { INNER_DEPTH = 8, OUTER_DEPTH = 2 };
static const double BAY_DEPTH = 0.3;
/* The sketch holds at most this many rooms for each of the cluster's, and some more. */
enum { ROOMS_PER_ROOM = 4, MORE_ROOMS = 32 };
/* A branch starts outward by this length, or by this share of the way to the middle of a face. Each further
 * step is shorter, so that it stays in its face until it is spread. */
static const double OUTWARD = 0.8, INWARD = 0.4, TAPER = 0.7, SWAY = 0.4;
/* How much a face's size may be overrated, so that branches do not always choose the same one. */
static const double FACE_NOISE = 0.5;

typedef struct {
    lp_sketcher sketcher;
    lp_indices rooms;
    lp_table vertex_of_room;
} roster;

/* The way that branches grow from a vertex. */
typedef struct {
    lp_point step;
    int32_t depth_left;
    double face_size;
} sprout;

static int32_t vertex_of(const roster *list, int32_t room)
{
    return lp_table_find(&list->vertex_of_room, (uint64_t)room);
}

static void add_room(roster *list, int32_t room)
{
    lp_table_set(list->sketcher.arena, &list->vertex_of_room, (uint64_t)room, list->rooms.count);
    LP_PUSH(list->sketcher.arena, list->rooms, room);
}

/* Adds the edges of the rooms that the graph lacks. False if one is a stair. */
static bool add_edges(roster *list)
{
    const lp_level *level = list->sketcher.brief->level;
    lp_graph *graph = &list->sketcher.graph;
    bool flat = true;
    for (; graph->vertex_count < list->rooms.count; graph->vertex_count++) {
        const int32_t room = list->rooms.items[graph->vertex_count];
        const lp_indices *edges = &level->rooms.items[room].edges;
        for (int32_t i = 0; i < edges->count; i++) {
            const int32_t other = vertex_of(list, lp_level_neighbour(level, room, i));
            if (other == LP_NONE || other > graph->vertex_count)
                continue;
            LP_PUSH(list->sketcher.arena, graph->tails, other);
            LP_PUSH(list->sketcher.arena, graph->tails, graph->vertex_count);
            flat = flat && !level->edges.items[edges->items[i]].stair;
        }
    }
    return flat;
}

/* Outward from the outer face, and otherwise into a large face. */
static void aim_sprouts(const lp_sketcher *sketcher, sprout *sprouts)
{
    const int32_t outer_depth = OUTER_DEPTH + (int32_t)(BAY_DEPTH * sqrt(sketcher->graph.vertex_count));
    for (int32_t dart = 0; dart < sketcher->graph.tails.count; dart++) {
        const int32_t v = sketcher->graph.tails.items[dart], face = sketcher->faces.of_dart[dart];
        const double size =
            sketcher->faces.sizes.items[face] * (1 + FACE_NOISE * lp_random_unit(sketcher->brief->random));
        if (sketcher->is_outer[v])
            sprouts[v] = (sprout){lp_scale(lp_unit(sketcher->places[v]), OUTWARD), outer_depth, size};
        else if (size > sprouts[v].face_size)
            sprouts[v] = (sprout){lp_scale(lp_sub(sketcher->face_places[face], sketcher->places[v]), INWARD),
                                  INNER_DEPTH, size};
    }
}

static bool hangs_on(const lp_sketch_brief *brief, int32_t room, int32_t stem)
{
    return brief->plan->steps[room].rank > brief->plan->steps[stem].rank &&
           brief->level->rooms.items[room].floor == brief->level->rooms.items[stem].floor;
}

static void add_branches(roster *list, int32_t most)
{
    lp_sketcher *sketcher = &list->sketcher;
    const lp_level *level = sketcher->brief->level;
    sprout *sprouts = LP_NEW(sketcher->arena, sprout, most);
    aim_sprouts(sketcher, sprouts);
    for (int32_t v = 0; v < list->rooms.count; v++) {
        const int32_t stem = list->rooms.items[v];
        const sprout from = sprouts[v];
        for (int32_t i = 0; from.depth_left && i < level->rooms.items[stem].edges.count; i++) {
            const int32_t room = lp_level_neighbour(level, stem, i), w = list->rooms.count;
            if (w == most || vertex_of(list, room) != LP_NONE || !hangs_on(sketcher->brief, room, stem))
                continue;
            add_room(list, room);
            sketcher->places[w] = lp_step(lp_add(sketcher->places[v], from.step), lp_right_of(from.step),
                                          lp_random_between(sketcher->brief->random, -SWAY, SWAY));
            sprouts[w] = (sprout){lp_scale(from.step, TAPER), from.depth_left - 1, 0};
        }
    }
    add_edges(list);
}

bool lp_sketch_cluster(lp_arena *arena, const lp_sketch_brief *brief, lp_sketch *sketch)
{
    const lp_indices *own = &brief->cluster->rooms;
    const int32_t most = ROOMS_PER_ROOM * own->count + MORE_ROOMS;
    roster list = {.sketcher = {.arena = arena, .brief = brief, .places = LP_NEW(arena, lp_point, most)}};
    for (int32_t i = 0; i < own->count; i++)
        add_room(&list, own->items[i]);
    if (!add_edges(&list))
        return false;
    lp_sketcher_choose_faces(&list.sketcher);
    lp_sketcher_draw(&list.sketcher);
    add_branches(&list, most);
    lp_sketcher_spread(&list.sketcher);
    lp_sketcher_align(&list.sketcher);
    *sketch =
        (lp_sketch){list.rooms, list.sketcher.places, (list.sketcher.faces.sizes.count - 1.0) / own->count};
    return !lp_deadline_passed(brief->deadline);
}
