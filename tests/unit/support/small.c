#include "small.h"

#include "base/random.h"
#include "document/layout_io.h"
#include "validate/validate.h"
#include "witness.h"

typedef struct {
    lp_text text;
    lp_random random;
    int32_t rooms, shapes, grid;
    int32_t floors[5], storeys[5];
    int32_t spare_corridors; /* so that a level has six bodies at most */
    bool bounded;
} maker;

static int32_t between(maker *make, int32_t least, int32_t most)
{
    return least + lp_random_below(&make->random, most - least + 1);
}

static bool percent(maker *make, int32_t chance)
{
    return between(make, 1, 100) <= chance;
}

#define SAY(make, ...) lp_text_format(&(make)->text, __VA_ARGS__)
#define SAY_MAYBE(make, chance, ...) (percent(make, chance) ? SAY(make, __VA_ARGS__) : (void)0)

/* On a grid of 2, some walls are off it. */
static int32_t length(maker *make, int32_t least, int32_t most)
{
    const int32_t steps = between(make, least, most);
    return steps * make->grid + (make->grid > 1 && percent(make, 15));
}

/* Arguments are worked out in no fixed order, so no call has two that are random. */
static void say_span(maker *make, int32_t wall, const int32_t size[2])
{
    const int32_t along = wall % 2, across = wall < 2 ? 0 : size[!along], g = make->grid;
    const int32_t from = g * between(make, 0, size[along] / g - 1),
                  to = g * between(make, from / g + 1, size[along] / g);
    SAY(make, "{from: [%d, %d], to: [%d, %d]", along ? across : from, along ? from : across,
        along ? across : to, along ? to : across);
    SAY_MAYBE(make, 90, ", length: %d", g);
    SAY_MAYBE(make, 6, ", socket: iron");
    SAY_MAYBE(make, 10, ", way: %s", wall % 2 ? "in" : "out");
    SAY_MAYBE(make, 15, ", required: true");
    SAY(make, "}, ");
}

static void say_doors(maker *make, int32_t walls, const int32_t size[2])
{
    if (percent(make, 65)) {
        SAY_MAYBE(make, 10, ", doors: {%s}",
                  percent(make, 50)   ? "margin: 1"
                  : percent(make, 50) ? "length: 2"
                                      : "socket: iron");
        return;
    }
    SAY(make, ", doors: [");
    for (int32_t wall = 0; wall < walls; wall++)
        for (int32_t left = percent(make, 85) + percent(make, 10); left > 0; left--)
            say_span(make, wall, size);
    SAY(make, "]");
}

static void say_shape(maker *make, int32_t number)
{
    static const char *const transforms[] = {"none",     "none",        "[r0, r90]",
                                             "[r0, m0]", "[r90, r180]", "rotate"};
    const int32_t kind = between(make, 0, 9), g = make->grid;
    int32_t size[2];
    size[0] = length(make, kind < 7 ? 1 : kind < 9 ? 2 : 3, 3);
    size[1] = length(make, kind < 7 ? 1 : 2, 3);
    const int32_t w = size[0], h = size[1];
    if (kind < 7)
        SAY(make, "  s%d: {rect: [%d, %d]", number, w, h);
    else if (kind < 9)
        SAY(make, "  s%d: {outline: [[0,0], [%d,0], [%d,%d], [%d,%d], [%d,%d], [0,%d]]", number, w, w, g, g,
            g, g, h, h);
    else
        SAY(make, "  s%d: {outline: [[0,0], [%d,0], [%d,%d], [%d,%d], [%d,%d], [%d,%d], [%d,%d], [0,%d]]",
            number, w, w, h, 2 * g, h, 2 * g, g, g, g, g, h, h);
    SAY(make, ", transforms: %s", transforms[between(make, 0, LP_COUNT(transforms) - 1)]);
    SAY_MAYBE(make, w * h <= 2 ? 15 : 0, ", scales: [1, 2]");
    say_doors(make, kind < 7 ? 4 : 2, size);
    const bool has_min = percent(make, 10);
    if (has_min)
        SAY(make, ", min: %d", between(make, 1, 2));
    SAY_MAYBE(make, 12, ", max: %d", between(make, 1 + has_min, 3));
    SAY_MAYBE(make, 8, ", apart: true");
    SAY(make, "}\n");
}

static void say_room(maker *make, int32_t room, bool upstairs)
{
    make->floors[room] = upstairs && room && percent(make, 50);
    make->storeys[room] = upstairs && !make->floors[room] && room && percent(make, 35) ? 2 : 1;
    SAY(make, "  r%d: {floor: %d, storeys: %d", room, make->floors[room], make->storeys[room]);
    SAY_MAYBE(make, 35, ", shapes: [s%d]", between(make, 0, make->shapes - 1));
    if (percent(make, 10)) {
        SAY(make, ", at: [%d", make->grid * between(make, 0, 4));
        SAY(make, ", %d]", make->grid * between(make, 0, 4));
    }
    SAY(make, "}\n");
}

static bool can_join(const maker *make, int32_t a, int32_t b)
{
    return make->floors[a] == make->floors[b] || make->storeys[a] + make->storeys[b] == 2;
}

static void say_edge(maker *make, int32_t a, int32_t b)
{
    static const char *const wishes[] = {"length: 2", "socket: iron", "side: left", "side: top",
                                         "side: [right, bottom]"};
    SAY(make, "  - {from: r%d, to: r%d", a, b);
    SAY_MAYBE(make, 20, ", directed: true");
    if (make->floors[a] != make->floors[b]) {
        SAY_MAYBE(make, 50, ", stair: point");
    } else {
        if (make->spare_corridors > 0 && percent(make, 15)) {
            make->spare_corridors--;
            SAY(make, ", corridor: [s%d]", between(make, 0, make->shapes - 1));
            SAY_MAYBE(make, 40, ", corridor-use: as-needed");
        } else {
            SAY_MAYBE(make, 10, ", open: true");
        }
        SAY_MAYBE(make, 15, ", door: {%s}", wishes[between(make, 0, LP_COUNT(wishes) - 1)]);
    }
    SAY(make, "}\n");
}

/* A tree, and some more. Only within bounds may a room stand alone, since brute force tries every place. */
static void say_edges(maker *make)
{
    SAY(make, "edges:\n");
    for (int32_t room = 1; room < make->rooms; room++) {
        int32_t parent = between(make, 0, room - 1);
        parent = can_join(make, parent, room) ? parent : 0;
        if (room > 1 && room == make->rooms - 1 && make->bounded && percent(make, 15))
            return;
        say_edge(make, parent, room);
        for (int32_t other = 0; other < room; other++)
            if (other != parent && can_join(make, room, other) && percent(make, 20))
                say_edge(make, room, other);
    }
}

static void say_plot(maker *make)
{
    const int32_t w = length(make, 3, 7), h = length(make, 3, 7), g = make->grid;
    if (make->bounded && percent(make, 70))
        SAY(make, "bounds: [%d, %d]\n", w, h);
    else if (make->bounded)
        SAY(make, "bounds: [[0,0], [%d,0], [%d,%d], %s[%d,%d], [0,%d]]\n", w, w, 2 * g,
            percent(make, 50) ? lp_string_format(make->text.arena, "[%d,%d], ", 2 * g, 2 * g) : "", 2 * g, h,
            h);
    if (percent(make, 15)) {
        const int32_t x = length(make, 0, 4), y = length(make, 0, 4), far = x + length(make, 1, 2);
        SAY(make, "obstacles: [[[%d,%d], [%d,%d], [%d,%d]", x, y, far, y, far, y + g);
        SAY_MAYBE(make, 70, ", [%d,%d]", x, y + g);
        SAY(make, "]]\n");
    }
    SAY_MAYBE(make, 20, "gap: %d\n", between(make, 1, 2));
}

static void say_rule(maker *make, bool two_floors)
{
    static const char *const pairs[] = {"near", "far", "left-of", "right-of", "above", "below"};
    const int32_t a = between(make, 0, make->rooms - 1),
                  b = (a + between(make, 1, make->rooms - 1)) % make->rooms;
    const int32_t kind = between(make, 0, 12);
    if (two_floors && percent(make, 35))
        SAY(make, "{same-outline: [0, 1]}, ");
    else if (make->bounded && percent(make, 20))
        SAY(make, "{cover: 0.%d}, ", between(make, 2, 9));
    else if (kind < 6)
        SAY(make, "{%s: [r%d, r%d], distance: %d}, ", pairs[kind], a, b,
            kind < 2 ? length(make, 2, 5) : length(make, 0, 2));
    else if (kind < 10)
        SAY(make, "{%s: r%d}, ", kind < 8 ? "outside" : "not-straight", kind % 2 ? a : 0);
    else if (kind < 12)
        SAY(make, "{compact: %s}, ", percent(make, 30) ? "1" : percent(make, 50) ? "0.9" : "0.8");
    else
        SAY(make, "{repeats: %d}, ", between(make, 1, 3));
}

const char *small_level(lp_arena *arena, uint64_t seed)
{
    maker make = {{.arena = arena}, lp_random_seed(seed, 0), .rooms = 2 + (int32_t)(seed % 4)};
    make.shapes = between(&make, 1, 3);
    make.grid = percent(&make, 10) ? 2 : 1;
    make.bounded = percent(&make, 30);
    make.spare_corridors = 6 - make.rooms;
    SAY(&make, "grid: %d\ndoors: {length: %d}\nshapes:\n", make.grid, make.grid);
    for (int32_t i = 0; i < make.shapes; i++)
        say_shape(&make, i);
    SAY(&make, "default-shapes: [s0%s]\nrooms:\n", make.shapes > 1 ? ", s1" : "");
    const bool upstairs = percent(&make, 25);
    bool two_floors = false;
    for (int32_t i = 0; i < make.rooms; i++) {
        say_room(&make, i, upstairs);
        two_floors = two_floors || make.floors[i];
    }
    say_edges(&make);
    say_plot(&make);
    SAY(&make, "rules: [");
    for (int32_t left = between(&make, -1, 2); left > 0; left--)
        say_rule(&make, two_floors);
    SAY(&make, "]\n");
    return lp_text_string(&make.text);
}

const char *small_fault(lp_arena *arena, const lp_layout *layout)
{
    lp_text text = {.arena = arena};
    lp_layout_emit(&text, layout, false);
    lp_layout *again = witness_read_layout(arena, layout->level, lp_text_string(&text));
    if (!again)
        return "it cannot be read";
    const lp_faults faults = lp_layout_validate(arena, again);
    return faults.count ? faults.items[0].trouble.text : NULL;
}
