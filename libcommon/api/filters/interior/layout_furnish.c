#include "api/filters/interior/interior.h"
#include "interior/furnish/furnish.h"

typedef struct {
    lp_indoors indoors;
    lp_furnish_options choices;
    bool verbose;
} settings;

static void furnish(lp_process *self, lp_parcel *parcel)
{
    settings *own = self->state;
    lp_interior *interior = lp_indoors_open(self, parcel);
    if (!interior)
        return;
    if (!own->indoors.catalog) {
        lp_report_add(self->report, LP_STATUS_ERROR, parcel->layout->file, parcel->layout->line,
                      "no catalog comes before this layout; name one with --catalog");
        own->indoors.catalog_broken = true; /* to say it once */
        return;
    }
    own->choices.seed = lp_indoors_seed(self, parcel->layout);
    own->choices.jobs = own->indoors.jobs;
    if (!lp_furnish(parcel->arena, own->indoors.catalog, parcel->layout, interior, &own->choices,
                    self->report)) {
        own->indoors.level_usable = false;
        return;
    }
    if (own->verbose)
        lp_unmets_report(parcel->layout, &interior->unmet, self->report);
    lp_indoors_pass(self, parcel, interior, LP_STAGE_FURNISH);
}

static const lp_option OPTIONS[] = {
    {"catalog", 'c', "FILE", "use this catalog, not those in the stream",
     LP_SETS(settings, indoors.catalog_file)},
    {"template", 0, "NAME", "for rooms that name none (they stay bare)", LP_SETS(settings, choices.fallback)},
    LP_RADIUS_OPTION(settings),
    {"seed", 's', "N", "another gives other furniture in the same layouts (1)",
     LP_SETS(settings, indoors.seed)},
    LP_JOBS_OPTION(settings, indoors.jobs),
    {"iterations", 0, "N", "moves of annealing in each room", LP_SETS(settings, choices.iterations)},
    {"verbose", 'v', NULL, "name each unmet constraint on standard error too", LP_SETS(settings, verbose)}};

const lp_filter *lp_filter_layout_furnish(void)
{
    static const settings defaults = {.indoors = {.seed = 1}, .choices = {.iterations = LP_USUAL_ITERATIONS}};
    static const lp_filter filter = {"layout-furnish",
                                     "Fill each room with the facilities of its template.",
                                     LP_OPTIONS(OPTIONS, defaults),
                                     .start = lp_indoors_start,
                                     .on_level = lp_indoors_on_level,
                                     .on_layout = furnish,
                                     .on_other = lp_indoors_on_other,
                                     .finish = lp_indoors_finish};
    return &filter;
}
