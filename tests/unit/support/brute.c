/* brute_force: every variant of every body, then every place on the grid, then every place of every door. */
#include "small.h"

#include "model/rule_miss.h"
#include "validate/validate.h"

/* Bodies lie within REACH steps of the grid from a neighbour, or from the origin if they have none. */
enum { MOST_BODIES = 6, MOST_LINKS = 16, MOST_CORNERS = 8, REACH = 14 };
/* Where the first body goes if only obstacles say where the origin is. */
enum { FAR_AWAY = 200 };
static const double NEARLY = 1e-6;

/* A door, about the first body of its link, and where the second must be from the first. */
typedef struct {
    lp_point offset, from, to, facing;
    const lp_span *spans[2];
} contact;

typedef struct {
    int32_t edge, bodies[2];
    LP_LIST(contact) contacts;
    LP_LIST(lp_point) offsets; /* each once */
} link;

typedef struct {
    lp_arena *arena, *scratch;
    const lp_level *level;
    lp_layout layout; /* its rooms are the bodies placed so far, in the order of placing */
    lp_placed_room bodies[MOST_BODIES];
    lp_point corners[MOST_BODIES][MOST_CORNERS];
    lp_door doors[MOST_LINKS];
    link links[MOST_LINKS];
    int32_t body_count, link_count;
} trial;

static const lp_variant *variant_of(const trial *all, int32_t body)
{
    return &all->level->variants.items[all->bodies[body].variant];
}

static bool on_grid(const trial *all, lp_point p)
{
    return lp_near(p, lp_point_snap(p, all->level->grid), NEARLY);
}

static bool breaks_rule(trial *all, lp_rule_kind first, lp_rule_kind last)
{
    bool broken = false;
    for (int32_t i = 0; i < all->level->rules.count && !broken; i++) {
        const lp_rule *rule = &all->level->rules.items[i];
        broken =
            rule->kind >= first && rule->kind <= last && lp_rule_miss(all->scratch, &all->layout, rule) > 0;
    }
    lp_arena_reset(all->scratch);
    return broken;
}

static bool is_accepted(trial *all)
{
    if (breaks_rule(all, LP_RULE_NOT_STRAIGHT, LP_RULE_NOT_STRAIGHT))
        return false;
    const bool valid = !small_fault(all->scratch, &all->layout);
    lp_arena_reset(all->scratch);
    return valid;
}

/* To all that the two walls share. */
static void widen(const trial *all, lp_door *door)
{
    lp_box shared = LP_BOX_EVERYWHERE;
    for (int32_t side = 0; side < 2; side++) {
        const lp_polygon *outline = &all->bodies[door->rooms[side]].outline;
        const int32_t wall = lp_outline_wall_of(outline, door->from, door->to, NEARLY);
        shared = lp_box_intersection(shared,
                                     lp_box_of(outline->items[wall], lp_polygon_corner(outline, wall + 1)));
    }
    door->from = shared.low;
    door->to = shared.high;
}

static bool try_doors(trial *all, int32_t index)
{
    if (index == all->link_count)
        return is_accepted(all);
    const link *own = &all->links[index];
    const lp_edge *edge = &all->level->edges.items[own->edge];
    const lp_placed_room *a = &all->bodies[own->bodies[0]], *b = &all->bodies[own->bodies[1]];
    for (const contact *way = own->contacts.items; way < own->contacts.items + own->contacts.count; way++) {
        if (!lp_near(way->offset, lp_sub(b->at, a->at), NEARLY))
            continue;
        all->doors[index] = (lp_door){{a->id, b->id},
                                      {own->bodies[0], own->bodies[1]},
                                      own->edge,
                                      .from = lp_add(way->from, a->at),
                                      .to = lp_add(way->to, a->at),
                                      .facing = way->facing,
                                      .stair = edge->stair != LP_STAIR_NONE,
                                      .has_at = edge->stair == LP_STAIR_POINT,
                                      .open = edge->open};
        if (edge->open)
            widen(all, &all->doors[index]);
        if (try_doors(all, index + 1))
            return true;
    }
    return false;
}

/* Whether a link at the body has a door in this span, or may yet. */
static bool may_use(const trial *all, int32_t body, const lp_span *span)
{
    for (const link *own = all->links; own < all->links + all->link_count; own++) {
        const int32_t side = own->bodies[1] == body;
        const lp_point offset = lp_sub(all->bodies[own->bodies[1]].at, all->bodies[own->bodies[0]].at);
        for (int32_t i = 0; own->bodies[side] == body && i < own->contacts.count; i++) {
            const lp_span *used = own->contacts.items[i].spans[side];
            if (used && lp_near(used->from, span->from, NEARLY) && lp_near(used->to, span->to, NEARLY) &&
                (lp_max_int(own->bodies[0], own->bodies[1]) >= all->layout.rooms.count ||
                 lp_near(own->contacts.items[i].offset, offset, NEARLY)))
                return true;
        }
    }
    return false;
}

static bool may_use_required(const trial *all)
{
    for (int32_t body = 0; body < all->body_count; body++)
        for (int32_t i = 0; i < variant_of(all, body)->spans.count; i++)
            if (variant_of(all, body)->spans.items[i].required &&
                !may_use(all, body, &variant_of(all, body)->spans.items[i]))
                return false;
    return true;
}

static bool has_offset(const link *own, lp_point offset)
{
    for (int32_t i = 0; i < own->offsets.count; i++)
        if (lp_near(own->offsets.items[i], offset, NEARLY))
            return true;
    return false;
}

static bool suits_pair(const trial *all, int32_t first, int32_t second)
{
    const lp_placed_room *a = &all->bodies[first], *b = &all->bodies[second];
    double gap = a->room != LP_NONE && b->room != LP_NONE ? all->level->gap : 0;
    for (const link *own = all->links; own < all->links + all->link_count; own++)
        if (own->bodies[0] + own->bodies[1] == first + second &&
            (own->bodies[0] == first || own->bodies[0] == second)) {
            gap = 0;
            if (!has_offset(own, lp_sub(all->bodies[own->bodies[1]].at, all->bodies[own->bodies[0]].at)))
                return false;
        }
    return a->floor >= b->floor + lp_placed_storeys(all->level, b) ||
           b->floor >= a->floor + lp_placed_storeys(all->level, a) ||
           !lp_solid_overlaps(&variant_of(all, first)->solid, &variant_of(all, second)->solid,
                              lp_sub(b->at, a->at), gap, NEARLY);
}

static bool suits_plot(const trial *all, int32_t body)
{
    const lp_level *level = all->level;
    const lp_placed_room *own = &all->bodies[body];
    const lp_solid *solid = &variant_of(all, body)->solid;
    const lp_box box = lp_box_move(solid->box, own->at), plot = level->bounds.solid.box;
    bool suits = own->room == LP_NONE || !level->rooms.items[own->room].pinned ||
                 lp_near(own->at, level->rooms.items[own->room].at, NEARLY);
    if (suits && level->bounded)
        suits = lp_box_contains(plot, box.low, NEARLY) && lp_box_contains(plot, box.high, NEARLY) &&
                !lp_solid_overlaps(&level->bounds.solid, solid, own->at, 0, NEARLY);
    for (int32_t i = 0; suits && i < level->obstacles.count; i++)
        suits = !lp_solid_overlaps(&level->obstacles.items[i].solid, solid, own->at, 0, NEARLY);
    return suits;
}

static bool try_places(trial *all, int32_t body);

static bool try_place(trial *all, int32_t body, lp_point at)
{
    lp_placed_room *own = &all->bodies[body];
    own->at = at;
    bool suits = suits_plot(all, body);
    for (int32_t other = 0; suits && other < body; other++)
        suits = suits_pair(all, other, body);
    if (!suits)
        return false;
    own->outline = variant_of(all, body)->outline;
    for (int32_t i = 0; i < own->outline.count; i++)
        all->corners[body][i] = lp_add(own->outline.items[i], at);
    own->outline.items = all->corners[body];
    all->layout.rooms.count = body + 1;
    return may_use_required(all) && !breaks_rule(all, LP_RULE_NEAR, LP_RULE_OUTSIDE) &&
           try_places(all, body + 1);
}

static lp_point square_of_grid(const trial *all, int32_t index)
{
    const int32_t column = index % (2 * REACH + 1), row = index / (2 * REACH + 1);
    return lp_scale((lp_point){column - REACH, row - REACH}, all->level->grid);
}

static bool try_places(trial *all, int32_t body)
{
    if (body == all->body_count)
        return !breaks_rule(all, LP_RULE_COMPACT, LP_RULE_SAME_OUTLINE) && try_doors(all, 0);
    const int32_t room = all->bodies[body].room;
    if (room != LP_NONE && all->level->rooms.items[room].pinned)
        return try_place(all, body, all->level->rooms.items[room].at);
    for (const link *own = all->links; own < all->links + all->link_count; own++) {
        const int32_t side = own->bodies[1] == body;
        if (own->bodies[side] != body || own->bodies[!side] > body)
            continue;
        for (int32_t i = 0; i < own->offsets.count; i++)
            if (try_place(all, body,
                          lp_step(all->bodies[own->bodies[!side]].at, own->offsets.items[i], side ? 1 : -1)))
                return true;
        return false;
    }
    if (!all->level->bounded)
        return try_place(all, body, (lp_point){FAR_AWAY, FAR_AWAY});
    for (int32_t i = 0; i < (2 * REACH + 1) * (2 * REACH + 1); i++)
        if (try_place(all, body, square_of_grid(all, i)))
            return true;
    return false;
}

static void add_contact(const trial *all, link *own, contact way)
{
    LP_PUSH(all->arena, own->contacts, way);
    if (!has_offset(own, way.offset))
        LP_PUSH(all->arena, own->offsets, way.offset);
}

static void pair_spans(const trial *all, link *own, const lp_span *a, const lp_span *b)
{
    const lp_point along = lp_unit(lp_sub(a->to, a->from));
    const double grid = all->level->grid, step = 1; /* spans end on whole numbers */
    if (a->length != b->length || strcmp(a->socket, b->socket) != 0 || fmod(a->length, grid) != 0 ||
        !lp_near(along, lp_unit(lp_sub(b->from, b->to)), NEARLY))
        return;
    for (int32_t i = 0; i * step + a->length <= lp_distance(a->from, a->to); i++)
        for (int32_t j = 0; j * step + b->length <= lp_distance(b->from, b->to); j++) {
            const lp_point from = lp_step(a->from, along, i * step), other = lp_step(b->to, along, j * step);
            if (on_grid(all, from) && on_grid(all, other))
                add_contact(all, own,
                            (contact){lp_sub(from, other),
                                      from,
                                      lp_step(from, along, a->length),
                                      lp_right_of(along),
                                      {a, b}});
        }
}

static void find_stairs(const trial *all, link *own, lp_stair stair)
{
    const lp_variant *a = variant_of(all, own->bodies[0]), *b = variant_of(all, own->bodies[1]);
    lp_point offset;
    if (stair == LP_STAIR_WELL && lp_polygon_same(&a->outline, &b->outline, NEARLY, &offset) &&
        on_grid(all, offset))
        add_contact(all, own, (contact){.offset = offset});
    for (int32_t i = 0; stair == LP_STAIR_POINT && i < (2 * REACH + 1) * (2 * REACH + 1); i++) {
        const lp_part *parts[2];
        offset = square_of_grid(all, i);
        if (!lp_solid_clash(&a->solid, &b->solid, offset, 0, NEARLY, parts))
            continue;
        const lp_point at =
            lp_box_centre(lp_box_intersection(parts[0]->box, lp_box_move(parts[1]->box, offset)));
        add_contact(all, own, (contact){.offset = offset, .from = at, .to = at});
    }
}

static void find_contacts(const trial *all, link *own)
{
    const lp_edge *edge = &all->level->edges.items[own->edge];
    own->contacts.count = own->offsets.count = 0;
    if (edge->stair) {
        find_stairs(all, own, edge->stair);
        return;
    }
    lp_spans spans[2];
    for (int32_t side = 0; side < 2; side++)
        spans[side] = lp_variant_spans_for(all->arena, all->level, variant_of(all, own->bodies[side]), edge,
                                           all->bodies[own->bodies[side]].room);
    for (const lp_span *a = spans[0].items; a < spans[0].items + spans[0].count; a++)
        for (const lp_span *b = spans[1].items; b < spans[1].items + spans[1].count; b++)
            if (lp_way_serves(a->way, lp_edge_end(edge, edge->from)) &&
                lp_way_serves(b->way, lp_edge_end(edge, edge->to)))
                pair_spans(all, own, a, b);
}

static bool suits_shape_limits(trial *all)
{
    const lp_level *level = all->level;
    for (int32_t s = 0; s < level->shapes.count; s++) {
        int32_t users = 0;
        uint32_t rooms = 0;
        for (int32_t body = 0; body < all->body_count; body++)
            if (variant_of(all, body)->shape == s) {
                users++;
                rooms |= all->bodies[body].room == LP_NONE ? 0 : 1U << all->bodies[body].room;
            }
        bool suits = users >= level->shapes.items[s].min && users <= level->shapes.items[s].max;
        for (int32_t i = 0; level->shapes.items[s].apart && i < level->edges.count; i++)
            suits = suits && !(rooms >> level->edges.items[i].from & rooms >> level->edges.items[i].to & 1);
        if (!suits)
            return false;
    }
    all->layout.rooms.count = all->body_count;
    return !breaks_rule(all, LP_RULE_REPEATS, LP_RULE_REPEATS);
}

static bool try_variants(trial *all, int32_t body)
{
    const lp_level *level = all->level;
    if (body == all->body_count)
        return suits_shape_limits(all) && try_places(all, 0);
    lp_placed_room *own = &all->bodies[body];
    const bool pinned = own->room != LP_NONE && level->rooms.items[own->room].pinned;
    const lp_indices *shapes = own->room == LP_NONE ? &level->edges.items[own->edge].corridors
                                                    : &level->rooms.items[own->room].shapes;
    for (own->variant = 0; own->variant < level->variants.count; own->variant++) {
        bool suits = lp_indices_contain(shapes, variant_of(all, body)->shape) &&
                     (pinned || variant_of(all, body)->original == own->variant);
        for (link *tie = all->links; suits && tie < all->links + all->link_count; tie++)
            if (lp_max_int(tie->bodies[0], tie->bodies[1]) == body) {
                find_contacts(all, tie);
                suits = tie->contacts.count > 0;
            }
        if (suits && try_variants(all, body + 1))
            return true;
    }
    return false;
}

static int32_t add_room(trial *all, int32_t room)
{
    const lp_room *own = &all->level->rooms.items[room];
    for (int32_t body = 0; body < all->body_count; body++)
        if (all->bodies[body].room == room)
            return body;
    all->bodies[all->body_count] =
        (lp_placed_room){own->name, .room = room, .edge = LP_NONE, .floor = own->floor};
    return all->body_count++;
}

/* Adds an edge from one of its rooms, with what lies beyond. */
static void add_edge(trial *all, int32_t index, int32_t body, bool with_corridor)
{
    const lp_level *level = all->level;
    const lp_edge *edge = &level->edges.items[index];
    const int32_t corridor = all->body_count;
    if (with_corridor)
        all->bodies[all->body_count++] = (lp_placed_room){
            edge->corridor_id, .room = LP_NONE, .edge = index,
            .joins = {level->rooms.items[edge->from].name, level->rooms.items[edge->to].name},
            .floor = all->bodies[body].floor};
    const int32_t from = add_room(all, edge->from), to = add_room(all, edge->to);
    all->links[all->link_count++] = (link){.edge = index, .bodies = {from, with_corridor ? corridor : to}};
    if (with_corridor)
        all->links[all->link_count++] = (link){.edge = index, .bodies = {corridor, to}};
}

/* `corridors` has a bit for each edge. Bodies are listed outward from a pinned room, if there is one. */
static bool try_corridors(lp_arena *arena, const lp_level *level, uint32_t corridors)
{
    trial all = {arena, lp_arena_child(arena), level, .layout = {level, .has_doors = true}};
    uint32_t added = 0;
    for (int32_t room = 0; room < level->rooms.count && !all.body_count; room++)
        if (level->rooms.items[room].pinned)
            add_room(&all, room);
    for (int32_t body = 0, next = 0; body < all.body_count || next < level->rooms.count; body++) {
        while (body == all.body_count && next < level->rooms.count)
            add_room(&all, next++);
        const int32_t room = body < all.body_count ? all.bodies[body].room : LP_NONE;
        for (int32_t i = 0; room != LP_NONE && i < level->rooms.items[room].edges.count; i++) {
            const int32_t edge = level->rooms.items[room].edges.items[i];
            if (!(added >> edge & 1))
                add_edge(&all, edge, body, corridors >> edge & 1);
            added |= 1U << edge;
        }
    }
    all.layout.rooms.items = all.bodies;
    all.layout.doors.items = all.doors;
    all.layout.doors.count = all.link_count;
    return try_variants(&all, 0);
}

bool brute_force(lp_arena *arena, const lp_level *level)
{
    uint32_t may = 0, must = 0;
    for (int32_t i = 0; i < level->edges.count; i++) {
        may |= (uint32_t)(level->edges.items[i].corridors.count > 0) << i;
        must |= (uint32_t)!lp_edge_takes_plain_door(&level->edges.items[i]) << i;
    }
    for (uint32_t corridors = must; corridors <= may; corridors++)
        if ((corridors & may) == corridors && (corridors & must) == must &&
            try_corridors(arena, level, corridors))
            return true;
    return false;
}
