#include "method/exact/solver/coordinates.h"

int32_t lp_coordinates_add(lp_coordinates *all, int64_t home)
{
    LP_PUSH(all->arena, all->list,
            (lp_coordinate){.value = home, .home = home, .first = LP_NONE, .cause = LP_NONE});
    return all->list.count - 1;
}

static void enqueue(lp_coordinates *all, int32_t number)
{
    if (!all->list.items[number].queued)
        LP_PUSH(all->arena, all->queue, number);
    all->list.items[number].queued = true;
}

static void enforce(lp_coordinates *all, int32_t constraint)
{
    const lp_at_most is = all->standing.items[constraint].is;
    lp_coordinate *lowered = &all->list.items[is.a];
    if (lowered->cause == LP_NONE)
        lowered->before = lowered->value;
    lowered->value = all->list.items[is.b].value + is.most;
    lowered->cause = constraint;
    enqueue(all, is.a);
}

/* Passes on the fall of what is queued. It stops at a constraint that would lower `fixed`, and returns it. */
static int32_t spread(lp_coordinates *all, int32_t fixed)
{
    for (int32_t i = 0; i < all->queue.count; i++) {
        lp_coordinate *from = &all->list.items[all->queue.items[i]];
        from->queued = false;
        for (int32_t c = from->first; c != LP_NONE; c = all->standing.items[c].next) {
            all->work++;
            if (lp_coordinates_meet(all, all->standing.items[c].is))
                continue;
            if (all->standing.items[c].is.a == fixed)
                return c;
            enforce(all, c);
        }
    }
    return LP_NONE;
}

static void empty_queue(lp_coordinates *all, bool undo)
{
    for (int32_t i = 0; i < all->queue.count; i++) {
        lp_coordinate *lowered = &all->list.items[all->queue.items[i]];
        lowered->value = undo ? lowered->before : lowered->value;
        lowered->cause = LP_NONE;
        lowered->queued = false;
    }
    all->queue.count = 0;
}

bool lp_coordinates_push(lp_coordinates *all, lp_at_most constraint, int32_t label, lp_indices *cycle)
{
    const int32_t added = all->standing.count;
    LP_PUSH(all->arena, all->standing, (lp_standing){constraint, label, all->list.items[constraint.b].first});
    all->list.items[constraint.b].first = added;
    if (lp_coordinates_meet(all, constraint))
        return true;
    enforce(all, added);
    const int32_t closing = spread(all, constraint.b);
    cycle->count = 0;
    for (int32_t c = closing; c != LP_NONE; c = all->list.items[all->standing.items[c].is.b].cause)
        LP_PUSH(all->arena, *cycle, all->standing.items[c].label);
    empty_queue(all, closing != LP_NONE);
    if (closing != LP_NONE)
        lp_coordinates_pop(all);
    return closing == LP_NONE;
}

void lp_coordinates_pop(lp_coordinates *all)
{
    const lp_standing *last = &all->standing.items[--all->standing.count];
    all->list.items[last->is.b].first = last->next;
}

void lp_coordinates_settle(lp_coordinates *all)
{
    for (int32_t i = 0; i < all->list.count; i++) {
        all->list.items[i].value = all->list.items[i].home;
        enqueue(all, i);
    }
    spread(all, LP_NONE);
    empty_queue(all, false);
}
