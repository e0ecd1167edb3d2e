/* Loops too short for the rooms that they must surround. A small cluster of loops is tried in every
 * embedding, with each face outside; it is a proof if each of these has a loop that is too short. */
#include "problem/proof/proof.h"

/* Sets of a cluster's rooms, edges or faces are words. */
enum { MOST_EDGES = 64, MOST_FACES = 11 };
typedef uint64_t set;

/* What a room or a corridor gives to a loop's length, along x and y together. */
typedef struct {
    double length; /* between two of its doors */
    double depth;  /* the least of that which is lost if it is a box at one of the four ends of the inside */
    double shared; /* the least wall that it shares with a neighbour, if it is a box */
    bool is_box;
} girth;

typedef struct {
    int32_t room, degree;
    int32_t darts[MOST_FACES]; /* clockwise, in the embedding at hand */
    set edges;
    girth own;
    int32_t load; /* itself, and the rooms that hang from it */
} member;

typedef struct {
    set rooms;
    int32_t load;
    double area, holds;
} crowding;

typedef struct {
    lp_proof *proof;
    double least_area; /* of any room */
    member rooms[MOST_EDGES];
    int32_t room_count, edge_count;
    int32_t tails[2 * MOST_EDGES]; /* by dart, as in rotation.h */
    girth corridors[MOST_EDGES];   /* of length 0 where there is none */
    crowding mildest;
} cluster;

static set only(int32_t i)
{
    return (set)1 << i;
}

static double least_shared(const lp_variant *box)
{
    double least = INFINITY;
    for (int32_t s = 0; s < box->spans.count; s++) {
        const lp_span *span = &box->spans.items[s];
        const lp_box own = lp_box_of(span->from, span->to);
        const lp_point before = lp_sub(own.low, box->solid.box.low),
                       after = lp_sub(box->solid.box.high, own.high);
        const bool is_level = lp_box_size(own).x > lp_box_size(own).y;
        least = lp_min(least,
                       span->length + 2 * (is_level ? lp_min(before.x, after.x) : lp_min(before.y, after.y)));
    }
    return least;
}

static girth girth_of(lp_proof *proof, const lp_choice *choice)
{
    girth found = {.shared = INFINITY, .is_box = choice->all_boxes};
    for (int32_t i = 0; i < choice->variants.count; i++) {
        const lp_variant *variant = lp_proof_variant(proof, choice->variants.items[i]);
        double round = 0;
        for (int32_t c = 0; c < variant->outline.count; c++) {
            const lp_point wall =
                lp_sub(lp_polygon_corner(&variant->outline, c + 1), variant->outline.items[c]);
            round += fabs(wall.x) + fabs(wall.y);
        }
        lp_proof_afford(proof, variant->outline.count);
        found.length = lp_max(found.length, round / 2 + 4 * proof->slop);
        found.shared = found.is_box ? lp_min(found.shared, least_shared(variant)) : 0;
    }
    found.depth = lp_max(0, found.length - choice->longest - 4 * proof->slop);
    return found;
}

/* Keeps the four least depths. */
static void note_depth(double least[4], double depth)
{
    for (int32_t i = 0; i < 4; i++) {
        const double larger = lp_max(least[i], depth);
        least[i] = lp_min(least[i], depth);
        depth = larger;
    }
}

/* What is inside lies in a box whose four sides are no longer than the loop. In a loop of boxes, four
 * different ones lie wholly beyond those sides, and each door needs two of them to run side by side. */
static double area_within(const cluster *loops, set edges, set rooms)
{
    double length = 0, shared = 0, depths[4] = {INFINITY, INFINITY, INFINITY, INFINITY};
    bool all_boxes = true;
    for (int32_t i = 0; i < loops->room_count; i++)
        if (rooms & only(i)) {
            length += loops->rooms[i].own.length;
            all_boxes = all_boxes && loops->rooms[i].own.is_box;
            note_depth(depths, loops->rooms[i].own.depth);
        }
    for (int32_t e = 0; e < loops->edge_count; e++) {
        const girth *corridor = &loops->corridors[e];
        if (!(edges & only(e)))
            continue;
        length += corridor->length;
        all_boxes = all_boxes && corridor->is_box;
        shared += lp_min(corridor->shared, lp_min(loops->rooms[loops->tails[2 * e]].own.shared,
                                                  loops->rooms[loops->tails[2 * e + 1]].own.shared));
        if (corridor->length > 0)
            note_depth(depths, corridor->depth);
    }
    const double side =
        lp_max(0, length - (all_boxes ? shared + depths[0] + depths[1] + depths[2] + depths[3] : 0)) / 4;
    return side * side;
}

/* The rooms of the edges if those are one simple loop, and otherwise none. */
static set loop_of(const cluster *loops, set edges)
{
    set rooms = 0;
    for (int32_t dart = 2 * __builtin_ctzll(edges); !(rooms & only(loops->tails[dart ^ 1]));) {
        const int32_t next = loops->tails[dart ^ 1];
        rooms |= only(next);
        edges &= ~only(dart / 2);
        const set onward = edges & loops->rooms[next].edges;
        if (!onward || (onward & (onward - 1)))
            break;
        dart = 2 * __builtin_ctzll(onward);
        dart += loops->tails[dart] != next;
    }
    return edges ? 0 : rooms;
}

static bool is_worse(const crowding *a, const crowding *b)
{
    return a->area * (b->holds + 1) > b->area * (a->holds + 1);
}

/* Whether every loop can hold what it surrounds. The faces are the inner ones, each as its edges. */
static bool has_space(cluster *loops, const set *faces, int32_t count)
{
    crowding worst = {0};
    if (!lp_proof_afford(loops->proof, (int64_t)loops->edge_count / 2 << count))
        return true;
    for (set chosen = 1; chosen < only(count); chosen++) {
        set rim = 0, covered = 0;
        for (int32_t f = 0; f < count; f++)
            if (chosen & only(f)) {
                rim ^= faces[f];
                covered |= faces[f];
            }
        crowding found = {0};
        for (int32_t i = 0; i < loops->room_count; i++)
            if (!(loops->rooms[i].edges & (rim | ~covered))) {
                found.load += loops->rooms[i].load;
                found.area += loops->proof->of_room[loops->rooms[i].room]->least_area +
                              (loops->rooms[i].load - 1) * loops->least_area;
            }
        found.rooms = found.load ? loop_of(loops, rim) : 0;
        found.holds = found.rooms ? area_within(loops, rim, found.rooms) : INFINITY;
        if (found.area * (loops->proof->level->exact ? 1 : 0.99) > found.holds && is_worse(&found, &worst))
            worst = found;
    }
    if (worst.rooms && (!loops->mildest.rooms || is_worse(&loops->mildest, &worst)))
        loops->mildest = worst;
    return !worst.rooms;
}

/* Whether the order of the darts at hand is planar, and leaves space with some face outside. */
static bool embedding_has_space(cluster *loops)
{
    int32_t next[2 * MOST_EDGES] = {0}, count = 0;
    set faces[MOST_FACES] = {0};
    for (const member *room = loops->rooms; room < loops->rooms + loops->room_count; room++)
        for (int32_t i = 0; i < room->degree; i++)
            next[room->darts[i] ^ 1] = room->darts[(i + 1) % room->degree];
    for (int32_t first = 0; first < 2 * loops->edge_count; first++) {
        if (next[first] == LP_NONE)
            continue;
        for (int32_t dart = first; next[dart] != LP_NONE;) {
            const int32_t after = next[dart];
            faces[count] |= only(dart / 2);
            next[dart] = LP_NONE;
            dart = after;
        }
        count++;
    }
    for (int32_t outer = 0; outer < count && count == loops->edge_count - loops->room_count + 2; outer++) {
        const set outside = faces[outer];
        faces[outer] = faces[0];
        faces[0] = outside;
        if (has_space(loops, faces + 1, count - 1))
            return true;
    }
    return !lp_proof_afford(loops->proof, loops->edge_count);
}

/* Tries every order of a room's darts from `fixed` on, and of those of the rooms after it. */
static bool some_order_has_space(cluster *loops, int32_t index, int32_t fixed)
{
    if (index == loops->room_count)
        return embedding_has_space(loops);
    member *room = &loops->rooms[index];
    if (fixed + 1 >= room->degree)
        return some_order_has_space(loops, index + 1, 1);
    for (int32_t i = fixed; i < room->degree; i++) {
        const int32_t dart = room->darts[i];
        room->darts[i] = room->darts[fixed];
        room->darts[fixed] = dart;
        if (some_order_has_space(loops, index, fixed + 1))
            return true;
        room->darts[fixed] = room->darts[i];
        room->darts[i] = dart;
    }
    return false;
}

static void add_dart(cluster *loops, int32_t room, int32_t dart)
{
    int32_t at = 0;
    while (at < loops->room_count && loops->rooms[at].room != room)
        at++;
    if (at == loops->room_count)
        loops->rooms[loops->room_count++] = (member){.room = room};
    loops->rooms[at].darts[loops->rooms[at].degree++] = dart;
    loops->rooms[at].edges |= only(dart / 2);
    loops->tails[dart] = at;
}

/* Fills in the cluster's graph and its inner faces. Returns the edges that have a face on both sides. */
static set read_cluster(cluster *loops, const lp_indices *rings, int32_t edges[MOST_EDGES], set *faces)
{
    const lp_level *level = loops->proof->level;
    set inner = 0;
    loops->room_count = loops->edge_count = 0;
    for (int32_t f = 0; f < rings->count; f++) {
        const lp_indices *ring = &loops->proof->problem->rings.items[rings->items[f]];
        for (int32_t i = 0; i < ring->count; i++) {
            const int32_t a = ring->items[i], b = ring->items[(i + 1) % ring->count],
                          edge = lp_level_edge(level, a, b);
            int32_t at = 0;
            while (at < loops->edge_count && edges[at] != edge)
                at++;
            faces[f] |= only(at);
            if (at < loops->edge_count) {
                inner |= only(at);
                continue;
            }
            edges[loops->edge_count++] = edge;
            add_dart(loops, a, 2 * at);
            add_dart(loops, b, 2 * at + 1);
        }
    }
    return inner;
}

static bool refuse_cluster(const cluster *loops)
{
    lp_proof *proof = loops->proof;
    const crowding *best = &loops->mildest;
    lp_indices rooms = {0};
    for (int32_t i = 0; i < loops->room_count; i++)
        if (best->rooms & only(i))
            LP_PUSH(proof->arena, rooms, loops->rooms[i].room);
    for (int32_t i = 0; i < rooms.count; i++)
        for (int32_t k = 0; k < i; k++)
            if (lp_level_edge(proof->level, rooms.items[i], rooms.items[k]) != LP_NONE)
                LP_PUSH(proof->arena, proof->to_route,
                        lp_level_edge(proof->level, rooms.items[i], rooms.items[k]));
    return lp_proof_refuse(proof, proof->level->rooms.items[rooms.items[0]].line,
                           "however the graph is drawn, a loop is too short for what it surrounds: at best, "
                           "rooms %s go round %d room%s with an area of %s, and can hold %s; drop an edge of "
                           "the loop, add rooms to it, or allow larger shapes",
                           lp_level_room_list(proof->arena, proof->level, &rooms), best->load,
                           best->load == 1 ? "" : "s", lp_proof_figure(proof, best->area),
                           lp_proof_figure(proof, best->holds));
}

static bool cluster_has_space(cluster *loops, const lp_blocks *blocks, int32_t block, const lp_indices *rings)
{
    lp_proof *proof = loops->proof;
    int32_t edges[MOST_EDGES] = {0};
    set faces[MOST_FACES] = {0};
    const set inner = read_cluster(loops, rings, edges, faces);
    bool surrounds = false;
    for (int32_t i = 0; i < loops->room_count; i++)
        surrounds = surrounds || !(loops->rooms[i].edges & ~inner);
    if (!surrounds)
        return true;
    for (member *room = loops->rooms; room < loops->rooms + loops->room_count; room++) {
        room->own = girth_of(proof, proof->of_room[room->room]);
        room->load = 1 + lp_blocks_hanging(blocks, block, room->room);
    }
    for (int32_t e = 0; e < loops->edge_count; e++)
        loops->corridors[e] = girth_of(proof, lp_proof_corridors(proof, edges[e]));
    loops->mildest = (crowding){0};
    return has_space(loops, faces, rings->count) || some_order_has_space(loops, 0, 1) ||
           refuse_cluster(loops);
}

bool lp_examine_enclosure(lp_proof *proof)
{
    const lp_level *level = proof->level;
    const lp_rings *rings = &proof->problem->rings;
    if (rings->count < 2 || level->has_routes || level->has_door_limits)
        return true;
    const lp_blocks blocks = lp_blocks_find(proof->arena, level, NULL, false);
    lp_indices *rings_of = LP_NEW(proof->arena, lp_indices, blocks.list.count);
    for (int32_t i = 0; i < rings->count; i++) {
        const int32_t edge = lp_level_edge(level, rings->items[i].items[0], rings->items[i].items[1]);
        LP_PUSH(proof->arena, rings_of[blocks.of_edge[edge]], i);
    }
    cluster *loops = LP_NEW(proof->arena, cluster, 1);
    loops->proof = proof;
    loops->least_area = INFINITY;
    for (int32_t room = 0; room < level->rooms.count; room++)
        loops->least_area = lp_min(loops->least_area, proof->of_room[room]->least_area);
    for (int32_t b = 0; b < blocks.list.count && proof->allowance >= 0; b++)
        if (rings_of[b].count > 1 && rings_of[b].count < MOST_FACES &&
            blocks.list.items[b].edge_count <= MOST_EDGES &&
            !cluster_has_space(loops, &blocks, b, &rings_of[b]))
            return false;
    return true;
}
