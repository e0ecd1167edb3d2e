/* Each room has the doors and windows that it wants in its outside walls, and no others. */
#include "base/assign.h"
#include "model/outlook.h"
#include "validate/check.h"

static void blame(lp_check *check, const lp_placed_opening *opening, const char *code, const char *why)
{
    lp_fault *fault = lp_check_fault(check, code, opening->room, LP_NONE, "the %s of %s, from %s to %s, %s",
                                     opening->kind, opening->id, lp_check_point(check, opening->from),
                                     lp_check_point(check, opening->to), why);
    lp_fault_at_door(fault, &(lp_door){.line = opening->line, .from = opening->from, .to = opening->to});
}

/* The wishes of its room that the opening would serve. */
static lp_indices wishes_served(const lp_check *check, const lp_placed_opening *opening,
                                const lp_spans *spans)
{
    const lp_placed_room *room = &check->layout->rooms.items[opening->room];
    const lp_opening_wishes *wishes = &check->level->rooms.items[room->room].openings;
    const lp_door door = {.from = opening->from, .to = opening->to};
    lp_indices served = {0};
    for (int32_t w = 0; w < wishes->count && !lp_door_off_grid(check->level, door.from, door.to); w++) {
        bool inside = false;
        for (int32_t s = 0; s < spans[w].count && !inside; s++)
            inside = lp_door_in_span(check->level, &door, &spans[w].items[s], room->at);
        if (inside && lp_string_alike(wishes->items[w].kind, opening->kind))
            LP_PUSH(check->arena, served, w);
    }
    return served;
}

static bool check_place(lp_check *check, const lp_outlook *outlook, const lp_indices *own, int32_t place)
{
    const lp_placed_opening *all = check->layout->openings.items, *opening = &all[own->items[place]];
    if (!lp_outlook_is_clear(outlook, opening)) {
        blame(check, opening, "opening-blocked",
              lp_opening_is_window(opening->kind) ? "is not in an outside wall"
                                                  : "has no straight way to open ground");
        return false;
    }
    for (int32_t i = 0; i < place; i++)
        if (lp_openings_crowd(check->level, opening, &all[own->items[i]], 0)) {
            blame(check, opening, "opening-place", "overlaps another opening");
            return false;
        }
    return true;
}

static void check_room(lp_check *check, const lp_outlook *outlook, int32_t body, const lp_indices *own)
{
    const lp_placed_room *room = &check->layout->rooms.items[body];
    const lp_opening_wishes *wishes = &check->level->rooms.items[room->room].openings;
    lp_spans *spans = LP_NEW(check->arena, lp_spans, wishes->count);
    lp_allowance *counts = LP_NEW(check->arena, lp_allowance, wishes->count);
    lp_indices *choices = LP_NEW(check->arena, lp_indices, own->count);
    lp_text wanted = {.arena = check->arena};
    for (int32_t w = 0; w < wishes->count; w++) {
        const lp_opening_wish *wish = &wishes->items[w];
        spans[w] = lp_opening_spans(check->arena, check->level, lp_placed_variant(check->level, room), wish);
        counts[w] = (lp_allowance){wish->least, wish->most};
        lp_text_separator(&wanted, w, wishes->count);
        if (wish->least < wish->most)
            lp_text_format(&wanted, "%d to ", wish->least);
        lp_text_format(&wanted, "%d of kind %s", wish->most, wish->kind);
    }
    for (int32_t i = 0; i < own->count; i++) {
        const lp_placed_opening *opening = &check->layout->openings.items[own->items[i]];
        choices[i] = wishes_served(check, opening, spans);
        if (!choices[i].count)
            blame(check, opening, "opening-place", "is not of a kind, length and place that the room allows");
        if (!choices[i].count || !check_place(check, outlook, own, i))
            return;
    }
    if (wishes->count &&
        lp_assign(check->arena, choices, own->count, counts, wishes->count).outcome != LP_ASSIGNED)
        lp_check_fault(check, "opening-count", body, LP_NONE, "room %s has %d opening%s, and wants %s",
                       room->id, own->count, own->count == 1 ? "" : "s", lp_text_string(&wanted));
}

void lp_check_openings(lp_check *check)
{
    const lp_layout *layout = check->layout;
    const lp_outlook outlook = lp_outlook_new(check->arena, layout);
    lp_indices *by_body = LP_NEW(check->arena, lp_indices, layout->rooms.count);
    for (int32_t i = 0; i < layout->openings.count && check->faults.count < LP_MOST_FAULTS; i++) {
        const lp_placed_opening *opening = &layout->openings.items[i];
        if (opening->room == LP_NONE || layout->rooms.items[opening->room].room == LP_NONE)
            blame(check, opening, "opening-place", "is in no room of the level");
        else
            LP_PUSH(check->arena, by_body[opening->room], i);
    }
    for (int32_t body = 0; body < layout->rooms.count; body++)
        if (layout->rooms.items[body].room != LP_NONE && lp_check_fit(check, body))
            check_room(check, &outlook, body, &by_body[body]);
}
