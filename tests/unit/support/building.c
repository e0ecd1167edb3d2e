#include "building.h"

#include "base/random.h"
#include "base/text.h"

enum { MOST_CELLS = 160, LEAST_SIDE = 3, AREA_PER_ROOM = 42 };

/* A box, less its top right corner from `notch` on if that is set. */
typedef struct {
    int low[2], high[2], notch[2];
    int floor;
    bool stair, yard;
} cell;

typedef struct {
    lp_random random;
    lp_text text;
    uint32_t features;
    int unit, size[2], count;
    cell cells[MOST_CELLS];
} building;

static int between(building *plan, int least, int most)
{
    return least + lp_random_below(&plan->random, most - least + 1);
}

static bool sometimes(building *plan, uint32_t feature, int one_in)
{
    return plan->features & feature && between(plan, 1, one_in) == 1;
}

static int side(const cell *box, int axis)
{
    return box->high[axis] - box->low[axis];
}

static cell box_of(int left, int bottom, int right, int top, int floor)
{
    return (cell){{left, bottom}, {right, top}, .floor = floor};
}

/* Four rooms turn round a fifth, which takes the place of the first. */
static void pinwheel(building *plan, cell *whole)
{
    const int least = LEAST_SIDE * plan->unit, *low = whole->low, *high = whole->high;
    int from[2], to[2];
    for (int axis = 0; axis < 2; axis++) {
        const int spare = (side(whole, axis) - 3 * least) / 2;
        from[axis] = low[axis] + least + between(plan, spare / 2, spare);
        to[axis] = high[axis] - least - between(plan, spare / 2, spare);
    }
    plan->cells[plan->count++] = box_of(low[0], low[1], to[0], from[1], whole->floor);
    plan->cells[plan->count++] = box_of(to[0], low[1], high[0], to[1], whole->floor);
    plan->cells[plan->count++] = box_of(from[0], to[1], high[0], high[1], whole->floor);
    plan->cells[plan->count++] = box_of(low[0], from[1], from[0], high[1], whole->floor);
    *whole = box_of(from[0], from[1], to[0], to[1], whole->floor);
}

static int cut_of(building *plan, const cell *box, int axis)
{
    const int least = LEAST_SIDE * plan->unit, quarter = (side(box, axis) - 2 * least) / 4;
    return between(plan, box->low[axis] + least + quarter, box->high[axis] - least - quarter);
}

/* Divides the largest box of a floor. */
static void divide(building *plan, int floor)
{
    const int least = LEAST_SIDE * plan->unit;
    cell *box = NULL;
    for (cell *other = plan->cells; other < plan->cells + plan->count; other++)
        if (other->floor == floor && !other->notch[0] && !other->stair && !other->yard &&
            (!box || side(other, 0) * side(other, 1) > side(box, 0) * side(box, 1)))
            box = other;
    const int axis = side(box, 1) > side(box, 0), shorter = side(box, !axis);
    if (shorter >= 3 * least && side(box, axis) <= 6 * least && between(plan, 0, 1)) {
        pinwheel(plan, box);
    } else if (shorter >= 2 * least && side(box, axis) <= 4 * least && sometimes(plan, BUILDING_ELLS, 2)) {
        box->notch[0] = cut_of(plan, box, 0);
        box->notch[1] = cut_of(plan, box, 1);
        plan->cells[plan->count++] = box_of(box->notch[0], box->notch[1], box->high[0], box->high[1], floor);
    } else if (side(box, axis) >= 2 * least) {
        cell *rest = &plan->cells[plan->count++];
        *rest = *box;
        box->high[axis] = rest->low[axis] = cut_of(plan, box, axis);
    }
}

static void draw_floors(building *plan, int rooms)
{
    plan->cells[plan->count++] = box_of(0, 0, plan->size[0], plan->size[1], 0);
    pinwheel(plan, &plan->cells[0]);
    plan->cells[0].stair = plan->features & BUILDING_FLOORS;
    if (plan->features & BUILDING_YARDS) {
        cell *corner = &plan->cells[plan->count++], *top = &plan->cells[3],
             *yard = &plan->cells[plan->count++];
        *corner = *top;
        top->high[0] = corner->low[0] = top->high[0] - LEAST_SIDE * plan->unit;
        *yard = plan->cells[1];
        plan->cells[1].high[0] = yard->low[0] = yard->high[0] - LEAST_SIDE * plan->unit;
        corner->yard = yard->yard = true;
    }
    const int shared = plan->count, floors = plan->features & BUILDING_FLOORS ? 2 : 1;
    for (int i = 0; floors > 1 && i < shared; i++) {
        plan->cells[plan->count] = plan->cells[i];
        plan->cells[plan->count++].floor = 1;
    }
    for (int floor = 0; floor < floors; floor++)
        for (int i = 0, end = plan->count + rooms - 5; i < rooms && plan->count < end; i++)
            divide(plan, floor);
}

static void write_ground(building *plan)
{
    const cell *corner = &plan->cells[5], *yard = &plan->cells[6];
    if (!(plan->features & BUILDING_YARDS)) {
        lp_text_format(&plan->text, "bounds: [%d, %d]\n", plan->size[0], plan->size[1]);
        return;
    }
    lp_text_format(&plan->text, "bounds: [[0, 0], [%d, 0], [%d, %d], [%d, %d], [%d, %d], [0, %d]]\n",
                   plan->size[0], plan->size[0], corner->low[1], corner->low[0], corner->low[1],
                   corner->low[0], plan->size[1], plan->size[1]);
    lp_text_format(&plan->text, "obstacles: [[[%d, 0], [%d, 0], [%d, %d], [%d, %d]]]\n", yard->low[0],
                   yard->high[0], yard->high[0], yard->high[1], yard->low[0], yard->high[1]);
}

static int less(building *plan, int length)
{
    const int least = length - between(plan, length / 6, length * 2 / 5);
    return least > LEAST_SIDE * plan->unit ? least : LEAST_SIDE * plan->unit;
}

static int more(building *plan, int length)
{
    return length + between(plan, length / 6, length / 2);
}

static void write_ell(building *plan, const cell *room)
{
    int arm[2], end[2], by[4];
    for (int axis = 0; axis < 2; axis++) {
        const int thick = room->notch[axis] - room->low[axis], rest = side(room, axis) - thick;
        arm[axis] = less(plan, thick);
        end[axis] = arm[axis] + less(plan, rest);
        by[axis] = more(plan, thick) - arm[axis];
        by[2 + axis] = more(plan, rest) - (end[axis] - arm[axis]);
    }
    lp_text_format(&plan->text, "outline: [[0, 0], [%d, 0], [%d, %d], [%d, %d], [%d, %d], [0, %d]], ", end[0],
                   end[0], arm[1], arm[0], arm[1], arm[0], end[1], end[1]);
    lp_text_format(&plan->text, "stretch: [{x: 1, by: %d}, {y: 1, by: %d}, {x: %d, by: %d}, {y: %d, by: %d}]",
                   by[0], by[1], arm[0] + 1, by[2], arm[1] + 1, by[3]);
}

static void write_shape(building *plan, const cell *room)
{
    const int width = side(room, 0), height = side(room, 1);
    if (room->notch[0]) {
        write_ell(plan, room);
    } else if (sometimes(plan, BUILDING_PINS, 6)) {
        lp_text_format(&plan->text, "rect: [%d, %d]", width, height);
    } else {
        const int narrow = less(plan, width), wide = more(plan, width), low = less(plan, height);
        lp_text_format(&plan->text, "rect: [[%d, %d], [%d, %d]]", narrow, wide, low, more(plan, height));
        if (sometimes(plan, BUILDING_AREAS, 2))
            lp_text_format(&plan->text, ", area: [%d, %d]", width * height * 5 / 6, width * height * 6 / 5);
    }
}

static void write_room(building *plan, const cell *room)
{
    lp_text_format(&plan->text, "floor: %d", room->floor);
    if (sometimes(plan, BUILDING_PINS, 8))
        lp_text_format(&plan->text, ", at: [%d, %d]", room->low[0], room->low[1]);
    if (!(plan->features & BUILDING_OPENINGS))
        return;
    if (!room->low[0] && !room->low[1] && !room->floor)
        lp_text_add(&plan->text, ", openings: [{kind: door, side: bottom, count: 1}]");
    else if (!room->low[0] || !room->low[1] || (!room->notch[0] && room->high[0] == plan->size[0]))
        lp_text_add(&plan->text, ", openings: [{kind: window, count: [1, 2]}]");
}

/* The side of a on which its wall has space for a door to b, or NULL. */
static const char *door_side(const building *plan, const cell *a, const cell *b)
{
    for (int axis = 0; axis < 2 && a->floor == b->floor && !a->yard && !b->yard; axis++) {
        const int end = a->notch[0] ? a->notch[!axis] : a->high[!axis];
        const int from = a->low[!axis] > b->low[!axis] ? a->low[!axis] : b->low[!axis];
        if (a->high[axis] == b->low[axis] &&
            (end < b->high[!axis] ? end : b->high[!axis]) - from >= 3 * plan->unit)
            return axis ? "top" : "right";
        if (a->notch[0] && a->notch[0] == b->low[0] && a->notch[1] == b->low[1] &&
            side(b, !axis) >= 3 * plan->unit)
            return axis ? "top" : "right";
    }
    return NULL;
}

/* A forest that spans the doors there could be, and a few loops. Returns the rules of order. */
static const char *write_edges(building *plan)
{
    int32_t pairs[MOST_CELLS * MOST_CELLS / 8], count = 0;
    int group[MOST_CELLS];
    lp_text rules = {.arena = plan->text.arena};
    for (int a = 0; a < plan->count; a++) {
        group[a] = a;
        for (int b = 0; b < plan->count; b++)
            if (door_side(plan, &plan->cells[a], &plan->cells[b]))
                pairs[count++] = a * MOST_CELLS + b;
        if (plan->cells[a].stair && a)
            lp_text_format(&plan->text, "  - [r0, r%d]\n", a);
    }
    lp_random_shuffle(&plan->random, pairs, count);
    for (int i = 0; i < count; i++) {
        const int a = pairs[i] / MOST_CELLS, b = pairs[i] % MOST_CELLS, joined = group[b];
        if (group[a] == joined && between(plan, 0, 6))
            continue;
        for (int c = 0; c < plan->count; c++)
            group[c] = group[c] == joined ? group[a] : group[c];
        const char *wall = door_side(plan, &plan->cells[a], &plan->cells[b]);
        lp_text_format(&plan->text, "  - {from: r%d, to: r%d", a, b);
        if (sometimes(plan, BUILDING_SIDES, 6))
            lp_text_format(&plan->text, ", door: {side: %s}", wall);
        else if (!plan->cells[a].notch[0] && sometimes(plan, BUILDING_SIDES, 10))
            lp_text_format(&rules, *wall == 't' ? ", {below: [r%d, r%d]}" : ", {left-of: [r%d, r%d]}", a, b);
        lp_text_add(&plan->text, "}\n");
    }
    return lp_text_string(&rules);
}

const char *building_level(lp_arena *arena, uint64_t seed, int32_t rooms, uint32_t features, const char *rule)
{
    building *plan = LP_NEW(arena, building, 1);
    *plan = (building){
        lp_random_seed(seed, 0), {.arena = arena}, features, .unit = features & BUILDING_FINE ? 100 : 1};
    int height = 4 * LEAST_SIDE;
    while (height * height * 4 / 3 < rooms * AREA_PER_ROOM)
        height++;
    plan->size[0] = between(plan, height * plan->unit * 5 / 4, height * plan->unit * 3 / 2);
    plan->size[1] = height * plan->unit;
    draw_floors(plan, rooms);
    lp_text_format(&plan->text, "doors: {length: %d, margin: %d}\n", plan->unit, plan->unit);
    write_ground(plan);
    for (int pass = 0; pass < 2; pass++) {
        lp_text_add(&plan->text, pass ? "rooms:\n" : "shapes:\n");
        for (int i = 0; i < plan->count; i++) {
            if (plan->cells[i].yard)
                continue;
            lp_text_format(&plan->text, pass ? "  r%d: {shapes: [s%d], " : "  s%d: {transforms: rotate, ", i,
                           i);
            (pass ? write_room : write_shape)(plan, &plan->cells[i]);
            lp_text_add(&plan->text, "}\n");
        }
    }
    lp_text_add(&plan->text, "edges:\n");
    const char *order = write_edges(plan);
    lp_text_format(&plan->text, "rules: [{%s}%s]\n", rule, order);
    return lp_text_string(&plan->text);
}
