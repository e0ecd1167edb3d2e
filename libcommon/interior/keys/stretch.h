/* The rooms that lie between one lock and the next, and the ways of choosing among them for a key. */
#ifndef LP_INTERIOR_KEYS_STRETCH_H
#define LP_INTERIOR_KEYS_STRETCH_H

#include "base/random.h"
#include "interior/keys/progress.h"

/* A "stop" is a place in `rooms`, and so a room's topological order within the stretch. */
typedef struct {
    lp_arena *arena;
    const lp_layout *layout;
    lp_indices rooms; /* corridors aside; the first is the entrance */
    int32_t exit;
    lp_indices *neighbours; /* by stop */
    int32_t **distances;    /* by stop: NULL, or how many edges away each stop is */
    int32_t rows;           /* of distances */
} lp_stretch;

/* The rooms of rank `first` and above that are safe to send a player to; if there are none, all that are.
 * The exit is the given room, or else the last. */
lp_stretch *lp_stretch_new(lp_arena *arena, const lp_progress *progress, int32_t first, int32_t exit);
int32_t lp_stretch_distance(lp_stretch *stretch, int32_t from, int32_t to);
/* The stop of a room, or LP_NONE. */
int32_t lp_stretch_stop(const lp_stretch *stretch, int32_t room);

/* One mechanic to be placed. */
typedef struct {
    const lp_entry *entry;
    int32_t entry_index; /* in the catalog, or LP_NONE */
    const char *name;
    int32_t room;
    int32_t stop;  /* in the stretch at hand */
    bool is_paced; /* the key of a stretch, rather than a mechanic of the whole level */
} lp_copy;

/* Sets the stops by the algorithm of the paper's Table 2. */
void lp_pace_by_algorithm(lp_stretch *stretch, lp_pacing pacing, lp_copy *copies, int32_t count,
                          lp_random *random);

/* What a mechanic's facility constraints cost in a room: those whose target the room lacks. */
typedef struct {
    const lp_pieces *facilities;
    const lp_indices *by_room;
} lp_stock;

/* Sets the stops by annealing the paper's equation 3, but for the first `pinned`, and lists what is unmet. */
void lp_pace_by_rules(lp_stretch *stretch, const lp_stock *stock, lp_copy *copies, int32_t pinned,
                      int32_t count, lp_random *random, lp_unmets *unmet);

/* The key that a pacing uses where the catalog has none. */
const lp_entry *lp_usual_key(lp_arena *arena, lp_pacing pacing);

#endif
