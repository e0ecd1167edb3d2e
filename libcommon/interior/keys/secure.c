/* A key is sure to be found if it lies in a room that every way to its lock passes: a dominator. Where the
 * rooms of the pacing are not safe, all keys start from such rooms, and each in turn goes as far as stays
 * safe. */
#include "interior/keys/secure.h"

#include "interior/keys/game.h"

/* Work, in doors looked at, for one try and for all of them; and for the verdict on keys that cannot move.
 * More spreads keys further in levels with dozens of spent keys, for time and memory in proportion. */
static const int64_t TRY_WORK = 4000000, SPREADING_WORK = 60000000, VERDICT_WORK = 100000000;

typedef struct {
    lp_arena *arena;
    const lp_progress *progress;
    const lp_welcome *welcome;
    const lp_copy *copies;
    lp_piece *keys;
    lp_game *game;
    int32_t *dominator; /* by room: the nearest, or LP_NONE; the start is its own */
    int32_t *order;     /* by room: its place in a breadth-first search, which is after its dominators' */
    int32_t *zone;      /* by room: the same for calm rooms between which no lock stands, and so all alike */
    int64_t work;
} keeper;

static int32_t common_dominator(const keeper *k, int32_t a, int32_t b)
{
    if (a == LP_NONE || k->dominator[b] == LP_NONE)
        return k->dominator[b] == LP_NONE ? a : b;
    while (a != b) {
        if (k->order[a] > k->order[b])
            a = k->dominator[a];
        else
            b = k->dominator[b];
    }
    return a;
}

/* Cooper, Harvey and Kennedy, "A simple, fast dominance algorithm". */
static void find_dominators(keeper *k)
{
    const lp_progress *progress = k->progress;
    const lp_layout *layout = progress->layout;
    const lp_indices *rooms = &progress->nearest_first;
    k->dominator = lp_alloc_indices(k->arena, layout->rooms.count);
    k->order = LP_NEW(k->arena, int32_t, layout->rooms.count);
    for (int32_t i = 0; i < rooms->count; i++)
        k->order[rooms->items[i]] = i;
    k->dominator[progress->start] = progress->start;
    for (bool changed = true; changed && !lp_deadline_passed(&k->game->interior->deadline);) {
        changed = false;
        for (int32_t i = 1; i < rooms->count; i++) {
            const int32_t room = rooms->items[i];
            int32_t found = LP_NONE;
            for (int32_t d = 0; d < progress->doors[room].count; d++) {
                const lp_door *door = &layout->doors.items[progress->doors[room].items[d]];
                if (lp_door_leads_from(layout, door, lp_door_other(door, room)))
                    found = common_dominator(k, found, lp_door_other(door, room));
            }
            changed = changed || found != k->dominator[room];
            k->dominator[room] = found;
        }
    }
}

static void find_zones(keeper *k)
{
    const lp_progress *progress = k->progress;
    const lp_layout *layout = progress->layout;
    lp_indices queue = {0};
    k->zone = lp_alloc_indices(k->arena, layout->rooms.count);
    for (int32_t first = 0, next = 0; first < layout->rooms.count; first++) {
        if (k->zone[first] == LP_NONE)
            LP_PUSH(k->arena, queue, k->zone[first] = first);
        for (; next < queue.count; next++) {
            const int32_t room = queue.items[next];
            for (int32_t d = 0;
                 k->game->calm[room] && room != progress->goal && d < progress->doors[room].count; d++) {
                const int32_t index = progress->doors[room].items[d];
                const lp_door *door = &layout->doors.items[index];
                const int32_t other = lp_door_other(door, room);
                if (k->zone[other] == LP_NONE && other != progress->goal && !k->game->needs[index].count &&
                    lp_door_leads_from(layout, door, room) && lp_door_leads_from(layout, door, other)) {
                    k->zone[other] = first;
                    LP_PUSH(k->arena, queue, other);
                }
            }
        }
    }
}

static int32_t dominator_of_door(const keeper *k, int32_t so_far, int32_t index)
{
    const lp_door *door = &k->progress->layout->doors.items[index];
    for (int32_t side = 0; side < 2; side++)
        if (lp_door_leads_from(k->progress->layout, door, door->rooms[side]))
            so_far = common_dominator(k, so_far, door->rooms[side]);
    return so_far;
}

static bool can_move(const keeper *k, int32_t key)
{
    return !k->copies[key].is_held && k->game->name_of[key] != LP_NONE;
}

static void move_key(const keeper *k, int32_t key, int32_t room)
{
    k->welcome->keys[k->keys[key].room]--;
    k->welcome->keys[k->keys[key].room = room]++;
}

static void move_to_sure_rooms(const keeper *k)
{
    const lp_game *game = k->game;
    int32_t *of_name = lp_alloc_indices(k->arena, game->names.list.count);
    for (int32_t door = 0; door < k->progress->layout->doors.count; door++)
        for (int32_t i = 0; i < game->needs[door].count; i++)
            of_name[game->needs[door].items[i]] =
                dominator_of_door(k, of_name[game->needs[door].items[i]], door);
    for (int32_t key = 0; key < game->interior->keys.count; key++) {
        if (!can_move(k, key))
            continue;
        int32_t room = game->spent[game->name_of[key]] && k->copies[key].door != LP_NONE
                           ? dominator_of_door(k, LP_NONE, k->copies[key].door)
                           : of_name[game->name_of[key]];
        room = room == LP_NONE ? k->progress->start : room;
        while (room != k->progress->start &&
               (lp_reluctance(k->welcome, room, false) == LP_UNWELCOME || game->pit[room]))
            room = k->dominator[room];
        move_key(k, key, room);
    }
}

static bool is_safe(keeper *k)
{
    int64_t budget = k->work < TRY_WORK ? k->work : TRY_WORK;
    const int64_t before = budget;
    const bool safe = budget > 0 && lp_game_judge(k->arena, k->game, &budget, NULL) == LP_GAME_SAFE;
    k->work -= before - budget;
    return safe;
}

/* Tries the room of the pacing, and then others that the player meets before the lock, the last first. */
static void spread_key(lp_arena *scratch, keeper *k, int32_t key)
{
    const lp_copy *copy = &k->copies[key];
    const int32_t sure = k->keys[key].room;
    bool *refused = LP_NEW(scratch, bool, k->progress->layout->rooms.count);
    lp_heap rooms = {0};
    k->welcome->keys[sure]--;
    lp_heap_push(scratch, &rooms, -1, copy->room);
    for (int32_t rank = 0; rank < copy->reached; rank++) {
        const int32_t room = k->progress->rooms.items[rank],
                      reluctance = lp_reluctance(k->welcome, room, copy->is_secret);
        const bool is_dead_end = k->progress->doors[room].count == 1;
        if (reluctance != LP_UNWELCOME && !k->game->pit[room] &&
            (k->work > 0 || k->zone[room] == k->zone[sure]))
            lp_heap_push(scratch, &rooms, reluctance + 1 - (is_dead_end + (double)rank / copy->reached) / 2,
                         room);
    }
    k->welcome->keys[sure]++;
    while (rooms.count) {
        const int32_t room = lp_heap_pop(&rooms).index;
        if (refused[k->zone[room]])
            continue;
        move_key(k, key, room);
        if (k->zone[room] == k->zone[sure] || is_safe(k))
            return;
        refused[k->zone[room]] = true;
    }
    move_key(k, key, sure);
}

static void report_stranding(const keeper *k, const lp_moves *moves, lp_report *report)
{
    const lp_layout *layout = k->progress->layout;
    const char *start = layout->rooms.items[k->progress->start].id,
               *goal = layout->rooms.items[k->progress->goal].id;
    const char *text = lp_moves_text(k->arena, k->game, moves);
    if (*text)
        lp_report_add(report, LP_STATUS_NO, layout->file, layout->line,
                      "these moves from %s strand the player: %s; then no way is left to %s", start, text,
                      goal);
    else
        lp_report_add(report, LP_STATUS_NO, layout->file, layout->line,
                      "the player is stranded from the start: the keys within reach of %s open no way to %s",
                      start, goal);
}

/* With the keys that we place in sure rooms, what is left to judge is the level's own doing. */
static bool judge_level(const keeper *k, lp_report *report)
{
    const lp_game *game = k->game;
    lp_moves moves = {0};
    for (int32_t key = 0; key < game->interior->keys.count; key++)
        if (can_move(k, key))
            game->granted[game->name_of[key]] = true;
    const lp_verdict verdict = lp_game_judge(k->arena, game, &(int64_t){VERDICT_WORK}, &moves);
    memset(game->granted, 0, sizeof *game->granted * (size_t)game->names.list.count);
    if (lp_deadline_passed(&game->interior->deadline))
        return true;
    if (verdict == LP_GAME_UNDECIDED)
        lp_report_add(
            report, LP_STATUS_DONE, k->progress->layout->file, k->progress->layout->line,
            "the keys that rooms hold can be played in too many ways to try them all; none that was tried "
            "strands the player");
    if (verdict != LP_GAME_STRANDED)
        return true;
    /* Told with all the locks, if that can be had. */
    lp_game_judge(k->arena, game, &(int64_t){TRY_WORK}, &moves);
    report_stranding(k, &moves, report);
    return false;
}

static void warn_of_pit(const keeper *k, lp_report *report)
{
    const lp_layout *layout = k->progress->layout;
    const lp_indices *rooms = &k->progress->nearest_first;
    for (int32_t i = 0; k->game->shuns_pits && i < rooms->count; i++)
        if (k->game->pit[rooms->items[i]] && !k->welcome->closed[rooms->items[i]]) {
            lp_report_add(report, LP_STATUS_DONE, layout->file, layout->line,
                          "a player who goes one way into %s cannot come to %s",
                          layout->rooms.items[rooms->items[i]].id, layout->rooms.items[k->progress->goal].id);
            return;
        }
}

bool lp_keys_secure(lp_arena *arena, const lp_progress *progress, const lp_welcome *welcome,
                    const lp_copy *copies, lp_interior *interior, lp_report *report)
{
    keeper k = {arena,
                progress,
                welcome,
                copies,
                interior->keys.items,
                lp_game_new(arena, progress, interior),
                .work = SPREADING_WORK};
    warn_of_pit(&k, report);
    if (is_safe(&k))
        return true;
    find_dominators(&k);
    find_zones(&k);
    move_to_sure_rooms(&k);
    if (!judge_level(&k, report))
        return false;
    /* Secret keys have least choice, and go first. A late key goes before an early one, which could take its
     * lead. */
    lp_arena *scratch = lp_arena_child(arena);
    for (int32_t turn = 0; turn < 2; turn++)
        for (int32_t key = interior->keys.count; key-- > 0 && !lp_deadline_passed(&interior->deadline);
             lp_arena_reset(scratch)) {
            if (!can_move(&k, key) || copies[key].is_secret == (turn == 1))
                continue;
            spread_key(scratch, &k, key);
            if (copies[key].is_secret && !welcome->hidden[k.keys[key].room]) {
                lp_report_add(report, LP_STATUS_NO, progress->layout->file, progress->layout->line,
                              "key %s is to lie behind a secret door, and in each such room a player can "
                              "miss it for good",
                              k.keys[key].name);
                return false;
            }
        }
    return true;
}
