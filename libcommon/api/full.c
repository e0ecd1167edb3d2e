/* The one list of all filters. Whatever calls it links them all. */
#include <string.h>

#include "base/arena.h"
#include "levelpipe_full.h"

static const lp_filter *(*const FILTERS[])(void) = {
    lp_filter_level_import, lp_filter_graph_expand,   lp_filter_graph_embed,     lp_filter_chain_decompose,
    lp_filter_cspace_build, lp_filter_layout_anneal,  lp_filter_layout_validate, lp_filter_catalog_check,
    lp_filter_level_grow,   lp_filter_layout_furnish, lp_filter_layout_keys,     lp_filter_layout_repair,
    lp_filter_layout_walk,  lp_filter_layout_render};

const lp_filter *lp_filter_at(int32_t index)
{
    return index >= 0 && index < LP_COUNT(FILTERS) ? FILTERS[index]() : NULL;
}

const lp_filter *lp_filter_find(const char *name)
{
    for (int32_t i = 0; name && i < LP_COUNT(FILTERS); i++)
        if (strcmp(lp_filter_name(FILTERS[i]()), name) == 0)
            return FILTERS[i]();
    return NULL;
}
