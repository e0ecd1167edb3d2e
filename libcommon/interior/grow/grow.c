#include "interior/grow/grow.h"

#include "base/random.h"
#include "geometry/index.h"
#include "platform/parallel.h"

enum { GROW_PURPOSE = 601, DOOR_TRIES = 8, LINKS_PER_ROOM = 4 };
/* Chance adds up to this to each penalty, so that seeds differ. One constraint outweighs it. */
static const double WHIM = 8;
/* A floor's first pass takes no room with a greater penalty; its second takes any. */
static const double FUSSY = 15;
/* Halls that lie side by side leave less wall for the rooms that open off them. */
static const double PER_WALL_LOST = 1;
/* More than any penalty that a sound catalog gives. */
static const double LAST_RESORT = 1e9;
/* From the point of a stair to the walls, where the room allows, and in front of a door. */
static const double STAIR_MARGIN = 3, DOORSTEP = 1.5;

typedef struct {
    lp_arena *arena;
    const lp_grower *grower;
    lp_growth *growth;
    lp_random random;
    lp_indices *instances; /* by template */
    lp_index *index;
    int32_t *found;
    int32_t floor, first_on_floor, quota; /* the quota is of rooms so far, once this floor is full */
    int32_t landings, landing_quota;      /* the same, of those that can hold a stair */
    bool landings_only;
} builder;

typedef struct {
    lp_grown_room room;
    double penalty;
} candidate;

static bool holds_stairs(const lp_entry *entry)
{
    return !entry->dead_end && !entry->no_stairs;
}

/* The floors above need their share of the rooms that can hold a stair. */
static bool is_left(const builder *b, int32_t template_index)
{
    const lp_entry *entry = &b->grower->templates[template_index];
    return b->instances[template_index].count < entry->count &&
           (!holds_stairs(entry) || b->landings < b->landing_quota);
}

/* A room that is no thoroughfare has the one door by which it grew, unless a floor had to start with it. */
static bool takes_doors(const builder *b, int32_t room)
{
    return room == b->first_on_floor ||
           !b->grower->templates[b->growth->rooms.items[room].template_index].dead_end;
}

static bool is_free(const builder *b, lp_box box)
{
    const lp_size size = b->grower->options.size;
    return box.low.x >= 0 && box.low.y >= 0 && box.high.x <= size.width && box.high.y <= size.length &&
           !lp_index_query(b->index, b->floor, lp_box_grow(box, -0.5), b->found);
}

/* How much wall a room would share with the others of its floor. */
static double wall_lost(const builder *b, const lp_grown_room *room)
{
    double length = 0;
    lp_box shared;
    for (int32_t i = b->first_on_floor; i < b->growth->rooms.count; i++)
        if (lp_grown_contact(b->grower, room, &b->growth->rooms.items[i], &shared))
            length += lp_box_longest_side(shared);
    return length;
}

static void consider(const builder *b, lp_grown_room room, int32_t parent, double whim, candidate *best)
{
    if (!is_free(b, room.box))
        return;
    const double penalty = lp_grown_penalty(b->grower, b->growth, b->instances, &room, parent) + whim +
                           (b->landings_only ? PER_WALL_LOST * wall_lost(b, &room) : 0);
    if (penalty < best->penalty)
        *best = (candidate){room, penalty};
}

/* Templates with many instances left come up more often, so that each floor gets a mixture. */
static double draw_whim(builder *b, int32_t template_index)
{
    const int32_t left = b->grower->templates[template_index].count - b->instances[template_index].count;
    return WHIM * (1 - lp_exp(lp_log(1 - lp_random_unit(&b->random)) / left));
}

/* A box against one side of another: flush with either end of that side, or anywhere that leaves a door. */
static lp_box beside(builder *b, lp_box parent, lp_point size, int32_t side, int32_t alignment)
{
    const bool across = side < 2;
    const double low = across ? parent.low.y : parent.low.x, high = across ? parent.high.y : parent.high.x;
    const double extent = across ? size.y : size.x, least = b->grower->options.door + 2 * b->grower->margin;
    const double first = low + least - extent;
    const double along = alignment == 0 ? low
                         : alignment == 1
                             ? high - extent
                             : first + lp_random_below(&b->random, (int32_t)(high - least - first) + 1);
    const lp_point corner = across ? (lp_point){side ? parent.high.x : parent.low.x - size.x, along}
                                   : (lp_point){along, side == 2 ? parent.high.y : parent.low.y - size.y};
    return (lp_box){corner, lp_add(corner, size)};
}

static candidate best_beside(builder *b, int32_t parent, int32_t side, double limit)
{
    candidate best = {.room.template_index = LP_NONE, .penalty = limit};
    for (int32_t i = 0; i < b->grower->usable.count; i++) {
        const int32_t t = b->grower->usable.items[i];
        if (!is_left(b, t) || (b->landings_only && !holds_stairs(&b->grower->templates[t])))
            continue;
        const double whim = draw_whim(b, t);
        const int32_t first = lp_random_below(&b->random, 4);
        for (int32_t way = 0; way < 6; way++) {
            const int32_t pick = way < 4 ? way ^ first : way; /* flush places come first, and win ties */
            const lp_point size = lp_template_size(&b->grower->templates[t], pick % 2);
            const lp_box box = beside(b, b->growth->rooms.items[parent].box, size, side, pick / 2);
            consider(b, (lp_grown_room){t, b->floor, box, pick % 2}, parent, whim, &best);
        }
    }
    return best;
}

static void join(builder *b, int32_t earlier, int32_t later, lp_box shared)
{
    const lp_grower *grower = b->grower;
    const lp_grown_room *one = &b->growth->rooms.items[earlier], *other = &b->growth->rooms.items[later];
    lp_grown_link link = {{earlier, later},
                          shared.low,
                          shared.high,
                          .open = grower->templates[one->template_index].open &&
                                  grower->templates[other->template_index].open};
    const lp_point along = lp_unit(lp_box_size(shared)), across = {along.y * DOORSTEP, along.x * DOORSTEP};
    const double play = lp_box_longest_side(shared) - 2 * grower->margin - grower->options.door;
    for (int32_t i = 0; i < DOOR_TRIES && !link.open; i++) {
        link.from =
            lp_step(shared.low, along, grower->margin + lp_random_below(&b->random, (int32_t)play + 1));
        link.to = lp_step(link.from, along, grower->options.door);
        const lp_box doorstep = {lp_sub(link.from, across), lp_add(link.to, across)};
        if (lp_grown_room_spares(grower, one, doorstep) && lp_grown_room_spares(grower, other, doorstep))
            break;
    }
    b->growth->links.items[b->growth->links.count++] = link;
}

/* Besides its parent, a room joins the open rooms that it touches if it is open, and those of AdjacentTo. */
static int32_t add_room(builder *b, lp_grown_room room, int32_t parent)
{
    const lp_entry *templates = b->grower->templates, *own = &templates[room.template_index];
    const int32_t number = b->growth->rooms.count++;
    b->growth->rooms.items[number] = room;
    LP_PUSH(b->arena, b->instances[room.template_index], number);
    b->landings += holds_stairs(own);
    lp_index_insert(b->index, number, room.floor, room.box);
    for (int32_t i = b->first_on_floor; i < number; i++) {
        const lp_grown_room *other = &b->growth->rooms.items[i];
        lp_box shared;
        if ((i == parent || (takes_doors(b, i) && !own->dead_end)) &&
            lp_grown_contact(b->grower, &room, other, &shared) &&
            (i == parent || (own->open && templates[other->template_index].open) ||
             lp_template_seeks(own, other->template_index) ||
             lp_template_seeks(&templates[other->template_index], room.template_index)))
            join(b, i, number, shared);
    }
    return number;
}

static void fill_floor(builder *b, double limit)
{
    lp_indices stack = {0};
    for (int32_t i = b->first_on_floor; i < b->growth->rooms.count; i++)
        LP_PUSH(b->arena, stack, i);
    while (stack.count && !lp_deadline_passed(&b->grower->options.deadline)) {
        const int32_t current = stack.items[--stack.count];
        int32_t sides[] = {0, 1, 2, 3};
        lp_random_shuffle(&b->random, sides, 4);
        for (int32_t i = 0; i < 4 && b->growth->rooms.count < b->quota && takes_doors(b, current); i++) {
            const candidate best = best_beside(b, current, sides[i], limit);
            if (best.room.template_index == LP_NONE)
                continue;
            const int32_t added = add_room(b, best.room, current);
            if (b->landings_only) /* halls run on one from another, and leave their long walls free */
                LP_PUSH(b->arena, stack, current);
            LP_PUSH(b->arena, stack, added);
            if (b->landings_only)
                break;
        }
    }
}

/* Corners 0 to 3 of where a stair may stand in a box. */
static lp_point stair_corner(lp_box box, int32_t corner)
{
    const lp_point size = lp_box_size(box);
    const lp_box inner = lp_box_grow(box, -lp_min(STAIR_MARGIN, lp_min(size.x, size.y) / 2));
    return (lp_point){corner & 1 ? inner.high.x : inner.low.x, corner & 2 ? inner.high.y : inner.low.y};
}

static lp_point choose_stair(builder *b, int32_t below)
{
    const lp_grown_room *room = &b->growth->rooms.items[below];
    for (int32_t i = 0; i < b->growth->links.count; i++)
        if (b->growth->links.items[i].stair && b->growth->links.items[i].rooms[1] == below)
            return b->growth->links.items[i].from; /* the stair winds on */
    const int32_t first = lp_random_below(&b->random, 4);
    for (int32_t i = 0; i < 4; i++) {
        const lp_point at = stair_corner(room->box, first ^ i);
        if (lp_grown_room_spares(b->grower, room, lp_box_grow((lp_box){at, at}, LP_STAIR_REACH)))
            return at;
    }
    return stair_corner(room->box, first);
}

/* The last room of the floor that can hold a stair; with none, the last of all. */
static int32_t stair_room(const builder *b)
{
    const lp_grown_room *rooms = b->growth->rooms.items;
    for (int32_t i = b->growth->rooms.count - 1; i >= 0 && rooms[i].floor == b->floor - 1; i--)
        if (holds_stairs(&b->grower->templates[rooms[i].template_index]))
            return i;
    return b->growth->rooms.count - 1;
}

/* Some template always fits: each fits an empty floor, and the quotas leave a room for every floor. */
static void start_floor_above(builder *b)
{
    const lp_size building = b->grower->options.size;
    const int32_t below = stair_room(b);
    const lp_point at = choose_stair(b, below);
    candidate best = {.penalty = INFINITY};
    for (int32_t i = 0; i < b->grower->usable.count; i++) {
        const int32_t t = b->grower->usable.items[i];
        if (!is_left(b, t))
            continue;
        const double whim = draw_whim(b, t) + (holds_stairs(&b->grower->templates[t]) ? 0 : LAST_RESORT);
        const int32_t first = lp_random_below(&b->random, 8);
        for (int32_t way = 0; way < 8; way++) {
            const bool turned = (way ^ first) & 4;
            const lp_point size = lp_template_size(&b->grower->templates[t], turned);
            const lp_point wanted =
                lp_point_snap(lp_sub(at, stair_corner((lp_box){{0, 0}, size}, (way ^ first) & 3)), 1);
            const lp_point low =
                lp_box_clamp((lp_box){{0, 0}, {building.width - size.x, building.length - size.y}}, wanted);
            const lp_grown_room room = {t, b->floor, {low, lp_add(low, size)}, turned};
            const bool spared =
                lp_grown_room_spares(b->grower, &room, lp_box_grow((lp_box){at, at}, LP_STAIR_REACH));
            if (lp_box_depth(room.box, (lp_box){at, at}) > 0)
                consider(b, room, LP_NONE, whim + (spared ? 0 : FUSSY), &best);
        }
    }
    const int32_t above = add_room(b, best.room, LP_NONE);
    b->growth->links.items[b->growth->links.count++] = (lp_grown_link){{below, above}, at, at, .stair = true};
}

typedef struct {
    const lp_grower *grower;
    lp_growth *growths;
} batch;

static void grow_one(void *context, lp_arena *scratch, int32_t index)
{
    const lp_grower *grower = ((const batch *)context)->grower;
    lp_growth *growth = &((const batch *)context)->growths[index];
    const lp_entry *first = &grower->templates[grower->start];
    builder b = {scratch,
                 grower,
                 growth,
                 lp_random_seed(growth->seed, GROW_PURPOSE),
                 .instances = LP_NEW(scratch, lp_indices, grower->catalog->databases[LP_TEMPLATES].count),
                 .found = LP_NEW(scratch, int32_t, grower->most_rooms)};
    b.index =
        lp_index_new(scratch, grower->most_rooms, 2 * lp_max(first->size.width, first->size.length) + 1);
    const bool turned = !is_free(&b, (lp_box){{0, 0}, lp_template_size(first, false)});
    int32_t most_landings = 0;
    bool has_dead_ends = false;
    for (int32_t i = 0; i < grower->usable.count; i++) {
        const lp_entry *entry = &grower->templates[grower->usable.items[i]];
        has_dead_ends = has_dead_ends || entry->dead_end;
        most_landings += holds_stairs(entry) ? entry->count : 0;
    }
    for (const int32_t floors = grower->options.floors; b.floor < floors; b.floor++) {
        b.first_on_floor = growth->rooms.count;
        b.quota = b.first_on_floor + (grower->most_rooms - b.first_on_floor - 1) / (floors - b.floor) + 1;
        b.landing_quota =
            b.landings + lp_max_int((most_landings - b.landings - 1) / (floors - b.floor), 0) + 1;
        if (b.floor)
            start_floor_above(&b);
        else
            add_room(&b, (lp_grown_room){grower->start, 0, {{0, 0}, lp_template_size(first, turned)}, turned},
                     LP_NONE);
        /* Rooms that are no thoroughfare would soon wall the floor in, so the halls go first. */
        b.landings_only = true;
        if (has_dead_ends)
            fill_floor(&b, FUSSY);
        b.landings_only = false;
        fill_floor(&b, FUSSY);
        for (int32_t before = 0; before < growth->rooms.count && growth->rooms.count < b.quota;) {
            before = growth->rooms.count;
            fill_floor(&b, INFINITY);
        }
    }
}

const lp_growth *lp_grow(lp_arena *arena, const lp_grower *grower, uint64_t seed, int32_t count, int32_t jobs)
{
    batch all = {grower, LP_NEW(arena, lp_growth, count)};
    for (int32_t i = 0; i < count; i++) {
        all.growths[i].seed = seed + (uint64_t)i;
        all.growths[i].rooms.items = LP_NEW(arena, lp_grown_room, grower->most_rooms);
        /* A floor is planar, so it has under three links for each room. */
        all.growths[i].links.items = LP_NEW(arena, lp_grown_link, LINKS_PER_ROOM * grower->most_rooms);
    }
    lp_for_each(arena, jobs, count, grow_one, &all);
    return all.growths;
}
