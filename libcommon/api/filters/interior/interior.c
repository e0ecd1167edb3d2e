#include "api/filters/interior/interior.h"

#include "base/random.h"
#include "catalog/catalog_io.h"
#include "interior/site/ground.h"
#include "validate/validate.h"

void lp_indoors_catalog_add(lp_process *self, lp_input *input)
{
    lp_indoors *own = self->state;
    const int32_t failures = self->report->failures;
    if (!lp_catalog_add_input(self->arena, &own->draft, input, self->report) &&
        self->report->failures == failures)
        lp_report_add(self->report, LP_STATUS_ERROR, lp_input_name(input), 0,
                      "found no catalog: there is no JSON or YAML with facilities, rooms or mechanics");
}

bool lp_indoors_catalog_link(lp_process *self)
{
    lp_indoors *own = self->state;
    if (lp_catalog_link(self->arena, &own->draft, self->report) && !self->report->failures)
        own->catalog = &own->draft;
    return own->catalog != NULL;
}

void lp_indoors_start(lp_process *self)
{
    lp_indoors *own = self->state;
    if (!own->jobs)
        own->jobs = lp_core_count();
    if (!own->catalog_file)
        return;
    lp_input *input = lp_process_open(self, self->arena, own->catalog_file);
    if (input)
        lp_indoors_catalog_add(self, input);
    if (lp_indoors_catalog_link(self))
        lp_catalog_emit(&self->out, own->catalog);
}

void lp_indoors_on_level(lp_process *self, lp_parcel *parcel)
{
    lp_indoors *own = self->state;
    own->level_usable = lp_level_require_shapes(parcel->level, self->report);
    if (own->level_usable && lp_process_writes_yaml(self))
        lp_process_pass(self, parcel);
}

/* The parcel's memory goes with the next document, so the catalog is parsed again into its own. */
static void adopt_catalog(lp_process *self, lp_indoors *own, lp_document document)
{
    const int32_t failures = self->report->failures;
    lp_arena_free(own->catalog_arena);
    lp_arena *arena = own->catalog_arena = lp_arena_child(self->arena);
    lp_catalog *catalog = LP_NEW(arena, lp_catalog, 1);
    document.text = lp_string_copy(arena, document.text, document.length);
    if (lp_document_parse(arena, &document, self->report)) {
        lp_catalog_add_node(&(lp_reader){arena, self->report, document.file}, catalog, document.root);
        lp_catalog_link(arena, catalog, self->report);
    }
    own->catalog_broken = self->report->failures != failures;
    own->catalog = own->catalog_broken ? NULL : catalog;
}

void lp_indoors_on_other(lp_process *self, lp_parcel *parcel)
{
    lp_indoors *own = self->state;
    if (lp_string_alike(parcel->kind, "catalog")) {
        if (own->catalog_file)
            return;
        own->catalog = parcel->catalog;
        own->catalog_broken = false;
        if (!parcel->catalog)
            adopt_catalog(self, own, parcel->document);
        if (!own->catalog)
            return;
        parcel->catalog = own->catalog;
    }
    lp_process_pass(self, parcel);
}

void lp_indoors_finish(lp_process *self)
{
    if (!self->layouts && !self->report->failures)
        lp_report_add(self->report, LP_STATUS_ERROR, NULL, 0,
                      "the input has no layout; make one with layout-anneal or level-grow");
}

static bool choose_room(lp_process *self, const lp_parcel *parcel, const char *name, int32_t *room)
{
    const lp_level *level = parcel->level;
    if (!name)
        return true;
    const int32_t named =
        lp_read_reference(&(lp_reader){parcel->arena, self->report, level->file},
                          lp_node_text(parcel->arena, name, level->line), "room", &level->room_names);
    for (int32_t i = 0; named != LP_NONE && i < parcel->layout->rooms.count; i++)
        *room = parcel->layout->rooms.items[i].room == named ? i : *room;
    return named != LP_NONE;
}

lp_interior *lp_indoors_open(lp_process *self, const lp_parcel *parcel)
{
    const lp_indoors *own = self->state;
    if (!own->level_usable || own->catalog_broken ||
        (!parcel->valid && !lp_layout_require_valid(parcel->arena, parcel->layout, self->report)))
        return NULL;
    lp_interior *interior = lp_interior_from_layout(
        &(lp_reader){parcel->arena, self->report, parcel->layout->file}, parcel->layout, LP_STATUS_ERROR);
    if (!interior || !choose_room(self, parcel, own->start, &interior->start) ||
        !choose_room(self, parcel, own->goal, &interior->goal))
        return NULL;
    if (own->radius > 0 || interior->radius == 0)
        interior->radius = own->radius > 0 ? own->radius : lp_usual_radius(parcel->arena, parcel->layout);
    interior->deadline.cancel = lp_arena_cancel_flag(parcel->arena);
    return interior;
}

/* The filters that follow find the sections in the layout's node. They get them as the text has them,
 * rounded, and so give the same bytes as programs in a shell's pipeline. */
static void attach_sections(lp_arena *arena, lp_layout *layout, const lp_interior *interior, lp_stage stage,
                            lp_report *report)
{
    lp_text text = {.arena = arena};
    lp_interior_emit_sections(&text, layout, interior, stage);
    lp_document sections = {layout->file, 1, lp_text_string(&text), text.length, .ours = true};
    if (!lp_document_parse(arena, &sections, report))
        return;
    layout->node = layout->node ? layout->node : lp_node_new(arena, LP_NODE_MAP, 0);
    for (int32_t i = 0; i < sections.root->keys.count; i++)
        lp_node_add(arena, layout->node, sections.root->keys.items[i], sections.root->items.items[i]);
}

void lp_indoors_pass(lp_process *self, const lp_parcel *parcel, const lp_interior *interior, lp_stage stage)
{
    lp_arena_check_cancel(parcel->arena); /* a stage that is cancelled returns early */
    if (!lp_process_wants_model(self)) {
        lp_interior_emit(&self->out, parcel->layout, interior, stage);
        return;
    }
    attach_sections(parcel->arena, parcel->layout, interior, stage, self->report);
    lp_process_pass_layout(self, parcel->arena, parcel->layout);
}

uint64_t lp_indoors_seed(const lp_process *self, const lp_layout *layout)
{
    return lp_hash_mix(((const lp_indoors *)self->state)->seed) + layout->seed;
}
