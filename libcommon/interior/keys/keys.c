/* A gate is a set of doors that the same keys open. Gates are opened one at a time, each with keys among the
 * rooms that can be reached so far, and that is why every level can be solved. */
#include "interior/keys/keys.h"

enum { KEYS_PURPOSE = 603 };

typedef struct {
    lp_indices doors;
    const char *key; /* that the level names, or NULL */
} gate;

typedef struct {
    lp_arena *arena;
    const lp_layout *layout;
    lp_interior *interior;
    const lp_keys_options *options;
    lp_catalog_entries mechanics;
    lp_progress *progress;
    lp_stock stock;
    lp_random random;
    LP_LIST(gate) gates;
    int32_t *gate_of_door, *lock_of_door;
    int32_t goal_gate;
    LP_LIST(lp_copy) copies;
    lp_names names;    /* of the keys */
    int32_t *numbered; /* by mechanic, and last for the usual key: copies so far */
} locksmith;

static void add_to_gate(locksmith *l, int32_t index, int32_t door)
{
    if (l->gate_of_door[door] != LP_NONE)
        return;
    if (index == l->gates.count)
        LP_PUSH(l->arena, l->gates, (gate){0});
    LP_PUSH(l->arena, l->gates.items[index].doors, door);
    l->gate_of_door[door] = index;
    l->progress->shut[door] = true;
}

static void gates_from_level(locksmith *l)
{
    for (int32_t i = 0; i < l->interior->locks.count; i++) {
        const lp_lock *lock = &l->interior->locks.items[i];
        const int32_t index = lp_names_add(l->arena, &l->names, lock->keys.items[0]);
        add_to_gate(l, index, lock->door);
        l->gates.items[index].key = lock->keys.items[0];
    }
}

static uint64_t floors_of(const lp_layout *layout, const lp_door *door)
{
    const int32_t a = layout->rooms.items[door->rooms[0]].floor,
                  b = layout->rooms.items[door->rooms[1]].floor;
    return lp_table_unordered_pair(a, b);
}

/* All the stairs between two floors on the way to the goal make a gate, and the goal's doors the last. */
static void gates_from_floors(locksmith *l)
{
    const lp_door *doors = l->layout->doors.items;
    lp_table gate_of_floors = {0};
    for (int32_t d = 0; d < l->layout->doors.count; d++)
        if (doors[d].stair && l->progress->on_way[d] &&
            lp_table_find(&gate_of_floors, floors_of(l->layout, &doors[d])) == LP_NONE) {
            lp_table_set(l->arena, &gate_of_floors, floors_of(l->layout, &doors[d]), l->gates.count);
            add_to_gate(l, l->gates.count, d);
        }
    for (int32_t d = 0; d < l->layout->doors.count; d++)
        if (lp_table_find(&gate_of_floors, floors_of(l->layout, &doors[d])) != LP_NONE)
            add_to_gate(l, lp_table_find(&gate_of_floors, floors_of(l->layout, &doors[d])), d);
    const lp_indices *last = &l->progress->doors[l->progress->goal];
    l->goal_gate = l->gates.count;
    for (int32_t i = 0; l->progress->goal != l->progress->start && i < last->count; i++)
        add_to_gate(l, l->goal_gate, last->items[i]);
}

static void add_copies(locksmith *l, const lp_entry *entry, int32_t index, bool is_paced)
{
    for (int32_t i = 0; i < entry->count; i++) {
        int32_t *number = &l->numbered[index == LP_NONE ? l->mechanics.count : index];
        const char *name = entry->name;
        if (is_paced || entry->count > 1 || lp_names_find(&l->names, name) != LP_NONE)
            do
                name = lp_string_format(l->arena, "%s %d", entry->name, ++*number);
            while (lp_names_find(&l->names, name) != LP_NONE);
        lp_names_add(l->arena, &l->names, name);
        LP_PUSH(l->arena, l->copies,
                (lp_copy){.entry = entry, .entry_index = index, .name = name, .is_paced = is_paced});
    }
}

static void add_paced_copies(locksmith *l)
{
    const int32_t before = l->copies.count;
    for (int32_t i = 0; i < l->mechanics.count; i++)
        if (l->mechanics.items[i].pacing == l->options->pacing)
            add_copies(l, &l->mechanics.items[i], i, true);
    if (l->copies.count == before)
        add_copies(l, lp_usual_key(l->arena, l->options->pacing), LP_NONE, true);
}

/* A key that the level names is the mechanic of that name, if the catalog has one. */
static void add_named_copy(locksmith *l, const char *name)
{
    const int32_t index = lp_entries_find(l->arena, &l->mechanics, name);
    const lp_entry *entry =
        index == LP_NONE ? lp_usual_key(l->arena, l->options->pacing) : &l->mechanics.items[index];
    LP_PUSH(l->arena, l->copies,
            (lp_copy){.entry = entry, .entry_index = index, .name = name, .is_paced = true});
}

static void open_gate(locksmith *l, int32_t door, int32_t first_rank)
{
    const gate *g = &l->gates.items[l->gate_of_door[door]];
    const int32_t *sides = l->layout->doors.items[door].rooms, first = l->copies.count;
    int32_t exit = sides[l->progress->rank[sides[0]] == LP_NONE];
    if (l->layout->rooms.items[exit].joins[0] && l->progress->way_in[exit] != LP_NONE)
        exit = lp_door_other(&l->layout->doors.items[l->progress->way_in[exit]], exit);
    lp_stretch *stretch = lp_stretch_new(l->arena, l->progress, first_rank, exit);
    if (g->key)
        add_named_copy(l, g->key);
    else
        add_paced_copies(l);
    lp_copy *copies = l->copies.items + first;
    const int32_t count = l->copies.count - first;
    if (l->options->by_rules || (g->key && copies->entry_index != LP_NONE))
        lp_pace_by_rules(stretch, &l->stock, copies, 0, count, &l->random, &l->interior->unmet_by_keys);
    else
        lp_pace_by_algorithm(stretch, l->options->pacing, copies, count, &l->random);
    for (int32_t c = 0; c < count; c++)
        copies[c].room = stretch->rooms.items[copies[c].stop];
    for (int32_t i = 0; i < g->doors.count; i++) {
        l->progress->shut[g->doors.items[i]] = false;
        for (int32_t c = 0; c < count; c++)
            lp_lock_add(l->arena, l->interior, l->lock_of_door, g->doors.items[i], copies[c].name);
    }
}

static void open_gates(locksmith *l)
{
    lp_progress *progress = l->progress;
    for (int32_t first_rank = 0;;) {
        lp_progress_spread(progress);
        int32_t door = LP_NONE;
        for (int32_t i = 0; i < progress->barred.count; i++)
            if (door == LP_NONE || l->gate_of_door[door] == l->goal_gate)
                door = progress->barred.items[i];
        if (door != LP_NONE)
            open_gate(l, door, first_rank);
        else if (!lp_progress_cross(progress))
            break;
        first_rank = progress->rooms.count;
    }
    /* A lock that the level names in a part that no player reaches still gets its key. */
    for (int32_t i = 0; i < l->gates.count; i++)
        if (l->gates.items[i].key && progress->shut[l->gates.items[i].doors.items[0]])
            open_gate(l, l->gates.items[i].doors.items[0], 0);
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
    for (int32_t c = 0; c < l->copies.count; c++) {
        const lp_copy *key = &l->copies.items[c];
        for (int32_t i = 0; key->stop < lock->stop && precedes(key, lock) && i < doors->count; i++)
            lp_lock_add(l->arena, l->interior, l->lock_of_door, doors->items[i], key->name);
    }
}

static bool place_level_mechanics(locksmith *l)
{
    const int32_t pinned = l->copies.count;
    bool *is_key = LP_NEW(l->arena, bool, l->mechanics.count);
    for (int32_t c = 0; c < pinned; c++)
        if (l->copies.items[c].entry_index != LP_NONE)
            is_key[l->copies.items[c].entry_index] = true;
    for (int32_t i = 0; i < l->mechanics.count; i++)
        if (l->mechanics.items[i].pacing == LP_PACING_NONE && !is_key[i])
            add_copies(l, &l->mechanics.items[i], i, false);
    if (l->copies.count == pinned || l->copies.count - pinned > LP_MOST_LEVEL_MECHANICS)
        return l->copies.count == pinned;
    lp_stretch *whole = lp_stretch_new(l->arena, l->progress, 0, l->progress->goal);
    for (int32_t c = 0; c < pinned; c++)
        l->copies.items[c].stop = lp_max_int(lp_stretch_stop(whole, l->copies.items[c].room), 0);
    lp_pace_by_rules(whole, &l->stock, l->copies.items, pinned, l->copies.count, &l->random,
                     &l->interior->unmet_by_keys);
    for (int32_t c = pinned; c < l->copies.count; c++) {
        l->copies.items[c].room = whole->rooms.items[l->copies.items[c].stop];
        if (lp_words_contain(&l->copies.items[c].entry->tags, "lock"))
            lock_room(l, &l->copies.items[c]);
    }
    return true;
}

bool lp_place_keys(lp_arena *arena, const lp_catalog *catalog, const lp_layout *layout, lp_interior *interior,
                   const lp_keys_options *options, lp_report *report)
{
    locksmith l = {arena,
                   layout,
                   interior,
                   options,
                   catalog ? catalog->databases[LP_MECHANICS] : (lp_catalog_entries){0},
                   lp_progress_new(arena, layout, interior),
                   {&interior->facilities, lp_pieces_by_room(arena, layout, &interior->facilities)},
                   lp_random_seed(options->seed, KEYS_PURPOSE),
                   .gate_of_door = lp_alloc_indices(arena, layout->doors.count),
                   .goal_gate = LP_NONE};
    l.numbered = LP_NEW(arena, int32_t, l.mechanics.count + 1);
    interior->start = l.progress->start;
    interior->goal = l.progress->goal;
    if (interior->goal != interior->start && l.progress->way_in[interior->goal] == LP_NONE) {
        lp_report_add(report, LP_STATUS_NO, layout->file, layout->line,
                      "no way leads from %s to %s; choose another --from or --to",
                      layout->rooms.items[interior->start].id, layout->rooms.items[interior->goal].id);
        return false;
    }
    interior->locks.count = 0;
    interior->has_keys = true;
    lp_locks_from_level(arena, layout, interior);
    l.lock_of_door = lp_locks_by_door(arena, layout, interior);
    if (interior->locks.count)
        gates_from_level(&l);
    else
        gates_from_floors(&l);
    open_gates(&l);
    if (!place_level_mechanics(&l)) {
        lp_report_add(report, LP_STATUS_ERROR, catalog ? catalog->file : NULL, 0,
                      "the counts of the mechanics add up to more than the limit of %d",
                      LP_MOST_LEVEL_MECHANICS);
        return false;
    }
    lp_keys_stow(arena, layout, interior, l.copies.items, l.copies.count, options);
    return true;
}
