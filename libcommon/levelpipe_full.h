/* All of liblevelpipe-full, with its filters by name. See levelpipe(3). */
#ifndef LP_LEVELPIPE_FULL_H
#define LP_LEVELPIPE_FULL_H

#include "levelpipe_formats.h"
#include "levelpipe_interior.h"

#ifdef __cplusplus
extern "C" {
#endif

/* From 0; NULL past the last. */
const lp_filter *lp_filter_at(int32_t index);
/* By the name of its program; NULL if there is none. */
const lp_filter *lp_filter_find(const char *name);

#ifdef __cplusplus
}
#endif

#endif
