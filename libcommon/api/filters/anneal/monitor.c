#include "api/filters/anneal/monitor.h"

#include "document/trace_io.h"
#include "platform/deadline.h"

/* Each document starts with every room that stands, so fewer steps repeat more, and more show later. */
enum { STEPS_PER_DOCUMENT = 500 };

typedef struct {
    uint64_t moves, restarts, backtracks;
    double seconds;
} tally;

struct lp_monitor {
    lp_arena *arena, *trace_arena;
    lp_process *process;
    const lp_problem *problem;
    const lp_anneal_settings *settings;
    lp_watch watch;
    const lp_chains *chains;
    const int32_t *chain_of; /* by room */
    int32_t chain;           /* of the last step */
    tally *tallies;          /* by chain */
    double clock;            /* when time was last charged to a chain */
    uint64_t moves, next_traced;
    double energy, temperature; /* of the last step */
    lp_trace trace;
    lp_pose *traced; /* by body: as the document so far leaves them */
};

static void charge_time(lp_monitor *monitor)
{
    const double now = lp_processor_seconds();
    monitor->tallies[monitor->chain].seconds += now - monitor->clock;
    monitor->clock = now;
}

static void send_trace(lp_monitor *monitor)
{
    if (monitor->trace.steps.count) {
        lp_trace_emit(&monitor->process->out, &monitor->trace);
        lp_process_flush(monitor->process);
    }
    monitor->trace = (lp_trace){monitor->trace.level, monitor->trace.method, monitor->trace.seed, {0}};
    lp_arena_reset(monitor->trace_arena);
    for (int32_t body = 0; body < monitor->problem->body_count; body++)
        monitor->traced[body].variant = LP_NONE;
}

/* A move that changed nothing is left out. */
static void trace_step(lp_monitor *monitor, lp_event event, const lp_pose *poses)
{
    lp_trace_step step = {monitor->moves,  monitor->chain + 1,   event,
                          monitor->energy, monitor->temperature, {0}};
    for (int32_t body = 0; body < monitor->problem->body_count; body++) {
        const lp_pose was = monitor->traced[body], now = poses[body];
        if (was.variant != now.variant || (now.variant != LP_NONE && !lp_near(was.at, now.at, 0)))
            LP_PUSH(monitor->trace_arena, step.changes, ((lp_trace_change){body, now}));
        monitor->traced[body] = now;
    }
    if (event == LP_EVENT_MOVE && !step.changes.count)
        return;
    monitor->next_traced = monitor->moves + (uint64_t)monitor->settings->trace_every;
    LP_PUSH(monitor->trace_arena, monitor->trace.steps, step);
    if (monitor->trace.steps.count == STEPS_PER_DOCUMENT)
        send_trace(monitor);
}

static void see(void *context, const lp_search_step *step)
{
    lp_monitor *monitor = context;
    const bool is_room = step->room != LP_NONE && step->room < monitor->problem->level->rooms.count;
    if (is_room && monitor->chain_of[step->room] != monitor->chain) {
        if (monitor->settings->stats)
            charge_time(monitor);
        monitor->chain = monitor->chain_of[step->room];
    }
    tally *counts = &monitor->tallies[monitor->chain];
    const lp_event event = step->kind == LP_STEP_MOVE        ? LP_EVENT_MOVE
                           : step->kind == LP_STEP_BACKTRACK ? LP_EVENT_BACKTRACK
                                                             : LP_EVENT_RESTART;
    monitor->moves += event == LP_EVENT_MOVE;
    counts->moves += event == LP_EVENT_MOVE;
    counts->backtracks += event == LP_EVENT_BACKTRACK;
    counts->restarts += event == LP_EVENT_RESTART;
    monitor->energy = step->energy;
    monitor->temperature = step->temperature;
    if (monitor->settings->trace && (event != LP_EVENT_MOVE || monitor->moves >= monitor->next_traced))
        trace_step(monitor, event, step->poses);
}

lp_monitor *lp_monitor_new(lp_arena *arena, lp_process *self, const lp_problem *problem,
                           const lp_anneal_settings *settings)
{
    lp_monitor *monitor = LP_NEW(arena, lp_monitor, 1);
    *monitor =
        (lp_monitor){.arena = arena,
                     .trace_arena = lp_arena_child(arena),
                     .process = self,
                     .problem = problem,
                     .settings = settings,
                     .watch = {see, monitor},
                     .clock = lp_processor_seconds(),
                     .trace = {problem->level, lp_strategy_names[settings->method], settings->seed, {0}},
                     .traced = LP_NEW(arena, lp_pose, problem->body_count)};
    send_trace(monitor);
    return monitor;
}

const lp_watch *lp_monitor_watch(const lp_monitor *monitor)
{
    return &monitor->watch;
}

void lp_monitor_begin(lp_monitor *monitor, const lp_chains *chains)
{
    monitor->chains = chains;
    monitor->chain_of = lp_chains_by_room(monitor->arena, monitor->problem->level, chains);
    monitor->tallies = LP_NEW(monitor->arena, tally, chains->list.count);
}

void lp_monitor_heading(lp_process *self)
{
    lp_process_log(self, "level\tseed\tchain\trooms\tmoves\trestarts\tbacktracks\tseconds\n");
}

static void add_row(lp_text *out, const lp_trace *run, const char *chain, int32_t rooms, const tally *counts)
{
    lp_text_field(out, run->level->name);
    lp_text_format(out, "\t%llu\t%s\t%d\t%llu\t%llu\t%llu\t", (unsigned long long)run->seed, chain, rooms,
                   (unsigned long long)counts->moves, (unsigned long long)counts->restarts,
                   (unsigned long long)counts->backtracks);
    lp_text_number(out, counts->seconds, 6);
    lp_text_char(out, '\n');
}

static void write_stats(lp_monitor *monitor, bool finished)
{
    lp_text out = {.arena = monitor->trace_arena};
    tally all = {0};
    for (int32_t c = 0; c < monitor->chains->list.count; c++) {
        const tally one = monitor->tallies[c];
        add_row(&out, &monitor->trace, lp_string_format(out.arena, "%d", c + 1),
                monitor->chains->list.items[c].rooms.count, &one);
        all = (tally){all.moves + one.moves, all.restarts + one.restarts, all.backtracks + one.backtracks,
                      all.seconds + one.seconds};
    }
    add_row(&out, &monitor->trace, finished ? "all" : "timeout", monitor->problem->level->rooms.count, &all);
    lp_process_log(monitor->process, lp_text_string(&out));
}

static void trace_layout(lp_monitor *monitor, const lp_layout *layout)
{
    lp_pose *poses = LP_NEW(monitor->trace_arena, lp_pose, monitor->problem->body_count);
    for (int32_t body = 0; body < monitor->problem->body_count; body++)
        poses[body].variant = LP_NONE;
    for (int32_t i = 0; i < layout->rooms.count; i++) {
        const lp_placed_room *room = &layout->rooms.items[i];
        poses[room->room != LP_NONE ? room->room : lp_corridor_body(layout->level, room->edge)] =
            (lp_pose){room->variant, room->at};
    }
    trace_step(monitor, layout->partial ? LP_EVENT_TIMEOUT : LP_EVENT_LAYOUT, poses);
}

void lp_monitor_end_seed(lp_monitor *monitor, const lp_layout *layout)
{
    charge_time(monitor);
    if (monitor->settings->stats)
        write_stats(monitor, !layout->partial);
    if (monitor->settings->trace)
        trace_layout(monitor, layout);
    send_trace(monitor);
    memset(monitor->tallies, 0, (size_t)monitor->chains->list.count * sizeof *monitor->tallies);
    monitor->moves = monitor->next_traced = 0;
    monitor->trace.seed++;
}

void lp_monitor_resume(lp_monitor *monitor)
{
    monitor->clock = lp_processor_seconds();
}
