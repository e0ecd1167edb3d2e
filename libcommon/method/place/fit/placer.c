/* What a placer needs to know of its level. */
#include "method/place/fit/placer.h"

/* The work between two readings of the clock, for shapes of one part. A reading costs about one unit. */
enum { WORK_PER_CLOCK = 4096 };

static void measure_rooms(lp_placer *placer)
{
    const lp_level *level = placer->board->level;
    const lp_domain *const *domains = placer->board->problem->domains;
    double longest = 0, mean_width = 0;
    placer->spacing = placer->corridor_reach / 2;
    for (int32_t room = 0; room < level->rooms.count; room++) {
        const lp_domain *domain = domains[room];
        if (!room || domain != domains[room - 1]) {
            longest = mean_width = 0;
            for (int32_t i = 0; i < domain->variants.count; i++) {
                const lp_variant *variant = &level->variants.items[domain->variants.items[i]];
                longest = lp_max(longest, lp_box_longest_side(variant->solid.box));
                mean_width += (domain->odds[i] - (i ? domain->odds[i - 1] : 0)) /
                              domain->odds[domain->variants.count - 1] * sqrt(variant->area);
            }
        }
        placer->longest[room] = longest;
        placer->spacing += mean_width / level->rooms.count;
    }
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
    placer->work_per_clock = WORK_PER_CLOCK / parts / parts;
}

void lp_placer_init(lp_placer *placer, lp_board *board, lp_spaces *spaces, lp_random *random)
{
    *placer = (lp_placer){.board = board, .spaces = spaces, .random = random};
    placer->longest = LP_NEW(board->arena, double, board->level->rooms.count);
    lp_quota_init(&placer->quota, board);
    placer->room_size_bias = lp_size_biases_by_neighbours(board->arena, board->problem);
    measure_variants(placer);
    measure_rooms(placer);
}
