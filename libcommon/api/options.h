/* A filter's options as one table, from which lp_pipeline_set, getopt_long and --help follow. */
#ifndef LP_API_OPTIONS_H
#define LP_API_OPTIONS_H

#include "base/report.h"

typedef enum {
    LP_OPTION_FLAG,
    LP_OPTION_TEXT,
    LP_OPTION_SEED,
    LP_OPTION_WHOLE,
    LP_OPTION_NUMBER
} lp_option_type;

typedef struct {
    const char *name;
    char letter;          /* or 0 */
    const char *argument; /* as --help shows it; NULL for a flag */
    const char *help;
    size_t offset; /* these two come from LP_SETS */
    lp_option_type type;
    double least, most; /* a `most` of 0 is no limit */
    /* With either of these, a whole number is set to the place of a word. NULL ends the words. */
    const char *const *choices;
    const char *(*choice_at)(int32_t place);
} lp_option;

/* Says which member of the filter's state an option sets. Its type decides what the option takes. */
/* clang-format off */
#define LP_SETS(state, member) \
    .offset = offsetof(state, member), \
    .type = _Generic(((state *)0)->member, bool: LP_OPTION_FLAG, const char *: LP_OPTION_TEXT, \
                     uint64_t: LP_OPTION_SEED, int32_t: LP_OPTION_WHOLE, double: LP_OPTION_NUMBER)

#define LP_JOBS_OPTION(state, member) \
    {"jobs", 'j', "N", "how many threads to use (one for each core)", LP_SETS(state, member), .least = 1, \
     .most = LP_MOST_THREADS}
/* clang-format on */

/* Stores the value in the state, which borrows it. False, with an error, if the option does not take it. */
bool lp_option_set(const lp_option *option, const char *value, void *state, lp_report *report);

/* The choices of a --format that offers YAML and lines, or DOT too. */
enum { LP_AS_YAML, LP_AS_LINES, LP_AS_DOT };
extern const char *const lp_stream_formats[], *const lp_graph_formats[];

#endif
