#include "cli/anneal.h"

#include <stdio.h>
#include <unistd.h>

#include "cli/monitor.h"
#include "document/layout_io.h"
#include "document/level_io.h"
#include "method/batch.h"
#include "method/distinct.h"
#include "method/papers/paper.h"

/* With --distinct, this many seeds in a row that bring nothing new end the run. */
enum { MOST_REPEATS = 1000 };
/* Seconds before progress first shows, and between two showings. */
static const double PROGRESS_DELAY = 2, PROGRESS_STEP = 0.25;

typedef struct {
    cli_filter *filter;
    const cli_anneal *settings;
    cli_monitor *monitor; /* or NULL */
    lp_distinct distinct;
    int32_t written, timed_out, repeats;
    double next_progress; /* 0 if it is not wanted */
    bool progress_shown;
} annealing;

static void write_layout(void *context, const lp_layout *layout, lp_text *text)
{
    const annealing *run = context;
    const cli_anneal *settings = run->settings;
    if (run->monitor)
        cli_monitor_end_seed(run->monitor, layout);
    if (layout->partial && !settings->partial)
        return;
    if (settings->format == CLI_LINES)
        cli_layout_lines(text, layout);
    else
        lp_layout_emit(text, layout, settings->unused_doors);
}

static void clear_progress(annealing *run)
{
    if (run->progress_shown)
        (void)fputs("\r\033[K", stderr);
    run->progress_shown = false;
}

static void show_progress(annealing *run)
{
    if (run->next_progress == 0 || lp_clock_seconds() < run->next_progress)
        return;
    run->next_progress = lp_clock_seconds() + PROGRESS_STEP;
    run->progress_shown = true;
    (void)fprintf(stderr, "\rlayout-anneal: %d of %d layouts", run->written, run->settings->count);
}

static void report_timeout(annealing *run, const lp_layout *attempt)
{
    const lp_level *level = attempt->level;
    const lp_trouble *trouble = attempt->troubles.count ? attempt->troubles.items : NULL;
    const int32_t room =
        trouble && trouble->ids.count ? lp_names_find(&level->room_names, trouble->ids.items[0]) : LP_NONE;
    lp_report *report = &run->filter->report;
    clear_progress(run);
    lp_report_add(report, LP_STATUS_TIMEOUT, level->file,
                  room == LP_NONE ? level->line : level->rooms.items[room].line,
                  "seed %llu found no layout in %s s%s%s", (unsigned long long)attempt->seed,
                  lp_string_number(report->arena, run->settings->timeout), trouble ? ": " : "",
                  trouble ? trouble->text : "");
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
    show_progress(run);
    lp_text_bytes(&run->filter->out, text->bytes, text->length);
    return cli_flush(run->filter) && run->written + run->timed_out < run->settings->count;
}

static bool deliver(void *context, const lp_layout *layout, const lp_text *text)
{
    annealing *run = context;
    const bool wants_more = pass_on(run, layout, text);
    if (run->monitor)
        cli_monitor_resume(run->monitor);
    return wants_more;
}

static void run_tuned(annealing *run, lp_arena *arena, const lp_problem *problem)
{
    const cli_anneal *settings = run->settings;
    const lp_search_options options = {.watch = run->monitor ? cli_monitor_watch(run->monitor) : NULL};
    if (run->monitor)
        cli_monitor_begin(run->monitor, problem->chains);
    lp_batch_run(arena, &(lp_batch){.problem = problem,
                                    .options = &options,
                                    .seed = settings->seed,
                                    .count = settings->wants_distinct ? INT64_MAX : settings->count,
                                    .jobs = settings->jobs,
                                    .timeout = settings->timeout,
                                    .context = run,
                                    .write = write_layout,
                                    .deliver = deliver});
}

/* One layout leads to the next, so there is one thread. */
static void run_paper(annealing *run, lp_arena *arena, const lp_problem *problem, const lp_chains *given)
{
    const cli_anneal *settings = run->settings;
    lp_paper_search *search = lp_paper_new(arena, problem, given, &settings->paper,
                                           run->monitor ? cli_monitor_watch(run->monitor) : NULL);
    if (run->monitor)
        cli_monitor_begin(run->monitor, lp_paper_chains(search));
    lp_arena *scratch = lp_arena_child(arena);
    for (uint64_t seed = settings->seed;; seed++, lp_arena_reset(scratch)) {
        const lp_deadline deadline = lp_deadline_after(settings->timeout, NULL);
        const lp_layout *layout = lp_paper_next(search, scratch, seed, &deadline);
        lp_text text = {.arena = scratch};
        write_layout(run, layout, &text);
        if (!deliver(run, layout, &text))
            return;
        if (settings->no_reuse)
            lp_paper_forget(search);
    }
}

void cli_anneal_level(cli_filter *filter, lp_item *item, const cli_anneal *settings)
{
    const lp_level *level = item->level;
    lp_sections given;
    if (!lp_sections_from_level(&(lp_reader){item->arena, &filter->report, level->file}, level, &given))
        return;
    if (settings->method != LP_STRATEGY_TUNED &&
        !lp_paper_accepts(settings->paper.method, level, &filter->report))
        return;
    const lp_pose *kept = settings->keep_file ? cli_kept_poses(filter, item, settings) : NULL;
    const lp_problem *problem = settings->keep_file && !kept
                                    ? NULL
                                    : lp_problem_new(item->arena, level, &given, kept, &filter->report);
    if (!problem)
        return;
    if (settings->format == CLI_YAML)
        lp_level_emit_plain(&filter->out, level);
    if (!cli_flush(filter) || !settings->count)
        return;
    annealing run = {filter, settings, .distinct = {.arena = item->arena, .least = settings->distinct}};
    if (!settings->stats && isatty(STDERR_FILENO) && (filter->output.path || !isatty(STDOUT_FILENO)))
        run.next_progress = lp_clock_seconds() + PROGRESS_DELAY;
    if (settings->stats || settings->trace)
        run.monitor = cli_monitor_new(item->arena, filter, problem, settings);
    if (settings->method == LP_STRATEGY_TUNED)
        run_tuned(&run, item->arena, problem);
    else
        run_paper(&run, item->arena, problem, given.chains);
    clear_progress(&run);
    if (run.repeats == MOST_REPEATS)
        lp_report_add(&filter->report, LP_STATUS_TIMEOUT, level->file, level->line,
                      "found %d distinct layout%s of the %d asked for: %d more seeds gave nothing new; lower "
                      "--distinct, or add shapes or doors",
                      run.written, run.written == 1 ? "" : "s", settings->count, MOST_REPEATS);
}
