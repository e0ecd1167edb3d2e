/* Imports rooms drawn in Tiled, lays them out, furnishes them and exports a map, all in one process.
 *
 *     cc export.c $(pkg-config --cflags --libs levelpipe-full)
 *     ./a.out catacombs.json Ossuary tiled/hall.tmx tiled/cave.tmx tiled/vault.tmx > map.tmx */
#include <levelpipe_formats.h>
#include <levelpipe_interior.h>
#include <stdio.h>

static const char GRAPH[] = "edges: [[hall, cave], [cave, well], [well, vault]]\n";

static bool list_furniture(const lp_layout *layout, void *context)
{
    for (int32_t i = 0; i < lp_layout_piece_count(layout, LP_PIECE_FACILITY); i++) {
        const lp_xy at = lp_layout_piece_at(layout, LP_PIECE_FACILITY, i);
        fprintf(context, "%s in %s at %g, %g\n", lp_layout_piece_name(layout, LP_PIECE_FACILITY, i),
                lp_layout_room_id(layout, lp_layout_piece_room(layout, LP_PIECE_FACILITY, i)), at.x, at.y);
    }
    return true;
}

int main(int argc, char **argv)
{
    if (argc < 4) {
        fputs("usage: export CATALOG TEMPLATE ROOM.tmx...\n", stderr);
        return LP_BAD_INPUT;
    }
    lp_pipeline *pipeline = lp_pipeline_new();
    lp_pipeline_use_disk(pipeline);
    lp_pipeline_add_input(pipeline, "graph", GRAPH, sizeof GRAPH - 1);
    for (int i = 3; i < argc; i++)
        lp_pipeline_add_input(pipeline, argv[i], NULL, 0);

    lp_pipeline_add(pipeline, lp_filter_level_import());
    lp_pipeline_add(pipeline, lp_filter_layout_anneal());
    lp_pipeline_set(pipeline, "seed", "7");
    lp_pipeline_add(pipeline, lp_filter_layout_furnish());
    lp_pipeline_set(pipeline, "catalog", argv[1]);
    lp_pipeline_set(pipeline, "template", argv[2]);
    lp_pipeline_add(pipeline, lp_filter_layout_render());
    lp_pipeline_set(pipeline, "format", "tmx");
    lp_pipeline_visit(pipeline, list_furniture, stderr);

    const lp_status status = lp_pipeline_run(pipeline);
    fputs(lp_pipeline_log(pipeline), stderr);
    fputs(lp_pipeline_output(pipeline, NULL), stdout);
    lp_pipeline_free(pipeline);
    return (int)status;
}
