/* What a filter is made of, and what it may ask of the pipeline that it runs in.
 *
 * To add one: a file under filters/ that gives its lp_filter, a line in a public header and in full.c, and
 * a file in cmd/. A handler passes documents on, or appends whole documents or lines to `out`, and adds its
 * messages to `report`. Both are sent on after each document. */
#ifndef LP_API_FILTER_H
#define LP_API_FILTER_H

#include "api/options.h"
#include "document/stream.h"
#include "levelpipe.h"
#include "model/catalog.h"
#include "model/sections.h"
#include "platform/file.h"
#include "platform/parallel.h"

/* A document on its way from filter to filter. */
typedef struct {
    lp_item_type type;
    const char *kind;      /* the document's own word */
    lp_document document;  /* its text is NULL if it must be written from the model */
    lp_arena *arena;       /* lasts for the handler's call, or a level's until the next level */
    const lp_level *level; /* itself, or the nearest before it; or NULL */
    lp_sections fresh;     /* of a level: worked out in this pipeline, and not in its node */
    lp_layout *layout;
    bool valid;                /* the layout is known to be, and is complete */
    const lp_catalog *catalog; /* what a catalog was read as, or NULL */
} lp_parcel;

/* A filter at work. */
typedef struct lp_process lp_process;

struct lp_filter {
    const char *name, *summary;
    const char *operand; /* NULL for "FILE" */
    const lp_option *options;
    int32_t option_count;
    const void *defaults; /* its state starts as a copy of this */
    size_t state_size;

    /* Each may be NULL. A document with no handler is passed on, if the format is YAML. */
    void (*check)(lp_process *self); /* settles the options, and calls lp_process_misused if they clash */
    void (*start)(lp_process *self); /* before any input */
    void (*on_level)(lp_process *self, lp_parcel *parcel);
    void (*on_layout)(lp_process *self, lp_parcel *parcel);
    void (*on_other)(lp_process *self, lp_parcel *parcel);
    void (*on_file)(lp_process *self, lp_input *input); /* for input that is no stream */
    void (*finish)(lp_process *self);                   /* after all input */
};

#define LP_OPTIONS(table, initial_state) \
    .options = (table), .option_count = LP_COUNT(table), .defaults = &(initial_state), \
    .state_size = sizeof(initial_state)

struct lp_process {
    const lp_filter *filter;
    void *state;

    /* A filter may set these in `check`. */
    const char *format; /* of what it writes; it starts as "yaml" */
    bool binary;
    bool numbered; /* it writes files in place of the output */
    bool quiet;    /* show only errors */
    bool no_input;
    bool takes_library; /* a shape library alone is input enough */

    lp_pipeline *pipeline;
    lp_process *next;   /* or NULL */
    const char **given; /* by option: the value that it was set to, or NULL */
    const char *output; /* the name of the result, or NULL */
    const lp_files *files;
    lp_arena *arena;   /* lasts the whole run */
    lp_report *report; /* the pipeline's */
    lp_stream stream;
    lp_text out;
    int32_t levels, layouts, others; /* seen so far */
};

static inline bool lp_process_writes_yaml(const lp_process *self)
{
    return strcmp(self->format, "yaml") == 0;
}

/* For `check`. Only the first complaint counts. */
void lp_process_misused(lp_process *self, const char *format, ...) LP_PRINTF(2, 3);
bool lp_process_was_given(const lp_process *self, const char *option);
bool lp_process_has_inputs(const lp_process *self);
/* Sets the given options again, over defaults that follow from one of them. */
void lp_process_reapply(lp_process *self);

/* A file that an option names. NULL, with an error, if it cannot be opened. */
lp_input *lp_process_open(lp_process *self, lp_arena *arena, const char *path);
/* The sections of a level, but for the one named, which may be NULL. False after an error. */
bool lp_process_sections(lp_process *self, lp_parcel *level, const char *dropped, lp_sections *sections);
/* For a filter that takes no seed. */
void lp_process_warn_of_choices(lp_process *self, const lp_level *level);
/* Calls `use` with the plain level of each seed, which lasts for the call. An error ends it; a no does not.
 */
void lp_process_each_expansion(lp_process *self, const lp_level *level, uint64_t seed, int32_t count,
                               void (*use)(lp_process *self, lp_parcel *plain, uint64_t seed));

/* These hand the model to the next filter, or write it if there is none. */
void lp_process_pass(lp_process *self, const lp_parcel *parcel);
/* With these sections in place of its own. Fresh faces drop the chains; NULL drops every section. */
void lp_process_pass_level(lp_process *self, const lp_parcel *level, const lp_sections *fresh);
/* A valid layout, which may be changed on its way. */
void lp_process_pass_layout(lp_process *self, lp_arena *arena, lp_layout *layout);
/* Before a level that was passed on is freed. */
void lp_process_withdraw_level(lp_process *self);
/* For a valid layout that was drawn, or written to `out`: shows it to the visitor, if this is the end. */
void lp_process_show(lp_process *self, const lp_layout *layout);
/* Whether a layout that is passed on goes to a filter, which takes it as it is. */
bool lp_process_hands_over(const lp_process *self);
/* The same, or to a visitor. If neither, a filter may save time by writing the text itself. */
bool lp_process_wants_model(const lp_process *self);

/* Sends `out` and the messages on now. False once nobody reads. */
bool lp_process_flush(lp_process *self);
void lp_process_send_file(lp_process *self, const char *name, const lp_text *contents);
/* One that several outputs may share, and whether such a one is there or was sent already. */
void lp_process_send_side_file(lp_process *self, const char *name, const lp_text *contents);
bool lp_process_has_file(lp_process *self, lp_arena *scratch, const char *name);
/* Whole lines for standard error. */
void lp_process_log(lp_process *self, const char *lines);
void lp_process_progress(lp_process *self, int32_t done, int32_t total);

#endif
