/* Gates are opened one at a time from the start, each with keys among the rooms that can be reached so far.
 * So some order of play wins, and lp_keys_secure sees to all the others. */
#include "interior/keys/keys.h"

#include "interior/keys/gates.h"
#include "interior/keys/secure.h"

enum { KEYS_PURPOSE = 603 };

typedef struct {
    lp_arena *arena, *scratch;
    const lp_layout *layout;
    lp_interior *interior;
    const lp_keys_options *options;
    lp_catalog_entries mechanics;
    lp_progress *progress;
    lp_stock stock;
    lp_random random;
    lp_welcome welcome;
    lp_gates gates;
    int32_t *lock_of_door;
    bool *concealed;   /* by door: secret, and not yet needed */
    bool *is_held;     /* by key of the level */
    int32_t *in_hand;  /* the same: those that rooms hold, found so far and not spent */
    int32_t searched;  /* ranks */
    bool found_secret; /* a room for a secret key */
    LP_LIST(lp_copy) copies;
    lp_pieces kept; /* the keys of kept rooms */
    lp_indices *kept_by_name;
    lp_names kept_names;
    lp_names names;    /* of the keys */
    int32_t *numbered; /* by mechanic, and last for the usual key: copies so far */
} locksmith;

static void add_copy(locksmith *l, const lp_entry *entry, int32_t index, const char *name)
{
    LP_PUSH(l->arena, l->copies,
            (lp_copy){.entry = entry, .entry_index = index, .name = name, .door = LP_NONE, .kept = LP_NONE});
}

static void add_copies(locksmith *l, const lp_entry *entry, int32_t index)
{
    for (int32_t i = 0; i < entry->count; i++) {
        int32_t *number = &l->numbered[index == LP_NONE ? l->mechanics.count : index];
        const char *name = entry->name;
        if (entry->pacing != LP_PACING_NONE || entry->count > 1 || lp_names_find(&l->names, name) != LP_NONE)
            do
                name = lp_string_format(l->arena, "%s %d", entry->name, ++*number);
            while (lp_names_find(&l->names, name) != LP_NONE);
        lp_names_add(l->arena, &l->names, name);
        add_copy(l, entry, index, name);
    }
}

static void add_paced_copies(locksmith *l)
{
    const int32_t before = l->copies.count;
    for (int32_t i = 0; i < l->mechanics.count; i++)
        if (l->mechanics.items[i].pacing == l->options->pacing)
            add_copies(l, &l->mechanics.items[i], i);
    if (l->copies.count == before)
        add_copies(l, lp_usual_key(l->arena, l->options->pacing), LP_NONE);
}

/* A key that the level names is the mechanic of that name, if the catalog has one. */
static lp_copy *add_named_copy(locksmith *l, int32_t key)
{
    const char *name = l->layout->level->keys.items[key].name;
    const int32_t index = lp_entries_find(l->arena, &l->mechanics, name);
    add_copy(l, index == LP_NONE ? lp_usual_key(l->arena, l->options->pacing) : &l->mechanics.items[index],
             index, name);
    return &l->copies.items[l->copies.count - 1];
}

/* Puts a copy in its room; or in that of a kept key of its name, if one is left that the player has come to.
 */
static void settle_copy(locksmith *l, lp_copy *copy, int32_t room)
{
    const int32_t name = lp_names_find(&l->kept_names, copy->name);
    lp_indices *kept = name == LP_NONE ? NULL : &l->kept_by_name[name];
    copy->room = room;
    copy->reached = l->progress->rooms.count;
    for (int32_t i = 0; kept && i < kept->count && copy->kept == LP_NONE; i++) {
        const int32_t there = l->kept.items[kept->items[i]].room;
        if (copy->is_held
                ? there != room
                : l->progress->rank[there] == LP_NONE || l->welcome.hidden[there] != copy->is_secret)
            continue;
        copy->kept = kept->items[i];
        copy->room = there;
        kept->items[i] = kept->items[--kept->count];
    }
    l->welcome.keys[copy->room]++;
}

static void list_kept_keys(locksmith *l)
{
    const lp_interior *interior = l->interior;
    bool *is_kept = LP_NEW(l->arena, bool, l->layout->rooms.count);
    l->kept = interior->keys;
    l->kept_by_name = LP_NEW(l->arena, lp_indices, l->kept.count);
    for (int32_t i = 0; i < interior->kept.count; i++)
        is_kept[interior->kept.items[i]] = true;
    for (int32_t i = 0; i < l->kept.count; i++) {
        const int32_t name = lp_names_add(l->arena, &l->kept_names, l->kept.items[i].name);
        if (is_kept[l->kept.items[i].room])
            LP_PUSH(l->arena, l->kept_by_name[name], i);
    }
}

static const lp_indices *holds_of(const lp_layout *layout, int32_t room)
{
    static const lp_indices none;
    return layout->rooms.items[room].room == LP_NONE
               ? &none
               : &layout->level->rooms.items[layout->rooms.items[room].room].holds;
}

static void add_held_copies(locksmith *l)
{
    for (int32_t room = 0; room < l->layout->rooms.count; room++) {
        const lp_indices *holds = holds_of(l->layout, room);
        for (int32_t i = 0; i < holds->count; i++) {
            lp_copy *copy = add_named_copy(l, holds->items[i]);
            copy->is_held = l->is_held[holds->items[i]] = true;
            settle_copy(l, copy, room);
        }
    }
}

/* The rooms since the last gate; or all so far, if a key that the level names is more welcome there. */
static lp_district *district_for(locksmith *l, const lp_copy *copy, int32_t first_rank, int32_t exit,
                                 bool choosy)
{
    lp_district *recent = lp_district_new(l->scratch, l->progress, first_rank, exit);
    const int32_t reluctance = lp_district_choose(recent, &l->welcome, copy->is_secret, choosy);
    if (!first_rank || (choosy ? !reluctance : reluctance != LP_UNWELCOME))
        return recent;
    lp_district *all = lp_district_new(l->scratch, l->progress, 0, exit);
    return lp_district_choose(all, &l->welcome, copy->is_secret, choosy) < reluctance ? all : recent;
}

static void place_keys_of(locksmith *l, const lp_gate *gate, int32_t door, int32_t first_rank)
{
    const int32_t *sides = l->layout->doors.items[door].rooms, first = l->copies.count;
    int32_t exit = sides[l->progress->rank[sides[0]] == LP_NONE];
    if (l->layout->rooms.items[exit].joins[0] && l->progress->way_in[exit] != LP_NONE)
        exit = lp_door_other(&l->layout->doors.items[l->progress->way_in[exit]], exit);
    if (gate->key == LP_NONE)
        add_paced_copies(l);
    else
        add_named_copy(l, gate->key)->is_secret = l->layout->level->keys.items[gate->key].secret;
    lp_copy *copies = l->copies.items + first;
    const int32_t count = l->copies.count - first;
    const bool by_rules = l->options->by_rules || (gate->key != LP_NONE && copies->entry_index != LP_NONE);
    lp_district *district = district_for(l, copies, first_rank, exit, gate->key != LP_NONE && !by_rules);
    if (by_rules)
        lp_pace_by_rules(l->arena, district, &l->stock, copies, 0, count, &l->random,
                         &l->interior->unmet_by_keys);
    else
        lp_pace_by_algorithm(district, l->options->pacing, copies, count, &l->random);
    for (int32_t c = 0; c < count; c++) {
        copies[c].door = door;
        settle_copy(l, &copies[c], district->rooms.items[copies[c].stop]);
        for (int32_t i = 0; i < gate->doors.count; i++)
            lp_lock_add(l->arena, l->interior, l->lock_of_door, gate->doors.items[i], copies[c].name);
    }
    lp_arena_reset(l->scratch);
}

/* Returns whether it placed keys. */
static bool open_gate(locksmith *l, int32_t door, int32_t first_rank)
{
    lp_gate *gate = &l->gates.list.items[l->gates.of_door[door]];
    const bool is_held = gate->key != LP_NONE && l->is_held[gate->key];
    if (is_held)
        l->in_hand[gate->key] -= l->layout->level->keys.items[gate->key].spent;
    else
        place_keys_of(l, gate, door, first_rank);
    gate->is_open = true;
    for (int32_t i = 0; i < gate->doors.count; i++)
        l->progress->shut[gate->doors.items[i]] = l->concealed[gate->doors.items[i]];
    return !is_held;
}

static bool is_locked(const locksmith *l, int32_t door)
{
    return l->gates.of_door[door] != LP_NONE && !l->gates.list.items[l->gates.of_door[door]].is_open;
}

static bool lacks_secret(const locksmith *l, const lp_gate *gate)
{
    return gate->key != LP_NONE && !l->is_held[gate->key] && l->layout->level->keys.items[gate->key].secret &&
           !l->found_secret;
}

/* The least goes first: a gate whose key is in hand, then those off the way to the goal, which would else
 * never be needed. Infinite for one that cannot open yet. */
static double turn_of(const locksmith *l, int32_t door)
{
    if (!is_locked(l, door) || l->concealed[door])
        return INFINITY;
    const lp_gate *gate = &l->gates.list.items[l->gates.of_door[door]];
    if (gate->key != LP_NONE && l->is_held[gate->key])
        return l->in_hand[gate->key] > 0 ? -1 : INFINITY;
    if (lacks_secret(l, gate))
        return INFINITY;
    return gate->is_last ? 2 : l->progress->on_way[door] ? 1.0 / l->progress->on_way[door] : 0;
}

static int32_t next_gate(locksmith *l)
{
    const lp_progress *progress = l->progress;
    int32_t best = LP_NONE;
    for (; l->searched < progress->rooms.count; l->searched++) {
        const int32_t room = progress->rooms.items[l->searched];
        for (int32_t i = 0; i < holds_of(l->layout, room)->count; i++)
            l->in_hand[holds_of(l->layout, room)->items[i]]++;
        l->found_secret = l->found_secret || (l->searched < progress->safe &&
                                              lp_reluctance(&l->welcome, room, true) != LP_UNWELCOME);
    }
    for (int32_t i = 0; i < progress->barred.count; i++)
        if (turn_of(l, progress->barred.items[i]) < (best == LP_NONE ? INFINITY : turn_of(l, best)))
            best = progress->barred.items[i];
    return best;
}

/* Opens the secret doors that were met. False if there are none. */
static bool reveal_secrets(const locksmith *l)
{
    bool any = false;
    for (int32_t i = 0; i < l->progress->barred.count; i++) {
        const int32_t door = l->progress->barred.items[i];
        any = any || l->concealed[door];
        l->concealed[door] = false;
        l->progress->shut[door] = is_locked(l, door);
    }
    return any;
}

static bool waits_for_secret(const locksmith *l)
{
    for (int32_t i = 0; i < l->progress->barred.count; i++) {
        const int32_t door = l->progress->barred.items[i];
        if (is_locked(l, door) && lacks_secret(l, &l->gates.list.items[l->gates.of_door[door]]))
            return true;
    }
    return false;
}

/* A secret door waits for all else, so that no key needs one unless the level does. */
static bool open_gates(locksmith *l, lp_report *report)
{
    lp_progress *progress = l->progress;
    for (int32_t door = 0; door < l->layout->doors.count; door++) {
        l->concealed[door] = lp_door_is_secret(l->layout, &l->layout->doors.items[door]);
        progress->shut[door] = l->concealed[door] || is_locked(l, door);
    }
    for (int32_t first_rank = 0; !lp_deadline_passed(&l->interior->deadline);) {
        lp_progress_spread(progress);
        const int32_t door = next_gate(l);
        if (door != LP_NONE) {
            first_rank = open_gate(l, door, first_rank) ? progress->rooms.count : first_rank;
        } else if (waits_for_secret(l) && reveal_secrets(l)) {
            continue;
        } else if (lp_progress_cross(progress)) {
            first_rank = progress->rooms.count;
        } else if (!reveal_secrets(l)) {
            break;
        }
    }
    /* A lock that the level names in a part that no player reaches still gets its key. */
    for (int32_t i = 0; i < l->gates.list.count && !lp_deadline_passed(&l->interior->deadline); i++) {
        const lp_gate *gate = &l->gates.list.items[i];
        if (gate->is_open || gate->key == LP_NONE)
            continue;
        if (lacks_secret(l, gate)) {
            const lp_key *key = &l->layout->level->keys.items[gate->key];
            lp_report_add(
                report, LP_STATUS_NO, l->layout->level->file, key->line,
                "key %s is to lie behind a secret door, and no room that only such a door leads to comes "
                "before its lock; give an edge door: secret",
                key->name);
            return false;
        }
        open_gate(l, gate->doors.items[0], 0);
    }
    return true;
}

static bool precedes(const lp_copy *copy, const lp_copy *other)
{
    for (int32_t i = 0; i < copy->entry->constraints.count; i++)
        if (copy->entry->constraints.items[i].type == LP_PRECEDES &&
            copy->entry->constraints.items[i].entry == other->entry_index)
            return true;
    return false;
}

/* Only keys that did come before the room are asked for, so the order of the rooms stays a solution. */
static void lock_room(locksmith *l, const lp_copy *lock)
{
    const lp_indices *doors = &l->progress->doors[lock->room];
    const int32_t *rank = l->progress->rank;
    for (int32_t c = 0; c < l->copies.count; c++) {
        lp_copy *key = &l->copies.items[c];
        if (rank[key->room] == LP_NONE || rank[key->room] >= rank[lock->room] || !precedes(key, lock) ||
            lp_key_is_spent(l->layout->level, key->name))
            continue;
        key->reached = lp_min_int(key->reached, rank[lock->room]);
        for (int32_t i = 0; i < doors->count; i++)
            lp_lock_add(l->arena, l->interior, l->lock_of_door, doors->items[i], key->name);
    }
}

static void place_level_mechanics(locksmith *l)
{
    const int32_t pinned = l->copies.count;
    bool *is_key = LP_NEW(l->arena, bool, l->mechanics.count);
    for (int32_t c = 0; c < pinned; c++)
        if (l->copies.items[c].entry_index != LP_NONE)
            is_key[l->copies.items[c].entry_index] = true;
    for (int32_t i = 0; i < l->mechanics.count; i++)
        if (l->mechanics.items[i].pacing == LP_PACING_NONE && !is_key[i])
            add_copies(l, &l->mechanics.items[i], i);
    if (l->copies.count == pinned)
        return;
    lp_district *whole = lp_district_new(l->scratch, l->progress, 0, l->progress->goal);
    l->welcome.closed[l->progress->goal] = false; /* a prize may lie there, though no key of a gate may */
    lp_district_choose(whole, &l->welcome, false, false);
    l->welcome.closed[l->progress->goal] = l->progress->goal != l->progress->start;
    for (int32_t c = 0; c < pinned; c++)
        l->copies.items[c].stop = lp_max_int(lp_district_stop(whole, l->copies.items[c].room), 0);
    lp_pace_by_rules(l->arena, whole, &l->stock, l->copies.items, pinned, l->copies.count, &l->random,
                     &l->interior->unmet_by_keys);
    for (int32_t c = pinned; c < l->copies.count; c++)
        settle_copy(l, &l->copies.items[c], whole->rooms.items[l->copies.items[c].stop]);
    for (int32_t c = pinned; c < l->copies.count && !lp_deadline_passed(&l->interior->deadline); c++)
        if (lp_words_contain(&l->copies.items[c].entry->tags, "lock"))
            lock_room(l, &l->copies.items[c]);
}

static lp_pieces pieces_of_copies(const locksmith *l)
{
    lp_pieces keys = {0};
    for (const lp_copy *copy = l->copies.items; copy < l->copies.items + l->copies.count; copy++)
        LP_PUSH(l->arena, keys,
                (lp_piece){.name = copy->name,
                           .mechanic = copy->entry_index == LP_NONE ? NULL : copy->entry->name,
                           .room = copy->room,
                           .size = copy->entry->size,
                           .unplaced = true,
                           .tags = copy->entry->tags});
    return keys;
}

bool lp_place_keys(lp_arena *arena, const lp_catalog *catalog, const lp_layout *layout, lp_interior *interior,
                   const lp_keys_options *options, lp_report *report)
{
    if (catalog && !lp_catalog_check_copies(catalog, report))
        return false;
    locksmith l = {arena,
                   lp_arena_child(arena),
                   layout,
                   interior,
                   options,
                   catalog ? catalog->databases[LP_MECHANICS] : (lp_catalog_entries){0},
                   lp_progress_new(arena, layout, interior),
                   {&interior->facilities, lp_pieces_by_room(arena, layout, &interior->facilities)},
                   lp_random_seed(options->seed, KEYS_PURPOSE),
                   .concealed = LP_NEW(arena, bool, layout->doors.count),
                   .is_held = LP_NEW(arena, bool, layout->level->keys.count),
                   .in_hand = LP_NEW(arena, int32_t, layout->level->keys.count)};
    l.numbered = LP_NEW(arena, int32_t, l.mechanics.count + 1);
    interior->start = l.progress->start;
    interior->goal = l.progress->goal;
    if (interior->goal != interior->start && l.progress->way_in[interior->goal] == LP_NONE) {
        lp_report_add(report, LP_STATUS_NO, layout->file, layout->line,
                      "no way leads from %s to %s; choose another start or goal",
                      layout->rooms.items[interior->start].id, layout->rooms.items[interior->goal].id);
        return false;
    }
    interior->locks.count = 0;
    interior->has_keys = true;
    lp_locks_from_level(arena, layout, interior);
    l.lock_of_door = lp_locks_by_door(arena, layout, interior);
    l.gates = lp_gates_find(arena, l.progress, interior);
    l.welcome = lp_welcome_new(arena, l.progress, interior);
    for (int32_t i = 0; i < layout->level->keys.count; i++)
        lp_names_add(arena, &l.names, layout->level->keys.items[i].name);
    list_kept_keys(&l);
    add_held_copies(&l);
    if (!open_gates(&l, report))
        return false;
    if (lp_deadline_passed(&interior->deadline))
        return true;
    place_level_mechanics(&l);
    interior->keys = pieces_of_copies(&l);
    if (!lp_keys_secure(arena, l.progress, &l.welcome, l.copies.items, interior, report))
        return false;
    for (int32_t c = 0; c < l.copies.count; c++)
        if (l.copies.items[c].kept != LP_NONE && l.copies.items[c].room == interior->keys.items[c].room)
            interior->keys.items[c] = l.kept.items[l.copies.items[c].kept];
    lp_keys_stow(arena, layout, interior, l.copies.items, options);
    return true;
}
