/* A layout as a game of keys and locks, played in every way.
 *
 * A player takes the keys of a room on entering it. A lock stays open once opened, and uses up a key that is
 * spent. Play ends at the goal. */
#ifndef LP_INTERIOR_KEYS_GAME_H
#define LP_INTERIOR_KEYS_GAME_H

#include "interior/keys/progress.h"

typedef struct {
    const lp_progress *map; /* of which only the layout, doors, start and goal count */
    const lp_interior *interior;
    lp_names names;    /* that the locks ask for */
    int32_t *name_of;  /* by key of the interior, or LP_NONE; its room is read anew for each search */
    lp_indices *needs; /* by door: names */
    bool *spent;       /* by name */
    bool *granted;     /* by name: the caller knows that a player has it at each of its locks */
    bool *pit;         /* by room: no way leads from it to the goal, even with every lock open */
    bool *calm;        /* by room: no point of no return lies ahead */
    bool shuns_pits;   /* the player is trusted to keep out of them */
} lp_game;

/* Taking a key, or else going through a door that is locked, is one-way or leads to a key. */
typedef struct {
    int32_t key, door; /* one is LP_NONE */
    int32_t room;      /* where the player then is */
} lp_move;
typedef LP_LIST(lp_move) lp_moves;

typedef enum { LP_GAME_SAFE, LP_GAME_STRANDED, LP_GAME_UNDECIDED } lp_verdict;

/* The interior has its locks, and the names of its keys. */
lp_game *lp_game_new(lp_arena *arena, const lp_progress *map, const lp_interior *interior);
/* Whether the goal can be reached after any moves. The work is taken from the budget. If not, and `moves` is
 * not NULL, they are moves that strand the player. */
lp_verdict lp_game_judge(lp_arena *arena, const lp_game *game, int64_t *budget, lp_moves *moves);
/* Moves that lead to the goal, or to where it is in open reach. False if it finds none within the budget. */
bool lp_game_win(lp_arena *arena, const lp_game *game, int64_t *budget, lp_moves *moves);
/* "take brass in cellar; unlock the door from hall to well with brass". */
const char *lp_moves_text(lp_arena *arena, const lp_game *game, const lp_moves *moves);

#endif
