/* lp_keys_stow: each key goes where its facility constraints cost least, and the furniture stays as it is. */
#include "interior/furnish/arrange.h"
#include "interior/keys/keys.h"
#include "interior/site/ground.h"
#include "platform/parallel.h"

enum { STOW_PURPOSE = 604, TRIES = 200, ATTEMPTS = 24 };
/* Further keys in one room get no place of their own. */
enum { MOST_STOWED = 32 };
static const double SMALLEST = 0.001;

typedef struct {
    const lp_layout *layout;
    lp_interior *interior;
    const lp_copy *copies;
    uint64_t seed;
    const lp_indices *facilities, *keys;
    lp_unmets *unmet; /* by room */
    lp_site **bare_sites;
} stower;

/* The place nearest the middle that the agent can come to, out of the doorways. */
static lp_point standing_place(lp_ground *ground)
{
    lp_point best = ground->hub;
    double least = INFINITY;
    lp_probe_by_agent(ground);
    for (int32_t i = 0; i < ground->spots.count && ground->main_region != LP_NONE; i++) {
        const lp_spot *spot = &ground->spots.items[i];
        if (spot->region == ground->main_region && lp_distance(spot->at, ground->hub) < least &&
            lp_polygon_wall_distance(ground->site->outline, spot->at) > ground->radius / 2) {
            least = lp_distance(spot->at, ground->hub);
            best = spot->at;
        }
    }
    return best;
}

/* In a room with no free floor the key goes where the agent can stand, on top of whatever is there. */
static void force(const lp_site *site, int32_t index, lp_point place)
{
    lp_prop *key = &site->props.items[index];
    lp_size *size = &key->piece.size;
    const lp_point at = lp_point_snap(place, SMALLEST / 100);
    const double most =
        lp_max(lp_floor(lp_polygon_wall_distance(site->outline, at) / SMALLEST), 1) * SMALLEST;
    *size = (lp_size){lp_min(size->width, most), lp_min(size->length, most),
                      lp_min(size->height, site->size.height)};
    key->piece.at = at;
    key->piece.z = 0;
    key->print = lp_piece_footprint(&key->piece);
    for (int32_t i = 0; i < site->props.count; i++) {
        const lp_prop *other = &site->props.items[i];
        if (other->present && lp_footprints_overlap(&other->print, &key->print) &&
            lp_site_crowds(site, index, &key->print))
            key->piece.z = lp_max(key->piece.z, other->piece.z + other->piece.size.height);
    }
    key->present = true;
}

/* The first attempts look for the best place that the agent can come to now, and the later for any that
 * repair can open. */
static bool place_in_reach(lp_arena *arena, const stower *s, const lp_wishes *wishes, int32_t index,
                           lp_random *random)
{
    lp_prop *key = &wishes->site->props.items[index];
    bool placed = false;
    for (int32_t attempt = 0; attempt < ATTEMPTS && !placed; attempt++) {
        const bool is_early = attempt < ATTEMPTS / 3;
        lp_site *site = is_early ? wishes->site : lp_site_of_fixed(arena, wishes->site);
        const int32_t before =
            lp_probe_by_agent(lp_ground_new(arena, site, s->bare_sites, s->interior->radius));
        if (!lp_place_greedily(wishes, index, is_early ? TRIES >> attempt / 2 : 2,
                               attempt >= 2 * ATTEMPTS / 3, random))
            continue;
        site->props.items[index] = *key;
        placed = key->present =
            lp_probe_by_agent(lp_ground_new(arena, site, s->bare_sites, s->interior->radius)) <= before;
    }
    return placed;
}

static void stow_in_room(void *context, lp_arena *scratch, int32_t room)
{
    const stower *s = context;
    const lp_indices *keys = &s->keys[room];
    if (!keys->count)
        return;
    lp_random random = lp_random_seed(s->seed, STOW_PURPOSE + ((uint64_t)room << 16));
    lp_site *site = lp_site_afresh(scratch, s->bare_sites[room],
                                   s->interior->storey *
                                       lp_placed_storeys(s->layout->level, &s->layout->rooms.items[room]));
    lp_site_add_pieces(scratch, site, &s->interior->facilities, &s->facilities[room], false);
    lp_indices fresh = {0};
    const int32_t first = site->props.count;
    lp_site_add_pieces(scratch, site, &s->interior->keys, keys, true);
    for (int32_t i = 0; i < keys->count && fresh.count < MOST_STOWED; i++) {
        lp_prop *prop = &site->props.items[first + i];
        if (!prop->piece.unplaced)
            continue;
        prop->entry = s->copies[keys->items[i]].entry;
        prop->piece.unplaced = false;
        lp_prop_pose(prop, lp_box_centre(site->box), site->square);
        lp_prop_choose_height(site, prop);
        LP_PUSH(scratch, fresh, i);
    }
    const lp_wishes *wishes = lp_wishes_new(scratch, site, false);
    for (int32_t f = 0; f < fresh.count && !lp_deadline_passed(&s->interior->deadline); f++) {
        const int32_t i = fresh.items[f];
        if (!place_in_reach(scratch, s, wishes, first + i, &random))
            force(site, first + i,
                  standing_place(lp_ground_new(scratch, lp_site_of_fixed(scratch, site), s->bare_sites,
                                               s->interior->radius)));
        s->interior->keys.items[keys->items[i]] = site->props.items[first + i].piece;
    }
    lp_wishes_report(wishes, &s->unmet[room]);
}

void lp_keys_stow(lp_arena *arena, const lp_layout *layout, lp_interior *interior, const lp_copy *copies,
                  const lp_keys_options *options)
{
    stower s = {layout,
                interior,
                copies,
                options->seed,
                lp_pieces_by_room(arena, layout, &interior->facilities),
                lp_pieces_by_room(arena, layout, &interior->keys),
                LP_NEW(arena, lp_unmets, layout->rooms.count),
                lp_sites_bare(arena, layout)};
    for (int32_t room = 0; room < layout->rooms.count; room++)
        s.unmet[room].items = LP_NEW(arena, lp_unmet, s.keys[room].count * LP_MOST_CONSTRAINTS);
    lp_for_each(arena, options->jobs, layout->rooms.count, stow_in_room, &s);
    for (int32_t room = 0; room < layout->rooms.count; room++)
        for (int32_t i = 0; i < s.unmet[room].count; i++)
            LP_PUSH(arena, interior->unmet_by_keys, s.unmet[room].items[i]);
}
