/* What a placer needs to know of its level, and how it draws shapes. */
#include "method/place/placer.h"

/* The work between two looks at the clock, for shapes of one part. A look costs about one unit. */
enum { WORK_PER_LOOK = 4096 };

/* More makes the search faster, and the shapes of one room less true to their weights. */
static const double LEAN_BY_NEIGHBOUR = 2, MOST_LEAN = 2;

static void measure_rooms(lp_placer *placer)
{
    const lp_level *level = placer->board->level;
    for (int32_t room = 0; room < level->rooms.count; room++) {
        const lp_indices *variants = &placer->board->problem->domains[room]->variants;
        for (int32_t i = 0; i < variants->count; i++)
            placer->longest[room] =
                lp_max(placer->longest[room],
                       lp_box_longest_side(level->variants.items[variants->items[i]].solid.box));
    }
}

/* Rooms that have the same choice of variants. */
typedef struct {
    double rooms, edges;
    double leans[2]; /* summed: toward small shapes, and toward large ones */
} peers;

/* A room with many neighbours needs the wall, so it leans to large shapes. Its peers with few lean as much
 * the other way, so that together they keep to the weights. */
static void share_out_leans(lp_placer *placer)
{
    const lp_level *level = placer->board->level;
    const int32_t n = level->rooms.count;
    lp_arena *scratch = lp_arena_child(placer->board->arena);
    peers *groups = LP_NEW(scratch, peers, n), **group_of = LP_NEW(scratch, peers *, n);
    lp_table first_with = {0};
    for (int32_t room = 0; room < n; room++) {
        const uint64_t domain = (uintptr_t)placer->board->problem->domains[room];
        if (lp_table_find(&first_with, domain) == LP_NONE)
            lp_table_set(scratch, &first_with, domain, room);
        group_of[room] = &groups[lp_table_find(&first_with, domain)];
        group_of[room]->rooms++;
        group_of[room]->edges += level->rooms.items[room].edges.count;
    }
    for (int32_t room = 0; room < n; room++) {
        const double more =
            level->rooms.items[room].edges.count - group_of[room]->edges / group_of[room]->rooms;
        placer->lean[room] = lp_clamp(LEAN_BY_NEIGHBOUR * more, -MOST_LEAN, MOST_LEAN);
        group_of[room]->leans[more > 0] += fabs(placer->lean[room]);
    }
    for (int32_t room = 0; room < n; room++) {
        const double *leans = group_of[room]->leans;
        if (placer->lean[room] != 0)
            placer->lean[room] *= lp_min(leans[0], leans[1]) / leans[placer->lean[room] > 0];
    }
    lp_arena_free(scratch);
}

static void measure_variants(lp_placer *placer)
{
    const lp_level *level = placer->board->level;
    bool *is_corridor = LP_NEW(placer->board->arena, bool, level->shapes.count);
    int32_t parts = 1;
    for (int32_t e = 0; e < level->edges.count; e++)
        for (int32_t c = 0; c < level->edges.items[e].corridors.count; c++)
            is_corridor[level->edges.items[e].corridors.items[c]] = true;
    for (int32_t v = 0; v < level->variants.count; v++) {
        const lp_variant *variant = &level->variants.items[v];
        parts = lp_max_int(parts, variant->solid.parts.count);
        if (is_corridor[variant->shape])
            placer->corridor_reach = lp_max(placer->corridor_reach, lp_box_longest_side(variant->solid.box));
        for (int32_t s = 0; s < variant->spans.count; s++)
            placer->has_required = placer->has_required || variant->spans.items[s].required;
    }
    placer->work_per_look = WORK_PER_LOOK / parts / parts;
}

void lp_placer_init(lp_placer *placer, lp_board *board, lp_spaces *spaces, lp_random *random)
{
    *placer = (lp_placer){.board = board, .spaces = spaces, .random = random};
    placer->longest = LP_NEW(board->arena, double, board->level->rooms.count);
    lp_quota_init(&placer->quota, board);
    placer->lean = LP_NEW(board->arena, double, board->level->rooms.count);
    measure_rooms(placer);
    share_out_leans(placer);
    measure_variants(placer);
}

int32_t lp_placer_draw(const lp_placer *placer, int32_t room)
{
    const lp_level *level = placer->board->level;
    const lp_domain *domain = placer->board->problem->domains[room];
    int32_t best = lp_domain_draw(domain, placer->random);
    /* A room with two neighbours may be on a loop that needs its length, but bounds need its space more. */
    const bool can_shrink = level->rooms.items[room].edges.count <= (level->bounded ? 2 : 1);
    for (int32_t i = 0; can_shrink && i < placer->thrift; i++) {
        const int32_t other = lp_domain_draw(domain, placer->random);
        if (lp_domain_area(level, domain, other) < lp_domain_area(level, domain, best))
            best = other;
    }
    return best;
}

int32_t lp_placer_draw_leaning(const lp_placer *placer, int32_t room)
{
    const lp_level *level = placer->board->level;
    const lp_domain *domain = placer->board->problem->domains[room];
    const double lean = placer->grandeur + placer->lean[room]; /* opposite leans cancel */
    const int32_t first = lp_placer_draw(placer, room);
    if (placer->thrift || !lp_random_chance(placer->random, fabs(lean)))
        return first;
    const int32_t second = lp_domain_draw(domain, placer->random);
    const double gain = lp_domain_area(level, domain, second) - lp_domain_area(level, domain, first);
    return gain * lean > 0 ? second : first;
}
