/* lp_game_judge and lp_game_win: a breadth-first search of the states of play.
 *
 * A state is the keys taken, the locks that used one up, and the rooms among which the player can go to and
 * fro. Where no point of no return lies ahead, a key can be fetched at any time, so it counts as taken.
 * Elsewhere taking one is a move, since a player may leave it behind. */
#include "base/random.h"
#include "interior/keys/game.h"

/* What keeping a state costs, beside its words, in the units of a door looked at. It bounds the memory. */
enum { STATE_WORK = 100, WORD_WORK = 16 };

typedef struct {
    uint64_t *words;    /* its least room; then a bit for each key, and for each lock that spends one */
    int32_t parent;     /* or LP_NONE */
    lp_move move;       /* from the parent */
    lp_indices sources; /* the states that lead to it */
    bool won, hopeful;
} state;

typedef struct {
    lp_arena *arena;
    const lp_game *game;
    int64_t *budget;
    bool lists_locks; /* every lock that spends a key is a move, even with keys to spare */
    int32_t word_count;
    int32_t *bit_of_door; /* or LP_NONE */
    lp_indices spending;  /* those doors */
    lp_indices *keys;     /* by room: those that a lock asks for */
    LP_LIST(state) states;
    lp_table by_hash;

    /* Of the state at hand. */
    uint64_t *words;
    int32_t *hand, *unopened; /* by name */
    int32_t *seen, stamp;
    lp_indices rooms;
    lp_moves exits;
} search;

static bool has_bit(const uint64_t *words, int32_t bit)
{
    return words[1 + bit / 64] >> bit % 64 & 1;
}

static void set_bit(uint64_t *words, int32_t bit)
{
    words[1 + bit / 64] |= (uint64_t)1 << bit % 64;
}

static void count_hand(search *s)
{
    const lp_game *game = s->game;
    memset(s->hand, 0, 2 * sizeof *s->hand * (size_t)game->names.list.count);
    for (int32_t key = 0; key < game->interior->keys.count; key++)
        if (has_bit(s->words, key))
            s->hand[game->name_of[key]]++;
    for (int32_t i = 0; i < s->spending.count; i++) {
        const lp_indices *needs = &game->needs[s->spending.items[i]];
        const bool opened = has_bit(s->words, s->bit_of_door[s->spending.items[i]]);
        for (int32_t k = 0; k < needs->count; k++) {
            s->hand[needs->items[k]] -= opened && game->spent[needs->items[k]];
            s->unopened[needs->items[k]] += !opened;
        }
    }
    *s->budget -= game->interior->keys.count + s->spending.count + game->names.list.count;
}

typedef enum { SHUT, COSTLY, FREE } passage;

/* With a key for every lock that is left, spending one loses nothing. */
static passage passage_of(const search *s, int32_t door)
{
    const lp_indices *needs = &s->game->needs[door];
    passage found = FREE;
    if (s->bit_of_door[door] != LP_NONE && has_bit(s->words, s->bit_of_door[door]))
        return FREE;
    for (int32_t k = 0; k < needs->count; k++) {
        const int32_t name = needs->items[k];
        if (s->game->granted[name])
            continue;
        if (s->hand[name] <= 0)
            return SHUT;
        if (s->game->spent[name] && (s->lists_locks || s->hand[name] < s->unopened[name]))
            found = COSTLY;
    }
    return found;
}

static void enter(search *s, int32_t room)
{
    s->seen[room] = s->stamp;
    s->words[0] = (uint64_t)lp_min_int((int32_t)s->words[0], room);
    LP_PUSH(s->arena, s->rooms, room);
    for (int32_t i = 0; i < s->keys[room].count; i++) {
        const int32_t key = s->keys[room].items[i];
        s->hand[s->game->name_of[key]] += !has_bit(s->words, key);
        set_bit(s->words, key);
    }
}

/* Goes through if that is no move. Returns whether the door remains a way out. */
static bool try_door(search *s, lp_move move)
{
    const lp_game *game = s->game;
    const lp_layout *layout = game->map->layout;
    --*s->budget;
    if (passage_of(s, move.door) != FREE)
        return true;
    if (s->seen[move.room] == s->stamp)
        return false;
    const lp_indices *keys = &s->keys[move.room];
    if (!game->calm[s->rooms.items[0]] &&
        (move.room == game->map->goal || (keys->count && !has_bit(s->words, keys->items[0])) ||
         !lp_door_leads_from(layout, &layout->doors.items[move.door], move.room)))
        return true;
    enter(s, move.room);
    return false;
}

static void try_doors_of(search *s, int32_t room)
{
    const lp_progress *map = s->game->map;
    for (int32_t i = 0; i < map->doors[room].count; i++) {
        const lp_door *door = &map->layout->doors.items[map->doors[room].items[i]];
        const lp_move move = {LP_NONE, map->doors[room].items[i], lp_door_other(door, room)};
        if (lp_door_leads_from(map->layout, door, room) &&
            !(s->game->shuns_pits && s->game->pit[move.room]) && try_door(s, move))
            LP_PUSH(s->arena, s->exits, move);
    }
}

/* Completes the words at hand for a player in this room, and lists the exits. True if the goal is reached. */
static bool roam(search *s, int32_t room)
{
    count_hand(s);
    s->stamp++;
    s->rooms.count = s->exits.count = 0;
    s->words[0] = (uint64_t)room;
    enter(s, room);
    for (int32_t next = 0; next < s->rooms.count;) {
        for (; next < s->rooms.count && s->seen[s->game->map->goal] != s->stamp; next++)
            try_doors_of(s, s->rooms.items[next]);
        if (s->seen[s->game->map->goal] == s->stamp)
            return true;
        int32_t kept = 0;
        for (int32_t i = 0; i < s->exits.count; i++)
            if (try_door(s, s->exits.items[i]))
                s->exits.items[kept++] = s->exits.items[i];
        s->exits.count = kept;
    }
    return false;
}

/* The state that the words at hand come to after the move, which is added if it is new. */
static int32_t arrive(search *s, int32_t parent, lp_move move)
{
    const bool won = roam(s, move.room);
    const size_t size = sizeof *s->words * (size_t)s->word_count;
    uint64_t hash = 0;
    for (int32_t i = 0; i < s->word_count; i++)
        hash = lp_hash_mix(hash + s->words[i] + 1);
    for (int32_t found; (found = lp_table_find(&s->by_hash, hash)) != LP_NONE; hash++)
        if (s->states.items[found].won == won && memcmp(s->states.items[found].words, s->words, size) == 0)
            return found;
    lp_table_set(s->arena, &s->by_hash, hash, s->states.count);
    LP_PUSH(s->arena, s->states,
            (state){LP_COPY(s->arena, uint64_t, s->words, s->word_count), parent, move, .won = won});
    *s->budget -= STATE_WORK + WORD_WORK * s->word_count;
    return s->states.count - 1;
}

/* Returns how many moves it has. */
static int32_t expand(search *s, int32_t index, lp_moves *moves)
{
    const uint64_t *words = s->states.items[index].words;
    const size_t size = sizeof *words * (size_t)s->word_count;
    memcpy(s->words, words, size);
    roam(s, (int32_t)words[0]);
    moves->count = 0;
    for (int32_t i = 0; i < s->exits.count; i++)
        if (passage_of(s, s->exits.items[i].door) != SHUT)
            LP_PUSH(s->arena, *moves, s->exits.items[i]);
    for (int32_t i = 0; i<moves->count && * s->budget> 0; i++) {
        memcpy(s->words, words, size);
        if (s->bit_of_door[moves->items[i].door] != LP_NONE)
            set_bit(s->words, s->bit_of_door[moves->items[i].door]);
        const int32_t after = arrive(s, index, moves->items[i]);
        LP_PUSH(s->arena, s->states.items[after].sources, index);
    }
    return moves->count;
}

static search search_new(lp_arena *arena, const lp_game *game, int64_t *budget, bool lists_locks)
{
    const lp_layout *layout = game->map->layout;
    const lp_pieces *keys = &game->interior->keys;
    search s = {arena,
                game,
                budget,
                lists_locks,
                .bit_of_door = lp_alloc_indices(arena, layout->doors.count),
                .keys = LP_NEW(arena, lp_indices, layout->rooms.count),
                .hand = LP_NEW(arena, int32_t, 2 * game->names.list.count + 1),
                .seen = LP_NEW(arena, int32_t, layout->rooms.count)};
    s.unopened = s.hand + game->names.list.count;
    for (int32_t key = 0; key < keys->count; key++)
        if (game->name_of[key] != LP_NONE && !game->granted[game->name_of[key]])
            LP_PUSH(arena, s.keys[keys->items[key].room], key);
    for (int32_t door = 0; door < layout->doors.count; door++)
        for (int32_t k = 0; k < game->needs[door].count && s.bit_of_door[door] == LP_NONE; k++)
            if (game->spent[game->needs[door].items[k]]) {
                s.bit_of_door[door] = keys->count + s.spending.count;
                LP_PUSH(arena, s.spending, door);
            }
    s.word_count = 2 + (keys->count + s.spending.count) / 64;
    s.words = LP_NEW(arena, uint64_t, s.word_count);
    *budget -= layout->rooms.count + layout->doors.count;
    arrive(&s, LP_NONE, (lp_move){LP_NONE, LP_NONE, game->map->start});
    return s;
}

/* Each move on the way to a state, and after it the keys that it brings within reach, as they are met. */
static lp_moves moves_to(lp_arena *arena, search *s, int32_t last)
{
    lp_indices way = {0};
    lp_moves moves = {0};
    for (int32_t at = last; at != LP_NONE; at = s->states.items[at].parent)
        LP_PUSH(s->arena, way, at);
    memset(s->words, 0, sizeof *s->words * (size_t)s->word_count);
    for (int32_t i = way.count; i-- > 0;) {
        const state *now = &s->states.items[way.items[i]];
        if (now->parent != LP_NONE) {
            LP_PUSH(arena, moves, now->move);
            if (s->bit_of_door[now->move.door] != LP_NONE)
                set_bit(s->words, s->bit_of_door[now->move.door]);
        }
        roam(s, now->move.room);
        for (int32_t r = 0; r < s->rooms.count; r++) {
            const lp_indices *keys = &s->keys[s->rooms.items[r]];
            for (int32_t k = 0; k < keys->count; k++)
                if (now->parent == LP_NONE || !has_bit(s->states.items[now->parent].words, keys->items[k]))
                    LP_PUSH(arena, moves, (lp_move){keys->items[k], LP_NONE, s->rooms.items[r]});
        }
    }
    return moves;
}

static bool may_go_on(const search *s, int32_t index)
{
    return *s->budget > 0 && (index % 256 || !lp_deadline_passed(&s->game->interior->deadline));
}

/* The first state from which none that is won can be reached, or LP_NONE. */
static int32_t first_hopeless(search *s)
{
    lp_indices queue = {0};
    for (int32_t i = 0; i < s->states.count; i++)
        if ((s->states.items[i].hopeful = s->states.items[i].won))
            LP_PUSH(s->arena, queue, i);
    for (int32_t next = 0; next < queue.count; next++) {
        const lp_indices *sources = &s->states.items[queue.items[next]].sources;
        for (int32_t i = 0; i < sources->count; i++)
            if (!s->states.items[sources->items[i]].hopeful) {
                s->states.items[sources->items[i]].hopeful = true;
                LP_PUSH(s->arena, queue, sources->items[i]);
            }
    }
    for (int32_t i = 0; i < s->states.count; i++)
        if (!s->states.items[i].hopeful)
            return i;
    return LP_NONE;
}

lp_verdict lp_game_judge(lp_arena *arena, const lp_game *game, int64_t *budget, lp_moves *moves)
{
    search s = search_new(lp_arena_child(arena), game, budget, false);
    lp_moves exits = {0};
    int32_t next = 0, lost = LP_NONE;
    for (; next < s.states.count && lost == LP_NONE && may_go_on(&s, next); next++)
        if (!s.states.items[next].won && !expand(&s, next, &exits))
            lost = next;
    const bool is_whole = next == s.states.count && *budget > 0;
    if (lost == LP_NONE && is_whole)
        lost = first_hopeless(&s);
    if (lost != LP_NONE && moves)
        *moves = moves_to(arena, &s, lost);
    lp_arena_free(s.arena);
    return lost != LP_NONE ? LP_GAME_STRANDED : is_whole ? LP_GAME_SAFE : LP_GAME_UNDECIDED;
}

bool lp_game_win(lp_arena *arena, const lp_game *game, int64_t *budget, lp_moves *moves)
{
    search s = search_new(lp_arena_child(arena), game, budget, true);
    lp_moves exits = {0};
    int32_t next = 0;
    for (; next < s.states.count && !s.states.items[next].won && may_go_on(&s, next); next++)
        expand(&s, next, &exits);
    const bool won = next < s.states.count && s.states.items[next].won;
    if (won)
        *moves = moves_to(arena, &s, next);
    lp_arena_free(s.arena);
    return won;
}
