/* lp_tiled_find_doors: from objects, from tiles that are marked as doors, or from the gaps in the walls of a
 * room round empty air. */
#include "import/tiled/tiled.h"
#include "model/limits.h"

/* A door may lie this many open cells from the outline, and this many in all. */
enum { MOST_OPEN_DEPTH = 3, MOST_DEPTH = 8 };
/* A wider gap that takes most of its wall is an open side. */
enum { WIDEST_DOORWAY = 5 };

typedef struct {
    lp_box span;
    double rank[4]; /* the greatest is best, and the first that differs decides */
    int32_t depth;
} choice;

/* To the nearest whole tiles, and one at least. */
static void snap(double *low, double *high)
{
    const double middle = lp_floor((*low + *high) / 2);
    *low = lp_floor(*low + 0.5);
    *high = lp_floor(*high + 0.5);
    if (*low == *high) {
        *low = middle;
        *high = middle + 1;
    }
}

static bool is_wall_at(const lp_tiled_room *room, lp_point p)
{
    const int32_t cell = lp_tiles_cell_at(&room->tiles, p);
    return cell != LP_NONE && lp_tiles_is_wall(&room->tiles, cell);
}

/* How well a wall suits a door on these cells. A door that touches no wall goes straight out to one, and
 * rather to one that it stands in line with. False if it does not suit at all. */
static bool rate(const lp_tiled_room *room, int32_t wall, lp_box drawn, lp_box cells, choice *c)
{
    const lp_point from = room->outline.items[wall], to = lp_polygon_corner(&room->outline, wall + 1);
    const lp_point along = lp_unit(lp_sub(to, from)), outward = lp_right_of(along), size = lp_box_size(cells);
    const lp_point centre = lp_box_centre(cells);
    const double width = fabs(lp_dot(size, along)), thickness = fabs(lp_dot(size, outward));
    const double away = lp_dot(lp_sub(from, centre), outward), depth = lp_max(fabs(away) - thickness / 2, 0);
    c->span = lp_box_intersection(lp_box_move(cells, lp_scale(outward, away)), lp_box_of(from, to));
    c->span = (lp_box){lp_point_snap(c->span.low, 1), lp_point_snap(c->span.high, 1)};
    const double length = lp_dot(lp_box_size(c->span), (lp_point){fabs(along.x), fabs(along.y)});
    if (length <= 0 || depth > (away < 0 ? 1 : MOST_DEPTH))
        return false;
    c->depth = (int32_t)depth;
    int32_t open = 0;
    for (int32_t i = 0; i < c->depth; i++)
        open += !is_wall_at(room, lp_step(lp_box_centre(c->span), outward, -i - 0.5));
    const bool in_line = is_wall_at(room, lp_step(centre, along, width / 2 + 0.5)) &&
                         is_wall_at(room, lp_step(centre, along, -width / 2 - 0.5));
    c->rank[0] = c->depth ? -depth - (width < thickness ? MOST_OPEN_DEPTH : 0) - !in_line : 0;
    c->rank[1] = length;
    c->rank[2] = -lp_segment_distance(from, to, lp_box_centre(drawn));
    c->rank[3] = -lp_distance(from, to); /* the end of a corridor */
    if (!c->depth || (in_line && (open == c->depth || is_wall_at(room, centre))))
        return true;
    return width >= thickness && c->depth <= (open == c->depth ? MOST_OPEN_DEPTH : MOST_OPEN_DEPTH - 1);
}

static bool choose_wall(const lp_tiled_room *room, lp_box drawn, choice *best)
{
    lp_box cells = drawn;
    snap(&cells.low.x, &cells.high.x);
    snap(&cells.low.y, &cells.high.y);
    bool found = false;
    for (int32_t wall = 0; wall < room->outline.count; wall++) {
        choice c;
        if (!rate(room, wall, drawn, cells, &c))
            continue;
        int32_t deciding = 0;
        while (found && deciding + 1 < LP_COUNT(c.rank) && c.rank[deciding] == best->rank[deciding])
            deciding++;
        if (!found || c.rank[deciding] > best->rank[deciding])
            *best = c;
        found = true;
    }
    return found;
}

typedef struct {
    lp_tiled_room *room;
    lp_node *shape;
    lp_table spans; /* by their middles and lengths, so that a door and its picture make one */
    LP_LIST(lp_box) boxes;
    int32_t moved, inner;
} finder;

/* False if the box is near no wall. */
static bool add_door(finder *f, lp_box drawn, const lp_node *properties, int32_t line)
{
    static const char *const keys[] = {"length", "socket", "way", "required"};
    lp_arena *arena = f->room->reader->arena;
    choice c;
    if (f->spans.count > LP_MOST_CORNERS || !choose_wall(f->room, drawn, &c))
        return false;
    const lp_point twice = lp_add(c.span.low, c.span.high), size = lp_box_size(c.span);
    const uint64_t key = (uint64_t)twice.x << 40 ^ (uint64_t)twice.y << 16 ^ (uint64_t)(size.x + size.y);
    bool has_settings = false;
    for (int32_t i = 0; i < LP_COUNT(keys); i++)
        has_settings = has_settings || lp_node_get_alike(properties, keys[i]);
    if (lp_table_find(&f->spans, key) != LP_NONE && !has_settings)
        return true;
    lp_table_set(arena, &f->spans, key, 0);
    LP_PUSH(arena, f->boxes, c.span);
    f->moved += c.depth > 0;
    lp_node *door = lp_shape_node_add_door(arena, f->shape, c.span.low, c.span.high, line);
    for (int32_t i = 0; i < LP_COUNT(keys); i++)
        if (lp_node_get_alike(properties, keys[i]))
            lp_node_set(arena, door, keys[i], lp_node_get_alike(properties, keys[i]));
    return true;
}

static lp_box to_shape(const lp_tiled_room *room, lp_point a, lp_point b)
{
    return lp_box_of(lp_tiled_to_shape(room, a), lp_tiled_to_shape(room, b));
}

/* Each segment of a line is a door. An object that is near no wall, such as a door within the room, is a
 * thing. */
static void add_objects(finder *f)
{
    lp_tiled_room *room = f->room;
    for (lp_tiled_object *o = room->objects.items; o < room->objects.items + room->objects.count; o++) {
        if (o->role != LP_ROLE_DOOR)
            continue;
        const bool is_line = lp_node_get(o->node, "polyline") && o->corners.count > 1;
        bool added =
            !is_line && add_door(f, to_shape(room, o->box.low, o->box.high), o->properties, o->node->line);
        for (int32_t i = 1; is_line && i < o->corners.count; i++)
            added |= add_door(f, to_shape(room, o->corners.items[i - 1], o->corners.items[i]), o->properties,
                              o->node->line);
        o->role = added ? LP_ROLE_DOOR : LP_ROLE_THING;
        f->inner += !added;
    }
}

/* Tiles that are marked as doors are the doors, unless objects are. */
static void add_art(finder *f)
{
    lp_tiled_room *room = f->room;
    lp_arena *arena = room->reader->arena;
    const bool has_objects = lp_node_get(f->shape, "doors") != NULL;
    room->door_art = lp_tiled_marked_doors(room);
    const lp_mask_pieces pieces = lp_mask_find_pieces(arena, &room->door_art, &room->door_art);
    bool *at_wall = LP_NEW(arena, bool, pieces.count);
    for (int32_t i = 0; i < pieces.count && i < LP_MOST_CORNERS; i++) {
        const lp_box cells = lp_box_move(pieces.items[i].box, (lp_point){room->left, room->top});
        const lp_box box = to_shape(room, cells.low, cells.high);
        at_wall[i] =
            has_objects ? choose_wall(room, box, &(choice){0}) : add_door(f, box, NULL, f->shape->line);
    }
    for (int32_t cell = 0; cell < room->tiles.columns * room->tiles.rows; cell++)
        room->door_art.filled[cell] = room->door_art.filled[cell] && at_wall[pieces.of_cell[cell]];
}

static bool overlaps_door(const finder *f, lp_box gap)
{
    for (int32_t i = 0; i < f->boxes.count; i++) {
        const lp_point shared = lp_box_size(lp_box_intersection(f->boxes.items[i], gap));
        if (shared.x >= 0 && shared.y >= 0 && shared.x + shared.y > 0)
            return true;
    }
    return false;
}

/* Each run of cells along a wall that are open, short of its corners. Returns how many. */
static int32_t add_gaps(finder *f)
{
    int32_t count = 0;
    const lp_tiled_room *room = f->room;
    for (int32_t wall = 0; wall < room->outline.count; wall++) {
        const lp_point from = room->outline.items[wall],
                       side = lp_sub(lp_polygon_corner(&room->outline, wall + 1), from);
        const lp_point along = lp_unit(side),
                       first = lp_step(lp_step(from, along, 0.5), lp_right_of(along), -0.5);
        for (int32_t i = 0, start = LP_NONE; i < lp_length(side); i++) {
            if (!is_wall_at(room, lp_step(first, along, i)))
                continue;
            const lp_point ends[] = {lp_step(from, along, start), lp_step(from, along, i)};
            const bool is_sky = i - start > WIDEST_DOORWAY && 2 * (i - start) > lp_length(side);
            if (start != LP_NONE && start < i && !is_sky && !overlaps_door(f, lp_box_of(ends[0], ends[1]))) {
                lp_shape_node_add_door(room->reader->arena, f->shape, ends[0], ends[1], f->shape->line);
                count++;
            }
            start = i + 1;
        }
    }
    return count;
}

/* How far from a corner a door must keep, to face the floor and not the next wall. */
static int32_t wall_thickness(const lp_tiled_room *room)
{
    int32_t thickest = 1;
    const lp_box box = lp_polygon_box(&room->outline);
    for (int32_t wall = 0; wall < room->outline.count; wall++) {
        const lp_point from = room->outline.items[wall],
                       side = lp_sub(lp_polygon_corner(&room->outline, wall + 1), from);
        const lp_point along = lp_unit(side), inward = lp_scale(lp_right_of(along), -1);
        const lp_point middle = lp_step(from, along, lp_floor(lp_length(side) / 2) + 0.5);
        int32_t depth = 0;
        while (depth < MOST_OPEN_DEPTH && !is_wall_at(room, lp_step(middle, inward, depth + 0.5)))
            depth++;
        const int32_t border = depth;
        while (depth < MOST_DEPTH && is_wall_at(room, lp_step(middle, inward, depth + 0.5)))
            depth++;
        if (depth > border && 2 * depth < lp_min(lp_box_size(box).x, lp_box_size(box).y) &&
            2 * depth < lp_length(side))
            thickest = lp_max_int(thickest, depth);
    }
    return thickest;
}

bool lp_tiled_find_doors(lp_tiled_room *room, lp_node *shape)
{
    finder f = {room, .shape = shape};
    add_objects(&f);
    add_art(&f);
    if (f.moved)
        lp_tiled_guess(room, "%d door%s moved straight out to its outline", f.moved,
                       f.moved == 1 ? " is" : "s are");
    if (f.inner)
        lp_tiled_guess(room, "%d door%s near no outer wall, and kept as %s", f.inner,
                       f.inner == 1 ? " is" : "s are", f.inner == 1 ? "a point" : "points");
    if (!lp_tiles_have_walls(&room->tiles))
        return false;
    /* In LDtk one walks from level to level through gaps, whatever doors there are besides. */
    const int32_t gaps = room->framed || (room->has_air && !f.boxes.count) ? add_gaps(&f) : 0;
    if (gaps)
        lp_tiled_guess(room, "%d gap%s in its walls taken for doors", gaps, gaps == 1 ? "" : "s");
    if (!lp_node_get(shape, "doors"))
        lp_node_set_number(room->reader->arena,
                           lp_node_child(room->reader->arena, shape, "doors", LP_NODE_MAP), "margin",
                           wall_thickness(room));
    return gaps > 0;
}

static double span_length(const lp_reader *reader, const lp_node *span)
{
    lp_point from = {0}, to = {0};
    lp_read_point(reader, lp_node_get(span, "from"), "from", &from);
    lp_read_point(reader, lp_node_get(span, "to"), "to", &to);
    return lp_distance(from, to);
}

static const lp_node *spans_of(const lp_draft *draft, const char *shape)
{
    return lp_node_get(lp_node_get(lp_node_get(draft->level, "shapes"), shape), "doors");
}

void lp_tiled_match_gaps(lp_draft *draft, const lp_tiled_cache *cache)
{
    const lp_reader reader = {draft->arena, draft->report, NULL};
    double common = INFINITY;
    for (int32_t s = 0; s < cache->with_gaps.count; s++) {
        const lp_node *spans = spans_of(draft, cache->with_gaps.items[s]);
        double widest = 0;
        for (int32_t i = 0; i < spans->items.count; i++)
            widest = lp_max(widest, span_length(&reader, spans->items.items[i]));
        common = lp_min(common, widest);
    }
    for (int32_t s = 0; s < cache->with_gaps.count; s++) {
        const lp_node *spans = spans_of(draft, cache->with_gaps.items[s]);
        for (int32_t i = 0; i < spans->items.count; i++)
            if (span_length(&reader, spans->items.items[i]) > common &&
                !lp_node_get(spans->items.items[i], "length"))
                lp_node_set_number(draft->arena, spans->items.items[i], "length", common);
    }
    if (cache->with_gaps.count && common > 1 && !lp_node_get_alike(draft->level, "doors"))
        lp_node_set_number(draft->arena, lp_node_child(draft->arena, draft->level, "doors", LP_NODE_MAP),
                           "length", common);
}
