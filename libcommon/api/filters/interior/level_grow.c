#include "api/filters/interior/interior.h"
#include "catalog/catalog_io.h"
#include "interior/grow/grow.h"

/* Levels are grown this many at a time: enough to share between threads, and few enough to stream. */
enum { BATCH = 32, MOST_FLOORS = 1000 };

typedef struct {
    lp_indoors indoors;
    lp_grow_options choices;
    const char *size, *templates, *mechanics;
    int32_t count;
} settings;

static bool parse_size(lp_arena *arena, const char *text, lp_size *out)
{
    double *const parts[] = {&out->width, &out->length, &out->height};
    for (int32_t i = 0; i < LP_COUNT(parts); i++) {
        const size_t length = strcspn(text, "xX,");
        uint64_t value = 0;
        if (!lp_unsigned_parse(lp_string_copy(arena, text, length), &value) || value < 1 ||
            value > LP_MOST_SIZE || (text[length] == '\0') != (i == 2))
            return false;
        *parts[i] = (double)value;
        text += length + 1;
    }
    return true;
}

static void check(lp_process *self)
{
    settings *own = self->state;
    if (!parse_size(self->arena, own->size, &own->choices.size))
        lp_process_misused(self, "--size must be three whole numbers from 1 to %d, such as 50x50x30, not %s",
                           LP_MOST_SIZE, own->size);
}

static bool write_level(lp_process *self, lp_arena *arena, const lp_grower *grower, const lp_growth *growth)
{
    lp_interior interior;
    const lp_layout *layout = lp_growth_layout(arena, grower, growth, &interior, self->report);
    if (layout) {
        const lp_parcel parcel = {LP_ITEM_LEVEL, "level", .arena = arena, .level = layout->level};
        lp_process_pass_level(self, &parcel, NULL);
        lp_indoors_pass(self, &(lp_parcel){.arena = arena, .layout = LP_COPY(arena, lp_layout, layout, 1)},
                        &interior, LP_STAGE_GROW);
    }
    const bool wanted = lp_process_flush(self);
    lp_process_withdraw_level(self);
    lp_arena_reset(arena);
    return wanted && layout;
}

static void grow(lp_process *self)
{
    settings *own = self->state;
    if (!lp_indoors_catalog_link(self))
        return;
    if (own->templates)
        lp_catalog_choose(self->arena, &own->indoors.draft, LP_TEMPLATES, own->templates, self->report);
    if (own->mechanics)
        lp_catalog_choose(self->arena, &own->indoors.draft, LP_MECHANICS, own->mechanics, self->report);
    own->choices.deadline.cancel = lp_arena_cancel_flag(self->arena);
    const lp_grower *grower = self->report->failures ? NULL
                                                     : lp_grower_new(self->arena, own->indoors.catalog,
                                                                     &own->choices, self->report);
    if (!grower)
        return;
    lp_catalog_emit(&self->out, own->indoors.catalog);
    lp_arena *batch_arena = lp_arena_child(self->arena), *level_arena = lp_arena_child(self->arena);
    for (int32_t done = 0; done < own->count; lp_arena_reset(batch_arena)) {
        const int32_t batch = lp_min_int(own->count - done, BATCH);
        const lp_growth *growths =
            lp_grow(batch_arena, grower, own->indoors.seed + (uint64_t)done, batch, own->indoors.jobs);
        for (int32_t i = 0; i < batch; i++) {
            if (!write_level(self, level_arena, grower, &growths[i]))
                return;
            lp_process_progress(self, ++done, own->count);
        }
    }
}

static const lp_option OPTIONS[] = {
    {"seed", 's', "N", "the seed of the first level (1)", LP_SETS(settings, indoors.seed)},
    {"count", 'n', "N", "how many levels to grow (1)", LP_SETS(settings, count)},
    LP_JOBS_OPTION(settings, indoors.jobs),
    {"size", 0, "WxLxH", "of the building (50x50x30)", LP_SETS(settings, size)},
    {"floors", 0, "N", "how many floors (3)", LP_SETS(settings, choices.floors), .least = 1,
     .most = MOST_FLOORS},
    {"templates", 0, "A=N,B,...", "the room templates to use, and their counts (all)",
     LP_SETS(settings, templates)},
    {"mechanics", 0, "A=N,B,...", "the mechanics to use, and their counts (all)",
     LP_SETS(settings, mechanics)},
    {"start", 0, "TEMPLATE", "of the first room (the first that fits)", LP_SETS(settings, choices.start)},
    {"door", 0, "N", "the width of a door (2)", LP_SETS(settings, choices.door), .least = 1,
     .most = LP_MOST_SIZE}};

const lp_filter *lp_filter_level_grow(void)
{
    static const settings defaults = {
        .indoors = {.seed = 1}, .choices = {.floors = 3, .door = 2}, .size = "50x50x30", .count = 1};
    static const lp_filter filter = {"level-grow",
                                     "Grow levels of several floors from a catalog.",
                                     "CATALOG",
                                     LP_OPTIONS(OPTIONS, defaults),
                                     .check = check,
                                     .start = lp_indoors_start,
                                     .on_file = lp_indoors_catalog_add,
                                     .finish = grow};
    return &filter;
}
