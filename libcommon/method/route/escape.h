/* What escape.c and escape_shove.c share. */
#ifndef LP_METHOD_ROUTE_ESCAPE_H
#define LP_METHOD_ROUTE_ESCAPE_H

#include "method/route/link.h"

/* False if the path is not free. */
bool lp_escape_put(lp_yard *yard, int32_t dart, lp_polygon path, lp_port port);
/* Lays an escape that was ousted as it was, but tight round what is now in its way. The dart's gates are in
 * yard->gates[0]. */
bool lp_escape_shove(lp_yard *yard, const lp_fixture *old, int32_t effort);
/* How far the side of the extent in a direction is beyond the box. */
double lp_way_out(const lp_yard *yard, lp_box box, int32_t direction);

#endif
