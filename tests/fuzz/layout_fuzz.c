/* Each layout is drawn in one of the formats and, if it is valid, repaired and walked. */
#include "fuzz.h"

#include "document/interior_io.h"
#include "document/level_io.h"
#include "export/formats.h"
#include "interior/repair.h"
#include "interior/site/ground.h"
#include "interior/walk/walk.h"

/* A map of more tiles than this on a side is slow, and reaches no other code. */
static const double MOST_TILES_ACROSS = 200;

static void draw(fuzz_case *run, const lp_item *item)
{
    double reach = 0;
    for (int32_t i = 0; i < item->layout->rooms.count; i++)
        reach = lp_max(reach, lp_box_reach(lp_polygon_box(&item->layout->rooms.items[i].outline)));
    const lp_render_options options = {.size = 64,
                                       .tile = ceil(2 * reach / MOST_TILES_ACROSS),
                                       .style = run->length / 13 % 2 ? LP_LOOK_TABLE : LP_LOOK_PLAN,
                                       .players = run->length / 29 % 2};
    size_t count = 0;
    while (lp_formats[count].name)
        count++;
    const lp_format *format = &lp_formats[run->length % count];
    lp_text out = {.arena = item->arena};
    lp_render render = {format, &options, item->arena, &out, .report = &run->report};
    lp_render_layout(&render, item->layout);
    lp_render_finish(&render);
}

static void play(fuzz_case *run, const lp_item *item)
{
    lp_interior *interior = lp_interior_from_layout(&(lp_reader){item->arena, &run->report, "input"},
                                                    item->layout, LP_STATUS_ERROR);
    if (!interior)
        return;
    interior->radius = lp_usual_radius(item->arena, item->layout);
    lp_repair(item->arena, item->layout, interior, 1, &run->report);
    lp_walk_through(item->arena, item->layout, interior, &(lp_walk_options){.speed = 1});
    lp_text out = {.arena = item->arena};
    lp_level_emit_plain(&out, item->level);
    lp_interior_emit(&out, item->layout, interior, LP_STAGE_WALK);
    require_readable(item->arena, &out);
}

static void fuzz_one(fuzz_case *run)
{
    lp_stream stream = {.arena = run->arena};
    lp_input *input = lp_input_from_memory(run->arena, "input", run->bytes, run->length);
    for (lp_item item; lp_stream_next(&stream, input, &item, &run->report);) {
        lp_faults faults;
        if (item.type != LP_ITEM_LAYOUT || !item.level->shapes.count ||
            !lp_layout_validate_furnished(item.arena, item.layout, &faults, &run->report))
            continue;
        lp_faults_mark(item.arena, &faults, item.layout);
        draw(run, &item);
        if (!faults.count)
            play(run, &item);
    }
}
