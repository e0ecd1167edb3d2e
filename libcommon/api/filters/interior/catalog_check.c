#include "api/filters/interior/interior.h"
#include "catalog/catalog_io.h"

typedef struct {
    lp_indoors indoors;
    const char *theme;
    bool quiet, repair;
    lp_report faults; /* with --repair-prompt, they go into that */
} settings;

static void check(lp_process *self)
{
    const settings *own = self->state;
    if (own->theme && (lp_process_has_inputs(self) || own->quiet))
        lp_process_misused(self, "--prompt reads no catalog; put a theme of several words in quotes");
    if (own->theme && !*own->theme)
        lp_process_misused(self, "--prompt needs a theme, such as crypt");
    if (own->repair && (own->theme || own->quiet))
        lp_process_misused(self, "--repair-prompt goes with neither --prompt nor --quiet");
    self->no_input = own->theme != NULL;
    self->format = own->theme || own->repair ? "text" : "yaml";
    self->quiet = own->quiet;
}

static void start(lp_process *self)
{
    ((settings *)self->state)->faults.arena = self->arena;
}

static void read_draft(lp_process *self, lp_input *input)
{
    settings *own = self->state;
    lp_report *shown = self->report;
    self->report = own->repair ? &own->faults : shown;
    lp_indoors_catalog_add(self, input);
    self->report = shown;
}

static void ask_for_repair(lp_process *self)
{
    settings *own = self->state;
    if (self->report->failures)
        return;
    lp_catalog_link(self->arena, &own->indoors.draft, &own->faults);
    lp_catalog_check_copies(&own->indoors.draft, &own->faults);
    if (own->faults.failures)
        lp_catalog_repair_prompt(&self->out, &own->indoors.draft, &own->faults);
    else
        self->report->outcome = LP_STATUS_NO;
}

static void finish(lp_process *self)
{
    const settings *own = self->state;
    if (own->theme)
        lp_catalog_prompt(&self->out, own->theme);
    else if (own->repair)
        ask_for_repair(self);
    else if (lp_indoors_catalog_link(self) && lp_catalog_check_copies(own->indoors.catalog, self->report) &&
             !own->quiet)
        lp_catalog_emit(&self->out, own->indoors.catalog);
}

static const lp_option OPTIONS[] = {
    {"prompt", 'p', "THEME", "print the request to give a language model", LP_SETS(settings, theme)},
    {"repair-prompt", 0, NULL, "print the request to mend the faults; exit 1 if there is none",
     LP_SETS(settings, repair)},
    {"quiet", 'q', NULL, "write no catalog and no warning", LP_SETS(settings, quiet)}};

const lp_filter *lp_filter_catalog_check(void)
{
    static const settings defaults = {0};
    static const lp_filter filter = {"catalog-check",
                                     "Name the faults of a catalog, or write it clean.",
                                     LP_OPTIONS(OPTIONS, defaults),
                                     .check = check,
                                     .start = start,
                                     .on_file = read_draft,
                                     .finish = finish};
    return &filter;
}
