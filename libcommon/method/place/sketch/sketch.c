/* Which rooms a sketch holds: the cluster's own, and then the nearest of those that hang on them. */
#include "method/place/sketch/sketcher.h"
#include "method/place/tuning.h"

typedef struct {
    lp_sketcher sketcher;
    lp_indices rooms;
    lp_table vertex_of_room;
} roster;

/* The way that branches grow from a vertex. */
typedef struct {
    lp_point step;
    int32_t depth_left, face_size;
} growth;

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

/* Outward from the outer face, and otherwise into the largest face. */
static void aim_branches(const lp_sketcher *sketcher, growth *growths)
{
    const int32_t outer_depth =
        OUTER_BRANCH_DEPTH + (int32_t)(BAY_DEPTH * sqrt(sketcher->graph.vertex_count));
    for (int32_t dart = 0; dart < sketcher->graph.tails.count; dart++) {
        const int32_t v = sketcher->graph.tails.items[dart], face = sketcher->faces.of_dart[dart];
        const int32_t size = sketcher->faces.sizes.items[face];
        if (sketcher->is_outer[v])
            growths[v] = (growth){lp_scale(lp_unit(sketcher->places[v]), BRANCH_OUTWARD), outer_depth, size};
        else if (size > growths[v].face_size)
            growths[v] =
                (growth){lp_scale(lp_sub(sketcher->face_places[face], sketcher->places[v]), BRANCH_INWARD),
                         INNER_BRANCH_DEPTH, size};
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
    growth *growths = LP_NEW(sketcher->arena, growth, most);
    aim_branches(sketcher, growths);
    for (int32_t v = 0; v < list->rooms.count; v++) {
        const int32_t stem = list->rooms.items[v];
        const growth from = growths[v];
        for (int32_t i = 0; from.depth_left && i < level->rooms.items[stem].edges.count; i++) {
            const int32_t room = lp_level_neighbour(level, stem, i), w = list->rooms.count;
            if (w == most || vertex_of(list, room) != LP_NONE || !hangs_on(sketcher->brief, room, stem))
                continue;
            add_room(list, room);
            sketcher->places[w] =
                lp_step(lp_add(sketcher->places[v], from.step), lp_right_of(from.step),
                        lp_random_between(sketcher->brief->random, -BRANCH_SWAY, BRANCH_SWAY));
            growths[w] = (growth){lp_scale(from.step, BRANCH_TAPER), from.depth_left - 1, 0};
        }
    }
    add_edges(list);
}

bool lp_sketch_cluster(lp_arena *arena, const lp_sketch_brief *brief, lp_sketch *sketch)
{
    const lp_indices *own = &brief->cluster->rooms;
    const int32_t most = SKETCH_ROOMS_PER_ROOM * own->count + SKETCH_MORE_ROOMS;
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
