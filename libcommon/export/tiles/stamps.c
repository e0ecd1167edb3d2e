#include "export/tiles/stamps.h"

#include "document/tiles_io.h"
#include "draw/render.h"
#include "draw/walls.h"

static bool can_keep_tiles(const lp_variant *variant, const lp_placed_room *room)
{
    bool whole = lp_near(lp_point_snap(room->at, 1), room->at, 1e-6);
    for (int32_t i = 0; i < room->stretch.count; i++)
        whole = whole && lp_snap(room->stretch.items[i], 1) == room->stretch.items[i];
    return whole && variant->scale == 1 &&
           lp_snap(variant->transform.degrees, 90) == variant->transform.degrees;
}

static double count_cells(const lp_shape *shape, const lp_tiles *tiles, const lp_placed_room *room)
{
    double size[] = {tiles->columns, tiles->rows}, layers = 0;
    for (int32_t i = 0; room->stretched && i < room->stretch.count; i++)
        size[shape->cuts.items[i].axis] += fabs(room->stretch.items[i]);
    for (int32_t i = 0; i < tiles->layers.count; i++)
        layers += tiles->layers.items[i].cells != NULL;
    return size[0] * size[1] * layers;
}

/* Says which rooms keep their tiles, before any is copied. False after an error. */
static bool choose_rooms(lp_arena *arena, const lp_layout *layout, lp_stamps *stamps, lp_report *report)
{
    const lp_level *level = layout->level;
    const lp_reader reader = {arena, report, level->file};
    double cells = 0;
    int32_t refused = 0;
    for (int32_t r = 0; r < layout->rooms.count; r++) {
        const lp_placed_room *room = &layout->rooms.items[r];
        const lp_variant *variant = lp_placed_variant(level, room);
        const lp_shape *shape = variant ? &level->shapes.items[variant->shape] : NULL;
        if (!shape || !shape->tiles)
            continue;
        if (!can_keep_tiles(variant, room)) {
            if (!refused++)
                lp_report_add(
                    report, LP_STATUS_DONE, layout->file, room->line,
                    "room %s is scaled, slanted or off the grid, so it and any like it get plain tiles",
                    room->id);
            continue;
        }
        const lp_tiles **own = &stamps->of_shape[variant->shape];
        *own = *own ? *own : lp_tiles_from_node(&reader, shape->tiles);
        if (!*own)
            return false;
        cells += count_cells(shape, *own, room);
        stamps->of_room[r] = (lp_stamp){*own, .shape = variant->shape, .transform = variant->transform};
        stamps->count++;
    }
    if (cells > LP_MOST_TILES)
        lp_report_add(report, LP_STATUS_ERROR, layout->file, layout->line,
                      "the rooms hold more than %d tiles, which is the limit of a map", LP_MOST_TILES);
    return cells <= LP_MOST_TILES;
}

static void place(lp_arena *arena, const lp_layout *layout, int32_t r, const lp_indices *doors,
                  lp_stamp *stamp)
{
    const lp_placed_room *room = &layout->rooms.items[r];
    const lp_shape *shape = &layout->level->shapes.items[stamp->shape];
    const lp_tiles *own =
        room->stretched ? lp_tiles_stretch(arena, stamp->tiles, shape, room->stretch.items) : stamp->tiles;
    lp_tiles *tiles = lp_tiles_place(arena, own, stamp->transform, room->at);
    const lp_segments openings = lp_room_openings(arena, layout, doors);
    for (int32_t i = 0; i < openings.count; i++)
        LP_PUSH(arena, stamp->doors.used, openings.items[i]);
    const lp_spans *spans = &lp_placed_variant(layout->level, room)->spans;
    for (int32_t i = 0; shape->lists_doors && i < spans->count; i++)
        LP_PUSH(arena, stamp->doors.listed,
                (lp_segment){lp_add(spans->items[i].from, room->at), lp_add(spans->items[i].to, room->at)});
    stamp->doors.outline = &room->outline;
    stamp->has_walls = lp_tiles_have_walls(tiles);
    stamp->ground = lp_tiles_fit_doors(arena, tiles, &stamp->doors);
    stamp->tiles = tiles;
}

lp_stamps *lp_stamps_place(lp_arena *arena, const lp_layout *layout, lp_report *report)
{
    lp_stamps *stamps = LP_NEW(arena, lp_stamps, 1);
    stamps->of_shape = LP_NEW(arena, const lp_tiles *, layout->level->shapes.count);
    stamps->of_room = LP_NEW(arena, lp_stamp, layout->rooms.count);
    if (!choose_rooms(arena, layout, stamps, report))
        return NULL;
    for (int32_t i = 0; i < layout->openings.count; i++) {
        const lp_placed_opening *opening = &layout->openings.items[i];
        if (opening->room != LP_NONE && !lp_opening_is_window(opening->kind))
            LP_PUSH(arena, stamps->of_room[opening->room].doors.used,
                    (lp_segment){opening->from, opening->to});
    }
    const lp_indices *doors = lp_layout_doors_by_room(arena, layout);
    for (int32_t r = 0; r < layout->rooms.count; r++)
        if (stamps->of_room[r].tiles)
            place(arena, layout, r, &doors[r], &stamps->of_room[r]);
    return stamps;
}
