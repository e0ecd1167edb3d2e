#include "interior/furnish/arrange.h"

#include "interior/furnish/propose.h"

/* More tries meet more constraints, for time in proportion. */
enum {
    FIRST_TRIES = 16,
    GROUP_TRIES = 3,
    ROW_TRIES = 10,
    LAST_TRIES = 32,
    LONE_ROUNDS = 4,
    FOLLOWING_DEPTH = 3
};
/* The first of a group takes the roomiest of this many places that suit it, since it will not move again. */
enum { LEADER_CHOICES = 4 };
/* A prop that needs a wall, or a slot, is placed as early as one so many times as large. */
static const double WALL_SCARCITY = 3, SLOT_SCARCITY = 2;
/* Beside the penalties of wishes: a prop with no place, one out of its formation, and too little to count. */
static const double ABSENCE = 1000, FLAW = 5, TRIFLE = 0.05;

static double cost_here(const lp_wishes *wishes, int32_t prop)
{
    if (!lp_site_allows(wishes->site, prop, &wishes->site->props.items[prop].print))
        return INFINITY;
    return lp_wishes_cost(wishes, prop) + FLAW * lp_seats_barred(wishes, prop);
}

/* All of a prop that a proposal changes. */
typedef struct {
    lp_point at;
    lp_heading heading;
    bool present;
} stance;

static stance stance_of(const lp_prop *prop)
{
    return (stance){prop->piece.at, lp_prop_heading(prop), prop->present};
}

static void take_stance(lp_prop *prop, stance chosen)
{
    lp_prop_pose(prop, chosen.at, chosen.heading);
    prop->present = chosen.present;
}

bool lp_place_greedily(const lp_wishes *wishes, int32_t prop, int32_t tries, bool loose, lp_random *random)
{
    lp_prop *own = &wishes->site->props.items[prop];
    stance best = stance_of(own);
    double least = own->present ? lp_wishes_cost(wishes, prop) : INFINITY;
    /* One that has no place yet gets as many tries again, and then as many that ignore its wishes. */
    for (int32_t i = 0; i < (best.present ? tries : 4 * tries) && least > TRIFLE; i++) {
        lp_propose(wishes, prop, loose || i >= 2 * tries, random);
        own->present = true;
        const double cost = cost_here(wishes, prop);
        if (cost < least) {
            least = cost;
            best = stance_of(own);
        }
        own->piece.at = best.at;
        own->present = best.present;
    }
    take_stance(own, best);
    return own->present;
}

/* Takes the first slot that meets the prop's wishes. Corners are alike, so any of them may come first. */
static bool take_slot(const lp_wishes *wishes, int32_t prop, bool *had_slot, lp_random *random)
{
    lp_prop *own = &wishes->site->props.items[prop];
    const stance before = stance_of(own);
    const int32_t count = lp_slot_count(wishes, prop);
    const int32_t first = count && wishes->ties[prop].own[LP_IN_CORNER] ? lp_random_below(random, count) : 0;
    own->present = true;
    for (int32_t i = 0; i < count; i++) {
        if (!lp_propose_slot(wishes, prop, (first + i) % count))
            continue;
        *had_slot = true;
        if (lp_site_allows(wishes->site, prop, &own->print) && !lp_wishes_unmet_by(wishes, prop) &&
            !lp_seats_barred(wishes, prop))
            return true;
    }
    take_stance(own, before);
    return false;
}

static double space_round(const lp_site *site, const lp_prop *prop)
{
    double least = INFINITY;
    for (const lp_prop *other = site->props.items; other < site->props.items + site->props.count; other++) {
        const lp_point apart = lp_sub(other->piece.at, prop->piece.at);
        least = other->present && other != prop ? lp_min(least, lp_dot(apart, apart)) : least;
    }
    return least;
}

static void place_roomily(const lp_wishes *wishes, int32_t prop, lp_random *random)
{
    lp_prop *own = &wishes->site->props.items[prop];
    lp_place_greedily(wishes, prop, FIRST_TRIES, false, random);
    stance best = stance_of(own);
    double most = space_round(wishes->site, own);
    for (int32_t i = 1; i < LEADER_CHOICES && best.present && most < INFINITY; i++) {
        own->present = false;
        lp_propose(wishes, prop, false, random);
        own->present = true;
        const double space = space_round(wishes->site, own);
        if (space > most && cost_here(wishes, prop) <= TRIFLE) {
            most = space;
            best = stance_of(own);
        }
    }
    take_stance(own, best);
}

/* Returns whether it had to leave its formation. */
static bool place(const lp_wishes *wishes, int32_t prop, bool leads, lp_random *random)
{
    bool had_slot = false;
    if (wishes->site->props.items[prop].present || take_slot(wishes, prop, &had_slot, random))
        return false;
    if (leads)
        place_roomily(wishes, prop, random);
    else
        lp_place_greedily(wishes, prop, FIRST_TRIES, false, random);
    return had_slot;
}

/* Guests sit down at once, before another prop takes their seats. Returns what the group then costs. */
static double place_members(const lp_wishes *wishes, const lp_indices *group, double limit, lp_random *random)
{
    lp_prop *props = wishes->site->props.items;
    double cost = 0;
    for (int32_t i = 0; i < group->count; i++)
        props[group->items[i]].present = false;
    for (int32_t i = 0; i < group->count && cost < limit; i++) {
        const int32_t prop = group->items[i];
        const lp_indices *guests = &wishes->ties[prop].guests;
        cost += FLAW * place(wishes, prop, props[prop].entry == props[group->items[0]].entry, random);
        for (int32_t g = 0; g < guests->count; g++)
            cost +=
                props[guests->items[g]].pinned ? 0 : FLAW * place(wishes, guests->items[g], false, random);
    }
    for (int32_t i = 0; i < group->count && cost < limit; i++)
        cost += props[group->items[i]].present ? lp_wishes_cost(wishes, group->items[i]) : ABSENCE;
    return cost;
}

static void place_group(lp_arena *arena, const lp_wishes *wishes, const lp_indices *group, lp_random *random)
{
    lp_prop *props = wishes->site->props.items;
    const int32_t tries = wishes->ties[group->items[0]].own[LP_IN_ROW] ? ROW_TRIES : GROUP_TRIES;
    stance *best = LP_NEW(arena, stance, group->count);
    double least = INFINITY;
    for (int32_t attempt = 0; attempt < tries && least > TRIFLE * group->count; attempt++) {
        const double cost = place_members(wishes, group, least, random);
        for (int32_t i = 0; cost < least && i < group->count; i++)
            best[i] = stance_of(&props[group->items[i]]);
        least = lp_min(least, cost);
    }
    for (int32_t i = 0; i < group->count; i++)
        take_stance(&props[group->items[i]], best[i]);
}

/* The props that may move: large before small, and a target before what looks to it. */
static lp_indices placing_order(lp_arena *arena, const lp_wishes *wishes)
{
    const lp_site *site = wishes->site;
    double *key = LP_NEW(arena, double, site->props.count);
    for (int32_t i = 0; i < site->props.count; i++) {
        const lp_ties *ties = &wishes->ties[i];
        const lp_piece *piece = &site->props.items[i].piece;
        /* A row is as large as all its copies. Walls are scarcer than floor, and other slots scarcer still.
         */
        const int32_t copies = ties->own[LP_IN_ROW] ? 1 + ties->own[LP_IN_ROW]->targets.count : 1;
        key[i] = piece->size.width * piece->size.length * copies;
        key[i] *= ties->own[LP_PLACE_BY_WALL] || ties->own[LP_IN_CORNER] ? WALL_SCARCITY : 1;
        key[i] *= lp_slot_count(wishes, i) && copies == 1 ? SLOT_SCARCITY : 1;
    }
    for (int32_t depth = 0; depth < FOLLOWING_DEPTH; depth++)
        for (int32_t w = 0; w < wishes->list.count; w++) {
            const lp_wish *wish = &wishes->list.items[w];
            if (lp_wish_follows(wish))
                key[wish->owner] = lp_min(key[wish->owner], 0.99 * key[wish->targets.items[0]]);
        }
    lp_indices order = {LP_NEW(arena, int32_t, site->props.count), 0, site->props.count};
    for (int32_t i = 0; i < site->props.count; i++) {
        if (site->props.items[i].pinned)
            continue;
        int32_t at = order.count++;
        for (; at > 0 && key[order.items[at - 1]] < key[i]; at--)
            order.items[at] = order.items[at - 1];
        order.items[at] = i;
    }
    return order;
}

/* By prop: the least of the props that its wishes tie it to, at any remove. */
static int32_t *find_groups(lp_arena *arena, const lp_wishes *wishes)
{
    const int32_t count = wishes->site->props.count;
    int32_t *group = LP_NEW(arena, int32_t, count);
    for (int32_t i = 0; i < count; i++)
        group[i] = i;
    for (int32_t w = 0; w < wishes->list.count; w++) {
        const lp_wish *wish = &wishes->list.items[w];
        if (!lp_wish_follows(wish) && !(wish->constraint->type == LP_IN_ROW && wish->targets.count))
            continue;
        const int32_t a = group[wish->owner], b = group[wish->targets.items[0]];
        for (int32_t i = 0; a != b && i < count; i++)
            group[i] = group[i] == a || group[i] == b ? lp_min_int(a, b) : group[i];
    }
    return group;
}

lp_indices lp_arrange(lp_arena *arena, const lp_wishes *wishes, lp_random *random)
{
    const lp_indices order = placing_order(arena, wishes);
    const int32_t *group_of = find_groups(arena, wishes);
    lp_indices *groups = LP_NEW(arena, lp_indices, wishes->site->props.count), free = {0};
    for (int32_t i = 0; i < order.count; i++)
        LP_PUSH(arena, groups[group_of[order.items[i]]], order.items[i]);
    for (int32_t i = 0; i < order.count; i++) {
        const int32_t prop = order.items[i];
        const lp_indices *group = &groups[group_of[prop]];
        if (group->count > 1 && group->items[0] == prop)
            place_group(arena, wishes, group, random);
        if (group->count == 1)
            place(wishes, prop, false, random);
        if (group->count == 1 && !lp_slot_count(wishes, prop))
            LP_PUSH(arena, free, prop);
    }
    return free;
}

void lp_arrange_again(const lp_wishes *wishes, lp_random *random)
{
    for (int32_t i = 0; i < wishes->site->props.count; i++) {
        const lp_prop *prop = &wishes->site->props.items[i];
        /* One that stands alone is cheap to try, and may be closing in on a narrow mark. */
        const int32_t rounds =
            prop->present && wishes->ties[i].involved.count == 1 && !lp_slot_count(wishes, i) ? LONE_ROUNDS
                                                                                              : 1;
        for (int32_t round = 0;
             round < rounds && !prop->pinned && (!prop->present || lp_wishes_unmet_by(wishes, i)); round++)
            lp_place_greedily(wishes, i, LAST_TRIES, false, random);
    }
}
