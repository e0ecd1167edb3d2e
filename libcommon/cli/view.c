#include "cli/view.h"

#include "cli/room_list.h"
#include "cspace/section.h"
#include "document/level_io.h"
#include "document/trace_io.h"
#include "draw/views/views.h"
#include "graph/chains.h"

const char *const cli_view_names[] = {"layout", "embedding", "chains", "cspace", "trace", NULL};

void cli_view_start(const cli_view *view, cli_filter *filter, const lp_render *render,
                    void (*handler)(cli_filter *filter, lp_item *item))
{
    const char *program = filter->usage.name;
    if (view->shapes && view->kind != CLI_VIEW_CSPACE)
        cli_bad_usage(program, "--shapes goes with --view cspace");
    if (view->shapes && cli_name_list(filter->arena, view->shapes).count != 2)
        cli_bad_usage(program, "--shapes takes two shapes, as hall,ell or hall,ell:r90");
    if (view->kind == CLI_VIEW_LAYOUT)
        return;
    if (!render->format->write_drawing)
        cli_bad_usage(program, "the format %s cannot show --view %s", render->format->name,
                      cli_view_names[view->kind]);
    if (render->options->one_floor || render->options->no_names)
        cli_bad_usage(program, "--floor and --no-names go with --view layout");
    filter->on_level = filter->on_other = handler;
    filter->stream.skip_layouts = true;
}

static const lp_drawing *view_graph(const lp_item *item, const lp_sections *given, bool with_chains,
                                    lp_report *report)
{
    const lp_level *level = item->level;
    const lp_embedding *embedding = lp_embedding_obtain(item->arena, level, given->embedding, report);
    const lp_chains *chains = with_chains ? given->chains : NULL;
    if (!embedding || (chains && !lp_chains_check(item->arena, level, chains, report)))
        return NULL;
    if (with_chains && !chains) {
        const lp_rings rings = lp_rings_of_embedding(item->arena, level, embedding);
        chains = lp_chains_build(item->arena, level, &rings, LP_NONE);
    }
    return lp_view_graph(item->arena, level, embedding, chains);
}

/* SHAPE, or SHAPE:TRANSFORM. */
static int32_t find_variant(const lp_item *item, const char *text, lp_report *report)
{
    const lp_level *level = item->level;
    const lp_names *names = &level->shape_names;
    const char *colon = lp_names_find(names, text) == LP_NONE ? strrchr(text, ':') : NULL;
    const char *name = colon ? lp_string_copy(item->arena, text, (size_t)(colon - text)) : text;
    const int32_t index = lp_names_find(names, name);
    if (index == LP_NONE) {
        lp_report_add(report, LP_STATUS_ERROR, level->file, level->line, "there is no shape %s%s", name,
                      lp_name_suggestion(item->arena, name, names->list.items, names->list.count));
        return LP_NONE;
    }
    const lp_shape *shape = &level->shapes.items[index];
    for (int32_t v = shape->first_variant; v < shape->first_variant + shape->variant_count; v++)
        if (!colon || lp_string_alike(colon + 1, level->variants.items[v].transform_name))
            return v;
    lp_report_add(report, LP_STATUS_ERROR, level->file, shape->line,
                  "shape %s does not allow the transform %s", name, colon ? colon + 1 : "");
    return LP_NONE;
}

/* A shape from each side of the first door; with no door, the first and the last shape. */
static void usual_pair(const lp_level *level, int32_t pair[2])
{
    int32_t shapes[] = {0, level->shapes.count - 1};
    for (int32_t i = level->edges.count; i-- > 0;) {
        const lp_edge *edge = &level->edges.items[i];
        const lp_indices *far =
            edge->corridors.count ? &edge->corridors : &level->rooms.items[edge->to].shapes;
        if (!edge->stair) {
            shapes[0] = level->rooms.items[edge->from].shapes.items[0];
            shapes[1] = far->items[far->count - 1];
        }
    }
    pair[0] = level->shapes.items[shapes[0]].first_variant;
    pair[1] = level->shapes.items[shapes[1]].first_variant;
}

static const lp_drawing *view_cspace(const cli_view *view, const lp_item *item, const lp_sections *given,
                                     cli_filter *filter)
{
    const lp_level *level = item->level;
    lp_report *report = &filter->report;
    if (!lp_level_require_shapes(level, report))
        return NULL;
    int32_t pair[2];
    usual_pair(level, pair);
    const cli_names names = cli_name_list(item->arena, view->shapes ? view->shapes : "");
    for (int32_t i = 0; i < lp_min_int(names.count, 2); i++)
        pair[i] = find_variant(item, names.items[i], report);
    const lp_cspaces *edits =
        given->cspaces ? lp_cspaces_edits(item->arena, level, given->cspaces, report) : NULL;
    if (pair[0] == LP_NONE || pair[1] == LP_NONE || (given->cspaces && !edits))
        return NULL;
    return lp_view_cspace(item->arena, level, lp_spaces_new(item->arena, level, edits), pair[0], pair[1]);
}

const lp_drawing *cli_view_finish(cli_view *view, const cli_filter *filter)
{
    lp_reel *reel = view->reel;
    view->reel = NULL;
    return reel && reel->count && filter->stream.level == reel->level ? lp_reel_draw(reel) : NULL;
}

static void drop_reel(cli_view *view, const lp_item *item, lp_report *report)
{
    if (view->reel)
        lp_report_add(report, LP_STATUS_ERROR, item->document.file, item->document.line,
                      "the trace of seed %llu breaks off before this document",
                      (unsigned long long)view->reel->seed);
    view->reel = NULL;
}

static const lp_drawing *view_trace(cli_view *view, cli_filter *filter, const lp_item *item)
{
    const lp_reader reader = {item->arena, &filter->report, item->document.file};
    if (!item->level && !filter->stream.level_broken)
        lp_read_error(&reader, item->document.root, "this trace has no level before it; put the level first");
    const lp_trace *trace = item->level && lp_level_require_shapes(item->level, &filter->report)
                                ? lp_trace_from_node(&reader, item->document.root, item->level)
                                : NULL;
    if (!trace) {
        view->reel = NULL;
        return NULL;
    }
    if (view->reel && view->reel->seed != trace->seed)
        drop_reel(view, item, &filter->report);
    if (!view->reel) {
        lp_arena_free(view->reel_arena);
        view->reel_arena = lp_arena_child(filter->arena);
        view->reel = lp_reel_new(view->reel_arena, trace);
    }
    lp_reel_add(view->reel, trace);
    return lp_reel_is_whole(view->reel) ? cli_view_finish(view, filter) : NULL;
}

const lp_drawing *cli_view_take(cli_view *view, cli_filter *filter, lp_item *item)
{
    if (item->type != LP_ITEM_LEVEL)
        return view->kind == CLI_VIEW_TRACE && lp_string_alike(item->kind, "trace")
                   ? view_trace(view, filter, item)
                   : NULL;
    drop_reel(view, item, &filter->report);
    lp_sections given;
    const lp_reader reader = {item->arena, &filter->report, item->level->file};
    if (view->kind == CLI_VIEW_TRACE || !lp_sections_from_level(&reader, item->level, &given))
        return NULL;
    return view->kind == CLI_VIEW_CSPACE
               ? view_cspace(view, item, &given, filter)
               : view_graph(item, &given, view->kind == CLI_VIEW_CHAINS, &filter->report);
}

const char *cli_view_lack(const cli_view *view)
{
    return view->kind == CLI_VIEW_LAYOUT  ? "the input holds no layout; layout-anneal makes them from a level"
           : view->kind == CLI_VIEW_TRACE ? "the input holds no trace; layout-anneal --trace writes one"
                                          : "the input holds no level";
}
