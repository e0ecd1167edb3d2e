#include "method/stretch/figure.h"

#include "cspace/contact.h"

static lp_part part_of_box(lp_box box)
{
    return (lp_part){.box = box,
                     .corners = {box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}}};
}

static lp_part part_of(const lp_figure *figure, int32_t i)
{
    return figure->parts.count ? figure->parts.items[i] : part_of_box(figure->boxes.items[i]);
}

void lp_figure_add_solid(lp_figure *figure, const lp_solid *solid, lp_point at)
{
    for (int32_t i = 0; i < solid->parts.count; i++) {
        lp_part part = solid->parts.items[i];
        part.box = lp_box_move(part.box, at);
        for (int32_t c = 0; c < 4; c++)
            part.corners[c] = lp_add(part.corners[c], at);
        LP_PUSH(figure->arena, figure->parts, part);
        LP_PUSH(figure->arena, figure->boxes, part.box);
    }
}

void lp_figure_stand(lp_figure *figure, const lp_stance *stance, lp_arena *scratch)
{
    const lp_elastic *elastic = stance->elastic;
    figure->stance = *stance;
    figure->boxes.count = figure->parts.count = 0;
    figure->knows_sills = false;
    figure->box = elastic ? lp_stance_box(stance) : LP_BOX_EMPTY;
    figure->is_box = elastic && !elastic->slanted && elastic->parts.count == 1;
    if (!elastic)
        return;
    if (figure->is_box) {
        LP_PUSH(figure->arena, figure->boxes, figure->box);
    } else if (!elastic->slanted) {
        for (int32_t i = 0; i < elastic->parts.count; i++)
            LP_PUSH(figure->arena, figure->boxes, lp_stance_part(stance, &elastic->parts.items[i]));
    } else if (!elastic->cut_count) {
        lp_figure_add_solid(figure, &elastic->least->solid, stance->at);
    } else {
        /* A cut changes the slope of a wall that it crosses. */
        const lp_variant stretched =
            lp_variant_stretched(scratch, figure->level, elastic->variant, stance->amounts);
        lp_figure_add_solid(figure, &stretched.solid, stance->at);
        lp_arena_reset(scratch);
    }
}

/* A sill on a level or upright wall shrinks to the grid. */
static void fit_grid(const lp_level *level, lp_sill *sill)
{
    const double grid = level->grid, slack = lp_slack(level);
    if (grid <= 0 || lp_min(fabs(sill->along.x), fabs(sill->along.y)) > slack)
        return;
    const double start = lp_dot(sill->from, sill->along), line = lp_cross(sill->from, sill->along);
    const double first = -lp_floor((slack - start) / grid) * grid;
    sill->from = lp_step(sill->from, sill->along, first - start);
    sill->extent = lp_floor((start + sill->extent + slack) / grid) * grid - first;
    if (fabs(line - lp_snap(line, grid)) > slack)
        sill->extent = -grid;
}

void lp_figure_find_sills(lp_figure *figure)
{
    if (figure->knows_sills)
        return;
    const lp_elastic *elastic = figure->stance.elastic;
    figure->knows_sills = true;
    figure->sills.count = 0;
    for (const lp_anchored_span *span = elastic->spans.items;
         span < elastic->spans.items + elastic->spans.count; span++) {
        const lp_point from = lp_stance_point(&figure->stance, span->from);
        const lp_point run = lp_sub(lp_stance_point(&figure->stance, span->to), from);
        const double whole = lp_length(run);
        const lp_point along = {run.x / whole, run.y / whole};
        lp_sill sill = {lp_step(from, along, span->margin), along,
                        whole - 2 * span->margin,           span->span.length > 0 ? span->span.length : whole,
                        lp_sides_of(lp_right_of(along)),    &span->span};
        fit_grid(figure->level, &sill);
        LP_PUSH(figure->arena, figure->sills, sill);
    }
}

lp_point lp_figure_centre(const lp_figure *figure)
{
    if (figure->is_box)
        return lp_box_centre(figure->box);
    const lp_elastic *elastic = figure->stance.elastic;
    const lp_point first = lp_stance_point(&figure->stance, elastic->corners.items[0]);
    lp_point before = {0, 0}, moment = {0, 0};
    double twice_area = 0;
    for (int32_t i = 1; i < elastic->corners.count; i++) {
        const lp_point corner = lp_sub(lp_stance_point(&figure->stance, elastic->corners.items[i]), first);
        moment = lp_step(moment, lp_add(before, corner), lp_cross(before, corner));
        twice_area += lp_cross(before, corner);
        before = corner;
    }
    return lp_step(first, moment, 1 / (3 * twice_area));
}

double lp_figure_overlap(const lp_figure *a, const lp_figure *b, double gap)
{
    const double slack = lp_slack(a->level);
    double sum = 0;
    for (int32_t i = 0; i < a->boxes.count; i++)
        for (int32_t j = 0; j < b->boxes.count; j++) {
            const lp_point shared =
                lp_box_size(lp_box_intersection(lp_box_grow(a->boxes.items[i], gap), b->boxes.items[j]));
            double depth = lp_min(shared.x, shared.y);
            if (depth > slack && (a->parts.count || b->parts.count)) {
                const lp_part first = part_of(a, i), second = part_of(b, j);
                depth = lp_min(depth, lp_part_depth(&first, &second, (lp_point){0, 0}, gap));
            }
            sum += depth > slack ? depth * lp_max(shared.x, shared.y) : 0;
        }
    return sum;
}

double lp_figure_box_overlap(const lp_figure *a, const lp_figure *b)
{
    double sum = 0;
    for (int32_t i = 0; i < a->boxes.count; i++)
        for (int32_t j = 0; j < b->boxes.count; j++)
            sum += lp_box_area(lp_box_intersection(a->boxes.items[i], b->boxes.items[j]));
    return sum;
}

/* The upright box inside a part; or its middle, if it leans too far to have one. */
static lp_box core_of(const lp_figure *figure, int32_t i)
{
    if (!figure->parts.count)
        return figure->boxes.items[i];
    const lp_point *corner = figure->parts.items[i].corners;
    const lp_box core = lp_box_intersection(lp_box_of(corner[0], corner[2]), lp_box_of(corner[1], corner[3]));
    const lp_point middle =
        lp_scale(lp_add(lp_add(corner[0], corner[1]), lp_add(corner[2], corner[3])), 0.25);
    return lp_max(corner[0].x, corner[3].x) < lp_min(corner[1].x, corner[2].x) ? core
                                                                               : (lp_box){middle, middle};
}

double lp_figure_stair_miss(const lp_figure *a, const lp_figure *b)
{
    double least = INFINITY;
    for (int32_t i = 0; i < a->boxes.count; i++)
        for (int32_t j = 0; j < b->boxes.count; j++) {
            const lp_box first = core_of(a, i), second = core_of(b, j);
            const double wanted = lp_min(a->level->doors.length,
                                         lp_min(lp_box_depth(first, first), lp_box_depth(second, second)));
            least = lp_min(least, wanted - lp_box_depth(first, second));
        }
    return lp_max(0, least);
}

static double city_distance(lp_point a, lp_point b)
{
    return fabs(a.x - b.x) + fabs(a.y - b.y);
}

double lp_figure_mismatch(const lp_figure *a, const lp_figure *b)
{
    const double boxes = city_distance(a->box.low, b->box.low) + city_distance(a->box.high, b->box.high);
    if (a->is_box && b->is_box)
        return boxes;
    const lp_elastic *first = a->stance.elastic, *second = b->stance.elastic;
    if (first->corners.count != second->corners.count)
        return boxes + lp_box_longest_side(a->box) + lp_box_longest_side(b->box);
    const int32_t count = first->corners.count;
    double least = INFINITY;
    for (int32_t turn = 0; turn < count; turn++) {
        double sum = 0;
        for (int32_t i = 0; i < count && sum < least; i++)
            sum += city_distance(lp_stance_point(&a->stance, first->corners.items[i]),
                                 lp_stance_point(&b->stance, second->corners.items[(i + turn) % count]));
        least = lp_min(least, sum);
    }
    return least * 2 / count;
}
