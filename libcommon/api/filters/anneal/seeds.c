#include "api/filters/anneal/anneal.h"

#include "api/filters/anneal/monitor.h"
#include "document/layout_io.h"
#include "document/layout_lines.h"
#include "interior/keep.h"
#include "method/batch.h"
#include "method/distinct.h"
#include "method/papers/paper.h"
#include "problem/keep.h"

/* With --distinct, this many seeds in a row that bring nothing new end the run. */
enum { MOST_REPEATS = 1000 };

typedef struct {
    lp_process *process;
    const lp_anneal_settings *settings;
    lp_kept kept;        /* all NULL without --keep */
    lp_monitor *monitor; /* or NULL */
    lp_distinct distinct;
    int32_t written, timed_out, repeats;
    lp_arena *scratch; /* for the filters that layouts are handed to; NULL if they are written */
} annealing;

static void write_layout(void *context, lp_layout *layout, lp_text *text)
{
    const annealing *run = context;
    const lp_anneal_settings *settings = run->settings;
    if (run->monitor)
        lp_monitor_end_seed(run->monitor, layout);
    if (run->kept.layout && !layout->partial)
        lp_interior_keep(text->arena, run->kept.layout, run->kept.chosen, layout);
    if (layout->partial ? !settings->partial : run->scratch != NULL)
        return;
    if (settings->format == LP_AS_LINES)
        lp_layout_lines(text, layout);
    else
        lp_layout_emit(text, layout, settings->unused_doors);
}

static void report_timeout(annealing *run, const lp_layout *attempt)
{
    const lp_level *level = attempt->level;
    const lp_trouble *trouble = attempt->troubles.count ? attempt->troubles.items : NULL;
    const int32_t room =
        trouble && trouble->ids.count ? lp_names_find(&level->room_names, trouble->ids.items[0]) : LP_NONE;
    lp_report *report = run->process->report;
    lp_report_add(
        report, LP_STATUS_TIMEOUT, level->file, room == LP_NONE ? level->line : level->rooms.items[room].line,
        "seed %llu found no layout in %s s%s%s%s", (unsigned long long)attempt->seed,
        lp_string_number(report->arena, run->settings->timeout), trouble ? ": " : "",
        trouble ? trouble->text : "",
        run->kept.layout ? "; the kept rooms may leave no way, so --redo those next to the rooms that move"
                         : "");
}

static bool pass_on(annealing *run, const lp_layout *layout, const lp_text *text)
{
    if (layout->partial) {
        report_timeout(run, layout);
        run->timed_out++;
    } else if (run->settings->wants_distinct && !lp_distinct_admit(&run->distinct, layout)) {
        return ++run->repeats < MOST_REPEATS;
    } else {
        run->repeats = 0;
        run->written++;
    }
    lp_text_bytes(&run->process->out, text->bytes, text->length);
    if (!layout->partial && run->scratch) {
        lp_arena_reset(run->scratch);
        lp_process_pass_layout(run->process, run->scratch, LP_COPY(run->scratch, lp_layout, layout, 1));
    } else if (!layout->partial) {
        lp_process_show(run->process, layout);
    }
    if (run->settings == run->process->state) /* and not one seed of many */
        lp_process_progress(run->process, run->written + run->timed_out, run->settings->count);
    return lp_process_flush(run->process) && run->written + run->timed_out < run->settings->count;
}

static bool deliver(void *context, const lp_layout *layout, const lp_text *text)
{
    annealing *run = context;
    const bool wants_more = pass_on(run, layout, text);
    if (run->monitor)
        lp_monitor_resume(run->monitor);
    return wants_more;
}

static void run_tuned(annealing *run, lp_arena *arena, const lp_problem *problem)
{
    const lp_anneal_settings *settings = run->settings;
    const lp_search_options options = {.watch = run->monitor ? lp_monitor_watch(run->monitor) : NULL};
    if (run->monitor)
        lp_monitor_begin(run->monitor, problem->chains);
    lp_batch_run(arena, &(lp_batch){.problem = problem,
                                    .options = &options,
                                    .seed = settings->seed,
                                    .count = settings->wants_distinct ? INT64_MAX : settings->count,
                                    .jobs = settings->jobs,
                                    .timeout = settings->timeout,
                                    .report = run->process->report,
                                    .context = run,
                                    .write = write_layout,
                                    .deliver = deliver});
}

/* One layout leads to the next, so there is one thread. */
static void run_paper(annealing *run, lp_arena *arena, const lp_problem *problem, const lp_chains *given)
{
    const lp_anneal_settings *settings = run->settings;
    lp_paper_search *search = lp_paper_new(arena, problem, given, &settings->paper,
                                           run->monitor ? lp_monitor_watch(run->monitor) : NULL);
    if (run->monitor)
        lp_monitor_begin(run->monitor, lp_paper_chains(search));
    lp_arena *scratch = lp_arena_child(arena);
    for (uint64_t seed = settings->seed;; seed++, lp_arena_reset(scratch)) {
        const lp_deadline deadline = lp_deadline_after(settings->timeout, lp_arena_cancel_flag(arena));
        lp_layout *layout = lp_paper_next(search, scratch, seed, &deadline);
        lp_text text = {.arena = scratch};
        write_layout(run, layout, &text);
        if (!deliver(run, layout, &text))
            return;
        if (settings->no_reuse)
            lp_paper_forget(search);
    }
}

static void lay_out(lp_process *self, lp_parcel *parcel, const lp_anneal_settings *settings)
{
    if (settings->routes)
        parcel->level = lp_level_given_routes(parcel->arena, parcel->level, self->report);
    const lp_level *level = parcel->level;
    lp_sections given;
    if (!level || !lp_process_sections(self, parcel, NULL, &given))
        return;
    if (settings->method != LP_STRATEGY_TUNED &&
        !lp_paper_accepts(settings->paper.method, level, self->report))
        return;
    lp_kept kept = {0};
    if (settings->keep_file && !lp_kept_read(self, parcel, &kept))
        return;
    if (level->bridges && !given.embedding) {
        const lp_deadline deadline = lp_deadline_after(settings->timeout, NULL);
        given.embedding = lp_embedding_build_by(parcel->arena, level, &deadline, self->report);
        if (!given.embedding)
            return;
    }
    const lp_problem *problem =
        kept.layout ? lp_problem_keeping(parcel->arena, kept.layout, kept.chosen, &given, self->report)
                    : lp_problem_new(parcel->arena, level, &given, NULL, self->report);
    if (!problem)
        return;
    if (settings->format == LP_AS_YAML)
        lp_process_pass_level(self, parcel, NULL);
    if (!lp_process_flush(self) || !settings->count)
        return;
    annealing run = {self, settings, kept, .distinct = {.arena = parcel->arena, .least = settings->distinct}};
    run.scratch =
        lp_process_hands_over(self) && !settings->unused_doors ? lp_arena_child(parcel->arena) : NULL;
    if (settings->stats || settings->trace)
        run.monitor = lp_monitor_new(parcel->arena, self, problem, settings);
    if (settings->method == LP_STRATEGY_TUNED)
        run_tuned(&run, parcel->arena, problem);
    else
        run_paper(&run, parcel->arena, problem, given.chains);
    if (run.repeats == MOST_REPEATS)
        lp_report_add(self->report, LP_STATUS_TIMEOUT, level->file, level->line,
                      "found %d distinct layout%s of the %d asked for: %d more seeds gave nothing new; lower "
                      "--distinct, or add shapes or doors",
                      run.written, run.written == 1 ? "" : "s", settings->count, MOST_REPEATS);
}

static void lay_out_expansion(lp_process *self, lp_parcel *plain, uint64_t seed)
{
    lp_anneal_settings one = *(const lp_anneal_settings *)self->state;
    one.seed = seed;
    one.count = 1;
    lay_out(self, plain, &one);
}

void lp_anneal_level(lp_process *self, lp_parcel *parcel)
{
    const lp_anneal_settings *settings = self->state;
    const lp_level *level = parcel->level;
    lp_process_progress(self, 0, settings->count);
    if (!level->choices || !settings->count)
        lay_out(self, parcel, settings);
    else if (settings->wants_distinct)
        lp_report_add(
            self->report, LP_STATUS_ERROR, level->file, level->line,
            "--distinct compares layouts of one graph, and this level has choices; put graph-expand first");
    else
        lp_process_each_expansion(self, level, settings->seed, settings->count, lay_out_expansion);
}
