/* liblevelpipe: turns a graph of rooms and a set of shapes into floor plans. See levelpipe(3).
 *
 * Read a level, make a generator for it, and ask the generator for the layout of a seed. A seed gives the
 * same layout as layout-anneal does, on any machine. Or join filters in a pipeline, to do whatever the
 * programs do.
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
typedef struct lp_filter lp_filter;
typedef struct lp_pipeline lp_pipeline;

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
/* The name of the text that it is about, or NULL. */
const char *lp_messages_file(const lp_messages *messages, int32_t index);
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
/* The floors that it takes up, from its own upward. */
int32_t lp_layout_room_storeys(const lp_layout *layout, int32_t room);
/* How far it is stretched at each cut of its shape, before that is scaled. */
int32_t lp_layout_room_stretch_count(const lp_layout *layout, int32_t room);
double lp_layout_room_stretch(const lp_layout *layout, int32_t room, int32_t cut);
/* The centre line of a route, which is a corridor with no shape. Other rooms have no points here. */
int32_t lp_layout_room_path_count(const lp_layout *layout, int32_t room);
lp_xy lp_layout_room_path(const lp_layout *layout, int32_t room, int32_t point);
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
/* A spare door that was opened; it has no edge. */
bool lp_layout_door_is_extra(const lp_layout *layout, int32_t door);
/* These three come from the door's edge, so both doors of a corridor share them. NULL if there is none. */
const char *lp_layout_door_kind(const lp_layout *layout, int32_t door);
const char *lp_layout_door_lock(const lp_layout *layout, int32_t door);
const char *lp_layout_door_data(const lp_layout *layout, int32_t door, const char *key);

/* Bridges, where routes cross. The room on side 0 passes over that on side 1. */

int32_t lp_layout_bridge_count(const lp_layout *layout);
int32_t lp_layout_bridge_room(const lp_layout *layout, int32_t bridge, int32_t side);
lp_xy lp_layout_bridge_at(const lp_layout *layout, int32_t bridge);

/* Openings: doors and windows in outside walls. They face outward. */

int32_t lp_layout_opening_count(const lp_layout *layout);
const char *lp_layout_opening_kind(const lp_layout *layout, int32_t opening);
int32_t lp_layout_opening_room(const lp_layout *layout, int32_t opening);
lp_xy lp_layout_opening_end(const lp_layout *layout, int32_t opening, int32_t end);
lp_xy lp_layout_opening_facing(const lp_layout *layout, int32_t opening);

/* The rules of its level, in their order. */

int32_t lp_layout_rule_count(const lp_layout *layout);
/* In the level's text. */
int32_t lp_layout_rule_line(const lp_layout *layout, int32_t rule);
/* 0 if it holds. For a soft rule that was missed: a length, a share or a count. NaN if memory ran out. */
double lp_layout_rule_missed_by(const lp_layout *layout, int32_t rule);

/* Filters. Each does what the program of its name does, and takes the same options. They are never freed. */

const lp_filter *lp_filter_graph_expand(void);
const lp_filter *lp_filter_graph_embed(void);
const lp_filter *lp_filter_chain_decompose(void);
const lp_filter *lp_filter_cspace_build(void);
const lp_filter *lp_filter_layout_anneal(void);
const lp_filter *lp_filter_layout_validate(void);

/* Such as "layout-anneal". */
const char *lp_filter_name(const lp_filter *filter);
const char *lp_filter_summary(const lp_filter *filter);
/* What --help calls an input, such as "FILE". */
const char *lp_filter_operand(const lp_filter *filter);
/* Options count from 0, and so do their choices. Past the last, these give NULL or 0. */
const char *lp_filter_option_name(const lp_filter *filter, int32_t option);
/* The letter of its short form, or 0. */
int32_t lp_filter_option_letter(const lp_filter *filter, int32_t option);
/* What --help calls its value; NULL for a flag. */
const char *lp_filter_option_argument(const lp_filter *filter, int32_t option);
const char *lp_filter_option_help(const lp_filter *filter, int32_t option);
const char *lp_filter_option_choice(const lp_filter *filter, int32_t option, int32_t choice);

/* Pipelines: filters in a row, as a shell joins the programs. Build one, run it once, and read the results.
 *
 * It copies what it is given. After a call fails, each later one does nothing and gives the same status, so
 * it is enough to test that of lp_pipeline_run. It belongs to one thread at a time, but for
 * lp_pipeline_cancel, lp_pipeline_done and lp_pipeline_total. */

/* NULL if memory ran out; the other calls take that as a pipeline that has failed. */
lp_pipeline *lp_pipeline_new(void);
lp_status lp_pipeline_add(lp_pipeline *pipeline, const lp_filter *filter);
/* Sets an option, by its long name without the dashes, of the filter that was added last. A flag takes
 * "true", "false", or NULL for true. "output" gives the result a name, from which a format and paths follow.
 */
lp_status lp_pipeline_set(lp_pipeline *pipeline, const char *option, const char *value);
/* A file that an option or a document may name, such as a catalog or a map's tileset. */
lp_status lp_pipeline_add_file(lp_pipeline *pipeline, const char *name, const char *bytes, size_t length);
/* The same, and the first filter reads it. With NULL bytes, the file is looked for by its name. */
lp_status lp_pipeline_add_input(lp_pipeline *pipeline, const char *name, const char *bytes, size_t length);
/* Lets it read from the disk any file that it was not given, and standard input for "-" or for no input.
 * It never writes there. */
lp_status lp_pipeline_use_disk(lp_pipeline *pipeline);

typedef enum {
    LP_NEWS_OUTPUT = 0,  /* the next piece of the output; a last, empty one says that it is complete */
    LP_NEWS_FILE = 1,    /* a whole file beside the output, or one of a numbered series; it has a name */
    LP_NEWS_LOG = 2,     /* whole lines that a program writes to standard error */
    LP_NEWS_PROGRESS = 3 /* no bytes: ask lp_pipeline_done */
} lp_news;

/* These two are called by one thread at a time, which is that of lp_pipeline_run where "jobs" is 1. What they
 * are given lasts for the call. They must return, and false ends the run as a closed pipe would. */
typedef bool lp_listener(lp_news news, const char *name, const char *bytes, size_t length, void *context);
typedef bool lp_visitor(const lp_layout *layout, void *context);

/* Results go to the listener as they come, and the pipeline keeps only the messages. */
lp_status lp_pipeline_listen(lp_pipeline *pipeline, lp_listener *listener, void *context);
/* Shows the visitor each valid layout that the last filter writes, or draws. */
lp_status lp_pipeline_visit(lp_pipeline *pipeline, lp_visitor *visitor, void *context);
/* Checks that the options go together, as lp_pipeline_run does first. Nothing can be added or set afterwards.
 */
lp_status lp_pipeline_check(lp_pipeline *pipeline);
/* After that: the format of the output, such as "yaml" or "png", and whether it is other than text. */
const char *lp_pipeline_format(const lp_pipeline *pipeline);
bool lp_pipeline_is_binary(const lp_pipeline *pipeline);
/* Gives the gravest status of any filter. What was written before a failure is kept. */
lp_status lp_pipeline_run(lp_pipeline *pipeline);
/* Ends the run soon, or at once if it has not begun. */
void lp_pipeline_cancel(lp_pipeline *pipeline);
/* How many layouts of the level at hand are made, and how many are wanted. */
int32_t lp_pipeline_done(const lp_pipeline *pipeline);
int32_t lp_pipeline_total(const lp_pipeline *pipeline);

/* A NUL follows the bytes of each result. `length` may be NULL. */
const char *lp_pipeline_output(const lp_pipeline *pipeline, size_t *length);
int32_t lp_pipeline_file_count(const lp_pipeline *pipeline);
const char *lp_pipeline_file_name(const lp_pipeline *pipeline, int32_t file);
const char *lp_pipeline_file(const lp_pipeline *pipeline, int32_t file, size_t *length);
/* What the programs would have written to standard error. */
const char *lp_pipeline_log(const lp_pipeline *pipeline);
/* The errors and warnings in that. The list belongs to the pipeline. */
const lp_messages *lp_pipeline_messages(const lp_pipeline *pipeline);
void lp_pipeline_free(lp_pipeline *pipeline);

#ifdef __cplusplus
}
#endif

#endif
