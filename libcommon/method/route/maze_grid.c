#include "method/route/maze_grid.h"

enum { MOST_POINTS = 1 << 21, SLANTED_DOORS = 3, SLANTED_LINES = 3, SLANTED_LINES_PER_ROOM = 8 };
/* A door in a slanted wall leads out this much further than it must, for the corner that follows. */
static const double SLANTED_LEAD = 1.05;

typedef struct {
    lp_yard *yard;
    const lp_quest *quest;
    lp_maze_grid *grid;
    double half, slack;
    lp_box window;
} drawing;

/* The nearest line at or beyond the value, going up or down, along which a door's ends are on the grid. */
static double onto_lattice(const drawing *draw, double value, double sign)
{
    const double grid = draw->yard->level->grid, offset = draw->quest->type.length / 2;
    if (grid <= 0 || fabs(value) > 1e15 * grid)
        return value;
    return offset - sign * grid * lp_floor((draw->slack - sign * (value - offset)) / grid);
}

static lp_box box_onto_lattice(const drawing *draw, lp_box box, double outward)
{
    return (lp_box){{onto_lattice(draw, box.low.x, -outward), onto_lattice(draw, box.low.y, -outward)},
                    {onto_lattice(draw, box.high.x, outward), onto_lattice(draw, box.high.y, outward)}};
}

static void add_line(const drawing *draw, int32_t axis, double value)
{
    if (value >= lp_along(draw->window.low, axis) - draw->slack &&
        value <= lp_along(draw->window.high, axis) + draw->slack)
        LP_PUSH(draw->yard->arena, draw->grid->lines[axis], value);
}

static void add_lines(const drawing *draw, lp_point p)
{
    add_line(draw, 0, p.x);
    add_line(draw, 1, p.y);
}

/* Where the way from a door may first turn. */
static lp_point lead_point(const drawing *draw, const lp_sill *gate, lp_point middle, int32_t end)
{
    const double lead = draw->quest->leads[end];
    if (!gate->upright)
        return lp_step(middle, gate->outward,
                       lead + SLANTED_LEAD * draw->half * (fabs(gate->outward.x) + fabs(gate->outward.y)));
    const int32_t axis = gate->outward.x == 0;
    const double sign = lp_along(gate->outward, axis);
    return lp_point_by_axis(axis,
                            onto_lattice(draw, lp_along(middle, axis) + sign * (draw->half + lead), sign),
                            lp_along(middle, !axis));
}

static bool is_open(const drawing *draw, const lp_sill *gate)
{
    return lp_door_types_match(draw->yard->net, gate->type, draw->quest->type);
}

static lp_port sample_port(const drawing *draw, const lp_sill *gate, int32_t i)
{
    return lp_sill_port(draw->yard->net, gate, gate->play * i / (SLANTED_DOORS - 1));
}

static void add_gate_lines(const drawing *draw, int32_t end)
{
    const lp_sills *gates = draw->quest->gates[end];
    for (int32_t g = 0; gates && g < gates->count; g++)
        for (int32_t i = 0;
             i < (gates->items[g].play > 0 ? SLANTED_DOORS : 1) && is_open(draw, &gates->items[g]); i++)
            add_lines(draw,
                      lead_point(draw, &gates->items[g], sample_port(draw, &gates->items[g], i).middle, end));
}

/* Where lines lie on a short lattice, ticking them off is faster than sorting. */
static bool sort_by_ticks(const drawing *draw, int32_t axis)
{
    enum { MOST_TICKS = 1024 };
    const double grid = draw->yard->level->grid, low = lp_along(draw->window.low, axis);
    if (!draw->yard->level->exact || lp_along(draw->window.high, axis) - low >= (MOST_TICKS - 1) * grid)
        return false;
    uint64_t ticks[MOST_TICKS / 64] = {0};
    double *lines = draw->grid->lines[axis].items;
    for (int32_t i = 0; i < draw->grid->lines[axis].count; i++) {
        const uint32_t tick = (uint32_t)((lines[i] - low) / grid + 0.5);
        ticks[tick / 64] |= UINT64_C(1) << tick % 64;
    }
    int32_t count = 0;
    for (int32_t word = 0; word < LP_COUNT(ticks); word++)
        for (uint64_t bits = ticks[word]; bits; bits &= bits - 1)
            lines[count++] = low + grid * (64 * word + __builtin_ctzll(bits));
    draw->grid->lines[axis].count = count;
    return true;
}

static void sort_lines(const drawing *draw, int32_t axis)
{
    static const int32_t GAPS[] = {1750, 701, 301, 132, 57, 23, 10, 4, 1};
    if (sort_by_ticks(draw, axis))
        return;
    double *lines = draw->grid->lines[axis].items;
    const int32_t count = draw->grid->lines[axis].count;
    for (int32_t g = 0; g < LP_COUNT(GAPS); g++)
        for (int32_t i = GAPS[g]; i < count; i++) {
            const double value = lines[i];
            int32_t at = i;
            for (; at >= GAPS[g] && lines[at - GAPS[g]] > value; at -= GAPS[g])
                lines[at] = lines[at - GAPS[g]];
            lines[at] = value;
        }
    int32_t kept = 1;
    for (int32_t i = 1; i < count; i++)
        if (lines[i] > lines[kept - 1] + draw->slack / 4)
            lines[kept++] = lines[i];
    draw->grid->lines[axis].count = kept;
}

/* The first line at or above the value. */
static int32_t line_from(const lp_maze_grid *grid, int32_t axis, double value)
{
    const double *lines = grid->lines[axis].items;
    int32_t first = 0;
    for (int32_t count = grid->lines[axis].count; count > 1;) {
        const int32_t half = count / 2;
        first += lines[first + half - 1] < value ? half : 0;
        count -= half;
    }
    return first + (lines[first] < value);
}

static lp_box grow(const drawing *draw, const lp_plot *plot)
{
    const double apart = !lp_yard_is_sibling(draw->yard, draw->quest->link, plot->owner)
                             ? 0
                             : lp_yard_sibling_gap(draw->yard, draw->half);
    const lp_edge *ends = &draw->yard->net->graph->edges.items[draw->quest->link];
    const bool passes =
        draw->quest->keeps_clear && plot->owner->number != ends->from && plot->owner->number != ends->to;
    return box_onto_lattice(
        draw,
        lp_box_grow(plot->box, draw->half + apart + (passes ? lp_yard_moat(draw->yard, plot->owner) / 2 : 0)),
        1);
}

/* Tests each stretch near a slanted plot. */
static void mark_slanted(const drawing *draw, const lp_plot *plot, const int32_t inside[2][2], uint32_t mark)
{
    lp_maze_grid *grid = draw->grid;
    const int32_t columns = grid->lines[0].count;
    for (int32_t row = lp_max_int(inside[1][0] - 1, 0); row < inside[1][1]; row++)
        for (int32_t column = lp_max_int(inside[0][0] - 1, 0); column < inside[0][1]; column++) {
            const int32_t point = row * columns + column;
            const int32_t ends[] = {column + 1 < columns ? point + 1 : point,
                                    row + 1 < grid->lines[1].count ? point + columns : point};
            for (int32_t axis = 0; axis < 2; axis++) {
                const lp_plot swept = {
                    .box = lp_box_grow((lp_box){lp_maze_point(grid, point), lp_maze_point(grid, ends[axis])},
                                       draw->half)};
                if (!(grid->marks[point] >> LP_STRETCH_BITS * axis & mark) &&
                    lp_plots_overlap(&swept, plot, 0, draw->slack))
                    grid->marks[point] |= (uint16_t)(mark << LP_STRETCH_BITS * axis);
            }
            draw->yard->work += 2;
        }
}

/* The clearance round a plot, or an empty box if this search need keep none. */
static lp_box halo_of(const drawing *draw, const lp_plot *plot)
{
    const double clearance = draw->yard->net->clearance;
    return clearance <= 0 || !draw->quest->keeps_clear || plot->slanted ||
                   plot->owner->kind == LP_FIXTURE_ESCAPE
               ? LP_BOX_EMPTY
               : box_onto_lattice(draw, lp_box_grow(plot->box, draw->half + clearance), 1);
}

static void mark_plot(const drawing *draw, const lp_plot *plot, lp_box box, bool is_halo)
{
    lp_maze_grid *grid = draw->grid;
    const bool soft =
        is_halo || (lp_yard_gives_way(draw->yard, plot->owner) && draw->quest->escape_price < INFINITY);
    const uint32_t mark = is_halo ? LP_HUGGING : soft ? LP_ON_ESCAPE : LP_BLOCKED;
    int32_t inside[2][2]; /* by axis: the first line strictly inside, and the one after the last */
    uint32_t marks[2];
    for (int32_t axis = 0; axis < 2; axis++) {
        inside[axis][0] = line_from(grid, axis, lp_along(box.low, axis) + draw->slack);
        inside[axis][1] = line_from(grid, axis, lp_along(box.high, axis) - draw->slack);
        const bool bridges = !is_halo && !soft && plot->axis == !axis &&
                             !lp_yard_is_sibling(draw->yard, draw->quest->link, plot->owner);
        marks[axis] = (bridges ? LP_ON_BRIDGE : mark) << LP_STRETCH_BITS * axis;
    }
    if (plot->slanted) {
        mark_slanted(draw, plot, (const int32_t(*)[2])inside, mark);
        return;
    }
    const int32_t columns = grid->lines[0].count, first = inside[0][0], end = inside[0][1];
    const uint16_t both = (uint16_t)(marks[0] | marks[1] | (soft ? 0 : LP_POINT_BLOCKED));
    for (int32_t column = first; inside[1][0] > 0 && column < end; column++)
        grid->marks[(inside[1][0] - 1) * columns + column] |= (uint16_t)marks[1];
    for (int32_t row = inside[1][0]; row < inside[1][1]; row++) {
        uint16_t *points = grid->marks + (size_t)row * (size_t)columns;
        if (first > 0)
            points[first - 1] |= (uint16_t)marks[0];
        for (int32_t column = first; column < end; column++)
            points[column] |= both;
    }
}

/* A lead that the grid knows nothing of must be free. */
static bool lead_is_free(const drawing *draw, const lp_sill *gate, const lp_terminal *terminal, int32_t end)
{
    if (!gate->upright || draw->quest->leads[end] <= 0)
        return true;
    const lp_point side = lp_scale(gate->along, draw->half);
    const lp_plot lead = {.box = lp_box_of(lp_sub(terminal->port.middle, side),
                                           lp_add(lp_maze_point(draw->grid, terminal->point), side))};
    for (int32_t i = 0; i < draw->yard->near.count; i++)
        if (!lp_yard_gives_way(draw->yard, draw->yard->near.items[i]->owner) &&
            lp_plots_overlap(&lead, draw->yard->near.items[i], 0, draw->slack))
            return false;
    return true;
}

static void add_terminal(const drawing *draw, const lp_sill *gate, lp_port port, int32_t end)
{
    lp_maze_grid *grid = draw->grid;
    const lp_point p = lead_point(draw, gate, port.middle, end);
    if (!lp_box_contains(draw->window, p, draw->slack / 2))
        return;
    const lp_terminal terminal = {line_from(grid, 1, p.y - draw->slack / 2) * grid->lines[0].count +
                                      line_from(grid, 0, p.x - draw->slack / 2),
                                  port, lp_distance(p, port.middle)};
    if (grid->marks[terminal.point] & LP_POINT_BLOCKED || !lead_is_free(draw, gate, &terminal, end))
        return;
    LP_PUSH(draw->yard->arena, grid->terminals[end], terminal);
    grid->marks[terminal.point] |= end ? LP_POINT_ENDS : 0;
}

static void add_terminals(const drawing *draw, const lp_sill *gate, int32_t end)
{
    for (int32_t i = 0; !gate->upright && i < (gate->play > 0 ? SLANTED_DOORS : 1); i++)
        add_terminal(draw, gate, sample_port(draw, gate, i), end);
    if (!gate->upright)
        return;
    const int32_t axis = gate->along.x == 0;
    const lp_box range = lp_sill_box(gate);
    const double *lines = draw->grid->lines[axis].items;
    for (int32_t line = line_from(draw->grid, axis, lp_along(range.low, axis) - draw->slack / 2);
         line < draw->grid->lines[axis].count && lines[line] <= lp_along(range.high, axis) + draw->slack / 2;
         line++) {
        const lp_port port = lp_sill_port_near(draw->yard->net, gate, (lp_point){lines[line], lines[line]});
        if (fabs(lp_along(port.middle, axis) - lines[line]) <= draw->slack / 2)
            add_terminal(draw, gate, port, end);
    }
}

/* No line runs along a slanted plot, so those round it keep to a coarse lattice that they all share. */
static void add_plot_lines(const drawing *draw, const lp_plot *plot, lp_box box)
{
    const lp_box halo = halo_of(draw, plot);
    if (!plot->slanted) {
        add_lines(draw, box.low);
        add_lines(draw, box.high);
        add_lines(draw, halo.low);
        add_lines(draw, halo.high);
        return;
    }
    const double pitch = lp_max(2 * draw->half, draw->yard->net->step / SLANTED_LINES_PER_ROOM);
    box = lp_box_grow(box, pitch / 2);
    for (int32_t i = 0; i <= SLANTED_LINES; i++) {
        const lp_point p =
            lp_point_snap(lp_step(box.low, lp_box_size(box), (double)i / SLANTED_LINES), pitch);
        add_lines(draw, box_onto_lattice(draw, (lp_box){p, p}, 1).low);
    }
}

bool lp_maze_grid_draw(lp_yard *yard, const lp_quest *quest, lp_maze_grid *grid)
{
    const lp_net *net = yard->net;
    drawing draw = {yard, quest, grid, lp_link_half(&net->links[quest->link], quest->type),
                    .slack = net->slack};
    draw.window = box_onto_lattice(&draw, quest->window, 1);
    if (yard->level->bounded)
        draw.window = lp_box_intersection(
            draw.window, box_onto_lattice(&draw, lp_box_grow(yard->level->bounds.solid.box, -draw.half), -1));
    if (lp_min(lp_box_size(draw.window).x, lp_box_size(draw.window).y) < 0)
        return false;
    lp_ground_query(&yard->ground, lp_net_floor(net, lp_net_tail(net, 2 * quest->link)),
                    lp_box_grow(draw.window, 2 * draw.half + yard->level->grid), &yard->near);
    grid->lines[0].count = grid->lines[1].count = grid->grown.count = 0;
    add_lines(&draw, draw.window.low);
    add_lines(&draw, draw.window.high);
    for (int32_t i = 0; i < yard->near.count; i++) {
        LP_PUSH(yard->arena, grid->grown, grow(&draw, yard->near.items[i]));
        add_plot_lines(&draw, yard->near.items[i], grid->grown.items[i]);
    }
    for (int32_t end = 0; end < 2; end++)
        add_gate_lines(&draw, end);
    for (int32_t axis = 0; axis < 2; axis++)
        sort_lines(&draw, axis);
    if ((int64_t)grid->lines[0].count * grid->lines[1].count > MOST_POINTS)
        return false;
    grid->points = grid->lines[0].count * grid->lines[1].count;
    if (grid->points > grid->capacity) {
        grid->capacity = 2 * grid->points;
        grid->marks = LP_NEW(yard->arena, uint16_t, grid->capacity);
    }
    memset(grid->marks, 0, (size_t)grid->points * sizeof *grid->marks);
    yard->work += 20 + 6 * yard->near.count + grid->points / 16;
    for (int32_t i = 0; i < yard->near.count; i++) {
        if (lp_yard_is_spent(yard))
            return false;
        const lp_box halo = halo_of(&draw, yard->near.items[i]);
        mark_plot(&draw, yard->near.items[i], grid->grown.items[i], false);
        if (halo.low.x < halo.high.x)
            mark_plot(&draw, yard->near.items[i], halo, true);
    }
    for (int32_t end = 0; end < 2; end++) {
        grid->terminals[end].count = 0;
        for (int32_t g = 0; quest->gates[end] && g < quest->gates[end]->count; g++)
            if (is_open(&draw, &quest->gates[end]->items[g]))
                add_terminals(&draw, &quest->gates[end]->items[g], end);
    }
    return true;
}
