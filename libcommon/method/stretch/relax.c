#include "method/stretch/relax.h"

/* Between two weighings. The weights do most of the searching, so a sweep is short, and the heat low. */
enum { MOVES_PER_MEMBER = 2 };
static const double TEMPERATURE = 1;

/* Soft rules count as hard for this share of the work. Then they fade by so much a sweep, until the rest
 * holds. */
static const double STRICT_SHARE = 0.4, FADING = 0.98;
/* After the same share, the heaviest edge may take a route once in so many sweeps. */
enum { SWEEPS_PER_ROUTE = 60 };
/* An edge this heavy tries gaining or losing its optional corridor, in this share of the sweeps. */
static const double STUBBORN = 15 * LP_TERM_WEIGHT, SWITCHES = 0.03;

typedef struct {
    lp_floorplan *plan;
    const lp_relaxing *settings;
    int32_t fewest_faults;
    double least_soft; /* by the floorplan's own tally, among the states that the judge took */
    double best_score;
} run;

static void switch_corridors(lp_floorplan *plan)
{
    for (int32_t member = plan->level->rooms.count; member < plan->count; member++) {
        const int32_t edge = plan->members[member].edge;
        const lp_term *term = &plan->terms.items[edge];
        if (!plan->level->edges.items[edge].corridor_optional || plan->members[member].kept ||
            plan->routed[edge] || !term->broken || term->weight < STUBBORN ||
            !lp_random_chance(&plan->random, SWITCHES))
            continue;
        if (lp_member_stands(plan, member))
            lp_floorplan_put(plan, member, &(lp_stance){0});
        else
            lp_floorplan_kick(plan, member);
    }
}

static void route_heaviest_edge(lp_floorplan *plan)
{
    const lp_term *terms = plan->terms.items;
    int32_t heaviest = LP_NONE;
    for (int32_t e = 0; e < plan->level->edges.count; e++)
        if (plan->level->edges.items[e].route.use != LP_ROUTE_NEVER && !plan->routed[e] && terms[e].broken &&
            (heaviest == LP_NONE || terms[e].weight > terms[heaviest].weight))
            heaviest = e;
    if (heaviest == LP_NONE)
        return;
    plan->routed[heaviest] = true;
    plan->stamp = ++plan->stamps;
    if (plan->corridor_of[heaviest] != LP_NONE)
        lp_floorplan_put(plan, plan->corridor_of[heaviest], &(lp_stance){0});
}

/* The judge knows of more than the energy does: where it is not content, something must change. */
static void offer(run *state, double soft)
{
    lp_floorplan *plan = state->plan;
    if (soft > 0 && soft >= state->least_soft)
        return;
    const double score = state->settings->judge(state->settings->context);
    state->best_score = lp_min(state->best_score, score);
    if (score < INFINITY)
        state->least_soft = soft;
    if (score == INFINITY || soft <= 0)
        lp_floorplan_kick(plan, lp_random_below(&plan->random, plan->level->rooms.count));
}

void lp_floorplan_relax(lp_floorplan *plan, const lp_relaxing *settings)
{
    lp_floorplan_clear(plan);
    if (!lp_floorplan_scatter(plan))
        return;
    run state = {plan, settings, INT32_MAX, INFINITY, INFINITY};
    const int64_t strict_work = (int64_t)(STRICT_SHARE * (double)settings->work);
    for (int32_t sweep = 0; plan->work < settings->work && state.best_score > 0; sweep++) {
        if (lp_deadline_passed(settings->deadline))
            return;
        const lp_tally tally = lp_floorplan_weigh(plan);
        if (tally.hard < state.fewest_faults) {
            state.fewest_faults = tally.hard;
            settings->note(settings->context, tally.hard);
        }
        if (!tally.hard)
            offer(&state, tally.soft);
        if (plan->work > strict_work)
            plan->softness = tally.hard ? plan->softness * FADING : lp_min(1, 2 * plan->softness);
        if (plan->work > strict_work && settings->may_route && sweep % SWEEPS_PER_ROUTE == 0)
            route_heaviest_edge(plan);
        switch_corridors(plan);
        for (int32_t i = 0; i < MOVES_PER_MEMBER * plan->movers.count && state.best_score > 0; i++)
            lp_floorplan_move(plan, TEMPERATURE);
        plan->work += plan->count;
    }
}
