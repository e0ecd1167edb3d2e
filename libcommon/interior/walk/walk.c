/* The plan is made room by room, in the paper's topological order. The agent then finds the paths. */
#include "interior/keys/game.h"
#include "interior/walk/effort.h"

/* For the search of all orders of play, in doors looked at. */
static const int64_t SEARCH_WORK = 50000000;

typedef struct {
    lp_arena *arena;
    const lp_layout *layout;
    const lp_interior *interior;
    lp_progress *progress;
    const lp_indices *keys; /* by room */
    const int32_t *lock_of; /* by door */
    lp_names names;         /* of the keys */
    lp_indices *opens;      /* by name: the locks that need it */
    int32_t *held;          /* by name: the key, or LP_NONE */
    lp_indices *pocket;     /* by name: the spent keys that the plan has taken and not used */
    lp_indices *paid_with;  /* by lock: the spent keys that the plan uses on it */
    int32_t *spent_on;      /* by key: that lock, or LP_NONE */
    int32_t *lacking;       /* by lock: how many keys */
    bool *needed;           /* by key: to reach the goal */
    lp_agent *agent;
} walker;

static bool is_spent(const walker *w, int32_t name)
{
    return lp_key_is_spent(w->layout->level, w->names.list.items[name]);
}

static void list_locks(walker *w)
{
    const lp_interior *interior = w->interior;
    for (int32_t i = 0; i < interior->keys.count; i++)
        lp_names_add(w->arena, &w->names, interior->keys.items[i].name);
    for (int32_t lock = 0; lock < interior->locks.count; lock++)
        for (int32_t i = 0; i < interior->locks.items[lock].keys.count; i++) {
            const int32_t name = lp_names_find(&w->names, interior->locks.items[lock].keys.items[i]);
            if (name != LP_NONE && !is_spent(w, name))
                LP_PUSH(w->arena, w->opens[name], lock);
        }
}

static void shut_locks(walker *w)
{
    w->held = lp_alloc_indices(w->arena, w->interior->keys.count);
    for (int32_t i = 0; i < w->interior->locks.count; i++) {
        w->lacking[i] = w->interior->locks.items[i].keys.count;
        w->progress->shut[w->interior->locks.items[i].door] = true;
    }
}

/* Returns whether the lock is now open. */
static bool turn_key(const walker *w, int32_t lock)
{
    w->progress->shut[w->interior->locks.items[lock].door] = --w->lacking[lock] > 0;
    return !w->lacking[lock];
}

/* Returns whether a lock opened. */
static bool pick_up(const walker *w, int32_t key)
{
    const int32_t name = lp_names_find(&w->names, w->interior->keys.items[key].name);
    bool opened = w->spent_on[key] != LP_NONE && turn_key(w, w->spent_on[key]);
    if (w->held[name] != LP_NONE)
        return opened;
    w->held[name] = key;
    for (int32_t i = 0; i < w->opens[name].count; i++)
        opened = turn_key(w, w->opens[name].items[i]) || opened;
    return opened;
}

/* Takes a key while the plan is made. */
static bool pocket(const walker *w, int32_t key)
{
    const int32_t name = lp_names_find(&w->names, w->interior->keys.items[key].name);
    if (is_spent(w, name))
        LP_PUSH(w->arena, w->pocket[name], key);
    return pick_up(w, key);
}

/* Opens a lock with the oldest spent keys in the pocket, if they are all that it lacks. */
static bool pay(const walker *w, int32_t lock)
{
    const lp_words *needs = &w->interior->locks.items[lock].keys;
    int32_t can_give = 0;
    for (int32_t i = 0; i < needs->count; i++) {
        const int32_t name = lp_names_find(&w->names, needs->items[i]);
        can_give += name != LP_NONE && w->pocket[name].count;
    }
    if (!can_give || can_give != w->lacking[lock] || w->paid_with[lock].count)
        return false;
    for (int32_t i = 0; i < needs->count; i++) {
        lp_indices *keys = &w->pocket[lp_names_find(&w->names, needs->items[i])];
        if (!keys->count)
            continue;
        LP_PUSH(w->arena, w->paid_with[lock], keys->items[0]);
        w->spent_on[keys->items[0]] = lock;
        *keys = (lp_indices){keys->items + 1, keys->count - 1, keys->capacity - 1};
        turn_key(w, lock);
    }
    return true;
}

/* A key goes to a lock on the way to the goal if it can, and never to one that leads nowhere new. */
static bool spend_key(const walker *w)
{
    const lp_progress *progress = w->progress;
    for (int32_t turn = 0; turn < 2; turn++)
        for (int32_t i = 0; i < progress->barred.count; i++) {
            const int32_t door = progress->barred.items[i], *sides = w->layout->doors.items[door].rooms;
            if ((turn || progress->on_way[door]) &&
                (progress->rank[sides[0]] == LP_NONE || progress->rank[sides[1]] == LP_NONE) &&
                pay(w, w->lock_of[door]))
                return true;
        }
    return false;
}

static void forget_plan(walker *w)
{
    w->pocket = LP_NEW(w->arena, lp_indices, w->interior->keys.count);
    w->paid_with = LP_NEW(w->arena, lp_indices, w->interior->locks.count);
    w->spent_on = lp_alloc_indices(w->arena, w->interior->keys.count);
    shut_locks(w);
}

static void rank_rooms(walker *w)
{
    lp_progress *progress = w->progress;
    forget_plan(w);
    for (int32_t searched = 0; !lp_deadline_passed(&w->interior->deadline);) {
        bool opened = false;
        lp_progress_spread(progress);
        for (; searched < progress->rooms.count; searched++) {
            const lp_indices *keys = &w->keys[progress->rooms.items[searched]];
            for (int32_t i = 0; i < keys->count; i++)
                opened = pocket(w, keys->items[i]) || opened;
        }
        if (!opened && !spend_key(w) && !lp_progress_cross(progress))
            return;
    }
}

/* The keys of the locks on the way to the goal, and of those on the ways to these keys. */
static void find_needed(const walker *w)
{
    const lp_progress *progress = w->progress;
    bool *passed = LP_NEW(w->arena, bool, w->layout->rooms.count);
    passed[progress->goal] = true;
    for (int32_t i = 0; progress->rank[progress->goal] == LP_NONE && i < w->interior->keys.count; i++)
        w->needed[i] = true;
    for (int32_t rank = progress->rank[progress->goal]; rank > 0; rank--) {
        const int32_t room = progress->rooms.items[rank], door = progress->came_by[room];
        if (!passed[room])
            continue;
        passed[lp_door_other(&w->layout->doors.items[door], room)] = true;
        const lp_words *names =
            w->lock_of[door] == LP_NONE ? NULL : &w->interior->locks.items[w->lock_of[door]].keys;
        for (int32_t i = 0; names && i < names->count; i++) {
            const int32_t name = lp_names_find(&w->names, names->items[i]);
            if (!is_spent(w, name))
                w->needed[w->held[name]] = passed[w->interior->keys.items[w->held[name]].room] = true;
        }
        for (int32_t i = 0; names && i < w->paid_with[w->lock_of[door]].count; i++) {
            const int32_t key = w->paid_with[w->lock_of[door]].items[i];
            w->needed[key] = passed[w->interior->keys.items[key].room] = true;
        }
    }
}

static const char *why_locked(const walker *w, int32_t door, const char *way)
{
    const lp_words *names = &w->interior->locks.items[w->lock_of[door]].keys;
    for (int32_t i = 0; i < names->count; i++) {
        const int32_t name = lp_names_find(&w->names, names->items[i]);
        if (name == LP_NONE)
            return lp_string_format(w->arena,
                                    "%s is locked, and its key %s is nowhere; layout-keys places it", way,
                                    names->items[i]);
        if (w->held[name] == LP_NONE)
            return lp_string_format(w->arena, "%s is locked, and its key %s is out of reach", way,
                                    names->items[i]);
    }
    return lp_string_format(w->arena, "%s is locked, and no key is left for it", way);
}

static const char *why_barred(const walker *w, int32_t room, int32_t index)
{
    const lp_door *door = &w->layout->doors.items[index];
    const char *way = lp_door_name(w->arena, w->layout, door, room);
    if (!lp_door_leads_from(w->layout, door, room))
        return lp_string_format(w->arena, "%s leads only the other way", way);
    if (w->progress->shut[index])
        return why_locked(w, index, way);
    if (!door->stair && lp_distance(door->from, door->to) < 2 * w->interior->radius)
        return lp_string_format(w->arena, "%s is too narrow for a radius of %s", way,
                                lp_string_number(w->arena, w->interior->radius));
    return lp_string_format(w->arena, "%s is blocked", way);
}

/* The door nearest to a room, in doors, that leads out of what the agent can enter. Those that it could pass
 * in the right direction go first. LP_NONE if no door does. */
static int32_t find_barrier(const walker *w, int32_t target, bool any_way)
{
    bool *seen = LP_NEW(w->arena, bool, w->layout->rooms.count);
    lp_indices queue = {0};
    LP_PUSH(w->arena, queue, target);
    for (int32_t next = 0; next < queue.count; next++) {
        const lp_indices *doors = &w->progress->doors[queue.items[next]];
        for (int32_t i = 0; i < doors->count; i++) {
            const lp_door *door = &w->layout->doors.items[doors->items[i]];
            const int32_t other = lp_door_other(door, queue.items[next]);
            if (seen[other] || !(any_way || lp_door_leads_from(w->layout, door, other)))
                continue;
            if (lp_agent_can_enter(w->agent, other))
                return doors->items[i];
            seen[other] = true;
            LP_PUSH(w->arena, queue, other);
        }
    }
    return any_way ? LP_NONE : find_barrier(w, target, true);
}

/* The agent found no way to a key, or to the middle of a room. It goes as far as it can. */
static void get_stuck(const walker *w, int32_t room, int32_t key, lp_walk *walk)
{
    if (lp_deadline_passed(&w->interior->deadline))
        return;
    if (key != LP_NONE && lp_agent_can_enter(w->agent, room)) {
        walk->stuck_room = room;
        walk->stuck_why =
            lp_string_format(w->arena, "the way to %s is blocked", w->interior->keys.items[key].name);
        lp_agent_approach(w->agent, room, w->interior->keys.items[key].at);
        return;
    }
    const int32_t index = find_barrier(w, room, false);
    if (index == LP_NONE) {
        walk->stuck_why = lp_string_format(w->arena, "no door leads to %s", w->layout->rooms.items[room].id);
        return;
    }
    const lp_door *door = &w->layout->doors.items[index];
    walk->stuck_room = door->rooms[!lp_agent_can_enter(w->agent, door->rooms[0])];
    walk->stuck_why = why_barred(w, walk->stuck_room, index);
    lp_agent_approach(w->agent, walk->stuck_room,
                      door->stair ? lp_stairwell_of(w->layout, door).at : lp_door_middle(door));
}

/* A key that it cannot come to matters only if there is then no other way to the goal. */
static void finish(walker *w, lp_walk *walk)
{
    const lp_progress *progress = w->progress;
    int32_t missed = LP_NONE;
    walk->stuck_room = progress->start;
    shut_locks(w);
    if (!lp_agent_enter(w->agent, progress->start)) {
        walk->stuck_why = "there is no space to stand";
        return;
    }
    for (int32_t rank = 0; rank < progress->rooms.count; rank++) {
        const int32_t room = progress->rooms.items[rank];
        for (int32_t i = 0; i < w->keys[room].count; i++) {
            const int32_t key = w->keys[room].items[i];
            if (w->needed[key] && lp_agent_go(w->agent, room, key)) {
                pick_up(w, key);
                walk->stuck_room = room;
            } else if (w->needed[key] && missed == LP_NONE) {
                missed = key;
            }
        }
    }
    walk->finished = lp_agent_go(w->agent, progress->goal, LP_NONE);
    if (walk->finished || lp_deadline_passed(&w->interior->deadline))
        return;
    if (missed != LP_NONE && !lp_agent_go(w->agent, w->interior->keys.items[missed].room, missed))
        get_stuck(w, w->interior->keys.items[missed].room, missed, walk);
    else if (!(walk->finished = lp_agent_go(w->agent, progress->goal, LP_NONE)))
        get_stuck(w, progress->goal, LP_NONE, walk);
}

/* The plan takes the rooms in one order, which may waste a key or pass a point of no return too soon. This
 * follows moves that a search of all orders found. */
static void finish_by_search(walker *w, lp_walk *walk)
{
    lp_moves moves = {0};
    if (!lp_game_win(w->arena, lp_game_new(w->arena, w->progress, w->interior), &(int64_t){SEARCH_WORK},
                     &moves))
        return;
    forget_plan(w);
    bool going = lp_agent_enter(w->agent, w->progress->start);
    for (int32_t i = 0; going && i < moves.count; i++) {
        const lp_move *move = &moves.items[i];
        if (move->door != LP_NONE && w->lock_of[move->door] != LP_NONE)
            pay(w, w->lock_of[move->door]);
        going = lp_agent_go(w->agent, move->room, move->key);
        if (going && move->key != LP_NONE)
            pocket(w, move->key);
    }
    walk->finished = going && lp_agent_go(w->agent, w->progress->goal, LP_NONE);
    if (walk->finished)
        walk->route = lp_agent_trail(w->agent);
}

static void tour(walker *w, lp_walk *walk)
{
    const lp_progress *progress = w->progress;
    shut_locks(w);
    const bool stands = lp_agent_enter(w->agent, progress->start);
    for (int32_t rank = 0; stands && rank < progress->rooms.count; rank++) {
        const int32_t room = progress->rooms.items[rank];
        if (!w->layout->rooms.items[room].joins[0])
            walk->visited += lp_agent_go(w->agent, room, LP_NONE);
        for (int32_t i = 0; i < w->keys[room].count; i++)
            if (lp_agent_go(w->agent, room, w->keys[room].items[i]))
                pick_up(w, w->keys[room].items[i]);
    }
}

void lp_walk_through(lp_arena *arena, const lp_layout *layout, lp_interior *interior,
                     const lp_walk_options *options)
{
    walker w = {arena,
                layout,
                interior,
                lp_progress_new(arena, layout, interior),
                lp_pieces_by_room(arena, layout, &interior->keys),
                lp_locks_by_door(arena, layout, interior),
                .opens = LP_NEW(arena, lp_indices, interior->keys.count),
                .lacking = LP_NEW(arena, int32_t, interior->locks.count),
                .needed = LP_NEW(arena, bool, interior->keys.count)};
    lp_walk *walk = interior->walk = LP_NEW(arena, lp_walk, 1);
    interior->start = w.progress->start;
    interior->goal = w.progress->goal;
    walk->rooms = layout->level->rooms.count;
    w.agent = lp_agent_new(arena, layout, interior, w.progress->shut);
    list_locks(&w);
    rank_rooms(&w);
    find_needed(&w);
    finish(&w, walk);
    walk->route = lp_agent_trail(w.agent);
    tour(&w, walk);
    const lp_trail trail = lp_agent_trail(w.agent);
    walk->tour = lp_effort_of(arena, layout, interior, &trail, options);
    if (!walk->finished)
        finish_by_search(&w, walk);
    walk->stuck_at = walk->route.items[walk->route.count - 1].at;
    walk->finish = lp_effort_of(arena, layout, interior, &walk->route, options);
}
