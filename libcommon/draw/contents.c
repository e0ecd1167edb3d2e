#include "draw/contents.h"

#include "document/interior_io.h"
#include "model/node_build.h"

static void drop_strays(lp_pieces *pieces)
{
    int32_t kept = 0;
    for (int32_t i = 0; i < pieces->count; i++)
        if (pieces->items[i].room != LP_NONE)
            pieces->items[kept++] = pieces->items[i];
    pieces->count = kept;
}

/* Reading changes nodes, and the layout outlives our arena. The bulk of it, rooms and doors, is not read. */
static const lp_layout *with_own_sections(lp_arena *arena, const lp_layout *layout)
{
    static const char *const bulk[] = {"rooms", "doors", NULL};
    lp_layout *copy = LP_COPY(arena, lp_layout, layout, 1);
    if (layout->node)
        copy->node = lp_node_clone(arena, lp_node_without(arena, layout->node, bulk));
    return copy;
}

const lp_contents *lp_contents_read(lp_arena *arena, const lp_layout *layout, lp_report *report)
{
    lp_interior *interior = lp_interior_from_layout(&(lp_reader){arena, report, layout->file},
                                                    with_own_sections(arena, layout), LP_STATUS_DONE);
    if (!interior)
        return NULL;
    drop_strays(&interior->facilities);
    drop_strays(&interior->keys);
    const lp_contents contents = {interior, lp_locks_by_door(arena, layout, interior)};
    return LP_COPY(arena, lp_contents, &contents, 1);
}

lp_words lp_contents_lock(const lp_contents *contents, const lp_layout *layout, const lp_door *door)
{
    const int32_t lock = contents->lock_of_door[door - layout->doors.items];
    const lp_words none = {0};
    return lock == LP_NONE ? none : contents->interior->locks.items[lock].keys;
}

bool lp_contents_are_furnished(const lp_contents *contents)
{
    const lp_interior *interior = contents->interior;
    return interior->facilities.count || interior->keys.count || interior->walk;
}

lp_legs lp_contents_route(lp_arena *arena, const lp_contents *contents)
{
    const lp_walk *walk = contents->interior->walk;
    lp_legs legs = {0};
    for (int32_t i = 0; walk && i < walk->route.count; i++) {
        const lp_waypoint point = walk->route.items[i];
        if (!legs.count || legs.items[legs.count - 1].floor != point.floor)
            LP_PUSH(arena, legs, (lp_leg){.floor = point.floor});
        lp_polygon *points = &legs.items[legs.count - 1].points;
        if (!points->count || !lp_near(points->items[points->count - 1], point.at, 0))
            LP_PUSH(arena, *points, point.at);
    }
    return legs;
}

const char *lp_words_in_prose(lp_arena *arena, const lp_words *words)
{
    lp_text text = {.arena = arena};
    for (int32_t i = 0; i < words->count; i++) {
        lp_text_separator(&text, i, words->count);
        lp_text_add(&text, words->items[i]);
    }
    return lp_text_string(&text);
}
