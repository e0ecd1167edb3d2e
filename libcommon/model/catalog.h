/* A catalog as plain data: the three databases of Xu and Verbrugge (2025). It lives in one arena. */
#ifndef LP_MODEL_CATALOG_H
#define LP_MODEL_CATALOG_H

#include "base/names.h"
#include "base/report.h"
#include "geometry/point.h"
#include "model/formula.h"

/* levelpipe-catalog(5) lists the same figures. */
enum {
    LP_MOST_ENTRIES = 2000,   /* in each database */
    LP_MOST_CONSTRAINTS = 32, /* of an entry */
    LP_MOST_PIECES = 200,     /* that a template puts in its room */
    LP_MOST_INSTANCES = 1000, /* of a template in a level */
    LP_MOST_COPIES = 20,      /* of a mechanic */
    LP_MOST_UNPACED = 2000,   /* copies of all the mechanics that have no pacing */
    LP_MOST_SIZE = 10000
};

typedef struct {
    double width, length, height; /* across the front, front to back, and up */
} lp_size;

typedef LP_LIST(const char *) lp_words;

typedef enum { LP_FACILITIES, LP_TEMPLATES, LP_MECHANICS, LP_DATABASE_COUNT } lp_database;

/* The paper's Table 1, with Around, InRow and InCorner. MaxInstances and SetType become an entry's `count`
 * and `open`. */
typedef enum {
    LP_AXIS,
    LP_PLACE_IN_RANGE,
    LP_PLACE_BY_WALL,
    LP_NEAR,
    LP_FAR,
    LP_CAN_SEE,
    LP_FOCUS,
    LP_ALIGNMENT,
    LP_ORIENTATION,
    LP_AROUND,
    LP_IN_ROW,
    LP_IN_CORNER,
    LP_ADJACENT_TO,
    LP_SEPARATE_FROM,
    LP_MAX_INSTANCES,
    LP_SET_TYPE,
    LP_PRECEDES,
    LP_TOPOLOGICAL_NEAR,
    LP_TOPOLOGICAL_FAR,
    LP_CONSTRAINT_TYPE_COUNT
} lp_constraint_type;

typedef struct {
    const char *name;
    const char *amount_name; /* the key of its number, or NULL if it takes none */
    double amount, weight;   /* the defaults, from the paper where it gives them */
    bool has_target;
} lp_constraint_form;
extern const lp_constraint_form lp_constraint_forms[LP_CONSTRAINT_TYPE_COUNT];

typedef enum {
    LP_TARGET_NONE,
    LP_TARGET_ENTRY,
    LP_TARGET_TAG,
    LP_TARGET_POINT,
    LP_TARGET_DOOR,
    LP_TARGET_ENTRANCE, /* these are rooms of the district that a mechanic lies in */
    LP_TARGET_MIDDLE,
    LP_TARGET_EXIT
} lp_target;

typedef struct {
    lp_constraint_type type;
    int32_t line;
    double weight;
    double amount; /* a distance or an angle */
    bool has_amount;
    const char *target_name; /* or NULL */
    lp_target target;
    int32_t entry;       /* the target's place in its database */
    lp_point corners[2]; /* of a range; the first is also the point of a Focus */
    double heights[2];   /* of a range */
    bool has_heights;
    char axis;     /* of an Alignment: 'x', 'y', or 0 for either */
    bool by_doors; /* a topological distance counts doors, rather than places in the order */
    lp_formula formula;
} lp_catalog_constraint;

/* A facility that a template puts in its room. */
typedef struct {
    const char *name;
    int32_t line;
    int32_t facility;
    int32_t count; /* LP_NONE until the facility's own count fills it in */
    bool has_at;
    lp_point at;
    double facing;
} lp_content;

typedef enum { LP_PACING_BASELINE, LP_PACING_EXPLORATION, LP_PACING_SPEEDRUN, LP_PACING_NONE } lp_pacing;
/* Ended by NULL. */
extern const char *const lp_pacing_names[];

/* A facility, a room template or a mechanic. */
typedef struct {
    const char *name, *description; /* the description may be NULL */
    const char *file;
    int32_t line;
    lp_size size;
    int32_t count; /* of a facility in a room, a template in a level, or a mechanic in a level or district */
    lp_words tags;
    LP_LIST(lp_catalog_constraint) constraints;
    bool fixed;                   /* a facility that repair never moves */
    double clearance;             /* the floor that a facility needs in front of it; below 0 for the usual */
    bool dead_end, no_stairs;     /* of a template: it is no thoroughfare; it holds no stair */
    bool open;                    /* a template with no wall toward others like it */
    LP_LIST(lp_content) contents; /* of a template */
    lp_pacing pacing;             /* a mechanic that has one is the key of every district */
} lp_entry;

typedef struct {
    lp_entry *items;
    int32_t count, capacity;
    lp_names folded; /* the names, in the order of the entries */
} lp_catalog_entries;

typedef struct {
    const char *name; /* "" if it has none */
    const char *file;
    int32_t line;
    lp_catalog_entries databases[LP_DATABASE_COUNT];
    lp_words drafts; /* the files that it was read from, each as its name and then its text */
} lp_catalog;

/* "facility", "room template" and "mechanic". */
extern const char *const lp_entry_kinds[LP_DATABASE_COUNT];

/* A name without letter case, spaces, hyphens and underscores, which is how a catalog compares them. */
const char *lp_name_fold(lp_arena *arena, const char *name);
/* The entry of this name, or LP_NONE. */
int32_t lp_entries_find(lp_arena *arena, const lp_catalog_entries *entries, const char *name);
/* "; did you mean X?", or "". */
const char *lp_entries_suggestion(lp_arena *arena, const lp_catalog_entries *entries, const char *name);
/* Reports an error if the mechanics have more copies than a level can take. A stage that places none
 * need not ask. */
bool lp_catalog_check_copies(const lp_catalog *catalog, lp_report *report);
bool lp_words_contain(const lp_words *words, const char *word);

static inline bool lp_constraint_is_topological(const lp_catalog_constraint *constraint)
{
    return constraint->type >= LP_PRECEDES;
}

#endif
