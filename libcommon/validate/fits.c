/* The variants and places that give each outline and agree with all that its room states. */
#include "validate/check.h"

bool lp_node_states_point(const lp_node *node, lp_point p, double tolerance)
{
    lp_point stated = {0, 0};
    return node->kind == LP_NODE_LIST && node->items.count == 2 &&
           lp_number_parse(node->items.items[0]->text, &stated.x) &&
           lp_number_parse(node->items.items[1]->text, &stated.y) && lp_near(stated, p, tolerance);
}

static bool agrees(const lp_placed_room *room, const lp_variant *variant)
{
    const double scale = room->has_scale ? room->scale : 1;
    if (room->has_transform && (room->transform.mirror != variant->transform.mirror ||
                                fabs(room->transform.degrees - variant->transform.degrees) > 1e-9))
        return false;
    return (!room->has_scale && !room->shape_name) || fabs(variant->scale - scale) <= 1e-9 * scale;
}

/* False if the variant stretches, and no amounts are stated or can be worked out. */
static bool stretch_fit(const lp_check *check, const lp_placed_room *room, lp_fit *fit)
{
    const int32_t cuts = lp_level_shape_of(check->level, fit->variant)->cuts.count;
    fit->walls = room->stretched ? room->stretched : &check->level->variants.items[fit->variant];
    fit->stretch = room->stretch;
    if (room->variant != LP_NONE || (!cuts && !fit->stretch.count))
        return true;
    if (fit->stretch.count ? fit->stretch.count != cuts
                           : !lp_stretch_infer(check, fit->variant, &room->outline, &fit->stretch))
        return false;
    const lp_variant stretched =
        lp_variant_stretched(check->arena, check->level, fit->variant, fit->stretch.items);
    fit->walls = LP_COPY(check->arena, lp_variant, &stretched, 1);
    return true;
}

static void add_fit(lp_check *check, int32_t body, int32_t index)
{
    const lp_placed_room *room = &check->layout->rooms.items[body];
    const double tolerance = check->level->tolerance;
    lp_fit fit = {.variant = index};
    if (!stretch_fit(check, room, &fit) ||
        !lp_polygon_same(&room->outline, &fit.walls->outline, tolerance, &fit.at) ||
        (room->has_at && !lp_near(fit.at, room->at, tolerance)))
        return;
    fit.at = room->has_at ? room->at : fit.at;
    LP_PUSH(check->arena, check->fits[body], fit);
}

/* Whether each corner of a, and the middle of each wall, lies on b once it is moved. */
static bool runs_along(const lp_polygon *a, lp_point by, const lp_polygon *b, double tolerance)
{
    for (int32_t i = 0; i < a->count; i++) {
        const lp_point corner = lp_add(a->items[i], by), next = lp_add(lp_polygon_corner(a, i + 1), by);
        if (lp_polygon_wall_distance(b, corner) > tolerance ||
            lp_polygon_wall_distance(b, lp_scale(lp_add(corner, next), 0.5)) > tolerance)
            return false;
    }
    return true;
}

bool lp_outlines_coincide(const lp_polygon *a, lp_point by, const lp_polygon *b, double tolerance)
{
    return runs_along(a, by, b, tolerance) && runs_along(b, lp_scale(by, -1), a, tolerance);
}

/* A shape may have a corner so slight, or a wall so short, that it is lost when a layout is rounded. */
static void add_stated_fit(lp_check *check, int32_t body)
{
    const lp_placed_room *room = &check->layout->rooms.items[body];
    const lp_variant *walls = lp_placed_variant(check->level, room);
    add_fit(check, body, room->variant);
    if (!check->fits[body].count &&
        lp_outlines_coincide(&walls->outline, room->at, &room->outline, check->level->tolerance))
        LP_PUSH(check->arena, check->fits[body], (lp_fit){room->variant, room->at, walls, room->stretch});
}

/* Returns how many variants agree with the stated transform and scale. */
static int32_t add_fits(lp_check *check, int32_t body, const lp_indices *shapes)
{
    const lp_placed_room *room = &check->layout->rooms.items[body];
    if (room->variant != LP_NONE) {
        add_stated_fit(check, body);
        return 1;
    }
    int32_t tried = 0;
    for (int32_t s = 0; s < shapes->count; s++) {
        const lp_shape *shape = &check->level->shapes.items[shapes->items[s]];
        for (int32_t v = shape->first_variant; v < shape->first_variant + shape->variant_count; v++)
            if (agrees(room, &check->level->variants.items[v])) {
                add_fit(check, body, v);
                tried++;
            }
    }
    return tried;
}

/* A point along a slanted wall, once it is rounded, looks like a corner to lp_polygon_tidy. */
static bool drop_false_corners(lp_arena *arena, lp_polygon *outline, double tolerance)
{
    lp_polygon kept = {0};
    for (int32_t i = 0; i < outline->count; i++) {
        const lp_point before = kept.count ? kept.items[kept.count - 1] : outline->items[outline->count - 1];
        const lp_point after =
            i + 1 == outline->count && kept.count ? kept.items[0] : lp_polygon_corner(outline, i + 1);
        if (lp_segment_distance(before, after, outline->items[i]) > tolerance)
            LP_PUSH(arena, kept, outline->items[i]);
    }
    if (kept.count < 3 || kept.count == outline->count)
        return false;
    *outline = kept;
    return true;
}

/* A shape of the level that has this outline in one of its variants, or NULL. */
static const lp_shape *shape_with(const lp_level *level, const lp_polygon *outline)
{
    lp_point at;
    for (int32_t v = 0; v < level->variants.count; v++)
        if (lp_polygon_same(outline, &level->variants.items[v].outline, level->tolerance, &at))
            return lp_level_shape_of(level, v);
    return NULL;
}

static void blame_outline(lp_check *check, int32_t body, int32_t tried)
{
    const lp_placed_room *room = &check->layout->rooms.items[body];
    const char *name = lp_check_name(check, body);
    const lp_shape *other = shape_with(check->level, &room->outline);
    if (!tried)
        lp_check_fault(
            check, "transform-not-allowed", body, LP_NONE,
            "%s has transform %c%s and scale %s, which %s%s does not allow", name,
            room->transform.mirror ? 'm' : 'r', lp_string_number(check->arena, room->transform.degrees),
            lp_string_number(check->arena, room->has_scale ? room->scale : 1),
            room->shape_name ? "shape " : "its list of shapes", room->shape_name ? room->shape_name : "");
    else if (room->shape_name || room->has_at || room->has_transform || room->variant != LP_NONE)
        lp_check_fault(check, "outline-disagrees", body, LP_NONE,
                       "the outline of %s is not what its shape, transform, scale and at give", name);
    else if (other)
        lp_check_fault(check, "shape-not-allowed", body, LP_NONE,
                       "%s has the outline of shape %s, which it may not use", name, other->name);
    else
        lp_check_fault(check, "outline-unknown", body, LP_NONE,
                       "the outline of %s is none of the shapes that it may use, in any turn that they allow",
                       name);
}

static void find_fits(lp_check *check, int32_t body)
{
    const lp_level *level = check->level;
    lp_placed_room *room = &check->layout->rooms.items[body];
    const lp_indices *allowed = room->room != LP_NONE ? &level->rooms.items[room->room].shapes
                                                      : &level->edges.items[room->edge].corridors;
    int32_t shape = room->variant != LP_NONE ? level->variants.items[room->variant].shape
                    : room->shape_name       ? lp_names_find(&level->shape_names, room->shape_name)
                                             : LP_NONE;
    if (room->shape_name && shape == LP_NONE) {
        lp_check_fault(check, "shape-unknown", body, LP_NONE, "%s has shape %s, which the level lacks%s",
                       lp_check_name(check, body), room->shape_name,
                       lp_name_suggestion(check->arena, room->shape_name, level->shape_names.list.items,
                                          level->shape_names.list.count));
        return;
    }
    if (shape != LP_NONE && !lp_indices_contain(allowed, shape))
        lp_check_fault(check, "shape-not-allowed", body, LP_NONE, "%s has shape %s, which it may not use",
                       lp_check_name(check, body), level->shapes.items[shape].name);
    const lp_indices shapes = shape != LP_NONE ? (lp_indices){&shape, 1, 1} : *allowed;
    const int32_t tried = add_fits(check, body, &shapes);
    if (!check->fits[body].count && drop_false_corners(check->arena, &room->outline, level->tolerance))
        add_fits(check, body, &shapes);
    if (!check->fits[body].count && room->room == LP_NONE && shape == LP_NONE &&
        level->edges.items[room->edge].route.use != LP_ROUTE_NEVER) {
        lp_route_trace(check, body);
        if (!room->path.count)
            lp_check_fault(check, "route-outline", body, LP_NONE,
                           "the outline of %s is no route from %s to %s%s", lp_check_name(check, body),
                           room->joins[0], room->joins[1], allowed->count ? ", and none of its shapes" : "");
    } else if (!check->fits[body].count && shape != LP_NONE && room->stretch.count &&
               room->stretch.count != level->shapes.items[shape].cuts.count)
        lp_check_fault(check, "stretch-not-allowed", body, LP_NONE,
                       "%s gives %d amounts of stretch, but shape %s has %d cuts", lp_check_name(check, body),
                       room->stretch.count, room->shape_name, level->shapes.items[shape].cuts.count);
    else if (!check->fits[body].count)
        blame_outline(check, body, tried);
}

static bool is_on_grid(const lp_level *level, const lp_placed_room *room, lp_fit fit)
{
    (void)room;
    return lp_on_grid(level, fit.at);
}

static bool is_on_pin(const lp_level *level, const lp_placed_room *room, lp_fit fit)
{
    return room->room == LP_NONE || !level->rooms.items[room->room].pinned ||
           lp_near(fit.at, level->rooms.items[room->room].at, level->tolerance);
}

/* The name of the first stated point that the fit does not put there, or NULL. */
static const char *wrong_point(const lp_level *level, const lp_placed_room *room, lp_fit fit)
{
    const lp_node *stated = lp_node_get(room->node, "points");
    const lp_variant *variant = &level->variants.items[fit.variant];
    const lp_shape *shape = &level->shapes.items[variant->shape];
    for (int32_t i = 0; stated && i < stated->keys.count; i++) {
        const lp_named_point *point = shape->points.items, *end = point ? point + shape->points.count : NULL;
        while (point != end && strcmp(point->name, stated->keys.items[i]->text) != 0)
            point++;
        if (point == end || !lp_node_states_point(
                                stated->items.items[i],
                                lp_add(fit.at, lp_transform_point(variant->transform, variant->scale,
                                                                  lp_shape_stretch_point(
                                                                      shape, fit.stretch.items, point->at))),
                                level->tolerance))
            return stated->keys.items[i]->text;
    }
    return NULL;
}

static bool has_its_points(const lp_level *level, const lp_placed_room *room, lp_fit fit)
{
    return !wrong_point(level, room, fit);
}

/* Keeps the fits that pass. If none does it keeps them all, so that one slip makes one fault. */
static bool keep_fits(lp_check *check, int32_t body,
                      bool (*passes)(const lp_level *, const lp_placed_room *, lp_fit))
{
    lp_fits *fits = &check->fits[body];
    int32_t kept = 0;
    for (int32_t i = 0; i < fits->count; i++)
        if (passes(check->level, &check->layout->rooms.items[body], fits->items[i]))
            fits->items[kept++] = fits->items[i];
    fits->count = kept ? kept : fits->count;
    return kept > 0;
}

/* Twins have the same walls and doors, so one of them answers for all. */
static void drop_twins(const lp_level *level, lp_fits *fits)
{
    int32_t kept = 0;
    for (int32_t i = 0; i < fits->count; i++) {
        const int32_t original = level->variants.items[fits->items[i].variant].original;
        int32_t j = 0;
        while (j < kept && level->variants.items[fits->items[j].variant].original != original)
            j++;
        if (j == kept)
            fits->items[kept++] = fits->items[i];
    }
    fits->count = kept;
}

static void check_stretch(lp_check *check, int32_t body)
{
    lp_fits *fits = &check->fits[body];
    const char *why = lp_stretch_fault(check, fits->items);
    int32_t kept = 0;
    for (int32_t i = 0; i < fits->count; i++)
        if (!lp_stretch_fault(check, &fits->items[i]))
            fits->items[kept++] = fits->items[i];
    if (kept)
        fits->count = kept;
    else
        lp_check_fault(check, "stretch-not-allowed", body, LP_NONE, "%s %s", lp_check_name(check, body), why);
}

static void narrow_fits(lp_check *check, int32_t body)
{
    const lp_level *level = check->level;
    const lp_placed_room *room = &check->layout->rooms.items[body];
    const lp_fit *first = check->fits[body].items;
    if (level->has_cuts)
        check_stretch(check, body);
    if (!keep_fits(check, body, is_on_pin))
        lp_check_fault(check, "pin-moved", body, LP_NONE, "room %s is at %s, but the level pins it at %s",
                       room->id, lp_check_point(check, first->at),
                       lp_check_point(check, level->rooms.items[room->room].at));
    if (!keep_fits(check, body, is_on_grid))
        lp_check_fault(check, "off-grid", body, LP_NONE, "%s is at %s, which is off the grid of %s",
                       lp_check_name(check, body), lp_check_point(check, first->at),
                       lp_string_number(check->arena, level->grid));
    if (!keep_fits(check, body, has_its_points))
        lp_check_fault(check, "point-wrong", body, LP_NONE, "point %s of %s is not where shape %s has it",
                       wrong_point(level, room, *first), lp_check_name(check, body),
                       lp_level_shape_of(level, first->variant)->name);
    drop_twins(level, &check->fits[body]);
}

void lp_check_fits(lp_check *check)
{
    const int32_t count = check->layout->rooms.count;
    lp_fit *first_fits = LP_NEW(check->arena, lp_fit, count);
    check->fits = LP_NEW(check->arena, lp_fits, count);
    for (int32_t body = 0; body < count; body++) {
        check->fits[body] = (lp_fits){&first_fits[body], 0, 1};
        if (lp_check_belongs(check, body) && !check->layout->rooms.items[body].path.count)
            find_fits(check, body);
        if (check->fits[body].count)
            narrow_fits(check, body);
    }
    for (int32_t body = 0; body < count && check->level->has_routes; body++)
        if (lp_check_belongs(check, body) && check->layout->rooms.items[body].path.count)
            lp_check_route(check, body);
}
