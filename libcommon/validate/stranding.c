/* No moves lose the goal. Every position that a player can come to is listed, and then those that lead to it.
 *
 * A position is a string: the room, then a mark for each key taken and each lock opened. Where no door is
 * final, the player can always fetch every key in reach, so only the opening of a lock that spends one is a
 * step. */
#include "validate/interior.h"

enum { ROOM_DIGITS = 5, POSITION_WORK = 100 };
/* In bytes kept and doors tried. */
static const int64_t MOST_WORK = 100000000;

typedef struct {
    int32_t before, door; /* by which it was first come to */
    lp_indices sources;
    bool wins;
} position;

typedef struct {
    lp_arena *arena;
    const lp_layout *layout;
    const lp_interior *interior;
    const lp_indices *doors, *keys; /* by room */
    const int32_t *lock_of;
    lp_names kinds;       /* the names of keys */
    int32_t *kind_of;     /* by key */
    lp_indices *needs;    /* by lock: kinds */
    bool *spent, *spends; /* by kind; by lock */
    int32_t start, goal;
    bool has_final_door;
    lp_names marks;
    LP_LIST(position) positions;
    int64_t work;
    /* Of the position at hand. */
    char *now;
    size_t length;
    int32_t *hand;
    bool *is_near;
    lp_indices near; /* the player's room, or all in free reach */
} player;

static char *key_mark(const player *p, int32_t key)
{
    return &p->now[ROOM_DIGITS + key];
}

static char *lock_mark(const player *p, int32_t lock)
{
    return &p->now[ROOM_DIGITS + p->interior->keys.count + lock];
}

static int32_t room_in(const char *marks)
{
    int32_t room = 0;
    for (int32_t i = 0; i < ROOM_DIGITS; i++)
        room |= (marks[i] - '0') << 6 * i;
    return room;
}

static void come_to(player *p, int32_t room)
{
    p->is_near[room] = true;
    LP_PUSH(p->arena, p->near, room);
    for (int32_t i = 0; i < p->keys[room].count; i++) {
        const int32_t key = p->keys[room].items[i];
        if (p->kind_of[key] != LP_NONE && *key_mark(p, key) == '-') {
            *key_mark(p, key) = '+';
            p->hand[p->kind_of[key]]++;
        }
    }
}

static bool would_spend(const player *p, int32_t door)
{
    return p->lock_of[door] != LP_NONE && p->spends[p->lock_of[door]] &&
           *lock_mark(p, p->lock_of[door]) == '-';
}

static bool can_pass(player *p, int32_t door, int32_t from)
{
    const int32_t lock = p->lock_of[door];
    p->work++;
    for (int32_t i = 0; lock != LP_NONE && *lock_mark(p, lock) == '-' && i < p->needs[lock].count; i++)
        if (p->hand[p->needs[lock].items[i]] <= 0)
            return false;
    return !lp_door_is_against(p->layout, &p->layout->doors.items[door], from);
}

/* Works out the hand and the rooms near, for the marks at hand and a player who has come to this room. */
static void look_round(player *p, int32_t room)
{
    memset(p->hand, 0, sizeof *p->hand * (size_t)p->kinds.list.count);
    for (int32_t key = 0; key < p->interior->keys.count; key++)
        if (*key_mark(p, key) == '+')
            p->hand[p->kind_of[key]]++;
    for (int32_t lock = 0; lock < p->interior->locks.count; lock++)
        for (int32_t i = 0; *lock_mark(p, lock) == '+' && i < p->needs[lock].count; i++)
            p->hand[p->needs[lock].items[i]] -= p->spent[p->needs[lock].items[i]];
    for (; p->near.count; p->near.count--)
        p->is_near[p->near.items[p->near.count - 1]] = false;
    room = p->has_final_door ? room : p->start;
    for (int32_t i = 0; i < ROOM_DIGITS; i++)
        p->now[i] = (char)('0' + (room >> 6 * i & 63));
    come_to(p, room);
    for (int32_t before = 0; !p->has_final_door && before < p->near.count && p->work < MOST_WORK;) {
        before = p->near.count;
        for (int32_t n = 0; n < p->near.count; n++)
            for (int32_t i = 0, from = p->near.items[n]; i < p->doors[from].count; i++) {
                const int32_t door = p->doors[from].items[i],
                              to = lp_door_other(&p->layout->doors.items[door], from);
                if (can_pass(p, door, from) && !p->is_near[to] && !would_spend(p, door))
                    come_to(p, to);
            }
    }
    p->work += (int64_t)p->length;
}

static int32_t note_position(player *p, int32_t before, int32_t door)
{
    const int32_t known = lp_names_find(&p->marks, p->now);
    if (known != LP_NONE)
        return known;
    p->work += POSITION_WORK;
    LP_PUSH(p->arena, p->positions, (position){before, door, .wins = p->is_near[p->goal]});
    return lp_names_add(p->arena, &p->marks, lp_string_copy(p->arena, p->now, p->length));
}

/* `steps` takes a door and the room beyond it for each. Returns whether there is any. */
static bool take_steps(player *p, int32_t index, lp_indices *steps)
{
    const char *marks = p->marks.list.items[index];
    memcpy(p->now, marks, p->length);
    look_round(p, room_in(marks));
    steps->count = 0;
    for (int32_t n = 0; n < p->near.count; n++)
        for (int32_t i = 0, from = p->near.items[n]; i < p->doors[from].count; i++) {
            const int32_t door = p->doors[from].items[i];
            if (can_pass(p, door, from) && (p->has_final_door || would_spend(p, door))) {
                LP_PUSH(p->arena, *steps, door);
                LP_PUSH(p->arena, *steps, lp_door_other(&p->layout->doors.items[door], from));
            }
        }
    for (int32_t i = 0; i < steps->count && p->work < MOST_WORK; i += 2) {
        memcpy(p->now, marks, p->length);
        if (would_spend(p, steps->items[i]))
            *lock_mark(p, p->lock_of[steps->items[i]]) = '+';
        look_round(p, steps->items[i + 1]);
        const int32_t after = note_position(p, index, steps->items[i]);
        LP_PUSH(p->arena, p->positions.items[after].sources, index);
    }
    return steps->count > 0;
}

static int32_t first_loser(player *p)
{
    lp_indices winners = {0};
    for (int32_t i = 0; i < p->positions.count; i++)
        if (p->positions.items[i].wins)
            LP_PUSH(p->arena, winners, i);
    while (winners.count) {
        const lp_indices *sources = &p->positions.items[winners.items[--winners.count]].sources;
        for (int32_t i = 0; i < sources->count; i++) {
            if (!p->positions.items[sources->items[i]].wins)
                LP_PUSH(p->arena, winners, sources->items[i]);
            p->positions.items[sources->items[i]].wins = true;
        }
    }
    for (int32_t i = 0; i < p->positions.count; i++)
        if (!p->positions.items[i].wins)
            return i;
    return LP_NONE;
}

static void fault_at(lp_check *check, const player *p, int32_t lost)
{
    lp_text text = {.arena = p->arena};
    lp_indices way = {0};
    for (int32_t at = lost; at; at = p->positions.items[at].before)
        LP_PUSH(p->arena, way, at);
    lp_text_add(&text, !way.count          ? "starts there"
                       : p->has_final_door ? "goes to "
                                           : "unlocks the way between ");
    for (int32_t i = way.count; i-- > 0;) {
        const lp_door *door = &p->layout->doors.items[p->positions.items[way.items[i]].door];
        lp_text_add(&text, i + 1 < way.count ? ", then " : "");
        if (p->has_final_door)
            lp_text_add(&text, p->layout->rooms.items[room_in(p->marks.list.items[way.items[i]])].id);
        else
            lp_text_format(&text, "%s and %s", door->ids[0], door->ids[1]);
    }
    lp_check_fault(check, "key-stranded", room_in(p->marks.list.items[lost]), LP_NONE,
                   "a player from %s who %s has no way left to %s", p->layout->rooms.items[p->start].id,
                   lp_text_string(&text), p->layout->rooms.items[p->goal].id);
}

static void sort_keys(player *p)
{
    const lp_interior *interior = p->interior;
    for (int32_t lock = 0; lock < interior->locks.count; lock++)
        for (int32_t i = 0; i < interior->locks.items[lock].keys.count; i++) {
            const char *name = interior->locks.items[lock].keys.items[i];
            LP_PUSH(p->arena, p->needs[lock], lp_names_add(p->arena, &p->kinds, name));
            p->spends[lock] = p->spends[lock] || lp_key_is_spent(p->layout->level, name);
        }
    p->spent = LP_NEW(p->arena, bool, p->kinds.list.count);
    p->hand = LP_NEW(p->arena, int32_t, p->kinds.list.count + 1);
    for (int32_t kind = 0; kind < p->kinds.list.count; kind++)
        p->spent[kind] = lp_key_is_spent(p->layout->level, p->kinds.list.items[kind]);
    for (int32_t key = 0; key < interior->keys.count; key++)
        p->kind_of[key] = lp_names_find(&p->kinds, interior->keys.items[key].name);
}

/* Whether a door is one-way, and no way leads back that is free of locks. */
static bool is_final(player *p, const lp_door *door)
{
    const int32_t beyond = door->rooms[lp_door_is_against(p->layout, door, door->rooms[1])];
    if (!lp_door_is_against(p->layout, door, beyond))
        return false;
    lp_arena *scratch = lp_arena_child(p->arena);
    bool *seen = LP_NEW(scratch, bool, p->layout->rooms.count);
    lp_indices stack = {0};
    LP_PUSH(scratch, stack, beyond);
    p->work += p->layout->rooms.count;
    while (stack.count && p->work < MOST_WORK / 2) {
        const int32_t room = stack.items[--stack.count];
        for (int32_t i = 0; !seen[room] && i < p->doors[room].count; i++) {
            const lp_door *way = &p->layout->doors.items[p->doors[room].items[i]];
            if (p->lock_of[p->doors[room].items[i]] == LP_NONE && !lp_door_is_against(p->layout, way, room))
                LP_PUSH(scratch, stack, lp_door_other(way, room));
        }
        seen[room] = true;
    }
    const bool leads_back = seen[lp_door_other(door, beyond)];
    lp_arena_free(scratch);
    return !leads_back;
}

bool lp_check_stranding(lp_check *check, const lp_interior *interior)
{
    const lp_layout *layout = check->layout;
    if (lp_interior_goal(layout, interior) == LP_NONE)
        return true;
    lp_arena *arena = lp_arena_child(check->arena);
    player p = {arena,
                layout,
                interior,
                lp_layout_doors_by_room(arena, layout),
                lp_pieces_by_room(arena, layout, &interior->keys),
                lp_locks_by_door(arena, layout, interior),
                .kind_of = LP_NEW(arena, int32_t, interior->keys.count),
                .needs = LP_NEW(arena, lp_indices, interior->locks.count),
                .spends = LP_NEW(arena, bool, interior->locks.count),
                .start = lp_interior_start(layout, interior),
                .goal = lp_interior_goal(layout, interior),
                .length = ROOM_DIGITS + (size_t)interior->keys.count + (size_t)interior->locks.count,
                .is_near = LP_NEW(arena, bool, layout->rooms.count)};
    sort_keys(&p);
    for (int32_t i = 0; i < layout->doors.count && !p.has_final_door; i++)
        p.has_final_door = is_final(&p, &layout->doors.items[i]);
    p.now = memset(LP_NEW(arena, char, p.length + 1), '-', p.length);
    look_round(&p, p.start);
    note_position(&p, LP_NONE, LP_NONE);
    lp_indices steps = {0};
    int32_t lost = LP_NONE;
    for (int32_t i = 0; i < p.positions.count && lost == LP_NONE && p.work < MOST_WORK; i++)
        if (!p.positions.items[i].wins && !take_steps(&p, i, &steps))
            lost = i;
    const bool is_decided = p.work < MOST_WORK;
    lost = lost == LP_NONE && is_decided ? first_loser(&p) : lost;
    if (lost != LP_NONE && is_decided)
        fault_at(check, &p, lost);
    lp_arena_free(arena);
    return is_decided;
}
