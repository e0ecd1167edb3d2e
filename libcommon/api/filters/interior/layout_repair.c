#include "api/filters/interior/interior.h"
#include "interior/repair.h"

typedef struct {
    lp_indoors indoors;
} settings;

static void repair(lp_process *self, lp_parcel *parcel)
{
    const settings *own = self->state;
    lp_interior *interior = lp_indoors_open(self, parcel);
    if (!interior)
        return;
    lp_repair(parcel->arena, parcel->layout, interior, own->indoors.jobs, self->report);
    lp_indoors_pass(self, parcel, interior, LP_STAGE_REPAIR);
}

static const lp_option OPTIONS[] = {LP_RADIUS_OPTION(settings), LP_JOBS_OPTION(settings, indoors.jobs)};

const lp_filter *lp_filter_layout_repair(void)
{
    static const settings defaults = {0};
    static const lp_filter filter = {"layout-repair",
                                     "Move the furniture that stands in an agent's way.",
                                     LP_OPTIONS(OPTIONS, defaults),
                                     .start = lp_indoors_start,
                                     .on_level = lp_indoors_on_level,
                                     .on_layout = repair,
                                     .finish = lp_indoors_finish};
    return &filter;
}
