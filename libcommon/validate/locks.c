/* Every lock has its keys, and none of them lies behind it.
 *
 * A flood from the start picks up each key that it comes to, and passes a lock once it holds all of its keys.
 * It never has to walk back, and spends no key: lp_check_stranding sees to those. */
#include "validate/interior.h"

typedef struct {
    bool held;
    bool is_of_level; /* a room of the level holds it, so no layout can put it elsewhere */
    int32_t piece;    /* the first of this name */
    lp_indices locks; /* that need it */
} key;

typedef struct {
    int32_t lacking; /* keys */
    bool met;
} gate;

typedef struct {
    lp_check *check;
    const lp_interior *interior;
    lp_names names;
    key *keys;   /* by name */
    gate *gates; /* by lock */
    bool *reached;
    lp_indices queue;
} flood;

static const lp_door *door_of(const flood *f, int32_t lock)
{
    return &f->check->layout->doors.items[f->interior->locks.items[lock].door];
}

static void list_keys(flood *f)
{
    lp_arena *arena = f->check->arena;
    const lp_interior *interior = f->interior;
    for (int32_t i = interior->keys.count; i-- > 0;)
        f->keys[lp_names_add(arena, &f->names, interior->keys.items[i].name)].piece = i;
    for (int32_t lock = 0; lock < interior->locks.count; lock++) {
        const lp_words *needs = &interior->locks.items[lock].keys;
        f->gates[lock].lacking = needs->count;
        for (int32_t i = 0; i < needs->count; i++) {
            const int32_t name = lp_names_find(&f->names, needs->items[i]);
            if (name != LP_NONE)
                LP_PUSH(arena, f->keys[name].locks, lock);
        }
    }
}

static void reach(flood *f, int32_t room)
{
    if (!f->reached[room])
        LP_PUSH(f->check->arena, f->queue, room);
    f->reached[room] = true;
}

static void pass(flood *f, const lp_door *door)
{
    reach(f, door->rooms[0]);
    reach(f, door->rooms[1]);
}

static void pick_up(flood *f, key *found)
{
    for (int32_t i = 0; !found->held && i < found->locks.count; i++) {
        gate *g = &f->gates[found->locks.items[i]];
        if (--g->lacking == 0 && g->met)
            pass(f, door_of(f, found->locks.items[i]));
    }
    found->held = true;
}

bool lp_door_is_against(const lp_layout *layout, const lp_door *door, int32_t from)
{
    const lp_edge *edge = door->edge == LP_NONE ? NULL : &layout->level->edges.items[door->edge];
    /* A corridor is no room of the level, so at each of its doors only one side tells the direction. */
    return edge && edge->directed &&
           (layout->rooms.items[from].room == edge->to ||
            layout->rooms.items[lp_door_other(door, from)].room == edge->from);
}

static void spread(flood *f, int32_t start)
{
    lp_arena *arena = f->check->arena;
    const lp_layout *layout = f->check->layout;
    const lp_indices *doors = lp_layout_doors_by_room(arena, layout),
                     *keys = lp_pieces_by_room(arena, layout, &f->interior->keys);
    const int32_t *lock_of = lp_locks_by_door(arena, layout, f->interior);
    reach(f, start);
    for (int32_t next = 0; next < f->queue.count; next++) {
        const int32_t room = f->queue.items[next];
        for (int32_t i = 0; i < keys[room].count; i++)
            pick_up(f, &f->keys[lp_names_find(&f->names, f->interior->keys.items[keys[room].items[i]].name)]);
        for (int32_t i = 0; i < doors[room].count; i++) {
            const lp_door *door = &layout->doors.items[doors[room].items[i]];
            const int32_t lock = lock_of[doors[room].items[i]];
            if (lp_door_is_against(layout, door, room))
                continue;
            if (lock != LP_NONE)
                f->gates[lock].met = true;
            if (lock == LP_NONE || !f->gates[lock].lacking)
                pass(f, door);
        }
    }
}

static void fault_at(const flood *f, const char *code, int32_t lock, const char *what)
{
    const lp_door *door = door_of(f, lock);
    lp_fault *fault = lp_check_fault(f->check, code, door->rooms[0], door->rooms[1],
                                     "the lock between %s and %s %s", door->ids[0], door->ids[1], what);
    lp_fault_at_door(fault, door);
    if (f->interior->locks.items[lock].line)
        fault->line = f->interior->locks.items[lock].line;
}

/* A lock that the flood never met stands behind one that is at fault, or where no door leads. */
static void judge(const flood *f, int32_t lock, const char *needed)
{
    lp_check *check = f->check;
    const int32_t name = lp_names_find(&f->names, needed);
    if (name == LP_NONE) {
        fault_at(f, "key-missing", lock,
                 lp_string_format(check->arena, "needs key %s, which is not among the keys", needed));
    } else if (f->gates[lock].met && !f->keys[name].held && !f->keys[name].is_of_level) {
        const int32_t room = f->interior->keys.items[f->keys[name].piece].room;
        fault_at(f, "key-unreachable", lock,
                 lp_string_format(check->arena, "never opens: from %s there is no way to its key %s in %s",
                                  check->layout->rooms.items[f->queue.items[0]].id, needed,
                                  lp_check_name(check, room)));
    }
}

/* Each key that a room holds is listed there, as often as it is held. */
static void check_holds(const flood *f)
{
    lp_check *check = f->check;
    const lp_level *level = check->level;
    const lp_indices *keys = lp_pieces_by_room(check->arena, check->layout, &f->interior->keys);
    int32_t *listed = LP_NEW(check->arena, int32_t, f->names.list.count);
    for (int32_t body = 0; body < check->layout->rooms.count; body++) {
        const int32_t room = check->layout->rooms.items[body].room;
        for (int32_t i = 0; i < keys[body].count; i++)
            listed[lp_names_find(&f->names, f->interior->keys.items[keys[body].items[i]].name)]++;
        for (int32_t i = 0; room != LP_NONE && i < level->rooms.items[room].holds.count; i++) {
            const char *held = level->keys.items[level->rooms.items[room].holds.items[i]].name;
            const int32_t name = lp_names_find(&f->names, held);
            if (name != LP_NONE)
                f->keys[name].is_of_level = true;
            if (name == LP_NONE || listed[name]-- <= 0)
                lp_check_fault(check, "key-missing", body, LP_NONE,
                               "%s holds key %s, which the layout does not list there",
                               lp_check_name(check, body), held);
        }
        for (int32_t i = 0; i < keys[body].count; i++)
            listed[lp_names_find(&f->names, f->interior->keys.items[keys[body].items[i]].name)] = 0;
    }
}

/* A key that is to be secret lies in no room that plain doors lead to before the goal. */
static void check_secrets(const flood *f, int32_t start)
{
    lp_check *check = f->check;
    const lp_layout *layout = check->layout;
    const lp_indices *doors = lp_layout_doors_by_room(check->arena, layout);
    const int32_t goal = lp_interior_goal(layout, f->interior);
    flood plain = {.check = check, .reached = LP_NEW(check->arena, bool, layout->rooms.count)};
    reach(&plain, start);
    for (int32_t next = 0; next < plain.queue.count; next++) {
        const int32_t room = plain.queue.items[next];
        for (int32_t i = 0; i < doors[room].count && (room != goal || !next); i++) {
            const lp_door *door = &layout->doors.items[doors[room].items[i]];
            if (!lp_door_is_secret(layout, door) && !lp_door_is_against(layout, door, room))
                pass(&plain, door);
        }
    }
    for (int32_t i = 0; i < f->interior->keys.count; i++) {
        const lp_piece *piece = &f->interior->keys.items[i];
        const int32_t stated = lp_names_find(&check->level->key_names, piece->name);
        if (stated != LP_NONE && check->level->keys.items[stated].secret && plain.reached[piece->room] &&
            !f->keys[lp_names_find(&f->names, piece->name)].is_of_level)
            lp_check_fault(check, "key-not-secret", piece->room, LP_NONE,
                           "key %s is to lie behind a secret door, and %s is behind none", piece->name,
                           lp_check_name(check, piece->room))
                ->line = piece->line;
    }
}

void lp_check_locks(lp_check *check, const lp_interior *interior)
{
    const int32_t start = lp_interior_start(check->layout, interior);
    flood f = {.check = check, .interior = interior};
    f.keys = LP_NEW(check->arena, key, interior->keys.count);
    f.gates = LP_NEW(check->arena, gate, interior->locks.count);
    f.reached = LP_NEW(check->arena, bool, check->layout->rooms.count);
    list_keys(&f);
    check_holds(&f);
    check_secrets(&f, start);
    spread(&f, start);
    for (int32_t lock = 0; lock < interior->locks.count && check->faults.count < LP_MOST_FAULTS; lock++)
        for (int32_t i = 0; i < interior->locks.items[lock].keys.count; i++)
            judge(&f, lock, interior->locks.items[lock].keys.items[i]);
}
