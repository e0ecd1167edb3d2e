/* The two ways to find what is cut off in a room. */
#include "interior/site/ground.h"

/* A flood's cell is half the radius, or larger in a room that would have more than this many a side. */
static const double MOST_CELLS = 128;
enum { SOLID = -2 };

static int32_t worth(const lp_port *port)
{
    return port->kind == LP_PORT_HUB ? 1 : LP_BLOCKED;
}

static int32_t total_worth(const lp_ground *ground)
{
    int32_t sum = 0;
    for (int32_t i = 0; i < ground->ports.count; i++)
        sum += worth(&ground->ports.items[i]);
    return sum;
}

/* Of a door only the first clear spot counts, so that both of its rooms keep the same one open. */
static bool speaks_for_port(const lp_ground *ground, int32_t index)
{
    const int32_t own = ground->spots.items[index].port;
    const lp_port *port = own == LP_NONE ? NULL : &ground->ports.items[own];
    for (int32_t i = port ? port->first : index; i < index && port->kind == LP_PORT_DOOR; i++)
        if (ground->spots.items[i].clear)
            return false;
    return port != NULL;
}

/* Returns what the spot adds to the worth of the region. */
static int32_t claim(lp_ground *ground, int32_t index, int32_t region)
{
    lp_spot *spot = &ground->spots.items[index];
    spot->region = region;
    if (!speaks_for_port(ground, index) || ground->ports.items[spot->port].region == region)
        return 0;
    ground->ports.items[spot->port].region = region;
    return worth(&ground->ports.items[spot->port]);
}

static bool is_unclaimed(const lp_ground *ground, int32_t index)
{
    return ground->spots.items[index].clear && ground->spots.items[index].region == LP_NONE &&
           speaks_for_port(ground, index);
}

/* The most that a region not yet found could be worth. */
static int32_t worth_left(const lp_ground *ground)
{
    int32_t sum = 0;
    for (int32_t i = 0, counted = LP_NONE; i < ground->port_spots; i++) {
        const lp_spot *spot = &ground->spots.items[i];
        if (spot->port != counted && is_unclaimed(ground, i))
            sum += worth(&ground->ports.items[counted = spot->port]);
    }
    return sum;
}

/* Fills the region of a spot, named after it, and returns its worth. It may stop at `enough`. */
typedef int32_t filler(lp_ground *ground, int32_t seed, int32_t enough);

static int32_t shortfall(lp_ground *ground, filler *fill)
{
    int32_t most = 0;
    ground->main_region = LP_NONE;
    for (int32_t i = 0; i < ground->port_spots; i++) {
        const int32_t left = is_unclaimed(ground, i) ? worth_left(ground) : 0;
        const int32_t found = left > most ? fill(ground, i, left) : 0;
        ground->main_region = found > most ? i : ground->main_region;
        most = lp_max_int(most, found);
    }
    return total_worth(ground) - most;
}

static int32_t fill_by_paths(lp_ground *ground, int32_t seed, int32_t enough)
{
    const lp_spot *spots = ground->spots.items;
    int32_t found = claim(ground, seed, seed);
    ground->queue.count = 0;
    LP_PUSH(ground->arena, ground->queue, seed);
    for (int32_t next = 0; next < ground->queue.count && found < enough; next++) {
        const int32_t from = ground->queue.items[next];
        const lp_indices *partners = lp_ground_partners(ground, from);
        for (int32_t i = 0; i < partners->count && found < enough; i++) {
            const int32_t to = partners->items[i];
            if (spots[to].region == LP_NONE && lp_ground_passes(ground, spots[from].at, spots[to].at)) {
                found += claim(ground, to, seed);
                LP_PUSH(ground->arena, ground->queue, to);
            }
        }
    }
    return found;
}

static int32_t count_in_doorways(const lp_ground *ground)
{
    const lp_site *site = ground->site;
    int32_t count = 0;
    for (int32_t p = 0; p < site->doors->count; p++) {
        const lp_port *port = &ground->ports.items[p];
        const lp_spot *spots = &ground->spots.items[port->first];
        /* A door's last two spots are its outermost. */
        for (int32_t i = 0; port->kind == LP_PORT_DOOR && i < site->props.count; i++)
            count += lp_prop_blocks(&site->props.items[i]) &&
                     lp_footprint_near_segment(&site->props.items[i].print, spots[port->count - 1].at,
                                               spots[lp_max_int(port->count - 2, 0)].at, ground->radius);
    }
    return count;
}

int32_t lp_probe_by_agent(lp_ground *ground)
{
    lp_ground_survey(ground);
    return shortfall(ground, fill_by_paths) + (ground->wide_doors ? count_in_doorways(ground) : 0);
}

const lp_port *lp_ground_missed(lp_ground *ground)
{
    if (lp_probe_by_agent(ground) < LP_BLOCKED)
        return NULL;
    /* The probe may have stopped early, and here any spot of a door will do. */
    lp_ground_survey(ground);
    if (ground->main_region != LP_NONE)
        fill_by_paths(ground, ground->main_region, INT32_MAX);
    for (const lp_port *port = ground->ports.items; port->kind != LP_PORT_HUB; port++) {
        bool touched = false;
        for (int32_t i = port->first; i < port->first + port->count; i++)
            touched = touched || ground->spots.items[i].region != LP_NONE;
        if (!touched)
            return port;
    }
    return NULL;
}

/* Cells hold SOLID, LP_NONE, or their region. A solid rim runs round them. */
struct lp_flood {
    lp_point origin;
    double cell;
    int32_t columns, rows;
    int32_t *bare, *cells, *cell_of_spot;
};

static lp_point cell_centre(const lp_flood *flood, int32_t column, int32_t row)
{
    return lp_step(flood->origin, (lp_point){column + 0.5, row + 0.5}, flood->cell);
}

static int32_t place_along(double offset, double cell, int32_t count)
{
    return (int32_t)lp_clamp(offset / cell, 1, count - 2);
}

static void paint(const lp_flood *flood, int32_t *cells, const lp_footprint *print)
{
    const lp_box box = lp_box_move(lp_box_grow(print->box, flood->cell), lp_scale(flood->origin, -1));
    for (int32_t row = place_along(box.low.y, flood->cell, flood->rows);
         row <= place_along(box.high.y, flood->cell, flood->rows); row++)
        for (int32_t column = place_along(box.low.x, flood->cell, flood->columns);
             column <= place_along(box.high.x, flood->cell, flood->columns); column++)
            if (lp_footprint_distance(print, cell_centre(flood, column, row)) <= flood->cell / 2)
                cells[row * flood->columns + column] = SOLID;
}

static lp_flood *flood_new(const lp_ground *ground)
{
    const lp_box box = ground->site->box;
    const double cell = lp_max(ground->radius / 2, lp_box_longest_side(box) / MOST_CELLS);
    lp_flood *flood = LP_NEW(ground->arena, lp_flood, 1);
    *flood = (lp_flood){.origin = lp_box_grow(box, cell).low,
                        .cell = cell,
                        .columns = (int32_t)(lp_box_size(box).x / cell) + 3,
                        .rows = (int32_t)(lp_box_size(box).y / cell) + 3};
    flood->bare = LP_NEW(ground->arena, int32_t, flood->columns * flood->rows);
    flood->cells = LP_NEW(ground->arena, int32_t, flood->columns * flood->rows);
    flood->cell_of_spot = LP_NEW(ground->arena, int32_t, ground->port_spots);
    for (int32_t row = 0; row < flood->rows; row++)
        for (int32_t column = 0; column < flood->columns; column++) {
            const bool is_rim = !row || !column || row == flood->rows - 1 || column == flood->columns - 1;
            flood->bare[row * flood->columns + column] =
                !is_rim && lp_site_contains(ground->site, cell_centre(flood, column, row)) ? LP_NONE : SOLID;
        }
    for (int32_t i = 0; i < ground->rim_obstacles; i++)
        paint(flood, flood->bare, &ground->obstacles.items[i]);
    for (int32_t i = 0; i < ground->stairwells.count; i++)
        paint(flood, flood->bare, &ground->stairwells.items[i]);
    return flood;
}

/* A door's spot lies on the wall, so the cell of a spot may be one of the eight round it. */
static int32_t cell_near(const lp_flood *flood, lp_point at)
{
    const int32_t column = place_along(at.x - flood->origin.x, flood->cell, flood->columns),
                  row = place_along(at.y - flood->origin.y, flood->cell, flood->rows);
    for (int32_t i = 0; i < 9; i++) {
        const int32_t cell = (row + (i / 3 + 1) % 3 - 1) * flood->columns + column + (i + 1) % 3 - 1;
        if (flood->cells[cell] != SOLID)
            return cell;
    }
    return LP_NONE;
}

static int32_t fill_by_cells(lp_ground *ground, int32_t seed, int32_t enough)
{
    const lp_flood *flood = ground->flood;
    const int32_t steps[] = {1, -1, flood->columns, -flood->columns};
    int32_t found = 0;
    ground->queue.count = 0;
    LP_PUSH(ground->arena, ground->queue, flood->cell_of_spot[seed]);
    flood->cells[flood->cell_of_spot[seed]] = seed;
    for (int32_t next = 0; next < ground->queue.count; next++)
        for (int32_t i = 0; i < LP_COUNT(steps); i++) {
            const int32_t cell = ground->queue.items[next] + steps[i];
            if (flood->cells[cell] == LP_NONE) {
                flood->cells[cell] = seed;
                LP_PUSH(ground->arena, ground->queue, cell);
            }
        }
    for (int32_t i = 0; i < ground->port_spots && found < enough; i++)
        if (ground->spots.items[i].clear && flood->cells[flood->cell_of_spot[i]] == seed)
            found += claim(ground, i, seed);
    return found;
}

int32_t lp_probe_by_flood(lp_ground *ground)
{
    const lp_flood *flood = ground->flood = ground->flood ? ground->flood : flood_new(ground);
    memcpy(flood->cells, flood->bare, sizeof *flood->cells * (size_t)flood->columns * (size_t)flood->rows);
    for (int32_t i = 0; i < ground->site->props.count; i++)
        if (lp_prop_blocks(&ground->site->props.items[i]))
            paint(flood, flood->cells, &ground->site->props.items[i].print);
    for (int32_t i = 0; i < ground->ports.count; i++)
        ground->ports.items[i].region = LP_NONE;
    for (int32_t i = 0; i < ground->port_spots; i++) {
        lp_spot *spot = &ground->spots.items[i];
        flood->cell_of_spot[i] = cell_near(flood, spot->at);
        spot->clear = flood->cell_of_spot[i] != LP_NONE;
        spot->region = LP_NONE;
    }
    return shortfall(ground, fill_by_cells);
}
