#include "document/interior_io.h"
#include "document/layout_io.h"
#include "syntax/emit.h"

enum { DECIMALS = 6 };
/* Measures and routes are reports, and need no more than this. */
static const double REPORTED = 0.001;

static void emit_key(lp_text *out, const char *key)
{
    lp_text_add(out, ", ");
    lp_text_add(out, key);
    lp_text_add(out, ": ");
}

void lp_emit_numbers(lp_text *out, const double *values, int32_t count)
{
    for (int32_t i = 0; i < count; i++) {
        lp_text_add(out, i ? ", " : "[");
        lp_text_number(out, values[i], DECIMALS);
    }
    lp_text_char(out, ']');
}

void lp_emit_words(lp_text *out, const lp_words *words)
{
    lp_text_char(out, '[');
    for (int32_t i = 0; i < words->count; i++) {
        lp_text_add(out, i ? ", " : "");
        lp_emit_name(out, words->items[i]);
    }
    lp_text_char(out, ']');
}

void lp_emit_name_entry(lp_text *out, const char *key, const char *name)
{
    if (!name)
        return;
    emit_key(out, key);
    lp_emit_name(out, name);
}

void lp_emit_number_entry(lp_text *out, const char *key, double value)
{
    emit_key(out, key);
    lp_text_number(out, value, DECIMALS);
}

void lp_emit_numbers_entry(lp_text *out, const char *key, const double *values, int32_t count)
{
    emit_key(out, key);
    lp_emit_numbers(out, values, count);
}

static void emit_point_entry(lp_text *out, const char *key, lp_point p)
{
    lp_emit_numbers_entry(out, key, (const double[]){p.x, p.y}, 2);
}

static void open_list(lp_text *out, const char *key, int32_t count)
{
    lp_text_format(out, "%s:%s\n", key, count ? "" : " []");
}

static void open_item(lp_text *out, const char *indent, const char *name, const lp_placed_room *room)
{
    lp_text_add(out, indent);
    lp_text_add(out, "- {name: ");
    lp_emit_name(out, name);
    lp_emit_name_entry(out, "room", room->id);
}

static void emit_line(lp_text *out, const char *key, double value)
{
    lp_text_format(out, "%s: ", key);
    lp_text_number(out, value, DECIMALS);
    lp_text_char(out, '\n');
}

static void emit_room_line(lp_text *out, const char *key, const lp_layout *layout, int32_t room)
{
    lp_text_format(out, "%s: ", key);
    lp_emit_name(out, layout->rooms.items[room].id);
    lp_text_char(out, '\n');
}

static void emit_place(lp_text *out, const lp_piece *piece)
{
    emit_point_entry(out, "at", piece->at);
    if (piece->z != 0)
        lp_emit_number_entry(out, "z", piece->z);
    lp_emit_number_entry(out, "facing", piece->facing);
    lp_emit_numbers_entry(out, "size",
                          (const double[]){piece->size.width, piece->size.length, piece->size.height}, 3);
}

static void emit_pieces(lp_text *out, const char *section, const lp_layout *layout, const lp_pieces *pieces)
{
    open_list(out, section, pieces->count);
    for (int32_t i = 0; i < pieces->count; i++) {
        const lp_piece *piece = &pieces->items[i];
        open_item(out, "  ", piece->name, &layout->rooms.items[piece->room]);
        lp_emit_name_entry(out, "mechanic", piece->mechanic);
        if (!piece->unplaced)
            emit_place(out, piece);
        if (piece->clearance > 0)
            lp_emit_number_entry(out, "clearance", piece->clearance);
        if (piece->fixed)
            lp_text_add(out, ", fixed: true");
        if (piece->tags.count) {
            emit_key(out, "tags");
            lp_emit_words(out, &piece->tags);
        }
        if (piece->data) {
            emit_key(out, "data");
            lp_emit_flow(out, piece->data);
        }
        lp_text_add(out, "}\n");
    }
}

static void emit_unmet(lp_text *out, const char *section, const lp_layout *layout, const lp_unmets *list)
{
    open_list(out, section, list->count);
    for (int32_t i = 0; i < list->count; i++) {
        const lp_unmet *unmet = &list->items[i];
        open_item(out, "  ", unmet->name, &layout->rooms.items[unmet->room]);
        lp_emit_name_entry(out, "constraint", lp_unmet_name(unmet));
        lp_emit_name_entry(out, "target", unmet->constraint ? unmet->constraint->target_name : NULL);
        if (unmet->by > 0)
            lp_emit_number_entry(out, "by", lp_snap(unmet->by, REPORTED));
        lp_text_add(out, "}\n");
    }
}

static void emit_order(lp_text *out, const lp_layout *layout, const lp_interior *interior)
{
    lp_text_add(out, "order: [");
    for (int32_t i = 0; i < interior->order.count; i++) {
        lp_text_add(out, i ? ", " : "");
        lp_emit_name(out, layout->rooms.items[interior->order.items[i]].id);
    }
    lp_text_add(out, "]\n");
    emit_line(out, "storey", interior->storey);
}

static void emit_furniture(lp_text *out, const lp_layout *layout, const lp_interior *interior)
{
    emit_line(out, "storey", interior->storey);
    emit_line(out, "radius", interior->radius);
    emit_pieces(out, "facilities", layout, &interior->facilities);
    emit_unmet(out, "unmet", layout, &interior->unmet);
}

static void emit_keys(lp_text *out, const lp_layout *layout, const lp_interior *interior)
{
    emit_room_line(out, "start", layout, interior->start);
    emit_room_line(out, "goal", layout, interior->goal);
    emit_pieces(out, "keys", layout, &interior->keys);
    open_list(out, "locks", interior->locks.count);
    for (int32_t i = 0; i < interior->locks.count; i++) {
        const lp_door *door = &layout->doors.items[interior->locks.items[i].door];
        lp_text_add(out, "  - {rooms: ");
        lp_emit_words(out, &(lp_words){(const char *[]){door->ids[0], door->ids[1]}, 2, 2});
        emit_key(out, "keys");
        lp_emit_words(out, &interior->locks.items[i].keys);
        lp_text_add(out, "}\n");
    }
    emit_unmet(out, "unmet-by-keys", layout, &interior->unmet_by_keys);
}

static void emit_changes(lp_text *out, const lp_layout *layout, const lp_interior *interior, bool removed)
{
    int32_t count = 0;
    for (int32_t i = 0; i < interior->changes.count; i++)
        count += interior->changes.items[i].removed == removed;
    open_list(out, removed ? "  removed" : "  moved", count);
    for (int32_t i = 0; i < interior->changes.count; i++) {
        const lp_repair_step *change = &interior->changes.items[i];
        if (change->removed != removed)
            continue;
        open_item(out, "    ", change->piece.name, &layout->rooms.items[change->piece.room]);
        emit_point_entry(out, "from", change->piece.at);
        if (!removed)
            emit_point_entry(out, "to", change->to);
        lp_emit_number_entry(out, "phase", change->phase);
        lp_text_add(out, "}\n");
    }
}

static void emit_repair(lp_text *out, const lp_layout *layout, const lp_interior *interior)
{
    emit_pieces(out, "facilities", layout, &interior->facilities);
    lp_text_add(out, "repair:\n");
    emit_line(out, "  radius", interior->radius);
    emit_changes(out, layout, interior, false);
    emit_changes(out, layout, interior, true);
}

static void emit_effort(lp_text *out, const char *key, const lp_effort *effort)
{
    lp_text_format(out, "  %s: {cells: %d", key, effort->cells);
    lp_emit_number_entry(out, "length", lp_snap(effort->length, REPORTED));
    lp_emit_number_entry(out, "time", lp_snap(effort->time, REPORTED));
    lp_text_add(out, "}\n");
}

static void emit_walk(lp_text *out, const lp_layout *layout, const lp_interior *interior)
{
    const lp_walk *walk = interior->walk;
    lp_text_format(out, "walk:\n  finished: %s\n", walk->finished ? "true" : "false");
    emit_line(out, "  radius", interior->radius);
    emit_room_line(out, "  from", layout, interior->start);
    emit_room_line(out, "  to", layout, interior->goal);
    emit_effort(out, "finish", &walk->finish);
    emit_effort(out, "tour", &walk->tour);
    lp_text_format(out, "  visited: %d\n", walk->visited);
    if (!walk->finished) {
        lp_text_add(out, "  stuck: {room: ");
        lp_emit_name(out, layout->rooms.items[walk->stuck_room].id);
        emit_point_entry(out, "at", lp_point_snap(walk->stuck_at, REPORTED));
        lp_emit_name_entry(out, "why", walk->stuck_why);
        lp_text_add(out, "}\n");
    }
    open_list(out, "  route", walk->route.count);
    for (int32_t i = 0; i < walk->route.count; i++) {
        const lp_point at = lp_point_snap(walk->route.items[i].at, REPORTED);
        lp_text_add(out, "    - ");
        lp_emit_numbers(out, (const double[]){at.x, at.y, walk->route.items[i].floor}, 3);
        lp_text_char(out, '\n');
    }
}

static const struct {
    void (*emit)(lp_text *out, const lp_layout *layout, const lp_interior *interior);
    const char *dropped[7];
} STAGES[] = {
    [LP_STAGE_GROW] = {emit_order, {"order", "storey"}},
    [LP_STAGE_FURNISH] = {emit_furniture, {"storey", "radius", "facilities", "unmet", "repair", "walk"}},
    [LP_STAGE_KEYS] = {emit_keys, {"start", "goal", "keys", "locks", "unmet-by-keys", "walk"}},
    [LP_STAGE_REPAIR] = {emit_repair, {"facilities", "repair", "walk"}},
    [LP_STAGE_WALK] = {emit_walk, {"walk"}}};

static void drop_stale_sections(lp_node *node, lp_stage stage)
{
    for (int32_t i = node ? node->keys.count : 0; i-- > 0;)
        if (i < node->keys.count && lp_string_among(node->keys.items[i]->text, STAGES[stage].dropped))
            lp_node_remove(node, node->keys.items[i]->text);
}

void lp_interior_emit_sections(lp_text *out, const lp_layout *layout, const lp_interior *interior,
                               lp_stage stage)
{
    drop_stale_sections(layout->node, stage);
    STAGES[stage].emit(out, layout, interior);
}

void lp_interior_emit(lp_text *out, const lp_layout *layout, const lp_interior *interior, lp_stage stage)
{
    drop_stale_sections(layout->node, stage);
    lp_emit_begin(out);
    lp_layout_emit_body(out, layout, false);
    STAGES[stage].emit(out, layout, interior);
    lp_emit_end(out);
}
