/* The reader of each format, for import.c. Each reports its own faults, and fills in the draft. */
#ifndef LP_IMPORT_FORMATS_H
#define LP_IMPORT_FORMATS_H

#include "import/draft.h"
#include "syntax/xml.h"

/* A parsed file that waits for others. One of `root` and `xml` is set. */
typedef struct {
    lp_reader reader;
    lp_node *root;
    const lp_xml *xml;
} lp_source;
typedef LP_LIST(lp_source) lp_sources;

/* With no map, every room of every set becomes a shape. */
void lp_import_edgar_yaml(lp_draft *draft, const lp_source *map, const lp_sources *sets);
void lp_import_edgar_json(lp_draft *draft, const lp_source *source);
/* The draft must already have the rooms that the graph names. */
void lp_import_edgar_godot(lp_draft *draft, const lp_source *source);
/* Eases the `max` and `apart` in the level's document where Edgar would ease the modes that gave them. */
void lp_edgar_ease_repeats(lp_draft *draft, const lp_reader *reader, const lp_level *level);

bool lp_levelsyn_config_detect(const lp_document *file);
/* The graph and the configuration may each be NULL. */
void lp_import_levelsyn(lp_draft *draft, const lp_source *graph, const lp_sources *blocks,
                        const lp_document *config);

/* Whether the text is in Graphviz's own language, which we leave to dot. */
bool lp_dot_detect(const lp_document *file);
void lp_import_graphviz(lp_draft *draft, const lp_source *source);
void lp_import_graphml(lp_draft *draft, const lp_source *source);
bool lp_mermaid_detect(const lp_document *file);
void lp_import_mermaid(lp_draft *draft, const lp_reader *reader, const lp_document *file);
/* Once the shapes are known, makes a list of each "a b" in a graph that names two of them and not one. */
void lp_import_split_names(lp_draft *draft);

/* A level, a shape library or a bare graph of our own. */
void lp_import_native(lp_draft *draft, const lp_source *source);
/* Gives each room that has no shapes, and the name of a shape, that shape. */
void lp_import_match_names(lp_draft *draft);

bool lp_text_rooms_detect(const lp_document *file);
void lp_import_text_rooms(lp_draft *draft, const lp_reader *reader, const lp_document *file);

/* What the Tiled maps of one import share. All zeros to start with. */
typedef struct {
    lp_names paths;
    LP_LIST(lp_source) files; /* by path: tilesets and templates; no root if one could not be read */
    int32_t tile_width, tile_height;
    bool has_walls;
    LP_LIST(const char *) with_gaps; /* the shapes whose doors are the gaps in their walls */
} lp_tiled_cache;
void lp_import_tiled(lp_draft *draft, lp_tiled_cache *cache, const lp_source *source);
void lp_import_ldtk(lp_draft *draft, lp_tiled_cache *cache, const lp_source *source);
/* Gives doors that are gaps one length, and routes a wall of tiles if the rooms have one. */
void lp_import_tiled_finish(lp_draft *draft, const lp_tiled_cache *cache);

/* Each reports a file of a kind that we know and do not read, and says whether it was one. */
bool lp_known_text_refuse(const lp_reader *reader, const lp_document *file);
bool lp_known_source_refuse(const lp_source *source);

/* Makes another tool's JSON cheaper to parse. False, with an error, if it is plainly past a limit. */
bool lp_bulk_prepare(const lp_reader *reader, lp_document *document);
/* Parses XML, YAML or JSON into the source, in its reader's arena. False after an error. */
bool lp_source_parse(lp_source *source, const lp_document *document);
/* The same for the file that its reader names. Returns why that cannot be opened, or NULL. */
const char *lp_source_read(lp_source *source, const lp_files *files);

#endif
