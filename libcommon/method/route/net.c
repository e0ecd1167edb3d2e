#include "method/route/net.h"

#include "model/rule_miss.h"

/* What a crossing takes up with the turns beside it, in widths of a route. */
static const double CROSSING_SIDE = 3;

/* By the axis along which the first dart's edge runs. */
struct lp_crossing_form {
    lp_solid solids[2];
    lp_sill sills[2][LP_CROSSING_TURNS];
};

static lp_sill sill_of(const lp_net *net, const lp_variant *variant, const lp_doorway *way)
{
    const lp_span *span = way->span;
    const int32_t wall =
        lp_max_int(0, lp_outline_wall_of(&variant->outline, span->from, span->to, 2 * net->level->tolerance));
    const bool upright = lp_min(fabs(way->along.x), fabs(way->along.y)) * way->length <= net->slack / 4;
    lp_sill sill = {.along = upright ? lp_point_snap(way->along, 1) : way->along,
                    .play = way->play,
                    .type = {span->length, span->socket},
                    .upright = upright,
                    .on_grid = way->on_grid,
                    .exposed = way->exposed,
                    .required = span->required};
    sill.first = lp_step(way->ends.from, sill.along, span->length / 2);
    sill.outward = lp_right_of(sill.along);
    sill.around = wall * net->stride + lp_distance(variant->outline.items[wall], sill.first);
    return sill;
}

enum { EVERY_WAY = 3 };

static lp_sills sills_of(lp_net *net, lp_frontage frontage, int32_t end)
{
    const uint64_t key = (uint64_t)(uintptr_t)frontage.doorways + (uint64_t)end;
    const int32_t known = frontage.count ? lp_table_find(&net->sills_of_doorways, key) : LP_NONE;
    if (known != LP_NONE)
        return net->sills.items[known];
    lp_sills sills = {0};
    for (const lp_doorway *way = frontage.doorways; way < frontage.doorways + frontage.count; way++)
        if (way->usable && (end == EVERY_WAY || lp_way_serves(way->span->way, (lp_way)end)))
            LP_PUSH(net->arena, sills, sill_of(net, frontage.variant, way));
    if (frontage.count) {
        lp_table_set(net->arena, &net->sills_of_doorways, key, net->sills.count);
        LP_PUSH(net->arena, net->sills, sills);
    }
    return sills;
}

static lp_sills room_sills(lp_net *net, int32_t edge, int32_t room, int32_t variant)
{
    return sills_of(net, lp_spaces_edge_frontage(net->spaces, edge, room, variant),
                    (int32_t)lp_edge_end(&net->level->edges.items[edge], room));
}

lp_sills lp_net_corridor_sills(lp_net *net, int32_t edge, int32_t room, int32_t variant)
{
    return sills_of(net, lp_spaces_edge_frontage(net->spaces, edge, LP_NONE, variant),
                    (int32_t)lp_way_opposite(lp_edge_end(&net->level->edges.items[edge], room)));
}

lp_sills lp_net_every_sill(lp_net *net, int32_t variant)
{
    return sills_of(net, lp_spaces_frontage(net->spaces, variant), EVERY_WAY);
}

/* Its doors' ends are on the grid when its origin is. */
static struct lp_crossing_form *new_form(lp_net *net, int32_t node)
{
    static const lp_point OUTWARD[LP_CROSSING_TURNS] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    struct lp_crossing_form *form = LP_NEW(net->arena, struct lp_crossing_form, 1);
    for (int32_t axis = 0; axis < 2; axis++) {
        const lp_link *links[2] = {&net->links[net->darts[node].items[axis] / 2],
                                   &net->links[net->darts[node].items[!axis] / 2]};
        const lp_door_type types[2] = {links[0]->types.items[0], links[1]->types.items[0]};
        const lp_point middle = {types[1].length / 2, types[0].length / 2},
                       half = {lp_link_half(links[1], types[1]), lp_link_half(links[0], types[0])};
        const lp_polygon outline =
            lp_polygon_of_box(net->arena, (lp_box){lp_sub(middle, half), lp_add(middle, half)});
        form->solids[axis] = lp_solid_of_polygon(net->arena, &outline);
        for (int32_t side = 0; side < LP_CROSSING_TURNS; side++)
            form->sills[axis][side] =
                (lp_sill){.first = lp_step(middle, OUTWARD[side], side % 2 ? half.y : half.x),
                          .along = OUTWARD[(side + 1) % LP_CROSSING_TURNS],
                          .outward = OUTWARD[side],
                          .around = side * net->stride,
                          .type = types[side % 2],
                          .upright = true,
                          .on_grid = net->level->grid > 0,
                          .exposed = true};
    }
    return form;
}

static const struct lp_crossing_form *form_of(lp_net *net, int32_t node)
{
    const int32_t crossing = node - net->level->rooms.count;
    if (!net->forms[crossing])
        net->forms[crossing] = new_form(net, node);
    return net->forms[crossing];
}

const lp_solid *lp_net_solid(lp_net *net, int32_t node, int32_t variant)
{
    return lp_net_is_room(net, node) ? &net->level->variants.items[variant].solid
                                     : &form_of(net, node)->solids[variant % 2];
}

double lp_net_span(const lp_net *net, int32_t crossing, int32_t link)
{
    const int32_t *darts = net->darts[crossing].items;
    const lp_link *other = &net->links[darts[net->links[darts[0] / 2].number == net->links[link].number] / 2];
    return 2 * lp_link_half(other, other->types.items[0]);
}

lp_sills lp_net_sills(lp_net *net, int32_t dart, int32_t variant)
{
    const int32_t node = lp_net_tail(net, dart);
    if (lp_net_is_room(net, node))
        return room_sills(net, net->links[dart / 2].number, node, variant);
    int32_t place = 0;
    while (net->darts[node].items[place] != dart)
        place++;
    const int32_t side = (variant + (variant < LP_CROSSING_TURNS ? place : -place)) % LP_CROSSING_TURNS;
    return (lp_sills){(lp_sill *)&form_of(net, node)->sills[variant % 2][side], 1, 1};
}

static bool has_type(const lp_net *net, const lp_door_types *types, lp_door_type type)
{
    return lp_link_takes(net, &(lp_link){.types = *types}, type);
}

/* Those of the room's doors for this edge; if `among` is given, only those that it has too. */
static lp_door_types types_at(lp_net *net, int32_t edge, int32_t room, const lp_door_types *among)
{
    const lp_indices *variants = &net->problem->domains[room]->variants;
    lp_door_types types = {0};
    for (int32_t v = 0; v < variants->count; v++) {
        const lp_sills sills = room_sills(net, edge, room, variants->items[v]);
        for (int32_t i = 0; i < sills.count; i++)
            if ((!among || has_type(net, among, sills.items[i].type)) &&
                !has_type(net, &types, sills.items[i].type))
                LP_PUSH(net->arena, types, sills.items[i].type);
    }
    return types;
}

static bool are_alike(const lp_net *net, int32_t a, int32_t b)
{
    const lp_edge *first = &net->level->edges.items[a], *second = &net->level->edges.items[b];
    const lp_domain **domains = net->problem->domains;
    return lp_spaces_edge_class(net->spaces, a) == lp_spaces_edge_class(net->spaces, b) &&
           domains[first->from] == domains[second->from] && domains[first->to] == domains[second->to];
}

static void describe_links(lp_net *net)
{
    lp_door_types types = {0};
    for (int32_t number = 0; number < net->level->edges.count; number++) {
        const lp_edge *edge = &net->level->edges.items[number];
        if (!number || !are_alike(net, number - 1, number)) {
            const lp_door_types first = types_at(net, number, edge->from, NULL);
            types = types_at(net, number, edge->to, &first);
        }
        lp_link link = {edge, number, types, .crossed = lp_net_following(net, number) != LP_NONE};
        link.types.count = link.crossed ? 1 : types.count;
        link.may_door = !link.crossed && !edge->stair && lp_edge_takes_plain_door(edge);
        link.may_corridor = !link.crossed && edge->corridors.count;
        link.may_route = edge->route.use != LP_ROUTE_NEVER;
        link.wall = link.may_route ? edge->route.wall : 0;
        for (int32_t i = 0; i < types.count; i++)
            net->widest = lp_max(net->widest, 2 * lp_link_half(&link, types.items[i]));
        if (!types.count) /* so that a crossing has a size, though no door will fit */
            link.types = (lp_door_types){
                LP_COPY(net->arena, lp_door_type, (&(lp_door_type){net->level->doors.length, ""}), 1), 1, 1};
        net->has_stairs = net->has_stairs || edge->stair;
        for (int32_t piece = number; piece != LP_NONE; piece = lp_net_following(net, piece))
            net->links[piece] = link;
    }
}

static void list_darts(lp_net *net)
{
    const lp_level *graph = net->graph;
    int32_t *spare = LP_NEW(net->arena, int32_t, 2 * graph->edges.count);
    for (int32_t node = 0; node < graph->rooms.count; node++) {
        const lp_indices *links = &graph->rooms.items[node].edges;
        lp_indices *darts = &net->darts[node];
        *darts = (lp_indices){spare, 0, links->count};
        spare += links->count;
        for (int32_t i = 0; i < links->count; i++)
            if (!graph->edges.items[links->items[i]].stair)
                darts->items[darts->count++] = lp_dart_from(graph, links->items[i], node);
        for (int32_t i = 1; net->rotation && i < darts->count; i++)
            darts->items[i] = net->rotation[darts->items[i - 1]];
    }
}

static void measure(lp_net *net)
{
    const lp_level *level = net->level;
    for (int32_t room = 0; room < level->rooms.count; room++) {
        const lp_domain *domain = net->problem->domains[room];
        const double total = domain->odds[domain->variants.count - 1];
        for (int32_t i = 0; i < domain->variants.count; i++)
            net->areas[room] +=
                (domain->odds[i] - (i ? domain->odds[i - 1] : 0)) / total * lp_domain_area(level, domain, i);
        net->has_pins = net->has_pins || lp_problem_pin(net->problem, room, &(lp_point){0, 0});
        net->step += sqrt(net->areas[room]) / level->rooms.count;
    }
    for (int32_t i = 0; i < level->variants.count; i++) {
        const lp_variant *variant = &level->variants.items[i];
        net->longest = lp_max(net->longest, lp_box_longest_side(variant->solid.box));
        for (int32_t s = 0; s < variant->spans.count; s++)
            net->has_required = net->has_required || variant->spans.items[s].required;
    }
    /* So far that the walls of two routes, round a corner from each other, never seem to meet. */
    net->stride = 4 * net->longest;
    for (int32_t i = 0; i < level->edges.count; i++)
        net->stride = lp_max(net->stride, 4 * (net->longest + level->edges.items[i].route.wall));
}

static void file_rules(lp_net *net)
{
    net->crooked = LP_NEW(net->arena, bool, net->graph->rooms.count);
    net->rules = LP_NEW(net->arena, lp_indices, net->graph->rooms.count);
    for (int32_t i = 0; i < net->level->rules.count; i++) {
        const lp_rule *rule = &net->level->rules.items[i];
        if (rule->kind == LP_RULE_NOT_STRAIGHT && rule->weight <= 0)
            net->crooked[rule->rooms[0]] = true;
        for (int32_t end = 0; end < 2 && rule->rooms[1] != LP_NONE; end++)
            LP_PUSH(net->arena, net->rules[rule->rooms[end]], i);
    }
}

lp_net *lp_net_new(lp_arena *arena, const lp_problem *problem, lp_spaces *spaces, bool planar)
{
    const lp_level *level = problem->level,
                   *graph = planar ? lp_embedding_plane(level, problem->embedding) : level;
    lp_net *net = LP_NEW(arena, lp_net, 1);
    *net = (lp_net){arena,
                    problem,
                    level,
                    graph,
                    planar ? problem->embedding->crossings : NULL,
                    .spaces = spaces,
                    .slack = lp_slack(level)};
    net->rotation = planar ? lp_embedding_rotation(arena, level, problem->embedding) : NULL;
    net->links = LP_NEW(arena, lp_link, graph->edges.count);
    net->darts = LP_NEW(arena, lp_indices, graph->rooms.count);
    net->forms = LP_NEW(arena, struct lp_crossing_form *, graph->rooms.count - level->rooms.count);
    net->areas = LP_NEW(arena, double, graph->rooms.count);
    measure(net);
    list_darts(net);
    describe_links(net);
    net->widest = net->widest > 0 ? net->widest : level->doors.length;
    net->shortest = level->exact ? net->slack : lp_min(net->widest, level->doors.length) / 4;
    for (int32_t node = 0; node < graph->rooms.count; node++) {
        const double side =
            lp_net_is_room(net, node) ? sqrt(net->areas[node]) + level->gap : CROSSING_SIDE * net->widest;
        net->areas[node] = side * side;
    }
    net->clearance = lp_min(level->gap / 2, net->widest);
    net->has_edits = problem->edits && problem->edits->list.count;
    net->most_repeats = lp_level_most_repeats(level);
    file_rules(net);
    return net;
}
