/* The rooms that lie between one lock and the next, and the ways of choosing among them for a key. */
#ifndef LP_INTERIOR_KEYS_DISTRICT_H
#define LP_INTERIOR_KEYS_DISTRICT_H

#include "base/random.h"
#include "interior/keys/welcome.h"

/* A "stop" is a place in `rooms`, and so a room's topological order within the district. */
typedef struct {
    lp_arena *arena;
    const lp_layout *layout;
    lp_indices rooms; /* corridors aside; the first is the entrance */
    int32_t exit;
    lp_indices choices;     /* the stops that a key may take; never none */
    bool varies;            /* a key takes the best of a random half of them, so that seeds differ */
    lp_indices *neighbours; /* by stop */
    int32_t **distances;    /* by stop: NULL, or how many edges away each stop is */
    int32_t rows;           /* of distances */
} lp_district;

/* The rooms of rank `first` and above that are safe to send a player to; if there are none, all that are.
 * The exit is the given room, or else the last. */
lp_district *lp_district_new(lp_arena *arena, const lp_progress *progress, int32_t first, int32_t exit);
/* Narrows the choices to the stops that are welcome, or with `choosy` to the most welcome, among which it
 * varies. Returns the least reluctance; if that is LP_UNWELCOME, the first stop is the one choice. */
int32_t lp_district_choose(lp_district *district, const lp_welcome *welcome, bool secret, bool choosy);
int32_t lp_district_distance(lp_district *district, int32_t from, int32_t to);
/* The stop of a room, or LP_NONE. */
int32_t lp_district_stop(const lp_district *district, int32_t room);

/* One mechanic to be placed. */
typedef struct {
    const lp_entry *entry;
    int32_t entry_index; /* in the catalog, or LP_NONE */
    const char *name;
    int32_t room;
    int32_t stop;            /* in the district at hand */
    int32_t door;            /* that a spent key was placed for, or LP_NONE */
    int32_t reached;         /* how many rooms a player could come to before its lock */
    int32_t kept;            /* the key of a kept room that it stands for, or LP_NONE */
    bool is_held, is_secret; /* the level puts it in its room; or asks for a secret one */
} lp_copy;

/* Sets the stops by the algorithm of the paper's Table 2. */
void lp_pace_by_algorithm(lp_district *district, lp_pacing pacing, lp_copy *copies, int32_t count,
                          lp_random *random);

/* What a mechanic's facility constraints cost in a room: those whose target the room lacks. */
typedef struct {
    const lp_pieces *facilities;
    const lp_indices *by_room;
} lp_stock;

/* Sets the stops by annealing the paper's equation 3, but for the first `pinned`, and lists what is unmet in
 * the arena. */
void lp_pace_by_rules(lp_arena *arena, lp_district *district, const lp_stock *stock, lp_copy *copies,
                      int32_t pinned, int32_t count, lp_random *random, lp_unmets *unmet);

/* The key that a pacing uses where the catalog has none. */
const lp_entry *lp_usual_key(lp_arena *arena, lp_pacing pacing);

#endif
