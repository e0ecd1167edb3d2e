/* The blocks, keys and brushes of a VMF file. Lengths are given in metres, and written in whole notches. */
#ifndef LP_EXPORT_MESH_VMF_SYNTAX_H
#define LP_EXPORT_MESH_VMF_SYNTAX_H

#include "base/text.h"
#include "export/mesh/prism.h"

/* Start one with `out` and `scratch`, which each brush resets. */
typedef struct {
    lp_text *out;
    lp_arena *scratch;
    int32_t depth;
    int32_t objects, sides, brushes; /* so far */
    double reach;                    /* of the brushes from the origin, in notches */
} lp_vmf;

void lp_vmf_open(lp_vmf *file, const char *block);
void lp_vmf_close(lp_vmf *file);
/* A block with the next id. */
void lp_vmf_open_object(lp_vmf *file, const char *block, const char *classname);
/* The value is ours, and holds no quote. */
void lp_vmf_key(lp_vmf *file, const char *key, const char *value);
void lp_vmf_whole(lp_vmf *file, const char *key, int64_t value);
/* The value is a prefix and then a user's text. */
void lp_vmf_name(lp_vmf *file, const char *key, const char *prefix, const char *name);
void lp_vmf_origin(lp_vmf *file, lp_point at, double height);
/* What Hammer keeps with an object: its group, and a user's text or NULL. */
void lp_vmf_editor(lp_vmf *file, int32_t group, const char *comment);
/* Whether any of it is left after rounding. */
bool lp_vmf_has_volume(const lp_vmf *file, const lp_prism *prism);
/* Writes nothing if it has no volume. A group of 0 is for the brush of an entity. */
void lp_vmf_brush(lp_vmf *file, const lp_prism *prism, const char *material, int32_t group);

#endif
