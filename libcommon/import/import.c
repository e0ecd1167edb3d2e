/* Tells the formats apart, and hands each file to its reader. */
#include <stdlib.h>

#include "document/level_io.h"
#include "import/formats.h"
#include "model/limits.h"

typedef struct {
    lp_draft draft;
    lp_tiled_cache tiled;
    lp_sources edgar_maps, edgar_sets, levelsyn_graphs, levelsyn_blocks, godot_graphs;
    const lp_document *levelsyn_config;
    const char *lone_level; /* a file of one level of LDtk, which its project finds by itself */
    bool match_names, from_edgar;
} importer;

static bool is_xml(const lp_document *file)
{
    const char *start = file->text + strspn(file->text, " \t\r\n");
    return *start == '<' && start[1] != '<';
}

static bool has(const lp_source *source, const char *key)
{
    return lp_node_get_alike(source->root, key) != NULL;
}

static bool is(const lp_source *source, const char *element)
{
    return source->xml && lp_string_alike(source->xml->name, element);
}

static bool is_tiled_part(const lp_source *source)
{
    const char *type = lp_node_text_of(source->root, "type");
    return is(source, "tileset") || is(source, "template") || strcmp(type, "tileset") == 0 ||
           strcmp(type, "template") == 0;
}

static bool is_tiled_map(const lp_source *source)
{
    return is(source, "map") || (has(source, "layers") && has(source, "tilewidth"));
}

/* NOLINTNEXTLINE(misc-no-recursion): no tree is deeper than LP_MOST_NESTING */
static void drop_nulls(lp_node *node)
{
    int32_t kept = 0;
    for (int32_t i = 0; i < node->items.count; i++) {
        drop_nulls(node->items.items[i]);
        if (node->kind == LP_NODE_MAP && !lp_node_is_null(node->items.items[i])) {
            node->keys.items[kept] = node->keys.items[i];
            node->items.items[kept++] = node->items.items[i];
        }
    }
    if (node->kind == LP_NODE_MAP)
        node->keys.count = node->items.count = kept;
}

bool lp_source_parse(lp_source *source, const lp_document *document)
{
    const lp_reader *reader = &source->reader;
    if (is_xml(document)) {
        source->xml = lp_xml_parse(reader, document);
        return source->xml != NULL;
    }
    lp_document copy = *document;
    if (lp_bulk_prepare(reader, &copy) && lp_document_parse(reader->arena, &copy, reader->report))
        source->root = copy.root;
    if (is_tiled_map(source) || is_tiled_part(source) || has(source, "_subgraph_cnt"))
        drop_nulls(source->root); /* as if their keys were left out; the other readers see to that */
    return source->root != NULL;
}

const char *lp_source_read(lp_source *source, const lp_files *files)
{
    const lp_reader *reader = &source->reader;
    lp_arena *scratch = lp_arena_child(reader->arena);
    lp_file file;
    lp_document text;
    const char *problem = lp_file_read(scratch, files, reader->file, LP_MOST_DOCUMENT_BYTES, &file);
    if (!problem && lp_input_whole(lp_input_from_memory(scratch, reader->file, file.bytes, file.length),
                                   scratch, &text, reader->report))
        lp_source_parse(source, &text);
    lp_arena_free(scratch);
    return problem;
}

/* The list in which a source waits for the others of its format, or NULL. */
static lp_sources *queue_for(importer *all, const lp_source *source)
{
    if (is(source, "Graph"))
        return &all->levelsyn_graphs;
    if (is(source, "Templates"))
        return &all->levelsyn_blocks;
    if (has(source, "nodes") && has(source, "edges") && has(source, "layers"))
        return &all->godot_graphs;
    if (has(source, "roomDescriptionsList"))
        return NULL;
    if (has(source, "roomsRange") || (has(source, "passages") && !has(source, "roomDescriptions")))
        return &all->edgar_maps;
    return has(source, "roomDescriptions") && !has(source, "passages") ? &all->edgar_sets : NULL;
}

/* Returns whether anything still refers to the source's arena. */
static bool take_source(importer *all, const lp_source *source)
{
    lp_draft *draft = &all->draft;
    lp_sources *queue = queue_for(all, source);
    if (!queue && lp_known_source_refuse(source))
        return false;
    if (is_tiled_map(source)) {
        lp_import_tiled(draft, &all->tiled, source);
        return false;
    }
    if (has(source, "jsonVersion") && has(source, "defs")) {
        lp_import_ldtk(draft, &all->tiled, source);
        return false;
    }
    if (has(source, "layerInstances")) {
        all->lone_level = source->reader.file;
        return false;
    }
    if (queue) {
        LP_PUSH(draft->arena, *queue, *source);
    } else if (has(source, "roomDescriptions") || has(source, "roomDescriptionsList")) {
        lp_import_edgar_json(draft, source);
        all->from_edgar = true;
    } else if (is(source, "graphml")) {
        lp_import_graphml(draft, source);
        all->match_names = true;
    } else if (has(source, "_subgraph_cnt")) {
        lp_import_graphviz(draft, source);
        all->match_names = true;
    } else if (has(source, "edges") || has(source, "rooms") || has(source, "shapes")) {
        lp_import_native(draft, source);
        all->match_names = all->match_names || !has(source, "shapes");
    } else if (!is_tiled_part(source)) { /* a map finds those by itself */
        lp_report_add(
            draft->report, LP_STATUS_ERROR, source->reader.file,
            source->xml ? source->xml->line : source->root->line,
            "this is no file of Edgar, LevelSyn, Tiled, LDtk, GraphML, Mermaid or dot -Tdot_json, and "
            "no level, list of edges or drawing of a room");
    }
    return true;
}

static void take_document(importer *all, const lp_document *document)
{
    lp_source source = {.reader = {lp_arena_child(all->draft.arena), all->draft.report, document->file}};
    if (!lp_source_parse(&source, document) || !take_source(all, &source))
        lp_arena_free(source.reader.arena);
}

static void take_stream(importer *all, const lp_document *file)
{
    lp_arena *arena = all->draft.arena;
    lp_report *report = all->draft.report;
    lp_arena *scratch = lp_arena_child(arena);
    lp_input *input = lp_input_from_memory(scratch, file->file, file->text, file->length);
    const int32_t failures = report->failures;
    bool any = false;
    for (lp_document document; lp_input_next(input, arena, &document, report); any = true)
        take_document(all, &document);
    if (!any && report->failures == failures)
        lp_report_add(report, LP_STATUS_ERROR, file->file, 1, "the file is empty, or holds only comments");
    lp_arena_free(scratch);
}

/* As a shell would need it typed. */
static const char *operand_for(lp_arena *arena, const char *file)
{
    if (strcmp(file, "<stdin>") == 0 || strchr(file, '\''))
        return "FILE";
    return strpbrk(file, " \t\n\"\\$`&|;<>()*?[]{}!#~") ? lp_string_format(arena, "'%s'", file) : file;
}

static void take_flowchart(importer *all, const lp_reader *reader, const lp_document *file)
{
    lp_import_mermaid(&all->draft, reader, file);
    all->match_names = true;
}

static void take_file(importer *all, const lp_document *file)
{
    const lp_reader reader = {all->draft.arena, all->draft.report, file->file};
    if (strlen(file->text) != file->length)
        lp_report_add(reader.report, LP_STATUS_ERROR, file->file, 1, "this is not text: it holds a NUL");
    else if (is_xml(file))
        take_document(all, file);
    else if (lp_dot_detect(file))
        lp_report_add(reader.report, LP_STATUS_ERROR, file->file, 1,
                      "this is DOT, which Graphviz must read first; run: dot -Tdot_json %s | level-import -",
                      operand_for(reader.arena, file->file));
    else if (lp_mermaid_detect(file))
        take_flowchart(all, &reader, file);
    else if (lp_known_text_refuse(&reader, file))
        return;
    else if (lp_text_rooms_detect(file))
        lp_import_text_rooms(&all->draft, &reader, file);
    else if (!lp_levelsyn_config_detect(file))
        take_stream(all, file);
    else if (all->levelsyn_config)
        lp_report_add(reader.report, LP_STATUS_ERROR, file->file, 1,
                      "this is a second configuration of LevelSyn, after %s", all->levelsyn_config->file);
    else
        all->levelsyn_config = file;
}

/* The first, having claimed the level's graph for it; any other is an error. */
static const lp_source *only_graph(lp_draft *draft, const lp_sources *graphs)
{
    const lp_source *only = NULL;
    for (int32_t i = 0; i < graphs->count; i++) {
        const lp_source *source = &graphs->items[i];
        const lp_node at = {.line = source->xml ? source->xml->line : source->root->line};
        if (lp_draft_claim_graph(draft, &source->reader, &at))
            only = source;
    }
    return only;
}

static int by_name(const void *a, const void *b)
{
    const lp_document *first = a, *second = b;
    const int order = strcmp(first->file, second->file);
    return order ? order : strcmp(first->text, second->text);
}

static bool emit(importer *all, lp_text *out)
{
    lp_draft *draft = &all->draft;
    lp_node_set_text(draft->arena, draft->level, "name", draft->options->name);
    lp_import_tiled_finish(draft, &all->tiled);
    if (!draft->graph_file)
        return lp_draft_emit_library(draft, out);
    lp_import_split_names(draft);
    if (all->match_names)
        lp_import_match_names(draft);
    const lp_level *level = lp_draft_finish_level(draft);
    if (!level)
        return false;
    if (all->from_edgar || all->edgar_maps.count || all->godot_graphs.count)
        lp_edgar_ease_repeats(draft, &(lp_reader){draft->arena, draft->report, draft->graph_file}, level);
    lp_level as_written = *level;
    if (level->choices)
        as_written.node = LP_COPY(draft->arena, lp_node, level->choices, 1);
    lp_level_emit_plain(out, &as_written);
    return true;
}

bool lp_import(lp_arena *arena, const lp_document *files, int32_t count, const lp_import_options *options,
               lp_text *out, lp_report *report)
{
    const int32_t failures = report->failures;
    importer all = {.draft = {.arena = arena, .report = report, .options = options}};
    all.draft.level = lp_node_new(arena, LP_NODE_MAP, 0);
    lp_document *sorted = LP_COPY(arena, lp_document, files, count);
    qsort(sorted, (size_t)count, sizeof *sorted, by_name);
    for (int32_t i = 0; i < count; i++)
        take_file(&all, &sorted[i]);
    lp_import_edgar_yaml(&all.draft, only_graph(&all.draft, &all.edgar_maps), &all.edgar_sets);
    lp_import_levelsyn(&all.draft, only_graph(&all.draft, &all.levelsyn_graphs), &all.levelsyn_blocks,
                       all.levelsyn_config);
    const lp_source *godot_graph = only_graph(&all.draft, &all.godot_graphs);
    if (godot_graph && report->failures == failures)
        lp_import_edgar_godot(&all.draft, godot_graph);
    if (all.lone_level && !all.draft.drawn.count && report->failures == failures)
        lp_report_add(report, LP_STATUS_ERROR, all.lone_level, 1,
                      "this is one level of an LDtk project; give the .ldtk file");
    const bool done = report->failures == failures && emit(&all, out);
    lp_draft_count_warnings(&all.draft);
    return done;
}
