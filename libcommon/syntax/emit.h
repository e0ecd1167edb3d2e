/* Writes YAML that libyaml and YAML 1.1 readers such as PyYAML take the same way. */
#ifndef LP_SYNTAX_EMIT_H
#define LP_SYNTAX_EMIT_H

#include "base/text.h"
#include "geometry/polygon.h"
#include "syntax/input.h"

void lp_emit_begin(lp_text *out);
void lp_emit_end(lp_text *out);
/* A whole document, as it came in. */
void lp_emit_untouched(lp_text *out, const lp_document *document);

/* True for a character that YAML does not allow as it is, or takes for a line break. */
bool lp_yaml_must_escape(uint32_t code);
/* Text, quoted wherever a reader could take it for anything else. */
void lp_emit_name(lp_text *out, const char *name);
void lp_emit_point(lp_text *out, lp_point p, int32_t decimals);
void lp_emit_polygon(lp_text *out, const lp_polygon *polygon, int32_t decimals);
/* A node on one line. */
void lp_emit_flow(lp_text *out, const lp_node *node);
/* A mapping's entries as the top-level keys of a document, but for those in `skipped`, which NULL ends. */
void lp_emit_entries(lp_text *out, const lp_node *map, const char *const *skipped);
/* The same inside a one-line mapping, each with a comma before it. */
void lp_emit_flow_entries(lp_text *out, const lp_node *map, const char *const *skipped);

#endif
