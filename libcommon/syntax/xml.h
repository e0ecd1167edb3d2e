/* XML as a tree of elements, through Expat. It reads no other file, and refuses to define entities. */
#ifndef LP_SYNTAX_XML_H
#define LP_SYNTAX_XML_H

#include "syntax/fields.h"
#include "syntax/input.h"

typedef struct lp_xml lp_xml;
struct lp_xml {
    const char *name;
    const char *text;        /* that comes before any child */
    const char **attributes; /* a name, its value, and so on up to a NULL */
    lp_xml *child, *next;
    int32_t line;
};

/* The root, in the reader's arena. NULL after an error. */
const lp_xml *lp_xml_parse(const lp_reader *reader, const lp_document *document);
/* An attribute, in any letter case, as a node for syntax/fields.h; or NULL. */
lp_node *lp_xml_attribute(lp_arena *arena, const lp_xml *element, const char *name);
/* All the attributes as a mapping. */
lp_node *lp_xml_attributes(lp_arena *arena, const lp_xml *element);

#endif
