/* The pieces of XML, HTML and JSON, written so that users' text stays text. */
#ifndef LP_DRAW_FORMATS_ESCAPE_H
#define LP_DRAW_FORMATS_ESCAPE_H

#include "base/text.h"
#include "geometry/point.h"
#include "model/node.h"

/* For content or a quoted attribute. A character that XML cannot hold is shown as an escape. */
void lp_xml_text(lp_text *out, const char *text);
/* An attribute, with the space before it. */
void lp_xml_number(lp_text *out, const char *name, double value, int32_t decimals);
/* x,y */
void lp_xml_pair(lp_text *out, lp_point p, int32_t decimals);

/* A string with its quotes, which is also safe inside an HTML script element. */
void lp_json_string(lp_text *out, const char *text);
/* A tree, with plain scalars typed as YAML 1.2 types them. */
void lp_json_node(lp_text *out, const lp_node *node);
/* {"x": x, "y": y} */
void lp_json_xy(lp_text *out, lp_point p, int32_t decimals);
/* These go inside an object or list that `out` has opened, and add the comma if one is needed. */
void lp_json_key(lp_text *out, const char *name);
/* NULL text writes nothing. */
void lp_json_text_field(lp_text *out, const char *name, const char *text);
void lp_json_number_field(lp_text *out, const char *name, double value, int32_t decimals);
void lp_json_names_field(lp_text *out, const char *name, const char *const *names, int32_t count);
void lp_json_open_list(lp_text *out, const char *name);
void lp_json_open_item(lp_text *out);

void lp_text_base64(lp_text *out, const void *bytes, size_t length);

#endif
