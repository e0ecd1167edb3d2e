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

/* Two blank walls that meet round the room: the first ends where the second starts. */
typedef struct {
    lp_point at;
    int32_t walls[2];
} lp_corner;

typedef struct {
    lp_piece piece;
    lp_footprint print;
    const lp_entry *entry; /* whose constraints it has, or NULL */
    const lp_piece *host;  /* in front of which it may stand, as a chair at its desk; or NULL */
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
    LP_LIST(lp_corner) corners;
    bool cramped;                   /* props may stand in each other's clearance */
    LP_LIST(lp_footprint) reserved; /* in front of doors, and under stairs */
    LP_LIST(lp_footprint) windows;  /* the floor in front of each, where only low things may stand */
    LP_LIST(const lp_placed_opening *) entrances; /* its doors to the outside */
    LP_LIST(lp_point) door_places;
    LP_LIST(lp_prop) props;
} lp_site;

/* Adds pieces that stand there already. Keys and fixed facilities are pinned. */
void lp_site_add_pieces(lp_arena *arena, lp_site *site, const lp_pieces *pieces, const lp_indices *which,
                        bool are_keys);
/* The sites of all rooms of a valid, completed layout, each with its facilities and then its keys. */
lp_site **lp_sites_new(lp_arena *arena, const lp_layout *layout, const lp_interior *interior);
/* The same with nothing in them. */
lp_site **lp_sites_bare(lp_arena *arena, const lp_layout *layout);
/* A copy of a bare site, to put things in. */
lp_site *lp_site_afresh(lp_arena *arena, const lp_site *bare, double height);
/* A copy in which the adaptable facilities are absent. */
lp_site *lp_site_of_fixed(lp_arena *arena, const lp_site *site);
/* Whether the outline comes between two points that are inside it. */
bool lp_site_wall_between(const lp_site *site, lp_point from, lp_point to);
/* Whether a prop, given this footprint, keeps `gap` from the walls and bars no opening. */
bool lp_site_holds(const lp_site *site, int32_t prop, const lp_footprint *print, double gap);
/* Whether a piece with this footprint stands in front of a door or a window, or on a stair. */
bool lp_site_bars_opening(const lp_site *site, const lp_piece *piece, const lp_footprint *print);
/* Whether a prop, given this footprint, would overlap another, or be in its clearance or have it in its own.
 */
bool lp_site_crowds(const lp_site *site, int32_t prop, const lp_footprint *print);

/* Both of those, for a prop in its usual place. */
static inline bool lp_site_allows(const lp_site *site, int32_t prop, const lp_footprint *print)
{
    return lp_site_holds(site, prop, print, LP_WALL_GAP - LP_PLACE_GRID) &&
           !lp_site_crowds(site, prop, print);
}

/* Stands a prop as near to a place as the walls, the reserved floor and the others let it. False if it finds
 * no space, and is absent. */
bool lp_site_put_near(lp_site *site, int32_t prop, lp_point at, lp_heading heading);

lp_heading lp_heading_at(double degrees);

/* By 0 to 3 quarters, counter-clockwise. */
static inline lp_heading lp_heading_turn(lp_heading heading, int32_t quarters)
{
    static const double cosines[] = {1, 0, -1, 0}, sines[] = {0, 1, 0, -1};
    const double degrees = heading.degrees + 90 * quarters;
    return (lp_heading){degrees - (degrees < 360 ? 0 : 360),
                        {heading.front.x * cosines[quarters] - heading.front.y * sines[quarters],
                         heading.front.x * sines[quarters] + heading.front.y * cosines[quarters]}};
}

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

#endif
