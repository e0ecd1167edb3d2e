#include "export/tiles/stamps.h"

#include "document/tiles_io.h"
#include "draw/render.h"
#include "draw/walls.h"

static void fit_doors(lp_arena *arena, const lp_layout *layout, int32_t room, const lp_indices *doors,
                      lp_tiles *tiles)
{
    const lp_segments openings = lp_room_openings(arena, layout, doors);
    lp_tiles_fit_doors(arena, tiles, &layout->rooms.items[room].outline, openings.items, openings.count);
}

static bool can_keep_tiles(const lp_variant *variant, lp_point at)
{
    return variant->scale == 1 && lp_snap(variant->transform.degrees, 90) == variant->transform.degrees &&
           lp_near(lp_point_snap(at, 1), at, 1e-6);
}

lp_stamps *lp_stamps_place(lp_arena *arena, const lp_layout *layout, lp_report *report)
{
    const lp_level *level = layout->level;
    const lp_reader reader = {arena, report, level->file};
    const lp_indices *doors = lp_layout_doors_by_room(arena, layout);
    lp_stamps *stamps = LP_NEW(arena, lp_stamps, 1);
    stamps->of_shape = LP_NEW(arena, const lp_tiles *, level->shapes.count);
    stamps->of_room = LP_NEW(arena, const lp_tiles *, layout->rooms.count);
    int64_t cells = 0;
    int32_t refused = 0;
    for (int32_t r = 0; r < layout->rooms.count; r++) {
        const lp_placed_room *room = &layout->rooms.items[r];
        if (room->variant == LP_NONE || !lp_level_shape_of(level, room->variant)->tiles)
            continue;
        const lp_variant *variant = &level->variants.items[room->variant];
        if (!can_keep_tiles(variant, room->at)) {
            if (!refused++)
                lp_report_add(
                    report, LP_STATUS_DONE, layout->file, room->line,
                    "room %s is scaled, slanted or off the grid, so it and any like it get plain tiles",
                    room->id);
            continue;
        }
        const lp_tiles **own = &stamps->of_shape[variant->shape];
        *own = *own ? *own : lp_tiles_from_node(&reader, level->shapes.items[variant->shape].tiles);
        if (!*own)
            return NULL;
        cells += (int64_t)(*own)->columns * (*own)->rows * (*own)->layers.count;
        if (cells > LP_MOST_TILES) {
            lp_report_add(report, LP_STATUS_ERROR, layout->file, layout->line,
                          "the rooms hold more than %d tiles, which is the limit of a map", LP_MOST_TILES);
            return NULL;
        }
        lp_tiles *placed = lp_tiles_place(arena, *own, variant->transform, room->at);
        fit_doors(arena, layout, r, &doors[r], placed);
        stamps->of_room[r] = placed;
        stamps->count++;
    }
    return stamps;
}
