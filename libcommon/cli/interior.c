#include "cli/interior.h"

#include "base/random.h"
#include "catalog/catalog_io.h"
#include "document/interior_io.h"
#include "interior/site/ground.h"
#include "platform/parallel.h"
#include "syntax/emit.h"
#include "validate/validate.h"

void cli_catalog_add(cli_filter *filter, const char *name, int descriptor)
{
    cli_interior *own = filter->context;
    const int32_t failures = filter->report.failures;
    if (!lp_catalog_add_input(filter->arena, &own->draft, lp_input_from_file(filter->arena, name, descriptor),
                              &filter->report) &&
        filter->report.failures == failures)
        lp_report_add(&filter->report, LP_STATUS_ERROR, name, 0,
                      "found no catalog: there is no JSON or YAML with facilities, rooms or mechanics");
}

bool cli_catalog_link(cli_filter *filter)
{
    cli_interior *own = filter->context;
    if (lp_catalog_link(filter->arena, &own->draft, &filter->report) && !filter->report.failures)
        own->catalog = &own->draft;
    return own->catalog != NULL;
}

void cli_interior_start(cli_filter *filter)
{
    cli_interior *own = filter->context;
    if (!own->jobs)
        own->jobs = lp_core_count();
    if (!own->catalog_file)
        return;
    cli_with_file(filter, own->catalog_file, cli_catalog_add);
    if (cli_catalog_link(filter))
        lp_catalog_emit(&filter->out, own->catalog);
}

void cli_interior_on_level(cli_filter *filter, lp_item *item)
{
    cli_interior *own = filter->context;
    own->level_usable = lp_level_require_shapes(item->level, &filter->report);
    if (own->level_usable && !filter->drop_others)
        lp_emit_untouched(&filter->out, &item->document);
}

/* The item's memory goes with the next document, so the catalog is parsed again into its own. */
static void adopt_catalog(cli_filter *filter, cli_interior *own, lp_document document)
{
    const int32_t failures = filter->report.failures;
    lp_arena_free(own->catalog_arena);
    lp_arena *arena = own->catalog_arena = lp_arena_child(filter->arena);
    lp_catalog *catalog = LP_NEW(arena, lp_catalog, 1);
    document.text = lp_string_copy(arena, document.text, document.length);
    if (lp_document_parse(arena, &document, &filter->report)) {
        lp_catalog_add_node(&(lp_reader){arena, &filter->report, document.file}, catalog, document.root);
        lp_catalog_link(arena, catalog, &filter->report);
    }
    own->catalog_broken = filter->report.failures != failures;
    own->catalog = own->catalog_broken ? NULL : catalog;
}

void cli_interior_on_other(cli_filter *filter, lp_item *item)
{
    cli_interior *own = filter->context;
    const bool is_catalog = lp_string_alike(item->kind, "catalog");
    if (is_catalog && !own->catalog_file)
        adopt_catalog(filter, own, item->document);
    if (!is_catalog || (!own->catalog_file && !own->catalog_broken))
        lp_emit_untouched(&filter->out, &item->document);
}

void cli_interior_finish(cli_filter *filter)
{
    if (!filter->layouts && !filter->report.failures)
        lp_report_add(&filter->report, LP_STATUS_ERROR, NULL, 0,
                      "the input has no layout; make one with layout-anneal or level-grow");
}

static bool choose_room(cli_filter *filter, const lp_item *item, const char *name, int32_t *room)
{
    const lp_level *level = item->level;
    if (!name)
        return true;
    const int32_t named =
        lp_read_reference(&(lp_reader){item->arena, &filter->report, level->file},
                          lp_node_text(item->arena, name, level->line), "room", &level->room_names);
    for (int32_t i = 0; named != LP_NONE && i < item->layout->rooms.count; i++)
        *room = item->layout->rooms.items[i].room == named ? i : *room;
    return named != LP_NONE;
}

lp_interior *cli_interior_open(cli_filter *filter, const lp_item *item)
{
    const cli_interior *own = filter->context;
    if (!own->level_usable || own->catalog_broken ||
        !lp_layout_require_valid(item->arena, item->layout, &filter->report))
        return NULL;
    lp_interior *interior = lp_interior_from_layout(
        &(lp_reader){item->arena, &filter->report, item->layout->file}, item->layout, LP_STATUS_ERROR);
    if (!interior || !choose_room(filter, item, own->start, &interior->start) ||
        !choose_room(filter, item, own->goal, &interior->goal))
        return NULL;
    if (own->radius > 0 || interior->radius == 0)
        interior->radius = own->radius > 0 ? own->radius : lp_usual_radius(item->arena, item->layout);
    return interior;
}

uint64_t cli_interior_seed(const cli_filter *filter, const lp_layout *layout)
{
    return lp_hash_mix(((const cli_interior *)filter->context)->seed) + layout->seed;
}
