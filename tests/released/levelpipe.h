/* liblevelpipe: turns a graph of rooms and a set of shapes into floor plans. See levelpipe(3).
 *
 * Read a level, make a generator for it, and ask the generator for the layout of a seed. A seed gives the
 * same layout as layout-anneal does, on any machine.
 *
 * Threads: there is no global state. Any number of threads may use one level or read one layout at once. A
 * generator belongs to one thread at a time, but for lp_generator_cancel.
 *
 * Errors: nothing prints or exits. A call that can fail returns a status, and on failure sets its result to
 * NULL. Where it takes `messages`, pass NULL, or a place for a list that you then free; that is set, also on
 * success, and is NULL when there is nothing to say.
 *
 * Memory: each _free takes NULL. Free a level after its generators and layouts. A string is UTF-8, and lasts
 * as long as the object that gave it. */
#ifndef LP_LEVELPIPE_H
#define LP_LEVELPIPE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct lp_level lp_level;
typedef struct lp_generator lp_generator;
typedef struct lp_layout lp_layout;
typedef struct lp_messages lp_messages;

/* x grows to the right and y upward. */
typedef struct {
    double x, y;
} lp_xy;

/* The first four are the programs' exit statuses. */
typedef enum {
    LP_OK = 0,
    LP_REFUSED = 1, /* the level is proved to have no layout, or a layout is not valid */
    LP_BAD_INPUT = 2,
    LP_TIMED_OUT = 3,
    LP_CANCELLED = 4,
    LP_OUT_OF_MEMORY = 5
} lp_status;

/* Such as "0.1.0". */
const char *lp_version(void);
const char *lp_status_text(lp_status status);

/* Messages. A NULL list is empty. */

int32_t lp_messages_count(const lp_messages *messages);
/* One line for a person, "name:line: what is wrong", with control characters escaped. */
const char *lp_messages_text(const lp_messages *messages, int32_t index);
/* From 1, or 0 if the message has none. */
int32_t lp_messages_line(const lp_messages *messages, int32_t index);
bool lp_messages_is_warning(const lp_messages *messages, int32_t index);
void lp_messages_free(lp_messages *messages);

/* Levels. */

/* Reads the first level of YAML or JSON text, as levelpipe(5) describes it, and prepares it for the search.
 * A shape library may come before it. `name`, which may be NULL, stands for the text in messages. Neither is
 * needed afterwards. */
lp_status lp_level_read(const char *name, const char *text, size_t length, lp_level **level,
                        lp_messages **messages);
/* "" if it has none. */
const char *lp_level_name(const lp_level *level);
void lp_level_free(lp_level *level);

/* Generators. One keeps what it works out about the level, so use it for many seeds. */

/* Gives 0 for a layout that meets a wish, and more the further off it is, so that the search can tell which
 * way to go. It is called many times, on the thread of lp_generator_run, with whole layouts that last for the
 * call. It must depend on the layout alone, and must return: no longjmp and no C++ exception. */
typedef double lp_constraint(const lp_layout *layout, void *context);

/* The weight of a constraint that every layout must meet. */
#define LP_HARD 0.0

lp_status lp_generator_new(const lp_level *level, lp_generator **generator);
/* The time for each run, which starts as 10 seconds. 0 is no limit. */
void lp_generator_set_timeout(lp_generator *generator, double seconds);
/* With a weight above 0 the constraint is soft: the search lowers the score, which adds weight times result.
 */
lp_status lp_generator_add_constraint(lp_generator *generator, lp_constraint *constraint, void *context,
                                      double weight);
/* When time runs out, the messages say where the search kept failing. The generator stays usable whatever the
 * status, and the layout may outlive it. */
lp_status lp_generator_run(lp_generator *generator, uint64_t seed, lp_layout **layout,
                           lp_messages **messages);
/* From any thread: ends the present run soon, and every later one at once, until lp_generator_resume. */
void lp_generator_cancel(lp_generator *generator);
void lp_generator_resume(lp_generator *generator);
void lp_generator_free(lp_generator *generator);

/* Layouts. */

/* Reads the first layout of the text, and checks it against the level as layout-validate does. */
lp_status lp_layout_read(const lp_level *level, const char *name, const char *text, size_t length,
                         lp_layout **layout, lp_messages **messages);
/* The layout as a YAML document, for lp_layout_read or the programs. The first call changes the layout, so no
 * other thread may be making it too. */
lp_status lp_layout_write(lp_layout *layout, const char **text);
/* 0 if it was read and states none. */
uint64_t lp_layout_seed(const lp_layout *layout);
/* The weighted misses of the soft rules and constraints; 0 is best. */
double lp_layout_soft_score(const lp_layout *layout);
void lp_layout_free(lp_layout *layout);

/* Rooms, corridors among them, count from 0. A number that is out of range gives NULL, 0 or false. */

int32_t lp_layout_room_count(const lp_layout *layout);
/* -1 if there is none. */
int32_t lp_layout_find_room(const lp_layout *layout, const char *id);
const char *lp_layout_room_id(const lp_layout *layout, int32_t room);
bool lp_layout_room_is_corridor(const lp_layout *layout, int32_t room);
int32_t lp_layout_room_floor(const lp_layout *layout, int32_t room);
const char *lp_layout_room_shape(const lp_layout *layout, int32_t room);
/* A point of the shape is scaled, then mirrored (x becomes -x) if it is to be, then turned counter-clockwise
 * by these degrees, and then moved by `at`. */
double lp_layout_room_scale(const lp_layout *layout, int32_t room);
bool lp_layout_room_is_mirrored(const lp_layout *layout, int32_t room);
double lp_layout_room_turn(const lp_layout *layout, int32_t room);
lp_xy lp_layout_room_at(const lp_layout *layout, int32_t room);
/* The outline in its place, counter-clockwise. */
int32_t lp_layout_room_corner_count(const lp_layout *layout, int32_t room);
lp_xy lp_layout_room_corner(const lp_layout *layout, int32_t room, int32_t corner);
/* Of the area. */
lp_xy lp_layout_room_centre(const lp_layout *layout, int32_t room);
/* The named points of the shape, in their places. */
int32_t lp_layout_room_point_count(const lp_layout *layout, int32_t room);
const char *lp_layout_room_point_name(const lp_layout *layout, int32_t room, int32_t point);
lp_xy lp_layout_room_point(const lp_layout *layout, int32_t room, int32_t point);
/* The text of a key in the `data` of the level's room, or else of its shape. NULL if neither has the key, or
 * its value is a list or a mapping. A NULL key asks for data that is one plain value. */
const char *lp_layout_room_data(const lp_layout *layout, int32_t room, const char *key);

/* Doors, stairs among them, count from 0 too. */

int32_t lp_layout_door_count(const lp_layout *layout);
/* The room on side 0 or side 1, or -1. */
int32_t lp_layout_door_room(const lp_layout *layout, int32_t door, int32_t side);
/* End 0 or end 1. For a stair both are its place, or 0, 0 if it fills its rooms. */
lp_xy lp_layout_door_end(const lp_layout *layout, int32_t door, int32_t end);
/* The unit vector from side 0 to side 1; 0, 0 for a stair. */
lp_xy lp_layout_door_facing(const lp_layout *layout, int32_t door);
bool lp_layout_door_is_stair(const lp_layout *layout, int32_t door);
/* No wall stands where its two rooms meet. */
bool lp_layout_door_is_open(const lp_layout *layout, int32_t door);
/* These two come from the door's edge, so both doors of a corridor share them. NULL if there is none. */
const char *lp_layout_door_lock(const lp_layout *layout, int32_t door);
const char *lp_layout_door_data(const lp_layout *layout, int32_t door, const char *key);

#ifdef __cplusplus
}
#endif

#endif
