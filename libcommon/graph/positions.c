/* lp_embedding_positions evens out a first drawing. One room moves at a time, so that distances on the page
 * come nearer to those in the graph, and never so that a room passes over an edge. */
#include "graph/positions.h"

#include "base/random.h"
#include "geometry/polygon.h"

enum { MOST_SWEEPS = 300, POSITION_STREAM = 0xd4a3 };
/* Pairs looked at over all sweeps of a part. More evens out larger graphs, and takes longer. */
static const double BUDGET = 2e7;
/* Rooms and edges nearer than this push each other away. */
static const double CLEARANCE = 0.5, PART_GAP = 1.5;
/* A corner narrower than this is too near what rounding can close. */
static const double COLLAPSED = 1e-6;
/* Tutte's drawing of a mesh with more rooms takes seconds. */
enum { MOST_FOR_TUTTE = 20000 };

typedef struct {
    const lp_level *level;
    lp_point *at;
    lp_indices rooms, edges; /* of the part */
    int32_t *hops;           /* by room: edges from the one that moves */
    int32_t *queue;
} part_drawing;

static void count_hops(const part_drawing *part, int32_t from)
{
    const lp_level *level = part->level;
    for (int32_t i = 0; i < part->rooms.count; i++)
        part->hops[part->rooms.items[i]] = LP_NONE;
    part->hops[from] = 0;
    part->queue[0] = from;
    for (int32_t at = 0, end = 1; at < end; at++) {
        const int32_t room = part->queue[at];
        for (int32_t i = 0; i < level->rooms.items[room].edges.count; i++) {
            const lp_edge *edge = &level->edges.items[level->rooms.items[room].edges.items[i]];
            if (edge->stair || part->hops[lp_edge_other(edge, room)] != LP_NONE)
                continue;
            part->queue[end] = lp_edge_other(edge, room);
            part->hops[part->queue[end++]] = part->hops[room] + 1;
        }
    }
}

static double crowding(lp_point from, lp_point to, lp_point p)
{
    if (!lp_box_contains(lp_box_of(from, to), p, CLEARANCE))
        return 0;
    const double distance = lp_segment_distance(from, to, p);
    return distance >= CLEARANCE ? 0
                                 : (CLEARANCE - distance) * (CLEARANCE - distance) * 3 / (distance + 1e-300);
}

static double strain(const part_drawing *part, int32_t room, lp_point p)
{
    double sum = 0;
    for (int32_t i = 0; i < part->rooms.count; i++) {
        const int32_t other = part->rooms.items[i];
        const double error = other == room ? 0 : lp_distance(p, part->at[other]) / part->hops[other] - 1;
        sum += error * error;
    }
    for (int32_t e = 0; e < part->edges.count; e++) {
        const lp_edge *edge = &part->level->edges.items[part->edges.items[e]];
        if (edge->from != room && edge->to != room) {
            sum += crowding(part->at[edge->from], part->at[edge->to], p);
            continue;
        }
        const int32_t end = lp_edge_other(edge, room);
        for (int32_t i = 0; i < part->rooms.count; i++)
            if (part->rooms.items[i] != room && part->rooms.items[i] != end)
                sum += crowding(p, part->at[end], part->at[part->rooms.items[i]]);
    }
    return sum;
}

static bool in_triangle(lp_point a, lp_point b, lp_point c, lp_point p)
{
    const double u = lp_cross(lp_sub(b, a), lp_sub(p, a)), v = lp_cross(lp_sub(c, b), lp_sub(p, b)),
                 w = lp_cross(lp_sub(a, c), lp_sub(p, c));
    return (u >= 0 && v >= 0 && w >= 0) || (u <= 0 && v <= 0 && w <= 0);
}

/* Whether the room can slide to p with no edge in its way, and no room in the way of its own edges. */
static bool can_slide(const part_drawing *part, int32_t room, lp_point p)
{
    const lp_point *at = part->at;
    for (int32_t e = 0; e < part->edges.count; e++) {
        const lp_edge *edge = &part->level->edges.items[part->edges.items[e]];
        lp_point where;
        if (edge->from != room && edge->to != room) {
            if (lp_segments_meet(at[room], p, at[edge->from], at[edge->to], &where))
                return false;
            continue;
        }
        const int32_t end = lp_edge_other(edge, room);
        for (int32_t i = 0; i < part->rooms.count; i++) {
            const int32_t other = part->rooms.items[i];
            if (other != room && other != end && in_triangle(at[room], p, at[end], at[other]))
                return false;
        }
    }
    return true;
}

/* Where each other room would have this one, weighted towards the near ones: a step of stress majorization.
 */
static lp_point wished_place(const part_drawing *part, int32_t room)
{
    lp_point sum = {0, 0};
    double weights = 0;
    for (int32_t i = 0; i < part->rooms.count; i++) {
        const int32_t other = part->rooms.items[i];
        if (other == room)
            continue;
        const double hops = part->hops[other], weight = 1 / (hops * hops);
        sum = lp_step(sum, lp_step(part->at[other], lp_unit(lp_sub(part->at[room], part->at[other])), hops),
                      weight);
        weights += weight;
    }
    return lp_scale(sum, 1 / weights);
}

static void improve(const part_drawing *part, int32_t room, lp_random *random)
{
    count_hops(part, room);
    const lp_point here = part->at[room], wish = lp_sub(wished_place(part, room), here);
    const double reach = lp_exp(-5 * lp_random_unit(random)) / 2;
    lp_point jolt;
    jolt.x = lp_random_between(random, -reach, reach);
    jolt.y = lp_random_between(random, -reach, reach);
    const lp_point steps[] = {lp_scale(wish, 1.8), lp_scale(wish, 0.5), jolt, lp_scale(jolt, -1)};
    const double now = strain(part, room, here);
    for (int32_t i = 0; i < LP_COUNT(steps); i++) {
        const lp_point p = lp_add(here, steps[i]);
        if (strain(part, room, p) < now && can_slide(part, room, p)) {
            part->at[room] = p;
            return;
        }
    }
}

static void even_out(const part_drawing *part)
{
    lp_random random = lp_random_seed(0, POSITION_STREAM);
    const double pairs = (double)part->rooms.count * part->edges.count;
    const int32_t sweeps = pairs > 0 ? (int32_t)lp_min(MOST_SWEEPS, BUDGET / pairs) : 0;
    for (int32_t sweep = 0; sweep < sweeps; sweep++)
        for (int32_t i = 0; i < part->rooms.count; i++)
            improve(part, part->rooms.items[i], &random);
}

static lp_box box_of(const part_drawing *part)
{
    lp_box box = LP_BOX_EMPTY;
    for (int32_t i = 0; i < part->rooms.count; i++)
        box = lp_box_union(box, (lp_box){part->at[part->rooms.items[i]], part->at[part->rooms.items[i]]});
    return box;
}

static lp_point *first_drawing(lp_arena *arena, const lp_level *level, const lp_embedding *embedding)
{
    if (level->rooms.count > MOST_FOR_TUTTE)
        return lp_positions_by_shifting(arena, level, embedding);
    lp_point *at = lp_positions_by_tutte(arena, level, embedding);
    for (int32_t f = 0; f < embedding->faces.count; f++) {
        const lp_indices *rooms = &embedding->faces.items[f].rooms;
        for (int32_t i = 0; i < rooms->count; i++) {
            const int32_t from = rooms->items[i], by = rooms->items[(i + 1) % rooms->count],
                          to = rooms->items[(i + 2) % rooms->count];
            if (from != to && lp_min(lp_segment_distance(at[from], at[by], at[to]),
                                     lp_segment_distance(at[to], at[by], at[from])) < COLLAPSED)
                return lp_positions_by_shifting(arena, level, embedding);
        }
    }
    return at;
}

lp_point *lp_embedding_positions(lp_arena *arena, const lp_level *level, const lp_embedding *embedding)
{
    level = lp_embedding_plane(level, embedding);
    const int32_t n = level->rooms.count;
    const int32_t *root = lp_blocks_find(arena, level, NULL, false).part;
    lp_point *at = first_drawing(arena, level, embedding);
    lp_indices *rooms = LP_NEW(arena, lp_indices, n), *edges = LP_NEW(arena, lp_indices, n);
    for (int32_t room = 0; room < n; room++)
        LP_PUSH(arena, rooms[root[room]], room);
    for (int32_t i = 0; i < level->edges.count; i++)
        if (!level->edges.items[i].stair)
            LP_PUSH(arena, edges[root[level->edges.items[i].from]], i);
    part_drawing part = {level, at, .hops = LP_NEW(arena, int32_t, n), .queue = LP_NEW(arena, int32_t, n)};
    lp_box row = {{0, 0}, {0, 0}};
    for (int32_t i = 0; i < n; i++) {
        if (!rooms[i].count)
            continue;
        part.rooms = rooms[i];
        part.edges = edges[i];
        even_out(&part);
        const lp_box box = box_of(&part);
        if (row.high.x > 4 * sqrt(n) + 8)
            row = (lp_box){{0, row.low.y - PART_GAP}, {0, row.low.y - PART_GAP}};
        const lp_point shift = {row.high.x - box.low.x, row.high.y - box.high.y};
        for (int32_t r = 0; r < part.rooms.count; r++)
            at[part.rooms.items[r]] = lp_add(at[part.rooms.items[r]], shift);
        row.low.y = lp_min(row.low.y, box.low.y + shift.y);
        row.high.x = box.high.x + shift.x + PART_GAP;
    }
    return at;
}
