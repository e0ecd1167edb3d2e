/* lp_document_parse: libyaml's events become a tree of nodes. */
#include <yaml.h>

#include "syntax/bare_graph.h"
#include "syntax/hint.h"
#include "syntax/mend.h"
#include "syntax/quick.h"
#include "syntax/tree.h"

enum { TEXT_BLOCK = 1024 };

typedef struct {
    yaml_parser_t yaml;
    yaml_event_t event;
    const lp_document *document;
    lp_tree tree;
    char *text; /* zeroed space for scalars */
    size_t text_left;
} parser;

static void release(void *object)
{
    parser *p = object;
    yaml_event_delete(&p->event);
    yaml_parser_delete(&p->yaml);
}

static int32_t line_of(const parser *p, yaml_mark_t mark)
{
    return p->document->line + (int32_t)mark.line;
}

static int32_t line_at(const lp_document *document, size_t offset)
{
    int32_t line = document->line;
    for (size_t i = 0; i < offset && i < document->length; i++)
        line += document->text[i] == '\n';
    return line;
}

static const char *copy(const parser *p, const yaml_char_t *text)
{
    return text ? lp_string_copy(p->tree.reader.arena, (const char *)text, strlen((const char *)text)) : NULL;
}

static bool open_collection(parser *p, lp_node_kind kind, const yaml_char_t *anchor, const yaml_char_t *tag)
{
    lp_node *node = lp_tree_open(&p->tree, kind, line_of(p, p->event.start_mark), copy(p, anchor));
    if (node)
        node->tag = copy(p, tag);
    return node != NULL;
}

/* Most scalars are a few bytes, so they share blocks. */
static const char *keep_text(parser *p, const yaml_char_t *text, size_t length)
{
    if (length >= TEXT_BLOCK / 8)
        return lp_string_copy(p->tree.reader.arena, (const char *)text, length);
    if (length >= p->text_left) {
        p->text = LP_NEW(p->tree.reader.arena, char, TEXT_BLOCK);
        p->text_left = TEXT_BLOCK;
    }
    const char *kept = memcpy(p->text, text, length);
    p->text += length + 1;
    p->text_left -= length + 1;
    return kept;
}

static bool add_scalar(parser *p)
{
    const size_t length = p->event.data.scalar.length;
    const char *text = keep_text(p, p->event.data.scalar.value, length);
    lp_node *node = lp_tree_scalar(&p->tree, text, length, line_of(p, p->event.start_mark),
                                   copy(p, p->event.data.scalar.anchor));
    if (!node)
        return false;
    node->is_text = p->event.data.scalar.style != YAML_PLAIN_SCALAR_STYLE;
    node->tag = copy(p, p->event.data.scalar.tag);
    if (node->is_text && strlen(text) != length)
        lp_read_error(&p->tree.reader, node, "text may not hold the character NUL");
    return true;
}

static bool take_event(parser *p)
{
    switch (p->event.type) {
    case YAML_SCALAR_EVENT:
        return add_scalar(p);
    case YAML_ALIAS_EVENT:
        return lp_tree_alias(&p->tree, (const char *)p->event.data.alias.anchor,
                             line_of(p, p->event.start_mark));
    case YAML_SEQUENCE_START_EVENT:
        return open_collection(p, LP_NODE_LIST, p->event.data.sequence_start.anchor,
                               p->event.data.sequence_start.tag);
    case YAML_MAPPING_START_EVENT:
        return open_collection(p, LP_NODE_MAP, p->event.data.mapping_start.anchor,
                               p->event.data.mapping_start.tag);
    case YAML_SEQUENCE_END_EVENT:
    case YAML_MAPPING_END_EVENT:
        return lp_tree_close(&p->tree);
    case YAML_DOCUMENT_START_EVENT: /* libyaml takes more characters for line ends than the input does */
        if (p->tree.root)
            lp_read_error(&p->tree.reader, &(lp_node){.line = line_of(p, p->event.start_mark)},
                          "another document starts in the middle of a line; give its --- a line of its own");
        return !p->tree.root;
    default:
        return true;
    }
}

static bool ends_in_brackets(const parser *p)
{
    return p->yaml.error == YAML_PARSER_ERROR && p->yaml.flow_level > 0 && p->tree.depth &&
           p->yaml.tokens.head->type == YAML_STREAM_END_TOKEN;
}

static void report_syntax(const parser *p)
{
    const lp_reader *reader = &p->tree.reader;
    if (p->yaml.error == YAML_MEMORY_ERROR || !p->yaml.problem)
        lp_arena_fail(reader->arena);
    lp_node at = {.line = p->yaml.error == YAML_READER_ERROR ? line_at(p->document, p->yaml.problem_offset)
                                                             : line_of(p, p->yaml.problem_mark)};
    const char *cause = lp_syntax_hint(p->document, p->yaml.flow_level > 0, &at.line);
    const bool in_block = !p->yaml.flow_level && (strstr(p->yaml.problem, "not allowed in this context") ||
                                                  (p->yaml.context && strstr(p->yaml.context, "a block")));
    const char *advice =
        in_block ? "; check the indentation, and put quotes round text that holds a colon" : "";
    if (cause)
        lp_read_error(reader, &at, "%s", cause);
    else if (ends_in_brackets(p))
        lp_read_error(reader, p->tree.open[p->tree.depth - 1].subtree.node,
                      "a bracket opens on this line, and is never closed");
    else if (p->yaml.context)
        lp_read_error(reader, &at, "not YAML: %s, %s from line %d%s", p->yaml.problem, p->yaml.context,
                      line_of(p, p->yaml.context_mark), advice);
    else
        lp_read_error(reader, &at, "not YAML: %s%s", p->yaml.problem, advice);
}

static lp_node *parse_yaml(const lp_reader *reader, const lp_document *document)
{
    lp_arena *scratch = lp_arena_child(reader->arena);
    parser *p = LP_NEW(scratch, parser, 1);
    p->document = document;
    p->tree.reader = *reader;
    if (!yaml_parser_initialize(&p->yaml))
        lp_arena_fail(reader->arena);
    lp_arena_defer(scratch, release, p);
    yaml_parser_set_input_string(&p->yaml, (const unsigned char *)document->text, document->length);
    bool ended = false;
    for (bool more = true; more && !ended; yaml_event_delete(&p->event)) {
        if (!yaml_parser_parse(&p->yaml, &p->event)) {
            report_syntax(p);
            break;
        }
        more = take_event(p);
        ended = p->event.type == YAML_STREAM_END_EVENT;
    }
    lp_node *root = ended ? p->tree.root : NULL;
    lp_arena_free(scratch);
    if (ended && !root)
        lp_read_error(reader, &(lp_node){.line = document->line}, "the document is empty");
    return root;
}

bool lp_document_parse(lp_arena *arena, lp_document *document, lp_report *report)
{
    const lp_reader reader = {arena, report, document->file};
    const int32_t failures = report->failures;
    document->root = document->ours ? lp_quick_parse(&reader, document) : NULL;
    if (document->root || report->failures != failures)
        return document->root != NULL;
    const size_t length = strlen(document->text);
    if (length != document->length) {
        lp_report_add(report, LP_STATUS_ERROR, document->file, line_at(document, length),
                      "this is not text: it holds the character NUL");
    } else if (lp_foreign_format(document->text)) {
        lp_report_add(report, LP_STATUS_ERROR, document->file, document->line,
                      "this is %s, not YAML or JSON; see level-import(1) for making a level of it",
                      lp_foreign_format(document->text));
    } else if (!document->ours && lp_bare_graph_detect(document)) {
        document->root = lp_bare_graph_parse(arena, document, report);
    } else {
        lp_document_mend(arena, document);
        document->root = parse_yaml(&reader, document);
    }
    return report->failures == failures;
}
