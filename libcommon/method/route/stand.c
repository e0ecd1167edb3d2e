/* Rooms whose place or shape is not free: pinned, kept, tied by stairs, or set aside for a shape. */
#include "base/assign.h"
#include "method/route/grow.h"

enum { STAIR_DRAWS = 12 };

static const lp_space *stair_space(const lp_yard *yard, int32_t edge, int32_t standing, int32_t variant)
{
    return lp_spaces_edge(yard->net->spaces, edge, standing, yard->slots[standing]->pose.variant, variant);
}

static bool is_free(const lp_scout *scout, int32_t room, lp_pose pose)
{
    return lp_scout_allows(scout, room, pose.variant) &&
           lp_yard_holds(scout->yard,
                         lp_box_move(lp_net_solid(scout->yard->net, room, pose.variant)->box, pose.at)) &&
           !lp_scout_hindrance(scout, room, pose, NULL);
}

static bool stand_if_free(lp_scout *scout, int32_t room, lp_pose pose)
{
    lp_yard *yard = scout->yard;
    const lp_yard_mark mark = lp_yard_now(yard);
    const int32_t ousted = yard->ousted.count;
    if (is_free(scout, room, pose) && lp_stand(scout, room, pose))
        return true;
    lp_yard_undo(yard, mark);
    yard->ousted.count = ousted;
    return false;
}

/* At its pin, in any variant that will do. */
static bool stand_pinned(lp_scout *scout, int32_t room, lp_point at)
{
    const lp_domain *domain = scout->yard->net->problem->domains[room];
    const int32_t first = lp_domain_draw(domain, &scout->yard->random);
    for (int32_t i = 0; i < domain->variants.count && !lp_yard_is_spent(scout->yard); i++)
        if (stand_if_free(scout, room,
                          (lp_pose){domain->variants.items[(first + i) % domain->variants.count], at}))
            return true;
    return false;
}

static bool stand_over(lp_scout *scout, int32_t edge, int32_t standing, int32_t room)
{
    lp_yard *yard = scout->yard;
    const lp_domain *domain = yard->net->problem->domains[room];
    const int32_t first = lp_domain_draw(domain, &yard->random);
    const bool is_well = yard->level->edges.items[edge].stair == LP_STAIR_WELL;
    lp_point at;
    if (lp_problem_pin(yard->net->problem, room, &at))
        return stand_pinned(scout, room, at);
    for (int32_t i = 0; i < (is_well ? domain->variants.count : STAIR_DRAWS) && !lp_yard_is_spent(yard);
         i++) {
        const int32_t variant = domain->variants.items[(first + i) % domain->variants.count];
        const lp_space *space = stair_space(yard, edge, standing, variant);
        if (!space->patches.count)
            continue;
        lp_patch patch =
            lp_patch_move(space->patches.items[lp_space_draw(space, 0, space->patches.count, &yard->random)],
                          yard->slots[standing]->pose.at);
        if (lp_patch_fit_grid(&patch, yard->level->grid, yard->net->slack) &&
            stand_if_free(scout, room, (lp_pose){variant, lp_yard_draw_place(yard, &patch)}))
            return true;
    }
    return false;
}

static bool stair_holds(const lp_yard *yard, int32_t edge, int32_t room)
{
    const int32_t other = lp_edge_other(&yard->level->edges.items[edge], room);
    const lp_pose pose = yard->slots[room]->pose;
    return lp_space_find(stair_space(yard, edge, other, pose.variant),
                         lp_sub(pose.at, yard->slots[other]->pose.at), 2 * yard->net->slack) != LP_NONE;
}

bool lp_stands_soundly(lp_yard *yard, int32_t room)
{
    const lp_indices *edges = &yard->level->rooms.items[room].edges;
    for (int32_t i = 0; i < edges->count; i++)
        if (yard->level->edges.items[edges->items[i]].stair && !stair_holds(yard, edges->items[i], room))
            return false;
    return !yard->net->has_required || lp_room_uses_required(yard, room);
}

bool lp_stand(lp_scout *scout, int32_t node, lp_pose pose)
{
    lp_yard *yard = scout->yard;
    const lp_level *graph = yard->net->graph;
    const lp_indices *links = &graph->rooms.items[node].edges;
    lp_yard_put(yard, node, lp_fixture_of_node(yard, node, pose));
    for (int32_t i = 0; yard->net->has_stairs && i < links->count; i++) {
        const int32_t other = lp_level_neighbour(graph, node, i);
        if (!graph->edges.items[links->items[i]].stair)
            continue;
        if (yard->slots[other] ? !stair_holds(yard, links->items[i], node)
                               : !stand_over(scout, links->items[i], node, other))
            return false;
    }
    return true;
}

/* A route that is kept, or a door or corridor between two rooms that stand already. */
static bool join_fixed(lp_yard *yard, int32_t link)
{
    const lp_net *net = yard->net;
    const lp_polygon *paths = net->problem->kept_paths;
    if (paths && paths[link].count)
        return lp_link_lay_along(yard, link, &paths[link]);
    const lp_yard_mark mark = lp_yard_now(yard);
    if (!lp_link_lay(yard, link, (lp_link_terms){.no_route = true}))
        lp_yard_undo(yard, mark);
    return true;
}

bool lp_stand_fixed(lp_grower *grower)
{
    lp_yard *yard = grower->yard;
    const lp_net *net = yard->net;
    lp_point at;
    grower->scout.link_count = 0;
    for (int32_t room = 0; room < net->level->rooms.count; room++) {
        grower->stuck = room;
        if (!yard->slots[room] && lp_problem_pin(net->problem, room, &at) &&
            !stand_pinned(&grower->scout, room, at))
            return false;
    }
    for (int32_t link = 0; yard->tally.nodes && link < net->level->edges.count; link++) {
        const lp_edge *edge = net->links[link].edge;
        if (!net->links[link].crossed && !edge->stair && yard->slots[edge->from] && yard->slots[edge->to] &&
            !join_fixed(yard, link))
            return false;
    }
    for (int32_t room = 0; room < net->level->rooms.count; room++)
        if (yard->slots[room])
            lp_escapes_owe(yard, room);
    return lp_escapes_mend(yard, (lp_point){0, 0}, 4);
}

static lp_indices shapes_of(lp_arena *arena, const lp_net *net, int32_t room, lp_random *random)
{
    const lp_indices *variants = &net->problem->domains[room]->variants;
    lp_indices shapes = {0};
    for (int32_t i = 0; i < variants->count; i++)
        if (!shapes.count ||
            shapes.items[shapes.count - 1] != net->level->variants.items[variants->items[i]].shape)
            LP_PUSH(arena, shapes, net->level->variants.items[variants->items[i]].shape);
    lp_random_shuffle(random, shapes.items, shapes.count);
    return shapes;
}

int32_t *lp_deal_shapes(lp_arena *arena, const lp_net *net, bool all, lp_random *random)
{
    const lp_level *level = net->level;
    const int32_t n = level->rooms.count;
    int32_t *dealt = lp_alloc_indices(arena, n);
    bool limited = all && net->most_repeats < n;
    for (int32_t s = 0; s < level->shapes.count; s++)
        limited = limited || level->shapes.items[s].min || (all && level->shapes.items[s].max < n);
    if (!limited)
        return dealt;
    int32_t *rooms = LP_NEW(arena, int32_t, n);
    lp_indices *lists = LP_NEW(arena, lp_indices, n);
    lp_allowance *quotas = LP_NEW(arena, lp_allowance, level->shapes.count);
    for (int32_t i = 0; i < n; i++)
        rooms[i] = i;
    lp_random_shuffle(random, rooms, n);
    for (int32_t i = 0; i < n; i++) {
        lists[i] = shapes_of(arena, net, rooms[i], random);
        for (int32_t k = 0; k < lists[i].count; k++) {
            const lp_shape *shape = &level->shapes.items[lists[i].items[k]];
            const int32_t most = lp_min_int(shape->max, net->most_repeats);
            quotas[lists[i].items[k]] = (lp_allowance){lp_min_int(shape->min, most), most};
        }
    }
    const lp_assignment found = lp_assign(arena, lists, n, quotas, level->shapes.count);
    for (int32_t i = 0; found.outcome == LP_ASSIGNED && i < n; i++)
        if (quotas[found.taken[i]].least-- > 0 || all)
            dealt[rooms[i]] = found.taken[i];
    return dealt;
}
