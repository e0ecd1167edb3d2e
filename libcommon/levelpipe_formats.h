/* Other tools' files, in and out: the part of liblevelpipe-full that needs libpng, Expat and zlib. See
 * levelpipe(3). */
#ifndef LP_LEVELPIPE_FORMATS_H
#define LP_LEVELPIPE_FORMATS_H

#include "levelpipe.h"

#ifdef __cplusplus
extern "C" {
#endif

const lp_filter *lp_filter_level_import(void);
const lp_filter *lp_filter_layout_render(void);

#ifdef __cplusplus
}
#endif

#endif
