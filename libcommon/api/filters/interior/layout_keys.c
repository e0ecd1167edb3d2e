#include "api/filters/interior/interior.h"
#include "interior/keys/keys.h"

enum { BY_ALGORITHM, BY_RULES };
static const char *const methods[] = {"algorithm", "rules", NULL};

typedef struct {
    lp_indoors indoors;
    int32_t pacing, method;
    bool verbose;
} settings;

static void place_keys(lp_process *self, lp_parcel *parcel)
{
    const settings *own = self->state;
    lp_interior *interior = lp_indoors_open(self, parcel);
    const lp_keys_options choices = {lp_indoors_seed(self, parcel->layout), own->indoors.jobs,
                                     (lp_pacing)own->pacing, own->method == BY_RULES};
    if (!interior ||
        !lp_place_keys(parcel->arena, own->indoors.catalog, parcel->layout, interior, &choices, self->report))
        return;
    if (own->verbose)
        lp_unmets_report(parcel->layout, &interior->unmet_by_keys, self->report);
    lp_indoors_pass(self, parcel, interior, LP_STAGE_KEYS);
}

static const lp_option OPTIONS[] = {
    {"strategy", 0, "PACING", "how far keys lead a player (baseline)", LP_SETS(settings, pacing),
     .choices = lp_pacing_names},
    {"method", 'm', "METHOD", "what chooses their rooms (algorithm)", LP_SETS(settings, method),
     .choices = methods},
    {"catalog", 'c', "FILE", "use this catalog, not those in the stream",
     LP_SETS(settings, indoors.catalog_file)},
    {"from", 0, "ROOM", "where play starts (the level's start, or its first room)",
     LP_SETS(settings, indoors.start)},
    {"to", 0, "ROOM", "where play ends (the level's goal, the last room grown, or the farthest)",
     LP_SETS(settings, indoors.goal)},
    {"seed", 's', "N", "another gives other keys in the same layouts (1)", LP_SETS(settings, indoors.seed)},
    LP_JOBS_OPTION(settings, indoors.jobs),
    {"verbose", 'v', NULL, "name each unmet constraint on standard error too", LP_SETS(settings, verbose)}};

const lp_filter *lp_filter_layout_keys(void)
{
    static const settings defaults = {.indoors = {.seed = 1}, .pacing = LP_PACING_BASELINE};
    static const lp_filter filter = {"layout-keys",
                                     "Lock doors and stairs, and place their keys.",
                                     LP_OPTIONS(OPTIONS, defaults),
                                     .start = lp_indoors_start,
                                     .on_level = lp_indoors_on_level,
                                     .on_layout = place_keys,
                                     .on_other = lp_indoors_on_other,
                                     .finish = lp_indoors_finish};
    return &filter;
}
