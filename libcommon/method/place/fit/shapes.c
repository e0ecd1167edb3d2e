/* How a room draws its shape. */
#include "method/place/fit/placer.h"
#include "method/place/tuning.h"

/* Rooms that have the same choice of variants. */
typedef struct {
    double rooms, edges;
    double biases[2]; /* summed: toward small shapes, and toward large ones */
} peers;

/* A room with many neighbours needs the wall, so it leans to large shapes. Its peers with few lean as much
 * the other way, so that together they keep to the weights. */
double *lp_size_biases_by_neighbours(lp_arena *arena, const lp_problem *problem)
{
    const lp_level *level = problem->level;
    const int32_t n = level->rooms.count;
    double *bias = LP_NEW(arena, double, n);
    lp_arena *scratch = lp_arena_child(arena);
    peers *groups = LP_NEW(scratch, peers, n), **group_of = LP_NEW(scratch, peers *, n);
    lp_table first_with = {0};
    for (int32_t room = 0; room < n; room++) {
        const uint64_t domain = (uintptr_t)problem->domains[room];
        if (lp_table_find(&first_with, domain) == LP_NONE)
            lp_table_set(scratch, &first_with, domain, room);
        group_of[room] = &groups[lp_table_find(&first_with, domain)];
        group_of[room]->rooms++;
        group_of[room]->edges += level->rooms.items[room].edges.count;
    }
    for (int32_t room = 0; room < n; room++) {
        const double more =
            level->rooms.items[room].edges.count - group_of[room]->edges / group_of[room]->rooms;
        bias[room] = lp_clamp(SIZE_BIAS_BY_NEIGHBOUR * more, -MOST_ROOM_SIZE_BIAS, MOST_ROOM_SIZE_BIAS);
        group_of[room]->biases[more > 0] += fabs(bias[room]);
    }
    for (int32_t room = 0; room < n; room++) {
        const double *biases = group_of[room]->biases;
        if (bias[room] != 0)
            bias[room] *= lp_min(biases[0], biases[1]) / biases[bias[room] > 0];
    }
    lp_arena_free(scratch);
    return bias;
}

int32_t lp_draw_variant(const lp_placer *placer, int32_t room)
{
    const lp_level *level = placer->board->level;
    const lp_domain *domain = placer->board->problem->domains[room];
    int32_t best = lp_domain_draw(domain, placer->random);
    /* A room with two neighbours may be on a loop that needs its length, but bounds need its space more. */
    const bool can_shrink = level->rooms.items[room].edges.count <= (level->bounded ? 2 : 1);
    for (int32_t i = 0; can_shrink && i < placer->small_draws; i++) {
        const int32_t other = lp_domain_draw(domain, placer->random);
        if (lp_domain_area(level, domain, other) < lp_domain_area(level, domain, best))
            best = other;
    }
    return best;
}

int32_t lp_draw_biased_variant(const lp_placer *placer, int32_t room)
{
    const lp_level *level = placer->board->level;
    const lp_domain *domain = placer->board->problem->domains[room];
    const double bias = placer->size_bias + placer->room_size_bias[room];
    const int32_t first = lp_draw_variant(placer, room);
    if (placer->small_draws || !lp_random_chance(placer->random, fabs(bias)))
        return first;
    const int32_t second = lp_domain_draw(domain, placer->random);
    const double gain = lp_domain_area(level, domain, second) - lp_domain_area(level, domain, first);
    return gain * bias > 0 ? second : first;
}
