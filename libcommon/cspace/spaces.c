#include "cspace/spaces.h"

/* What a body is to its edge. */
typedef enum { ROLE_FROM, ROLE_TO, ROLE_CORRIDOR, ROLES } role;

/* The first kinds of space are the three ends of a door that no edge limits. Each class of edge then has one
 * for each two roles, where a role paired with itself stands for the whole edge seen from that end. */
enum { DOOR_KINDS = 3, VARIANT_BITS = 16 };

struct lp_spaces {
    lp_arena *arena, *scratch;
    const lp_level *level;
    const lp_cspaces *edits;
    lp_contact contact; /* its arena is the scratch one */
    lp_table edit_of_pair, built;
    LP_LIST(const lp_space *) list;
    int32_t *class_of_edge;
    int32_t (*kinds)[ROLES][ROLES]; /* by class and two roles; see kind_of */
    lp_frontage *frontages;         /* by variant, made on first use */
    lp_table edge_frontage_of;
    LP_LIST(lp_frontage) edge_frontages;
};

static uint64_t key_of(int32_t kind, int32_t fixed, int32_t moving)
{
    return lp_table_pair(kind, fixed << VARIANT_BITS | moving);
}

static inline role role_of(const lp_spaces *spaces, int32_t edge, int32_t room)
{
    return room == LP_NONE                                 ? ROLE_CORRIDOR
           : room == spaces->level->edges.items[edge].from ? ROLE_FROM
                                                           : ROLE_TO;
}

static inline int32_t kind_of(const lp_spaces *spaces, int32_t edge, role fixed, role moving)
{
    return spaces->kinds[spaces->class_of_edge[edge]][fixed][moving];
}

/* Roles share a kind wherever they have the same spaces. */
static void list_kinds(const lp_edge *edge, int32_t own, int32_t kinds[ROLES][ROLES])
{
    const lp_way out = edge->directed ? LP_WAY_OUT : LP_WAY_ANY;
    for (int32_t a = 0; a < ROLES; a++)
        for (int32_t b = 0; b < ROLES; b++)
            kinds[a][b] = a == b || lp_edge_limits_door(edge)
                              ? own + a * ROLES + b
                              : (int32_t)(a == ROLE_FROM || b == ROLE_TO ? out : lp_way_opposite(out));
    if (!edge->corridors.count && !edge->stair) {
        kinds[ROLE_FROM][ROLE_FROM] = kinds[ROLE_FROM][ROLE_TO];
        kinds[ROLE_TO][ROLE_TO] = kinds[ROLE_TO][ROLE_FROM];
    } else if (!edge->directed && edge->door.sides == LP_SIDE_ANY) {
        kinds[ROLE_TO][ROLE_TO] = kinds[ROLE_FROM][ROLE_FROM];
    }
}

static bool is_plainly_alike(const lp_edge *a, const lp_edge *b)
{
    return a->corridors.items == b->corridors.items && a->corridors.count == b->corridors.count &&
           a->directed == b->directed && a->stair == b->stair &&
           a->corridor_optional == b->corridor_optional && !lp_edge_limits_door(a) && !lp_edge_limits_door(b);
}

static const char *traits_of(lp_arena *arena, const lp_edge *edge)
{
    lp_text traits = {.arena = arena};
    lp_text_format(&traits, "%d%d%d", edge->directed, edge->stair, edge->corridor_optional);
    for (int32_t c = 0; c < edge->corridors.count; c++)
        lp_text_format(&traits, " %d", edge->corridors.items[c]);
    lp_text_format(&traits, ";%u;", edge->door.sides);
    lp_text_number(&traits, edge->door.length, 15);
    if (edge->door.socket)
        lp_text_format(&traits, ";%s", edge->door.socket);
    return lp_text_string(&traits);
}

static void classify_edges(lp_spaces *spaces)
{
    const lp_edge *edges = spaces->level->edges.items;
    lp_names classes = {0};
    for (int32_t i = 0; i < spaces->level->edges.count; i++)
        spaces->class_of_edge[i] =
            i && is_plainly_alike(&edges[i - 1], &edges[i])
                ? spaces->class_of_edge[i - 1]
                : lp_names_add(spaces->scratch, &classes, traits_of(spaces->scratch, &edges[i]));
    spaces->kinds = lp_alloc(spaces->arena, (size_t)classes.list.count, sizeof *spaces->kinds);
    for (int32_t i = 0, next = 0; i < spaces->level->edges.count; i++)
        if (spaces->class_of_edge[i] == next) {
            list_kinds(&edges[i], DOOR_KINDS + next * ROLES * ROLES, spaces->kinds[next]);
            next++;
        }
}

lp_spaces *lp_spaces_new(lp_arena *arena, const lp_level *level, const lp_cspaces *edits)
{
    lp_spaces *spaces = LP_NEW(arena, lp_spaces, 1);
    *spaces = (lp_spaces){.arena = arena, .scratch = lp_arena_child(arena), .level = level, .edits = edits};
    spaces->contact = (lp_contact){.arena = spaces->scratch, .level = level};
    spaces->class_of_edge = LP_NEW(arena, int32_t, level->edges.count);
    spaces->frontages = LP_NEW(arena, lp_frontage, level->variants.count);
    classify_edges(spaces);
    for (int32_t i = 0; edits && i < edits->list.count; i++) {
        const lp_cspace *edit = &edits->list.items[i];
        lp_table_set(arena, &spaces->edit_of_pair,
                     key_of(edit->directed ? LP_WAY_OUT : LP_WAY_ANY, edit->fixed, edit->moving), i);
    }
    return spaces;
}

lp_spaces *lp_spaces_new_sparse(lp_arena *arena, const lp_level *level, const lp_cspaces *edits)
{
    for (int32_t v = 0; v < level->variants.count; v++) {
        const lp_frontage own = {.variant = &level->variants.items[v],
                                 .count = level->variants.items[v].spans.count};
        if (!lp_contact_is_intricate(own, own))
            continue;
        lp_spaces *spaces = lp_spaces_new(arena, level, edits);
        spaces->contact.sparse = true;
        return spaces;
    }
    return NULL;
}

bool lp_spaces_heed(lp_spaces *spaces, const lp_deadline *deadline)
{
    const bool was_late = spaces->contact.late;
    spaces->contact.deadline = deadline;
    spaces->contact.late = false;
    return was_late;
}

int32_t lp_spaces_edge_class(const lp_spaces *spaces, int32_t edge)
{
    return spaces->class_of_edge[edge];
}

lp_frontage lp_spaces_frontage(lp_spaces *spaces, int32_t variant)
{
    if (!spaces->frontages[variant].variant)
        spaces->frontages[variant] = lp_frontage_new(spaces->arena, spaces->level, variant);
    return spaces->frontages[variant];
}

lp_frontage lp_spaces_edge_frontage(lp_spaces *spaces, int32_t edge, int32_t room, int32_t variant)
{
    const lp_edge *link = &spaces->level->edges.items[edge];
    if (!lp_edge_limits_door(link))
        return lp_spaces_frontage(spaces, variant);
    const uint64_t key =
        lp_table_pair(spaces->class_of_edge[edge] * ROLES + (int32_t)role_of(spaces, edge, room), variant);
    if (lp_table_find(&spaces->edge_frontage_of, key) == LP_NONE) {
        LP_PUSH(spaces->arena, spaces->edge_frontages,
                lp_frontage_for_edge(spaces->arena, spaces->level, variant, link, room));
        lp_table_set(spaces->arena, &spaces->edge_frontage_of, key, spaces->edge_frontages.count - 1);
    }
    return spaces->edge_frontages.items[lp_table_find(&spaces->edge_frontage_of, key)];
}

static double odds_of(const lp_level *level, const lp_patch *patch)
{
    const lp_point size = lp_box_size(patch->box);
    const double extent = level->doors.length + (patch->slant ? lp_length(size) : lp_max(size.x, size.y));
    if (patch->corridor == LP_NONE)
        return extent;
    const lp_shape *shape = lp_level_shape_of(level, patch->corridor);
    return extent * shape->weight * level->variants.items[patch->corridor].twin_count / shape->variant_count;
}

static const lp_share *share_out(lp_spaces *spaces, const double *odds, int32_t count)
{
    lp_share *shares = LP_NEW(spaces->arena, lp_share, count);
    double *left = LP_NEW(spaces->scratch, double, count);
    lp_indices poor = {0}, rich = {0};
    for (int32_t i = 0; i < count; i++) {
        left[i] = (odds[i] - (i ? odds[i - 1] : 0)) * count / odds[count - 1];
        shares[i].alias = i;
        lp_indices *group = left[i] < 1 ? &poor : &rich;
        LP_PUSH(spaces->scratch, *group, i);
    }
    while (poor.count && rich.count) {
        const int32_t taker = poor.items[--poor.count], giver = rich.items[rich.count - 1];
        shares[taker] = (lp_share){(uint32_t)(lp_max(0, left[taker]) * UINT32_MAX), giver};
        left[giver] -= 1 - left[taker];
        if (left[giver] < 1)
            poor.items[poor.count++] = rich.items[--rich.count];
    }
    return shares;
}

static void empty_scratch(lp_spaces *spaces)
{
    spaces->contact.patches = (lp_patches){0};
    lp_arena_reset(spaces->scratch);
}

/* Moves the patches out of the scratch arena, and files them unless the deadline cut them short. */
static const lp_space *store(lp_spaces *spaces, uint64_t key, lp_frontage fixed, lp_frontage moving)
{
    static const lp_space nowhere = {.box = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}}};
    const lp_patches *patches = &spaces->contact.patches;
    if (spaces->contact.late) {
        empty_scratch(spaces);
        return &nowhere;
    }
    lp_space *space = LP_NEW(spaces->arena, lp_space, 1);
    space->patches = (lp_patches){LP_COPY(spaces->arena, lp_patch, patches->items, patches->count),
                                  patches->count, patches->count};
    double *odds = LP_NEW(spaces->arena, double, patches->count);
    space->odds = odds;
    space->frontages[0] = fixed;
    space->frontages[1] = moving;
    space->box = LP_BOX_EMPTY;
    for (int32_t i = 0; i < patches->count; i++) {
        odds[i] = (i ? odds[i - 1] : 0) + odds_of(spaces->level, &patches->items[i]);
        space->box = lp_box_union(space->box, patches->items[i].box);
        space->plain_count += patches->items[i].corridor == LP_NONE;
    }
    if (space->plain_count < patches->count)
        space->shares = share_out(spaces, odds, patches->count);
    LP_PUSH(spaces->arena, spaces->list, space);
    lp_table_set(spaces->arena, &spaces->built, key, spaces->list.count - 1);
    empty_scratch(spaces);
    return space;
}

/* Adds to `kept` what an edit leaves of the patches. A `sign` of -1 reads it from the other variant's side.
 */
static void narrow(const lp_spaces *spaces, const lp_patches *patches, int32_t edit, double sign,
                   lp_point shift, lp_patches *kept)
{
    const double slack = lp_slack(spaces->level);
    const lp_cspace *given = edit == LP_NONE ? NULL : &spaces->edits->list.items[edit];
    for (int32_t p = 0; given && p < patches->count; p++)
        for (int32_t i = 0; i < given->places.count; i++) {
            const lp_segment place = given->places.items[i];
            lp_patch allowed =
                lp_patch_of_segment(lp_step(shift, place.from, sign), lp_step(shift, place.to, sign), slack);
            if (lp_patch_intersect(&patches->items[p], &allowed, slack, &allowed) &&
                lp_patch_fit_grid(&allowed, spaces->level->grid, slack))
                LP_PUSH(spaces->scratch, *kept, allowed);
        }
}

static void apply_edits(const lp_spaces *spaces, const lp_variant *a, const lp_variant *b, lp_way end,
                        lp_patches *patches)
{
    const int32_t forward =
        lp_table_find(&spaces->edit_of_pair, key_of((int32_t)end, a->original, b->original));
    const int32_t backward =
        lp_table_find(&spaces->edit_of_pair, key_of((int32_t)lp_way_opposite(end), b->original, a->original));
    if (forward == LP_NONE && backward == LP_NONE)
        return;
    lp_patches kept = {0};
    narrow(spaces, patches, forward, 1, lp_sub(b->shift, a->shift), &kept);
    narrow(spaces, patches, backward, -1, lp_sub(b->shift, a->shift), &kept);
    *patches = kept;
}

static inline const lp_space *look_up(const lp_spaces *spaces, uint64_t key)
{
    const int32_t found = lp_table_find(&spaces->built, key);
    return found == LP_NONE ? NULL : spaces->list.items[found];
}

static const lp_space *build_door(lp_spaces *spaces, uint64_t key, lp_frontage fixed, lp_frontage moving,
                                  lp_way end)
{
    lp_contact_door(&spaces->contact, fixed, moving, end);
    apply_edits(spaces, fixed.variant, moving.variant, end, &spaces->contact.patches);
    return store(spaces, key, fixed, moving);
}

const lp_space *lp_spaces_door(lp_spaces *spaces, int32_t fixed, int32_t moving, lp_way end)
{
    const uint64_t key = key_of((int32_t)end, fixed, moving);
    const lp_space *known = look_up(spaces, key);
    return known ? known
                 : build_door(spaces, key, lp_spaces_frontage(spaces, fixed),
                              lp_spaces_frontage(spaces, moving), end);
}

/* Kept out of line, as is build_edge, so that looking a space up stays cheap. */
__attribute__((noinline)) static const lp_space *build_joint(lp_spaces *spaces, uint64_t key, lp_joint joint,
                                                             int32_t fixed, int32_t moving)
{
    return build_door(spaces, key, lp_spaces_edge_frontage(spaces, joint.edge, joint.fixed_room, fixed),
                      lp_spaces_edge_frontage(spaces, joint.edge, joint.moving_room, moving),
                      lp_joint_end(spaces->level, joint));
}

const lp_space *lp_spaces_joint(lp_spaces *spaces, lp_joint joint, int32_t fixed, int32_t moving)
{
    const uint64_t key = key_of(kind_of(spaces, joint.edge, role_of(spaces, joint.edge, joint.fixed_room),
                                        role_of(spaces, joint.edge, joint.moving_room)),
                                fixed, moving);
    const lp_space *known = look_up(spaces, key);
    return known ? known : build_joint(spaces, key, joint, fixed, moving);
}

/* With `patches` NULL this only builds the door spaces, which would clear the scratch arena midway. */
static void gather_corridors(lp_spaces *spaces, lp_joint rooms, int32_t fixed, int32_t moving,
                             lp_patches *patches)
{
    const lp_level *level = spaces->level;
    const lp_edge *edge = &level->edges.items[rooms.edge];
    if (edge->corridor_optional) {
        const lp_patches *plain = &lp_spaces_joint(spaces, rooms, fixed, moving)->patches;
        for (int32_t i = 0; patches && i < plain->count; i++)
            LP_PUSH(spaces->scratch, *patches, plain->items[i]);
    }
    for (int32_t c = 0; c < edge->corridors.count; c++) {
        const lp_shape *shape = &level->shapes.items[edge->corridors.items[c]];
        for (int32_t v = shape->first_variant; v < shape->first_variant + shape->variant_count; v++) {
            if (level->variants.items[v].original != v || !shape->max)
                continue;
            const lp_space *first =
                lp_spaces_joint(spaces, (lp_joint){rooms.edge, rooms.fixed_room, LP_NONE}, fixed, v);
            const lp_space *second =
                lp_spaces_joint(spaces, (lp_joint){rooms.edge, LP_NONE, rooms.moving_room}, v, moving);
            if (patches && first->patches.count && second->patches.count)
                lp_contact_corridor(&spaces->contact, (const int32_t[]){fixed, v, moving},
                                    first->frontages[1].doorways, &first->patches, &second->patches);
        }
    }
}

__attribute__((noinline)) static const lp_space *build_edge(lp_spaces *spaces, uint64_t key, int32_t edge,
                                                            int32_t fixed_room, int32_t fixed, int32_t moving)
{
    const lp_edge *link = &spaces->level->edges.items[edge];
    const lp_joint rooms = {edge, fixed_room, lp_edge_other(link, fixed_room)};
    const lp_stair stair = link->stair;
    if (!link->corridors.count && !stair)
        return build_joint(spaces, key, rooms, fixed, moving);
    if (stair) {
        lp_contact_stair(spaces->scratch, spaces->level, fixed, moving, stair, &spaces->contact.patches);
        return store(spaces, key, (lp_frontage){0}, (lp_frontage){0});
    }
    gather_corridors(spaces, rooms, fixed, moving, NULL);
    gather_corridors(spaces, rooms, fixed, moving, &spaces->contact.patches);
    return store(spaces, key, lp_spaces_edge_frontage(spaces, rooms.edge, rooms.fixed_room, fixed),
                 lp_spaces_edge_frontage(spaces, rooms.edge, rooms.moving_room, moving));
}

const lp_space *lp_spaces_edge(lp_spaces *spaces, int32_t edge, int32_t fixed_room, int32_t fixed,
                               int32_t moving)
{
    const role own = fixed_room == spaces->level->edges.items[edge].from ? ROLE_FROM : ROLE_TO;
    const uint64_t key = key_of(kind_of(spaces, edge, own, own), fixed, moving);
    const lp_space *known = look_up(spaces, key);
    return known ? known : build_edge(spaces, key, edge, fixed_room, fixed, moving);
}

int32_t lp_space_draw(const lp_space *space, int32_t first, int32_t end, lp_random *random)
{
    const double drawn = lp_random_between(random, first ? space->odds[first - 1] : 0, space->odds[end - 1]);
    for (int32_t count = end - first; count > 1;) {
        const int32_t half = count / 2;
        first += space->odds[first + half - 1] <= drawn ? half : 0;
        count -= half;
    }
    return first;
}

int32_t lp_space_find(const lp_space *space, lp_point offset, double tolerance)
{
    for (int32_t i = 0; i < space->patches.count; i++)
        if (lp_patch_contains(&space->patches.items[i], offset, tolerance))
            return i;
    return LP_NONE;
}
