/* lp_openings_add: doors and windows, spread evenly along the stretches of wall that are clear. */
#include "model/outlook.h"
#include "problem/finish/finish.h"

/* Places tried along one span: more find smaller gaps in a long wall, and cost more. */
enum { MOST_STOPS = 64 };
enum { PLACES_PER_CLOCK = 64 };
/* Wall for each opening, in its own lengths, where there is enough. */
static const double EASY_PITCH = 3;

/* A stretch of wall along which an opening is clear. */
typedef struct {
    lp_placed_opening first;
    lp_point along;
    double play, length, grid; /* it may slide by `play` from `first` */
    double appeal;
    int32_t count;
} run;
typedef LP_LIST(run) runs;

typedef struct {
    lp_arena *arena, *scratch;
    lp_layout *layout;
    lp_outlook outlook;
    lp_random *random;
    const lp_deadline *deadline;
    int32_t room, first_own; /* the room's openings are the layout's last */
    uint32_t places_tried;
    bool late; /* no place is free any more */
} opener;

static lp_placed_opening slid(const run *stretch, double by)
{
    lp_placed_opening opening = stretch->first;
    opening.from = lp_step(opening.from, stretch->along, by);
    opening.to = lp_step(opening.to, stretch->along, by);
    return opening;
}

static bool is_free(opener *self, const lp_placed_opening *opening, double apart)
{
    self->late =
        self->late || (self->places_tried++ % PLACES_PER_CLOCK == 0 && lp_deadline_passed(self->deadline));
    if (self->late)
        return false;
    for (int32_t i = self->first_own; i < self->layout->openings.count; i++)
        if (lp_openings_crowd(self->layout->level, opening, &self->layout->openings.items[i], apart))
            return false;
    return lp_outlook_is_clear(&self->outlook, opening);
}

/* All of a span, with its ends on the grid. Its play is negative if there is no such place. */
static run whole_span(const opener *self, const lp_span *span, const char *kind)
{
    const lp_level *level = self->layout->level;
    const lp_placed_room *room = &self->layout->rooms.items[self->room];
    run all = {.along = lp_unit(lp_sub(span->to, span->from)), .length = span->length};
    all.grid = fabs(all.along.x * all.along.y) < 1e-9 ? level->grid : 0;
    const lp_point end = lp_add(span->from, room->at);
    const double skipped = lp_dot(lp_sub(lp_point_snap(end, all.grid), end), all.along);
    const lp_point from = lp_step(end, all.along, skipped < -level->tolerance ? skipped + all.grid : skipped);
    const lp_point to = lp_step(from, all.along, span->length);
    all.first = (lp_placed_opening){room->id, kind, self->room, from, to, lp_span_outward(span), 0};
    all.play = lp_dot(lp_sub(lp_add(span->to, room->at), to), all.along) + level->tolerance / 2;
    if (!lp_near(from, lp_point_snap(from, all.grid), level->tolerance) ||
        !lp_near(to, lp_point_snap(to, all.grid), level->tolerance))
        all.play = -1;
    return all;
}

static void add_runs(opener *self, const run *all, double apart, runs *found)
{
    const double fine = lp_max(all->play / MOST_STOPS, all->length / 4);
    const double step = all->grid > 0 ? lp_max(all->grid, lp_snap(all->play / MOST_STOPS, all->grid)) : fine;
    bool was_free = false;
    for (int32_t i = 0; i * step <= all->play; i++) {
        run next = *all;
        next.first = slid(all, i * step);
        const bool now_free = is_free(self, &next.first, apart);
        if (now_free && was_free) {
            found->items[found->count - 1].play += step;
        } else if (now_free) {
            next.play = 0;
            next.appeal = lp_random_between(self->random, 1, 2);
            LP_PUSH(self->scratch, *found, next);
        }
        was_free = now_free;
    }
}

/* Hands out openings one at a time, to the run that leaves each the most wall. */
static void deal(runs *found, int32_t count, double pitch)
{
    for (int32_t dealt = 0; dealt < count; dealt++) {
        run *best = NULL;
        double most = 0;
        for (run *each = found->items; each != found->items + found->count; each++) {
            const double wall = (each->play + each->length) / (each->count + 1);
            if ((!each->count || wall >= pitch * each->length) && wall * each->appeal > most) {
                best = each;
                most = wall * each->appeal;
            }
        }
        if (!best)
            return;
        best->count++;
    }
}

/* Returns how many it added. */
static int32_t add_some(opener *self, const lp_opening_wish *wish, int32_t count, double pitch)
{
    const lp_level *level = self->layout->level;
    const lp_spans spans = lp_opening_spans(
        self->scratch, level, lp_placed_variant(level, &self->layout->rooms.items[self->room]), wish);
    const int32_t before = self->layout->openings.count;
    runs found = {0};
    for (int32_t i = 0; i < spans.count; i++) {
        const run all = whole_span(self, &spans.items[i], wish->kind);
        add_runs(self, &all, pitch > 1 ? all.length / 2 : 0, &found);
    }
    if (found.count)
        deal(&found, count, pitch);
    for (int32_t r = 0; r < found.count; r++) {
        const run *stretch = &found.items[r];
        for (int32_t i = 0; i < stretch->count; i++) {
            const double middle = (stretch->play + stretch->length) * (i + 0.5) / stretch->count;
            const lp_placed_opening opening = slid(
                stretch, lp_clamp(lp_snap(middle - stretch->length / 2, stretch->grid), 0, stretch->play));
            if (is_free(self, &opening, 0))
                LP_PUSH(self->arena, self->layout->openings, opening);
        }
    }
    return self->layout->openings.count - before;
}

static void note_lack(const opener *self, const lp_opening_wish *wish, int32_t count)
{
    const lp_placed_room *room = &self->layout->rooms.items[self->room];
    lp_trouble trouble = {.has_at = true, .at = lp_polygon_centroid(&room->outline), .floor = room->floor};
    trouble.text =
        lp_string_format(self->arena,
                         "room %s has clear outside wall for %d of the %d openings of kind %s that it needs; "
                         "ask for fewer, allow more sides, or give it a larger shape",
                         room->id, count, wish->least, wish->kind);
    LP_PUSH(self->arena, trouble.ids, room->id);
    LP_PUSH(self->arena, self->layout->troubles, trouble);
}

/* Doors, which need more, choose before windows, and what is needed before what is not. */
static bool open_room(opener *self, const lp_opening_wishes *wishes)
{
    self->first_own = self->layout->openings.count;
    for (int32_t turn = 0; turn < 4; turn++)
        for (int32_t i = 0; i < wishes->count; i++) {
            const lp_opening_wish *wish = &wishes->items[i];
            if (turn != 2 * !wish->least + lp_opening_is_window(wish->kind))
                continue;
            int32_t count = add_some(self, wish, wish->most, EASY_PITCH);
            if (count < wish->least) {
                self->layout->openings.count -= count;
                count = add_some(self, wish, wish->least, 1);
            }
            if (self->late)
                return false;
            if (count < wish->least) {
                note_lack(self, wish, count);
                return false;
            }
        }
    return true;
}

bool lp_openings_add(lp_arena *arena, lp_layout *layout, lp_random *random, const lp_deadline *deadline)
{
    lp_arena *work = lp_arena_child(arena);
    opener self = {arena, lp_arena_child(work), layout, lp_outlook_new(work, layout), random, deadline};
    bool done = true;
    layout->openings.count = 0;
    for (; self.room < layout->rooms.count && done; self.room++, lp_arena_reset(self.scratch))
        if (layout->rooms.items[self.room].room != LP_NONE)
            done =
                open_room(&self, &layout->level->rooms.items[layout->rooms.items[self.room].room].openings);
    lp_arena_free(work);
    return done;
}

lp_indices lp_rooms_lacking_openings(lp_arena *scratch, const lp_layout *layout, const lp_deadline *deadline)
{
    lp_layout trial = {.level = layout->level, .rooms = layout->rooms};
    lp_random random = {0};
    opener self = {scratch, scratch, &trial, lp_outlook_new(scratch, &trial), &random, deadline};
    lp_indices lacking = {0};
    for (; self.room < layout->rooms.count && !self.late; self.room++) {
        const int32_t room = layout->rooms.items[self.room].room;
        lp_opening_wishes needed = {0};
        for (int32_t i = 0; room != LP_NONE && i < layout->level->rooms.items[room].openings.count; i++)
            if (layout->level->rooms.items[room].openings.items[i].least)
                LP_PUSH(scratch, needed, layout->level->rooms.items[room].openings.items[i]);
        if (needed.count && !open_room(&self, &needed) && !self.late)
            LP_PUSH(scratch, lacking, self.room);
    }
    return lacking;
}
