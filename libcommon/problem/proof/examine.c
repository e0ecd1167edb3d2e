#include "problem/proof/examine.h"

#include "problem/proof/proof.h"

/* What each room and edge adds to the allowance of a step. */
enum { WORK_PER_BODY = 400 };
/* How often the edges and the rooms' doors narrow each other. */
enum { MOST_ROUNDS = 4 };

bool lp_proof_refuse(lp_proof *proof, int32_t line, const char *format, ...)
{
    const lp_cspaces *edits = proof->problem->edits;
    lp_text text = {.arena = proof->arena};
    va_list arguments;
    va_start(arguments, format);
    lp_text_vformat(&text, format, arguments);
    va_end(arguments);
    lp_report_add(proof->report, LP_STATUS_NO, proof->level->file, line, "%s%s", lp_text_string(&text),
                  edits && edits->list.count ? ", or put back what the cspaces section leaves out" : "");
    return false;
}

const char *lp_proof_figure(const lp_proof *proof, double value)
{
    double step = 1;
    while (step > value / 1000 && step > 1e-9)
        step /= 10;
    return lp_string_number(proof->arena, lp_snap(value, step));
}

static void give_choices(lp_proof *proof)
{
    const lp_level *level = proof->level;
    const lp_pose *kept = proof->problem->kept;
    const lp_room *before = NULL;
    lp_indices variants = {0};
    for (int32_t i = 0; i < level->rooms.count; i++) {
        const lp_room *room = &level->rooms.items[i];
        variants.count = 0;
        if (kept && kept[i].variant != LP_NONE) {
            LP_PUSH(proof->arena, variants, kept[i].variant);
            before = NULL;
        } else if (before && before->shapes.items == room->shapes.items && before->pinned == room->pinned) {
            proof->of_room[i] = proof->of_room[i - 1];
            continue;
        } else {
            lp_proof_add_variants(proof, &room->shapes, room->pinned, &variants);
            before = room;
        }
        proof->of_room[i] = lp_choice_of(proof, &variants);
    }
}

static void begin(lp_proof *proof)
{
    const lp_level *level = proof->level;
    /* The search keeps to a quarter of the tolerance, but a proof must cover all of it. */
    lp_level *lenient = LP_COPY(proof->arena, lp_level, level, 1);
    lenient->tolerance *= level->tolerance / lp_slack(level);
    proof->spaces = lp_spaces_new(proof->arena, lenient, proof->problem->edits);
    proof->slop = 4 * level->tolerance;
    proof->of_room = LP_NEW(proof->arena, lp_choice *, level->rooms.count);
    proof->of_class = LP_NEW(proof->arena, lp_choice *, level->edges.count);
    proof->causes = LP_NEW(proof->arena, lp_cause, level->rooms.count);
    proof->is_changed = LP_NEW(proof->arena, bool, level->rooms.count);
    proof->walls = LP_NEW(proof->arena, lp_wall *, level->variants.count);
    give_choices(proof);
    for (int32_t room = 0; room < level->rooms.count; room++) {
        LP_PUSH(proof->arena, proof->changed, room);
        proof->is_changed[room] = true;
    }
}

static bool passes(lp_proof *proof, bool (*step)(lp_proof *))
{
    proof->allowance = LP_PROOF_BASE_WORK + (int64_t)WORK_PER_BODY * proof->problem->body_count;
    return step(proof);
}

static bool narrow(lp_proof *proof)
{
    bool open = passes(proof, lp_examine_edges) && passes(proof, lp_examine_loose_edges) &&
                passes(proof, lp_examine_pins) && passes(proof, lp_examine_neighbours);
    for (int32_t round = 1; open && proof->changed.count && round < MOST_ROUNDS; round++)
        open = passes(proof, lp_examine_edges) && passes(proof, lp_examine_neighbours);
    return open;
}

static void hand_over(lp_arena *arena, const lp_proof *proof, lp_problem *problem)
{
    const lp_domain **of_choice = LP_NEW(proof->arena, const lp_domain *, proof->choices.count);
    problem->domains = LP_NEW(arena, const lp_domain *, proof->level->rooms.count);
    for (int32_t room = 0; room < proof->level->rooms.count; room++) {
        const lp_choice *choice = proof->of_room[room];
        if (!of_choice[choice->number]) {
            lp_indices variants = choice->variants;
            variants.items = LP_COPY(arena, int32_t, variants.items, variants.count);
            of_choice[choice->number] = lp_domain_new(arena, proof->level, variants);
        }
        problem->domains[room] = of_choice[choice->number];
    }
}

static bool all_pass(lp_proof *proof)
{
    static const struct {
        bool (*run)(lp_proof *);
        bool if_stretched; /* it holds for shapes that stretch too */
    } steps[] = {{lp_examine_plot, true},       {lp_examine_cover, true},     {narrow, false},
                 {lp_examine_stairs, true},     {lp_examine_limits, true},    {lp_examine_apart, true},
                 {lp_examine_space, true},      {lp_examine_rules, false},    {lp_examine_reach, false},
                 {lp_examine_barriers, false},  {lp_examine_sides, false},    {lp_examine_loops, false},
                 {lp_examine_enclosure, false}, {lp_examine_triangles, false}};
    for (int32_t i = 0; i < LP_COUNT(steps); i++)
        if ((steps[i].if_stretched || !proof->level->has_cuts) && !passes(proof, steps[i].run))
            return false;
    return true;
}

bool lp_problem_examine(lp_arena *arena, lp_problem *problem, lp_report *report, lp_indices *to_route)
{
    lp_proof proof = {lp_arena_child(arena), problem, problem->level, .report = report};
    begin(&proof);
    const bool open = all_pass(&proof);
    if (open)
        hand_over(arena, &proof, problem);
    for (int32_t i = 0; !open && to_route && i < proof.to_route.count; i++)
        LP_PUSH(arena, *to_route, proof.to_route.items[i]);
    lp_arena_free(proof.arena);
    return open;
}
