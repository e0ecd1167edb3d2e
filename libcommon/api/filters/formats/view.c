#include "api/filters/formats/view.h"

#include "api/filters/room_list.h"
#include "cspace/section.h"
#include "document/level_io.h"
#include "document/trace_io.h"
#include "draw/views/views.h"
#include "graph/chains.h"

const char *const lp_viewer_names[] = {"layout", "embedding", "chains", "cspace", "trace", "shapes", NULL};

void lp_viewer_check(const lp_viewer *view, lp_process *self, const lp_format *format,
                     const lp_render_options *options)
{
    if (view->shapes && view->kind != LP_VIEW_CSPACE)
        lp_process_misused(self, "--shapes goes with --view cspace");
    if (view->shapes && lp_option_names(self->arena, view->shapes).count != 2)
        lp_process_misused(self, "--shapes takes two shapes, as hall,ell or hall,ell:r90");
    if (view->kind == LP_VIEW_LAYOUT)
        return;
    if (!format->write_drawing)
        lp_process_misused(self, "the format %s cannot show --view %s", format->name,
                           lp_viewer_names[view->kind]);
    if (options->one_floor || options->no_names)
        lp_process_misused(self, "--floor and --no-names go with --view layout");
    if (options->style || options->players)
        lp_process_misused(self, "--style and --players go with --view layout");
}

static const lp_drawing *view_graph(const lp_parcel *parcel, const lp_sections *given, bool with_chains,
                                    lp_report *report)
{
    const lp_level *level = parcel->level;
    const lp_embedding *embedding = lp_embedding_obtain(parcel->arena, level, given->embedding, report);
    const lp_chains *chains = with_chains ? given->chains : NULL;
    if (!embedding || (chains && !lp_chains_check(parcel->arena, level, chains, report)))
        return NULL;
    if (with_chains && !chains) {
        const lp_rings rings = lp_rings_of_embedding(parcel->arena, level, embedding);
        chains = lp_chains_build(parcel->arena, level, &rings, LP_NONE);
    }
    return lp_view_graph(parcel->arena, level, embedding, chains);
}

/* SHAPE, or SHAPE:TRANSFORM. */
static int32_t find_variant(const lp_parcel *parcel, const char *text, lp_report *report)
{
    const lp_level *level = parcel->level;
    const lp_names *names = &level->shape_names;
    const char *colon = lp_names_find(names, text) == LP_NONE ? strrchr(text, ':') : NULL;
    const char *name = colon ? lp_string_copy(parcel->arena, text, (size_t)(colon - text)) : text;
    const int32_t index = lp_names_find(names, name);
    if (index == LP_NONE) {
        lp_report_add(report, LP_STATUS_ERROR, level->file, level->line, "there is no shape %s%s", name,
                      lp_name_suggestion(parcel->arena, name, names->list.items, names->list.count));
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

static const lp_drawing *view_cspace(const lp_viewer *view, const lp_parcel *parcel, const lp_sections *given,
                                     lp_process *self)
{
    const lp_level *level = parcel->level;
    lp_report *report = self->report;
    if (!lp_level_require_shapes(level, report))
        return NULL;
    int32_t pair[2];
    usual_pair(level, pair);
    const lp_name_list names = lp_option_names(parcel->arena, view->shapes ? view->shapes : "");
    for (int32_t i = 0; i < lp_min_int(names.count, 2); i++)
        pair[i] = find_variant(parcel, names.items[i], report);
    const lp_cspaces *edits =
        given->cspaces ? lp_cspaces_edits(parcel->arena, level, given->cspaces, report) : NULL;
    if (pair[0] == LP_NONE || pair[1] == LP_NONE || (given->cspaces && !edits))
        return NULL;
    return lp_view_cspace(parcel->arena, level, lp_spaces_new(parcel->arena, level, edits), pair[0], pair[1]);
}

const lp_drawing *lp_viewer_finish(lp_viewer *view, const lp_process *self)
{
    lp_reel *reel = view->reel;
    view->reel = NULL;
    return reel && reel->count && self->stream.level == reel->level ? lp_reel_draw(reel) : NULL;
}

static void drop_reel(lp_viewer *view, const lp_parcel *parcel, lp_report *report)
{
    if (view->reel)
        lp_report_add(report, LP_STATUS_ERROR, parcel->document.file, parcel->document.line,
                      "the trace of seed %llu breaks off before this document",
                      (unsigned long long)view->reel->seed);
    view->reel = NULL;
}

static const lp_drawing *view_trace(lp_viewer *view, lp_process *self, const lp_parcel *parcel)
{
    const lp_reader reader = {parcel->arena, self->report, parcel->document.file};
    if (!parcel->level && !self->stream.level_broken)
        lp_read_error(&reader, parcel->document.root,
                      "this trace has no level before it; put the level first");
    const lp_trace *trace = parcel->level && lp_level_require_shapes(parcel->level, self->report)
                                ? lp_trace_from_node(&reader, parcel->document.root, parcel->level)
                                : NULL;
    if (!trace) {
        view->reel = NULL;
        return NULL;
    }
    if (view->reel && view->reel->seed != trace->seed)
        drop_reel(view, parcel, self->report);
    if (!view->reel) {
        lp_arena_free(view->reel_arena);
        view->reel_arena = lp_arena_child(self->arena);
        view->reel = lp_reel_new(view->reel_arena, trace);
    }
    lp_reel_add(view->reel, trace);
    return lp_reel_is_whole(view->reel) ? lp_viewer_finish(view, self) : NULL;
}

const lp_drawing *lp_viewer_take(lp_viewer *view, lp_process *self, lp_parcel *parcel)
{
    if (parcel->type != LP_ITEM_LEVEL)
        return view->kind == LP_VIEW_TRACE && lp_string_alike(parcel->kind, "trace")
                   ? view_trace(view, self, parcel)
                   : NULL;
    drop_reel(view, parcel, self->report);
    if (view->kind == LP_VIEW_SHAPES)
        return lp_level_require_shapes(parcel->level, self->report)
                   ? lp_view_shapes(parcel->arena, parcel->level, self->report)
                   : NULL;
    lp_sections given;
    if (view->kind == LP_VIEW_TRACE || !lp_process_sections(self, parcel, NULL, &given))
        return NULL;
    return view->kind == LP_VIEW_CSPACE
               ? view_cspace(view, parcel, &given, self)
               : view_graph(parcel, &given, view->kind == LP_VIEW_CHAINS, self->report);
}

/* It is read as a level of one room. Its warnings have been given already. */
const lp_drawing *lp_viewer_library(lp_process *self)
{
    lp_document library = self->stream.library;
    lp_report said = {.arena = self->arena};
    if (!library.text || !lp_document_parse(self->arena, &library, &said))
        return NULL;
    lp_node *rooms = lp_node_new(self->arena, LP_NODE_MAP, library.line);
    lp_node_set(self->arena, rooms, "room", lp_node_new(self->arena, LP_NODE_MAP, library.line));
    lp_node_set(self->arena, library.root, "rooms", rooms);
    const lp_level *level = lp_level_from_node(&(lp_reader){self->arena, &said, library.file}, library.root);
    if (!level)
        lp_report_copy(self->report, &said);
    return level ? lp_view_shapes(self->arena, level, self->report) : NULL;
}

const char *lp_viewer_lack(const lp_viewer *view)
{
    return view->kind == LP_VIEW_LAYOUT  ? "the input holds no layout; layout-anneal makes them from a level"
           : view->kind == LP_VIEW_TRACE ? "the input holds no trace; layout-anneal --trace writes one"
                                         : "the input holds no level";
}
