/* A state is a point, and the axis along which the way came to it. */
#include "base/heap.h"
#include "method/route/maze_grid.h"

/* Above 1 the search is quicker, and its ways a little longer. An escape's length matters little. */
static const double ROUTE_HASTE = 1.05, ESCAPE_HASTE = 2;
/* For each unit of length on an escape, or close along a wall. */
static const double ESCAPE_TOLL = 0.5, HUGGING_TOLL = 1;

typedef struct {
    double price;
    int32_t search; /* that the rest is from; negated once the state is settled */
    int32_t before; /* a state; or, below 0, -1 - the terminal that it began at */
} visit;

struct lp_maze {
    lp_maze_grid grid;
    visit *visits;
    int32_t capacity, search;
    lp_heap open;
    lp_polygon path;
    LP_LIST(double) left[2]; /* by axis and line: how far the goal is along that axis */
};

typedef struct {
    lp_yard *yard;
    const lp_quest *quest;
    struct lp_maze *maze;
    const lp_maze_grid *grid;
    int32_t columns;
    double best;
    int32_t best_state, best_end; /* a terminal, or the direction of an exit */
    bool at_border;
} search;

static void measure_goal(const search *run)
{
    const lp_maze_grid *grid = run->grid;
    lp_box goal = LP_BOX_EMPTY;
    for (int32_t i = 0; i < grid->terminals[1].count; i++) {
        const lp_point p = lp_maze_point(grid, grid->terminals[1].items[i].point);
        goal = lp_box_union(goal, (lp_box){p, p});
    }
    for (int32_t axis = 0; axis < 2; axis++) {
        const double *lines = grid->lines[axis].items, last = lines[grid->lines[axis].count - 1];
        run->maze->left[axis].count = 0;
        for (int32_t i = 0; i < grid->lines[axis].count; i++) {
            const double to_exit =
                lp_min(run->quest->exits >> axis & 1 ? last - lines[i] : INFINITY,
                       run->quest->exits >> (axis + 2) & 1 ? lines[i] - lines[0] : INFINITY);
            const double to_goal =
                lp_max(0, lp_max(lp_along(goal.low, axis) - lines[i], lines[i] - lp_along(goal.high, axis)));
            LP_PUSH(run->yard->arena, run->maze->left[axis],
                    run->quest->exits ? ESCAPE_HASTE * to_exit : ROUTE_HASTE * to_goal);
        }
    }
}

static inline void reach(const search *run, int32_t state, int32_t column, int32_t row, double price,
                         int32_t before)
{
    struct lp_maze *maze = run->maze;
    visit *own = &maze->visits[state];
    if (own->search == -maze->search || (own->search == maze->search && own->price <= price))
        return;
    const double x = maze->left[0].items[column], y = maze->left[1].items[row];
    const double key = price + (run->quest->exits ? lp_min(x, y) : x + y);
    if (key >= run->best)
        return;
    *own = (visit){price, maze->search, before};
    lp_heap_push(run->yard->arena, &maze->open, key, state);
}

/* The way by which the state was come to. */
static lp_point heading_of(const search *run, int32_t state)
{
    const int32_t before = run->maze->visits[state].before;
    return before < 0 ? run->grid->terminals[0].items[-1 - before].port.outward
                      : lp_direction(state % 2 + (before / 2 > state / 2 ? 2 : 0));
}

/* INFINITY for a turn of more than a right angle. */
static double turn_price(const search *run, lp_point heading, lp_point onward)
{
    const double ahead = lp_dot(heading, onward);
    return ahead > 1 - 1e-9 ? 0 : ahead < -1e-9 ? INFINITY : run->quest->bend_price;
}

static void offer_end(search *run, int32_t state, int32_t end, double price)
{
    if (price >= run->best)
        return;
    run->best = price;
    run->best_state = state;
    run->best_end = end;
}

static void expand(search *run, int32_t state)
{
    const lp_maze_grid *grid = run->grid;
    const int32_t point = state / 2, row = point / run->columns, column = point - row * run->columns;
    const visit *own = &run->maze->visits[state];
    const lp_point heading = heading_of(run, state);
    const uint32_t behind =
        own->before < 0 ? 0
                        : grid->marks[lp_min_int(point, own->before / 2)] >> LP_STRETCH_BITS * (state % 2);
    for (int32_t i = 0; grid->marks[point] & LP_POINT_ENDS && i < grid->terminals[1].count; i++) {
        const lp_terminal *end = &grid->terminals[1].items[i];
        if (end->point == point)
            offer_end(run, state, i,
                      own->price + end->length + turn_price(run, heading, lp_scale(end->port.outward, -1)));
    }
    for (int32_t direction = 0; direction < 4; direction++) {
        const int32_t axis = direction % 2, sign = direction < 2 ? 1 : -1, line = axis ? row : column;
        double price = own->price + turn_price(run, heading, lp_direction(direction));
        if (price == INFINITY)
            continue;
        if (line + sign < 0 || line + sign >= grid->lines[axis].count) {
            run->at_border = true;
            if (run->quest->exits >> direction & 1)
                offer_end(run, state, direction, price);
            continue;
        }
        const int32_t next = point + sign * (axis ? run->columns : 1);
        const uint32_t marks = grid->marks[lp_min_int(point, next)] >> LP_STRETCH_BITS * axis;
        if (marks & LP_BLOCKED)
            continue;
        const double length = sign * (grid->lines[axis].items[line + sign] - grid->lines[axis].items[line]);
        price += marks & LP_HUGGING ? (1 + HUGGING_TOLL) * length : length;
        if (marks & LP_ON_ESCAPE)
            price += ESCAPE_TOLL * length + (behind & LP_ON_ESCAPE ? 0 : run->quest->escape_price);
        if (marks & LP_ON_BRIDGE && !(grid->marks[point] & LP_POINT_BLOCKED))
            price += lp_bridge_price(run->yard->net);
        reach(run, 2 * next + axis, column + (axis ? 0 : sign), row + (axis ? sign : 0), price, state);
    }
}

static void extend(const search *run, lp_point p)
{
    lp_polygon *path = &run->maze->path;
    const lp_point *last = path->count > 1 ? &path->items[path->count - 1] : NULL;
    if (last &&
        fabs(lp_cross(lp_unit(lp_sub(last[0], last[-1])), lp_sub(p, last[0]))) <= run->yard->net->slack)
        path->count--;
    LP_PUSH(run->yard->arena, *path, p);
}

static void trace_back(const search *run, lp_way_found *way)
{
    lp_polygon *path = &run->maze->path;
    path->count = 0;
    if (run->quest->exits) {
        way->exit = run->best_end;
        extend(run, lp_step(lp_maze_point(run->grid, run->best_state / 2), lp_direction(way->exit),
                            run->yard->net->widest));
    } else {
        way->ports[1] = run->grid->terminals[1].items[run->best_end].port;
        extend(run, way->ports[1].middle);
    }
    int32_t state = run->best_state;
    for (; state >= 0; state = run->maze->visits[state].before)
        extend(run, lp_maze_point(run->grid, state / 2));
    way->ports[0] = run->grid->terminals[0].items[-1 - state].port;
    extend(run, way->ports[0].middle);
    for (int32_t i = 0, j = path->count - 1; i < j; i++, j--) {
        const lp_point p = path->items[i];
        path->items[i] = path->items[j];
        path->items[j] = p;
    }
    way->path = *path;
}

static void begin(const search *run)
{
    struct lp_maze *maze = run->maze;
    if (2 * maze->grid.points > maze->capacity || maze->search == INT32_MAX) {
        maze->capacity = 4 * maze->grid.points;
        maze->visits = LP_NEW(run->yard->arena, visit, maze->capacity);
        maze->search = 0;
    }
    maze->search++;
    maze->open.count = 0;
    measure_goal(run);
    for (int32_t i = 0; i < maze->grid.terminals[0].count; i++) {
        const lp_terminal *start = &maze->grid.terminals[0].items[i];
        reach(run, 2 * start->point + (fabs(start->port.outward.y) > fabs(start->port.outward.x)),
              start->point % run->columns, start->point / run->columns, start->length, -1 - i);
    }
}

bool lp_maze_search(lp_yard *yard, const lp_quest *quest, lp_way_found *way)
{
    struct lp_maze *maze = yard->maze = yard->maze ? yard->maze : LP_NEW(yard->arena, struct lp_maze, 1);
    way->confined = true;
    if (!lp_maze_grid_draw(yard, quest, &maze->grid) || (!quest->exits && !maze->grid.terminals[1].count))
        return false;
    search run = {
        yard, quest, maze, &maze->grid, maze->grid.lines[0].count, quest->most_price, .best_state = LP_NONE};
    begin(&run);
    while (maze->open.count && !(quest->exits && run.best_state != LP_NONE)) {
        const lp_heap_entry top = lp_heap_pop(&maze->open);
        if (top.key >= run.best || lp_yard_is_spent(yard))
            break;
        if (maze->visits[top.index].search < 0)
            continue;
        maze->visits[top.index].search = -maze->search;
        expand(&run, top.index);
        yard->work += 5;
    }
    way->confined = !run.at_border;
    if (run.best_state != LP_NONE)
        trace_back(&run, way);
    return run.best_state != LP_NONE;
}
