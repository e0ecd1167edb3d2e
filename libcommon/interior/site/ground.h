/* One room as an agent with a radius finds it.
 *
 * Its spots are the places where a shortest path can end or bend: those of its ports, and the corners of an
 * octagon round each obstacle. A path keeps the radius from everything, and one is found wherever an agent
 * 9% wider could pass. */
#ifndef LP_INTERIOR_SITE_GROUND_H
#define LP_INTERIOR_SITE_GROUND_H

#include "interior/site/site.h"

/* What the agent must be able to come to. The hub is the middle of the room. */
typedef enum { LP_PORT_DOOR, LP_PORT_STAIR, LP_PORT_ENTRANCE, LP_PORT_KEY, LP_PORT_HUB } lp_port_kind;

typedef struct {
    lp_port_kind kind;
    int32_t subject; /* the door in the layout, the entrance of the site, or the prop */
    lp_point at;
    int32_t first, count; /* its spots; a door has the same ones in both of its rooms */
    int32_t region;       /* the last that a probe found to touch it */
} lp_port;

typedef struct {
    lp_point at;
    lp_point outward; /* from the obstacle; zero at a port */
    int32_t port;     /* or LP_NONE */
    bool clear;
    int32_t region; /* as the last probe found it, or LP_NONE */
} lp_spot;

typedef struct lp_flood lp_flood;

typedef struct {
    lp_arena *arena;
    lp_site *site;
    double radius;
    lp_point hub;
    bool wide_doors;        /* the agent's probe also counts each prop that narrows a doorway */
    LP_LIST(lp_port) ports; /* the site's doors in their order, its entrances, its keys, then the hub */
    LP_LIST(lp_spot) spots;
    LP_LIST(lp_footprint) obstacles, stairwells;
    int32_t port_spots;    /* these come first */
    int32_t rim_obstacles; /* so do these: the walls, and what is beyond the doors */
    int32_t main_region;   /* the one that touches most ports */
    lp_indices queue, partners;
    lp_flood *flood;
} lp_ground;

/* `sites` has those of all rooms, for what stands just beyond a door. */
lp_ground *lp_ground_new(lp_arena *arena, lp_site *site, lp_site *const *sites, double radius);
/* Finds the obstacles and spots for the props that are now present. */
void lp_ground_survey(lp_ground *ground);
/* Whether the agent can go straight from one place in the room to another. */
bool lp_ground_passes(const lp_ground *ground, lp_point from, lp_point to);
/* Whether it can go from the hub to every port with a turn or two. This is quick, and often spares a probe.
 */
bool lp_ground_is_plain(lp_ground *ground);
/* The clear spots that a shortest path might go to from this one, if it passes. The next call reuses the
 * list. */
const lp_indices *lp_ground_partners(lp_ground *ground, int32_t from);

/* A probe surveys the ground, and returns how much of it is cut off: 0 for nothing, LP_BLOCKED or more for a
 * door, stair or key, and less for the hub alone. */
typedef int32_t lp_probe(lp_ground *ground);
enum { LP_BLOCKED = 2 };
/* With the agent itself. */
lp_probe lp_probe_by_agent;
/* With a flood fill of small cells, which passes any gap. */
lp_probe lp_probe_by_flood;
/* A door, stair or key that the agent cannot come to, or NULL. */
const lp_port *lp_ground_missed(lp_ground *ground);

/* For a message, of any but the hub: "the door to X", or the name of a key. */
const char *lp_port_name(const lp_ground *ground, const lp_port *port);

/* Moves the props that are not pinned, as little as it can, until the probe finds all that it would without
 * them. A prop with nowhere to go is taken away if `may_remove`; if not, nothing changes. */
void lp_ground_clear(lp_ground *ground, lp_probe *probe, bool may_remove);

/* The radius that fits a layout's doors and bare rooms: that of a person, or less. */
double lp_usual_radius(lp_arena *arena, const lp_layout *layout);

#endif
