/* Kinds of file that we know and do not read, each with the way to one that we do. */
#include "import/formats.h"

typedef struct {
    const char *signs[2];
    const char *kind, *remedy;
} known_kind;

static const char AS_GRAPHML[] = "save it as GraphML", AS_MAP[] = "export it as a Tiled map",
                  DRAW_AGAIN[] = "draw its rooms in Tiled or LDtk", AS_EDGES[] = "write its edges as a list",
                  AS_FLOWCHART[] = "only flowcharts are read",
                  NO_ROOMS[] = "it is a finished map, and holds no graph and no rooms to lay out";

/* By how the text opens, and what else it holds. */
static const known_kind OPENINGS[] = {
    {{"[gd_scene", ""}, "a Godot scene", DRAW_AGAIN},
    {{"[gd_resource", ""}, "a Godot resource", "for Edgar.Godot, give the .edgar-graph file"},
    {{"%YAML", "%TAG !u!"}, "a Unity asset", "save Edgar's level description with SaveToJson"},
    {{"@start", "@end"}, "a PlantUML diagram", "write it as a Mermaid flowchart, or in DOT"},
    {{"graph", "node ["}, "GML", AS_GRAPHML},
    {{"Creator", "graph"}, "GML", AS_GRAPHML},
    {{"*Vertices", ""}, "a Pajek network", AS_GRAPHML},
    {{"return {", "tiledversion"}, "a Tiled map exported as Lua", "give the TMX or TMJ file"},
    {{"versioninfo", "editorversion"}, "a Valve map", NO_ROOMS},
    {{"sequenceDiagram", ""}, "a Mermaid sequence diagram", AS_FLOWCHART},
    {{"stateDiagram", ""}, "a Mermaid state diagram", AS_FLOWCHART},
    {{"classDiagram", ""}, "a Mermaid class diagram", AS_FLOWCHART},
    {{"erDiagram", ""}, "a Mermaid entity diagram", AS_FLOWCHART},
    {{"mindmap\n", ""}, "a Mermaid mind map", AS_FLOWCHART},
    {{"", "\n```mermaid"}, "Markdown whose first Mermaid diagram is no flowchart", AS_FLOWCHART},
    {{"```mermaid", ""}, "Markdown whose first Mermaid diagram is no flowchart", AS_FLOWCHART}};

static const known_kind ROOT_ELEMENTS[] = {{{"mxfile"}, "a draw.io diagram", AS_EDGES},
                                           {{"mxGraphModel"}, "a draw.io diagram", AS_EDGES},
                                           {{"gexf"}, "GEXF", AS_GRAPHML},
                                           {{"svg"}, "an SVG picture", DRAW_AGAIN},
                                           {{"level"}, "an Ogmo 2 level", DRAW_AGAIN}};

static const known_kind KEYS[] = {
    {{"ogmoVersion", "layers"}, "an Ogmo level or project", DRAW_AGAIN},
    {{"maps", "type"}, "a Tiled world", "give its maps"},
    {{"patterns", "type"}, "a Tiled world", "give its maps"},
    {{"folders", "automappingRulesFile"}, "a Tiled project", "give its maps"},
    {{"uniqueIdentifer", "layers"}, "LDtk's simplified export", "give the .ldtk file"},
    {{"resolution", "line_of_sight"}, "a Universal VTT map", NO_ROOMS},
    {{"header", "world"}, "a Dungeondraft map", NO_ROOMS},
    {{"rects", "doors"}, "a One Page Dungeon", NO_ROOMS},
    {{"asset", "scenes"}, "a glTF model", NO_ROOMS},
    {{"tilesetId", "events"}, "an RPG Maker map", DRAW_AGAIN},
    {{"resourceType", "roomSettings"}, "a GameMaker room", DRAW_AGAIN},
    {{"tileSize", "mapWidth"}, "a Sprite Fusion map", AS_MAP},
    {{"tileswide", "tileshigh"}, "a Pyxel Edit map", DRAW_AGAIN},
    {{"elements", "appState"}, "an Excalidraw drawing", AS_EDGES},
    {{"elements", "elements"}, "Cytoscape's JSON", AS_GRAPHML},
    {{"nodes", "links"}, "a node-link graph in JSON", AS_GRAPHML},
    {{"nodes", "edges"}, "a JSON Canvas or a node-link graph in JSON", AS_EDGES}};

static bool refuse(const lp_reader *reader, int32_t line, const known_kind *known)
{
    lp_read_error(reader, &(lp_node){.line = line}, "this is %s, which is not read; %s", known->kind,
                  known->remedy);
    return true;
}

bool lp_known_text_refuse(const lp_reader *reader, const lp_document *file)
{
    const char *start = file->text + strspn(file->text, " \t\n");
    for (const known_kind *known = OPENINGS; known < OPENINGS + LP_COUNT(OPENINGS); known++)
        if (lp_string_begins(start, known->signs[0]) && strstr(start, known->signs[1]) &&
            start[strcspn(start, ":\n")] != ':')
            return refuse(reader, 1, known);
    return false;
}

bool lp_known_source_refuse(const lp_source *source)
{
    for (int32_t i = 0; source->xml && i < LP_COUNT(ROOT_ELEMENTS); i++)
        if (lp_string_alike(source->xml->name, ROOT_ELEMENTS[i].signs[0]))
            return refuse(&source->reader, source->xml->line, &ROOT_ELEMENTS[i]);
    for (int32_t i = 0; i < LP_COUNT(KEYS); i++)
        if (lp_node_get(source->root, KEYS[i].signs[0]) && lp_node_get(source->root, KEYS[i].signs[1]))
            return refuse(&source->reader, source->root->line, &KEYS[i]);
    return false;
}
