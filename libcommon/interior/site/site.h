/* One room as a place for furniture: its walls, the floor that must stay clear, and what stands in it. */
#ifndef LP_INTERIOR_SITE_SITE_H
#define LP_INTERIOR_SITE_SITE_H

#include "model/interior.h"

/* Places are multiples of this, so that what is checked is exactly what is written. */
#define LP_PLACE_GRID 0.01
/* Furniture stands this far from a wall's line, which leaves space for the wall's thickness. */
#define LP_WALL_GAP 0.1

typedef struct {
    double degrees;
    lp_point front;
} lp_heading;

/* A stretch of wall with no door in it. */
typedef struct {
    lp_point from, along;
    double length;
    lp_heading inward;
} lp_blank_wall;

typedef struct {
    lp_piece piece;
    lp_footprint print;
    const lp_entry *entry; /* whose constraints it has, or NULL */
    bool present, pinned, is_key;
} lp_prop;

typedef struct {
    const lp_layout *layout;
    const lp_indices *doors;
    const lp_polygon *outline;
    lp_box box;
    bool is_box;
    int32_t room, floor;
    /* Constraints measure in the box of the room's shape before it was turned or mirrored. */
    lp_point origin, x_axis, y_axis;
    lp_size size;
    lp_heading square; /* along the x axis */
    LP_LIST(lp_blank_wall) walls;
    double wall_length;
    LP_LIST(lp_footprint) reserved; /* in front of doors, and under stairs */
    LP_LIST(lp_point) door_places;
    LP_LIST(lp_prop) props;
} lp_site;

/* Of a valid, completed layout. `doors` are the room's own. */
lp_site *lp_site_new(lp_arena *arena, const lp_layout *layout, int32_t room, const lp_indices *doors,
                     double height);
/* Adds pieces that stand there already. Keys and fixed facilities are pinned. */
void lp_site_add_pieces(lp_arena *arena, lp_site *site, const lp_pieces *pieces, const lp_indices *which,
                        bool are_keys);
/* The sites of all rooms, each with its facilities and then its keys. */
lp_site **lp_sites_new(lp_arena *arena, const lp_layout *layout, const lp_interior *interior);
/* The same with nothing in them. */
lp_site **lp_sites_bare(lp_arena *arena, const lp_layout *layout);
/* A copy in which the adaptable facilities are absent. */
lp_site *lp_site_of_fixed(lp_arena *arena, const lp_site *site);
/* Whether the outline comes between two points that are inside it. */
bool lp_site_wall_between(const lp_site *site, lp_point from, lp_point to);
/* Whether the footprint keeps `gap` from the walls and is off the reserved floor. */
bool lp_site_holds(const lp_site *site, const lp_footprint *print, double gap);
/* Whether a prop, given this footprint, would overlap another. */
bool lp_site_crowds(const lp_site *site, int32_t prop, const lp_footprint *print);

/* Both of those, for a prop in its usual place. */
static inline bool lp_site_allows(const lp_site *site, int32_t prop, const lp_footprint *print)
{
    return lp_site_holds(site, print, LP_WALL_GAP - LP_PLACE_GRID) && !lp_site_crowds(site, prop, print);
}

lp_heading lp_heading_at(double degrees);
lp_heading lp_heading_turn(lp_heading heading, int32_t quarters);
/* An angle in the room's own frame. */
lp_heading lp_site_heading(const lp_site *site, double degrees);

static inline lp_point lp_site_to_world(const lp_site *site, lp_point local)
{
    return lp_step(lp_step(site->origin, site->x_axis, local.x), site->y_axis, local.y);
}

static inline lp_point lp_site_to_local(const lp_site *site, lp_point p)
{
    const lp_point offset = lp_sub(p, site->origin);
    return (lp_point){lp_dot(offset, site->x_axis), lp_dot(offset, site->y_axis)};
}

static inline void lp_prop_pose(lp_prop *prop, lp_point at, lp_heading heading)
{
    prop->piece.at = lp_point_snap(at, LP_PLACE_GRID);
    prop->piece.facing = heading.degrees;
    prop->print = lp_footprint_of(prop->piece.at, heading.front,
                                  (lp_point){prop->piece.size.length / 2, prop->piece.size.width / 2});
}

/* The agent takes a key along, so none is in its way. */
static inline bool lp_prop_blocks(const lp_prop *prop)
{
    return prop->present && !prop->is_key && lp_piece_blocks(&prop->piece);
}

static inline bool lp_site_contains(const lp_site *site, lp_point p)
{
    return lp_box_contains(site->box, p, 0) && (site->is_box || lp_polygon_contains(site->outline, p));
}

static inline lp_heading lp_prop_heading(const lp_prop *prop)
{
    return (lp_heading){prop->piece.facing, prop->print.front};
}

/* The nth of the offsets that a search for the nearest free place tries, in rings that widen. The first
 * of each ring runs along `front`. False once they pass `farthest`. */
bool lp_nearby_offset(int32_t n, lp_point front, double farthest, lp_point *offset);

#endif
