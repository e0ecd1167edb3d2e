/* A centre line made wide, with flat ends and sharp corners. */
#ifndef LP_METHOD_ROUTE_STRIP_H
#define LP_METHOD_ROUTE_STRIP_H

#include "method/route/yard.h"

/* Tidy. It has no corners if the strip runs into itself. */
lp_polygon lp_strip_outline(lp_arena *arena, const lp_polygon *path, double half, double tolerance);
/* A route of a link, or the escape of one of its darts, along a copy of the path. NULL if a route runs into
 * itself. */
lp_fixture *lp_fixture_of_path(lp_yard *yard, lp_fixture_kind kind, int32_t number, const lp_polygon *path,
                               const lp_port ports[2]);
/* Adds a point to yard->spliced, which keeps only its corners. */
void lp_path_extend(lp_yard *yard, lp_point p);

#endif
