/* Reads typed values from nodes, and reports each one that is wrong, so that one run finds them all.
 *
 * A NULL node is a key that was left out: it gives the fallback and no message. `what` names the value in a
 * message. */
#ifndef LP_SYNTAX_FIELDS_H
#define LP_SYNTAX_FIELDS_H

#include "base/names.h"
#include "base/report.h"
#include "geometry/polygon.h"
#include "model/node.h"

typedef struct {
    lp_arena *arena;
    lp_report *report;
    const char *file;
} lp_reader;

void lp_read_error(const lp_reader *reader, const lp_node *at, const char *format, ...) LP_PRINTF(3, 4);
void lp_read_warning(const lp_reader *reader, const lp_node *at, const char *format, ...) LP_PRINTF(3, 4);
/* A value as a message shows it. */
const char *lp_read_describe(const lp_node *node);

/* Reports a key that is not among `keys`, which NULL ends, with the likeliest cause. */
void lp_read_unknown_key(const lp_reader *reader, const lp_node *key, const char *what,
                         const char *const *keys);
/* A key with nothing after it is as good as left out, and so is one whose value is JSON's null. */
bool lp_entry_is_left_out(const lp_node *key, const lp_node *value);
/* The place of a word among those that NULL ends, in any letter case, or LP_NONE. */
int32_t lp_word_find(const char *const *words, const char *text);
/* False and true by turns. */
extern const char *const lp_truth_words[];

/* The value of a key that must be there. */
lp_node *lp_read_required(const lp_reader *reader, const lp_node *map, const char *what, const char *key);

const char *lp_read_name(const lp_reader *reader, const lp_node *node, const char *what,
                         const char *fallback);
/* The number of a name in a table, or LP_NONE. `what` is the kind of thing: "shape", "room". */
int32_t lp_read_reference(const lp_reader *reader, const lp_node *node, const char *what,
                          const lp_names *names);
/* The place of a keyword among `choices`, which NULL ends. */
int32_t lp_read_choice(const lp_reader *reader, const lp_node *node, const char *what,
                       const char *const *choices, int32_t fallback);
bool lp_read_truth(const lp_reader *reader, const lp_node *node, const char *what, bool fallback);
double lp_read_number(const lp_reader *reader, const lp_node *node, const char *what, double fallback);
double lp_read_positive(const lp_reader *reader, const lp_node *node, const char *what, double fallback);
double lp_read_not_negative(const lp_reader *reader, const lp_node *node, const char *what, double fallback);
int32_t lp_read_whole(const lp_reader *reader, const lp_node *node, const char *what, int32_t least,
                      int32_t most, int32_t fallback);
bool lp_read_point(const lp_reader *reader, const lp_node *node, const char *what, lp_point *point);
/* A point of a layout, which may lie farther out than one of a level. */
bool lp_read_place(const lp_reader *reader, const lp_node *node, const char *what, lp_point *point);
/* [width, height] as a rectangle from the origin. */
bool lp_read_rectangle(const lp_reader *reader, const lp_node *node, const char *what, lp_polygon *outline);
/* Three places or more, tidied. The outline may cross itself. */
bool lp_read_points(const lp_reader *reader, const lp_node *node, const char *what, lp_polygon *outline);
/* A simple polygon, tidied. */
bool lp_read_outline(const lp_reader *reader, const lp_node *node, const char *what, lp_polygon *outline);
/* Refuses a format version that is newer than ours. */
bool lp_read_version(const lp_reader *reader, const lp_node *map);

#endif
