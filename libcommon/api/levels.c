/* What filters do with a level: take its sections, expand its choices, and pass it on. */
#include "api/filter.h"
#include "document/level_io.h"

static void drop_section(lp_parcel *level, const char *name)
{
    lp_node_remove(level->level->node, name);
    level->fresh.embedding = strcmp(name, "embedding") == 0 ? NULL : level->fresh.embedding;
    level->fresh.chains = strcmp(name, "chains") == 0 ? NULL : level->fresh.chains;
    level->fresh.cspaces = strcmp(name, "cspaces") == 0 ? NULL : level->fresh.cspaces;
}

static void overlay(lp_sections *sections, const lp_sections *fresh)
{
    sections->embedding = fresh->embedding ? fresh->embedding : sections->embedding;
    sections->chains = fresh->chains ? fresh->chains : sections->chains;
    sections->cspaces = fresh->cspaces ? fresh->cspaces : sections->cspaces;
}

bool lp_process_sections(lp_process *self, lp_parcel *level, const char *dropped, lp_sections *sections)
{
    if (dropped)
        drop_section(level, dropped);
    if (!lp_sections_from_level(&(lp_reader){level->arena, self->report, level->level->file}, level->level,
                                sections))
        return false;
    overlay(sections, &level->fresh);
    return true;
}

void lp_process_pass_level(lp_process *self, const lp_parcel *level, const lp_sections *fresh)
{
    lp_parcel parcel = *level;
    parcel.document.text = NULL;
    if (parcel.level->choices) { /* what goes on is the plain level */
        lp_level *plain = LP_COPY(parcel.arena, lp_level, parcel.level, 1);
        plain->choices = NULL;
        parcel.level = plain;
    }
    if (!fresh || fresh->embedding)
        drop_section(&parcel, "embedding");
    if (!fresh || fresh->embedding || fresh->chains)
        drop_section(&parcel, "chains");
    if (!fresh || fresh->cspaces)
        drop_section(&parcel, "cspaces");
    if (fresh)
        overlay(&parcel.fresh, fresh);
    lp_process_pass(self, &parcel);
}

void lp_process_warn_of_choices(lp_process *self, const lp_level *level)
{
    if (level->choices)
        lp_report_add(self->report, LP_STATUS_DONE, level->file, level->line,
                      "the level has choices, and this is the graph of seed 1; put graph-expand first");
}

void lp_process_each_expansion(lp_process *self, const lp_level *level, uint64_t seed, int32_t count,
                               void (*use)(lp_process *self, lp_parcel *plain, uint64_t seed))
{
    lp_arena *arena = lp_arena_child(self->arena);
    const lp_outcome before = self->report->outcome;
    self->report->outcome = LP_STATUS_DONE;
    for (int32_t i = 0; i < count && self->report->outcome != LP_STATUS_ERROR; i++, seed++) {
        const lp_level *plain = lp_level_expand(&(lp_reader){arena, self->report, level->file}, level, seed);
        if (plain)
            use(self, &(lp_parcel){LP_ITEM_LEVEL, "level", .arena = arena, .level = plain}, seed);
        lp_process_progress(self, i + 1, count);
        const bool wanted = lp_process_flush(self);
        lp_process_withdraw_level(self);
        lp_arena_reset(arena);
        if (!wanted)
            break;
    }
    self->report->outcome = lp_outcome_gravest(before, self->report->outcome);
    lp_arena_free(arena);
}
