/* Joins two nodes that stand: by a door if they touch, by a corridor shape if one fits, or else by a route.
 */
#ifndef LP_METHOD_ROUTE_LINK_H
#define LP_METHOD_ROUTE_LINK_H

#include "method/route/maze.h"

typedef struct {
    int32_t effort;    /* from 0: each step lets a route stray three times as far */
    double most_price; /* of a route */
    lp_box near;       /* a route may stray from this too, if `has_near` */
    bool has_near;
    bool no_route;
    bool spare_escapes; /* a route keeps off them */
} lp_link_terms;

/* After a failure the caller undoes what it did. */
bool lp_link_lay(lp_yard *yard, int32_t link, lp_link_terms terms);
/* Along a path that is given, whose ends must be on the two gates. */
bool lp_link_lay_along(lp_yard *yard, int32_t link, const lp_polygon *path);
/* Takes up the escapes of its two darts. */
void lp_link_clear(lp_yard *yard, int32_t link);
/* Puts a link that has been checked. False if it breaks a hard rule on the doors of a room. */
bool lp_link_put(lp_yard *yard, lp_fixture *fixture);

/* The gates of a link's two darts are in yard->gates for these. Each returns NULL if there is none. */
lp_fixture *lp_corridor_find(lp_yard *yard, int32_t link);
lp_fixture *lp_route_find(lp_yard *yard, int32_t link, lp_link_terms terms);
/* A door between two sets of sills, in their places. */
bool lp_door_find(const lp_net *net, const lp_sills *first, const lp_sills *second, lp_port ports[2]);

/* Finds an escape for each dart that has been ousted, outward from the focus. After a failure the caller
 * undoes what it did. */
bool lp_escapes_mend(lp_yard *yard, lp_point focus, int32_t effort);
/* Notes that every dart of the node needs one. */
void lp_escapes_owe(lp_yard *yard, int32_t node);

#endif
