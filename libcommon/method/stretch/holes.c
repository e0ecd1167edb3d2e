#include "method/stretch/holes.h"

#include "method/stretch/floorplan.h"
#include "model/rule_miss.h"

enum { MOST_CELLS_PER_ROOM = 100, LEAST_CELLS = 400 };
/* What a sweep adds to the reward of a cell with a hole. */
static const double RISE = 0.17;
static const double ROUNDING = 1e-9;

typedef struct {
    double covered;  /* as counted for this weighing */
    double pressure; /* scales its rewards: 0 while it has enough */
    bool lacking;
    double *filled; /* by cell: the share that is taken */
    double *gained; /* by cell: what its reward has above 1 */
    double *sums;   /* by corner of a cell: the rewards to its left and below it */
} storey;

struct lp_holes {
    double free_area;
    double hard_share, soft_share, wish;
    lp_point origin;
    double cell, per_cell;
    int32_t columns, rows;
    double *blocked; /* by cell: the share that no room may take */
    int32_t lowest, floor_count;
    storey **storeys; /* NULL for a floor with no room */
};

/* In cells. */
static lp_box on_cells(const lp_holes *holes, lp_box box)
{
    const lp_box all = {{0, 0}, {holes->columns, holes->rows}};
    return (lp_box){lp_box_clamp(all, lp_scale(lp_sub(box.low, holes->origin), holes->per_cell)),
                    lp_box_clamp(all, lp_scale(lp_sub(box.high, holes->origin), holes->per_cell))};
}

static void fill(const lp_holes *holes, double *shares, lp_box ground)
{
    const lp_box box = on_cells(holes, ground);
    for (int32_t row = (int32_t)box.low.y; row < box.high.y; row++) {
        const double height = lp_min(row + 1, box.high.y) - lp_max(row, box.low.y);
        for (int32_t column = (int32_t)box.low.x; column < box.high.x; column++)
            shares[row * holes->columns + column] +=
                height * (lp_min(column + 1, box.high.x) - lp_max(column, box.low.x));
    }
}

/* A slanted part counts as slices, each as wide as its widest end. */
static void fill_figure(const lp_holes *holes, double *shares, const lp_figure *figure)
{
    for (int32_t i = 0; i < figure->boxes.count; i++) {
        const lp_box box = figure->boxes.items[i];
        if (!figure->parts.count || !figure->parts.items[i].slant_count) {
            fill(holes, shares, box);
            continue;
        }
        const lp_point *corner = figure->parts.items[i].corners;
        const int32_t slices = 1 + (int32_t)lp_min(holes->rows, lp_box_size(box).y * holes->per_cell);
        const lp_point left = lp_scale(lp_sub(corner[3], corner[0]), 1.0 / slices);
        const lp_point right = lp_scale(lp_sub(corner[2], corner[1]), 1.0 / slices);
        for (int32_t s = 0; s < slices; s++)
            fill(holes, shares,
                 lp_box_union(lp_box_of(lp_step(corner[0], left, s), lp_step(corner[1], right, s + 1)),
                              lp_box_of(lp_step(corner[0], left, s + 1), lp_step(corner[1], right, s))));
    }
}

static void lay_cells(lp_arena *arena, lp_holes *holes, const lp_level *level, const lp_figure *outside,
                      double stride)
{
    const lp_box plot = level->bounds.solid.box;
    const lp_point size = lp_box_size(plot);
    const double most = LEAST_CELLS + (double)MOST_CELLS_PER_ROOM * level->rooms.count;
    holes->origin = plot.low;
    holes->cell = stride;
    while ((size.x / holes->cell + 1) * (size.y / holes->cell + 1) > most)
        holes->cell *= 2;
    holes->per_cell = 1 / holes->cell;
    holes->columns = 1 + (int32_t)(size.x * holes->per_cell - ROUNDING);
    holes->rows = 1 + (int32_t)(size.y * holes->per_cell - ROUNDING);
    holes->blocked = LP_NEW(arena, double, holes->columns * holes->rows);
    fill_figure(holes, holes->blocked, outside);
    fill(holes, holes->blocked, (lp_box){{plot.high.x, plot.low.y}, {INFINITY, INFINITY}});
    fill(holes, holes->blocked, (lp_box){{plot.low.x, plot.high.y}, {plot.high.x, INFINITY}});
}

static void add_storeys(lp_arena *arena, lp_holes *holes, const lp_level *level)
{
    int32_t highest = holes->lowest = level->rooms.items[0].floor;
    for (int32_t i = 0; i < level->rooms.count; i++) {
        holes->lowest = lp_min_int(holes->lowest, level->rooms.items[i].floor);
        highest = lp_max_int(highest, level->rooms.items[i].floor + level->rooms.items[i].storeys - 1);
    }
    holes->floor_count = highest - holes->lowest + 1;
    holes->storeys = LP_NEW(arena, storey *, holes->floor_count);
    const int32_t cells = holes->columns * holes->rows;
    for (int32_t i = 0; i < level->rooms.count; i++) {
        storey **own = &holes->storeys[level->rooms.items[i].floor - holes->lowest];
        if (*own)
            continue;
        *own = LP_NEW(arena, storey, 1);
        (*own)->filled = LP_NEW(arena, double, cells);
        (*own)->gained = LP_NEW(arena, double, cells);
        (*own)->sums = LP_NEW(arena, double, (holes->columns + 2) * (holes->rows + 2));
    }
}

lp_holes *lp_holes_new(lp_arena *arena, const lp_level *level, const lp_figure *outside, double stride,
                       double heaviest)
{
    lp_holes *holes = LP_NEW(arena, lp_holes, 1);
    for (const lp_rule *rule = level->rules.items; rule < level->rules.items + level->rules.count; rule++) {
        if (rule->kind != LP_RULE_COVER)
            continue;
        double *share = rule->weight > 0 ? &holes->soft_share : &holes->hard_share;
        *share = lp_max(*share, rule->amount);
        holes->wish = lp_max(holes->wish, rule->weight / heaviest);
    }
    if (!level->bounded || holes->hard_share + holes->soft_share <= 0)
        return NULL;
    holes->free_area = lp_level_free_area(arena, level);
    lay_cells(arena, holes, level, outside, stride);
    add_storeys(arena, holes, level);
    return holes;
}

void lp_holes_clear(lp_holes *holes)
{
    const size_t cells = (size_t)holes->columns * (size_t)holes->rows;
    for (int32_t i = 0; i < holes->floor_count; i++) {
        storey *own = holes->storeys[i];
        if (!own)
            continue;
        own->covered = own->pressure = 0;
        memcpy(own->filled, holes->blocked, cells * sizeof *own->filled);
        memset(own->gained, 0, cells * sizeof *own->gained);
    }
}

bool lp_holes_forbidden(const lp_holes *holes)
{
    return holes->hard_share >= 1;
}

/* The sums are linear between the corners of the cells. A spare row and column let p lie on the far edge. */
static double sum_to(const lp_holes *holes, const double *sums, double x, double y)
{
    const int32_t column = (int32_t)x, row = (int32_t)y, width = holes->columns + 2;
    const double *low = &sums[row * width + column], *high = low + width;
    const double across = x - column, below = low[0] + (low[1] - low[0]) * across;
    return below + (high[0] + (high[1] - high[0]) * across - below) * (y - row);
}

static double area_of(const lp_figure *figure)
{
    return figure->is_box ? lp_box_area(figure->box) : lp_stance_area(&figure->stance);
}

double lp_holes_reward(const lp_holes *holes, int32_t floor, const lp_figure *figure)
{
    const storey *own = holes->storeys[floor - holes->lowest];
    if (!own || own->pressure <= 0)
        return 0;
    double sum = 0;
    for (int32_t i = 0; i < figure->boxes.count; i++) {
        const lp_box box = on_cells(holes, figure->boxes.items[i]);
        sum += sum_to(holes, own->sums, box.high.x, box.high.y) -
               sum_to(holes, own->sums, box.low.x, box.high.y) -
               sum_to(holes, own->sums, box.high.x, box.low.y) +
               sum_to(holes, own->sums, box.low.x, box.low.y);
    }
    return own->pressure * (area_of(figure) + sum * holes->cell * holes->cell);
}

bool lp_holes_remain(const lp_holes *holes, int32_t floor)
{
    return holes->storeys[floor - holes->lowest]->lacking;
}

void lp_holes_add(lp_holes *holes, int32_t floor, const lp_figure *figure)
{
    storey *own = holes->storeys[floor - holes->lowest];
    if (!own)
        return;
    own->covered += area_of(figure);
    fill_figure(holes, own->filled, figure);
}

void lp_holes_subtract(lp_holes *holes, int32_t floor, double area)
{
    storey *own = holes->storeys[floor - holes->lowest];
    if (own)
        own->covered -= area;
}

static void raise_rewards(const lp_holes *holes, storey *own, double rise)
{
    const int32_t width = holes->columns + 2;
    for (int32_t row = 0, cell = 0; row < holes->rows; row++) {
        double *sums = &own->sums[(row + 1) * width + 1], in_row = 0;
        for (int32_t column = 0; column < holes->columns; column++, cell++) {
            own->gained[cell] =
                own->gained[cell] * LP_WEIGHT_MEMORY + (own->filled[cell] < 1 - ROUNDING ? rise : 0);
            own->filled[cell] = holes->blocked[cell];
            in_row += own->gained[cell];
            sums[column] = sums[column - width] + in_row;
        }
    }
}

int32_t lp_holes_weigh(lp_holes *holes, double softness, double *soft)
{
    int32_t broken = 0;
    for (int32_t i = 0; i < holes->floor_count; i++) {
        storey *own = holes->storeys[i];
        if (!own)
            continue;
        const double share = own->covered / holes->free_area + ROUNDING / 2;
        const bool hard = share < holes->hard_share, wished = share < holes->soft_share;
        broken += hard;
        own->lacking = hard || wished;
        *soft += wished ? holes->wish * (holes->soft_share - share) : 0;
        own->pressure = hard || lp_holes_forbidden(holes) ? 1 : wished ? softness * holes->wish : 0;
        own->covered = 0;
        raise_rewards(holes, own, hard || wished ? RISE : 0);
    }
    return broken;
}
