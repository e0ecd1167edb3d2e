#include "syntax/xml.h"

#include <expat.h>

#include "model/limits.h"

enum { MOST_ITEMS = 1000000 }; /* elements and attributes */

typedef struct {
    const lp_reader *reader;
    XML_Parser expat;
    int32_t lines_before, depth, items;
    lp_xml *open[LP_MOST_NESTING];
    lp_xml *root, **link; /* where the next element goes */
    lp_text text;
    bool refused;
} parser;

static int32_t line_of(const parser *p)
{
    return p->lines_before + (int32_t)XML_GetCurrentLineNumber(p->expat);
}

static void refuse(parser *p, const char *why)
{
    lp_read_error(p->reader, &(lp_node){.line = line_of(p)}, "%s", why);
    p->refused = true;
    XML_StopParser(p->expat, XML_FALSE);
}

static const char *copy(const parser *p, const char *text)
{
    return lp_string_copy(p->reader->arena, text, strlen(text));
}

static void keep_text(parser *p, lp_xml *element)
{
    if (!element->child && p->text.length)
        element->text = lp_string_copy(p->reader->arena, p->text.bytes, p->text.length);
}

static void on_start(void *context, const char *name, const char **attributes)
{
    parser *p = context;
    lp_arena *arena = p->reader->arena;
    int32_t count = 0;
    while (attributes[count])
        count++;
    p->items += 1 + count / 2;
    if (p->depth == LP_MOST_NESTING)
        refuse(p, lp_string_format(arena, "elements nest deeper than the limit of %d", LP_MOST_NESTING));
    else if (p->items > MOST_ITEMS)
        refuse(p, lp_string_format(arena, "there are more than the limit of %d elements and attributes",
                                   MOST_ITEMS));
    if (p->refused)
        return;
    if (p->depth)
        keep_text(p, p->open[p->depth - 1]);
    lp_xml *element = LP_NEW(arena, lp_xml, 1);
    *element = (lp_xml){.name = copy(p, name), .text = "", .line = line_of(p)};
    element->attributes = LP_NEW(arena, const char *, count + 1);
    for (int32_t i = 0; i < count; i++)
        element->attributes[i] = copy(p, attributes[i]);
    *p->link = p->open[p->depth++] = element;
    p->link = &element->child;
    p->text.length = 0;
}

static void on_end(void *context, const char *name)
{
    parser *p = context;
    (void)name;
    if (p->refused)
        return;
    lp_xml *element = p->open[--p->depth];
    keep_text(p, element);
    p->link = &element->next;
}

static void on_text(void *context, const char *text, int length)
{
    lp_text_bytes(&((parser *)context)->text, text, (size_t)length);
}

/* Entities and default attributes both let a small file stand for a huge one. */
static void on_doctype(void *context, const char *name, const char *system, const char *public,
                       int has_definitions)
{
    (void)name, (void)system, (void)public;
    if (has_definitions)
        refuse(context, "the DOCTYPE defines entities or defaults, which are not read; write them out");
}

static void release(void *context)
{
    parser *p = context;
    XML_ParserFree(p->expat);
    p->expat = NULL;
}

const lp_xml *lp_xml_parse(const lp_reader *reader, const lp_document *document)
{
    parser *p = LP_NEW(reader->arena, parser, 1);
    *p = (parser){.reader = reader, .lines_before = document->line - 1, .text = {.arena = reader->arena}};
    p->link = &p->root;
    p->expat = XML_ParserCreate("UTF-8"); /* whatever the file declares, it is decoded by now */
    if (!p->expat)
        lp_arena_fail(reader->arena);
    lp_arena_defer(reader->arena, release, p);
    XML_SetUserData(p->expat, p);
    XML_SetElementHandler(p->expat, on_start, on_end);
    XML_SetCharacterDataHandler(p->expat, on_text);
    XML_SetStartDoctypeDeclHandler(p->expat, on_doctype);
    const size_t blank = strspn(document->text, " \t\r\n");
    for (size_t i = 0; i < blank; i++)
        p->lines_before += document->text[i] == '\n';
    const bool parsed = XML_Parse(p->expat, document->text + blank, (int)(document->length - blank),
                                  XML_TRUE) == XML_STATUS_OK;
    const enum XML_Error error = XML_GetErrorCode(p->expat);
    if (error == XML_ERROR_NO_MEMORY)
        lp_arena_fail(reader->arena);
    const lp_node at = {.line = line_of(p)};
    if (error == XML_ERROR_NO_ELEMENTS && p->depth)
        lp_read_error(reader, &at, "the file is cut short: <%s> from line %d never ends",
                      p->open[p->depth - 1]->name, p->open[p->depth - 1]->line);
    else if (!parsed && !p->refused)
        lp_read_error(reader, &at, "not XML: %s", XML_ErrorString(error));
    release(p);
    return parsed ? p->root : NULL;
}

lp_node *lp_xml_attribute(lp_arena *arena, const lp_xml *element, const char *name)
{
    for (const char **at = element->attributes; *at; at += 2)
        if (lp_string_alike(*at, name))
            return lp_node_text(arena, at[1], element->line);
    return NULL;
}

lp_node *lp_xml_attributes(lp_arena *arena, const lp_xml *element)
{
    lp_node *map = lp_node_new(arena, LP_NODE_MAP, element->line);
    for (const char **at = element->attributes; *at; at += 2)
        lp_node_add(arena, map, lp_node_text(arena, at[0], element->line),
                    lp_node_text(arena, at[1], element->line));
    return map;
}
