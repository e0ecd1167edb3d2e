/* Facilities and keys stand inside their rooms, under the ceiling, and clear of one another.
 *
 * The furnishing stages test footprints. This tests solids, so that a slip in one shows in the other. */
#include "validate/interior.h"

/* Of the largest shape's side, or of a unit if that is more. Furniture turns freely, so no test is exact. */
static const double SLACK = 1e-5;

typedef struct {
    const lp_piece *piece;
    const char *kind;
    lp_solid solid; /* about its centre */
} item;
typedef LP_LIST(item) items;

typedef struct {
    lp_check *check;
    lp_arena *scratch;
    double tolerance, ceiling;
} furniture;

static void add_items(lp_arena *arena, const lp_pieces *pieces, const lp_indices *chosen, const char *kind,
                      items *list)
{
    for (int32_t i = 0; i < chosen->count; i++) {
        const lp_piece *piece = &pieces->items[chosen->items[i]];
        if (piece->unplaced)
            continue;
        const lp_point half = {piece->size.length / 2, piece->size.width / 2};
        const lp_polygon upright = lp_polygon_of_box(arena, (lp_box){lp_scale(half, -1), half});
        const lp_transform turn = {false, piece->facing - 360 * lp_floor(piece->facing / 360)};
        const lp_polygon outline = lp_polygon_transform(arena, &upright, turn, 1);
        LP_PUSH(arena, *list, (item){piece, kind, lp_solid_of_polygon(arena, &outline)});
    }
}

static void fault_at(const furniture *all, const char *code, const item *it, const char *what)
{
    lp_check *check = all->check;
    lp_fault *fault = lp_check_fault(check, code, it->piece->room, LP_NONE, "%s %s at %s in %s %s", it->kind,
                                     it->piece->name, lp_check_point(check, it->piece->at),
                                     lp_check_name(check, it->piece->room), what);
    fault->line = it->piece->line;
    fault->trouble.at = it->piece->at;
}

static double top_of(const item *it)
{
    return it->piece->z + it->piece->size.height;
}

/* `around` is what the room leaves free of its box. */
static bool is_inside(const furniture *all, const item *it, lp_box room, const lp_solid *around)
{
    const lp_box box = lp_box_move(it->solid.box, it->piece->at);
    return lp_box_contains(room, box.low, all->tolerance) &&
           lp_box_contains(room, box.high, all->tolerance) &&
           !lp_solid_overlaps(around, &it->solid, it->piece->at, 0, all->tolerance);
}

static bool collide(const furniture *all, const item *a, const item *b)
{
    return lp_min(top_of(a), top_of(b)) - lp_max(a->piece->z, b->piece->z) > all->tolerance &&
           lp_solid_overlaps(&a->solid, &b->solid, lp_sub(b->piece->at, a->piece->at), 0, all->tolerance);
}

static void check_room(const furniture *all, const lp_polygon *outline, const items *list)
{
    lp_check *check = all->check;
    const lp_solid around = lp_solid_around_polygon(all->scratch, outline);
    const lp_box box = lp_polygon_box(outline);
    for (int32_t i = 0; i < list->count && check->faults.count < LP_MOST_FAULTS; i++) {
        const item *it = &list->items[i];
        if (!is_inside(all, it, box, &around))
            fault_at(all, "piece-outside", it, "is not wholly inside its walls");
        if (top_of(it) > all->ceiling + all->tolerance)
            fault_at(all, "piece-too-high", it,
                     lp_string_format(all->scratch, "rises to %s, and the ceiling is at %s",
                                      lp_string_number(all->scratch, top_of(it)),
                                      lp_string_number(all->scratch, all->ceiling)));
        for (const item *other = list->items; other < it; other++)
            if (collide(all, other, it))
                fault_at(all, "piece-overlap", it,
                         lp_string_format(all->scratch, "overlaps %s %s at %s", other->kind,
                                          other->piece->name, lp_check_point(check, other->piece->at)));
    }
}

void lp_check_pieces(lp_check *check, const lp_interior *interior)
{
    const lp_layout *layout = check->layout;
    furniture all = {check, lp_arena_child(check->arena), SLACK * lp_max(check->level->size, 1),
                     interior->storey};
    const lp_indices *facilities = lp_pieces_by_room(check->arena, layout, &interior->facilities),
                     *keys = lp_pieces_by_room(check->arena, layout, &interior->keys);
    for (int32_t room = 0; room < layout->rooms.count; room++) {
        items list = {0};
        all.ceiling = interior->storey * lp_placed_storeys(check->level, &layout->rooms.items[room]);
        add_items(all.scratch, &interior->facilities, &facilities[room], "facility", &list);
        add_items(all.scratch, &interior->keys, &keys[room], "key", &list);
        if (list.count)
            check_room(&all, &layout->rooms.items[room].outline, &list);
        lp_arena_reset(all.scratch);
    }
    lp_arena_free(all.scratch);
}
