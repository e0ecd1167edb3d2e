/* Rooms drawn as text: # is wall, + is door, a dot or a space is floor, and anything else marks a point.
 * Blank lines part the rooms. Above a drawing may stand its name, and settings as `key: value`. */
#include "import/formats.h"
#include "import/trace.h"
#include "model/tiles.h"
#include "platform/path.h"

typedef struct {
    const char *start;
    size_t length; /* without the white space at its end */
    int32_t number;
} line;
typedef LP_LIST(line) lines;

typedef enum { BLANK, PICTURE, NAME, WORDS, SETTING, FOREIGN } line_kind;

typedef struct {
    const lp_reader *reader;
    const char *name;
    int32_t first_line, indent;
    const char **cells; /* each points at its character; NULL past the end of a line */
    lp_mask mask;
} drawing;

/* Of the points, the doors or the settings of one room. Each costs hundreds of times its bytes. */
enum { MOST_ENTRIES = 1000 };

static const int32_t STEP_X[] = {0, 0, -1, 1}, STEP_Y[] = {-1, 1, 0, 0};

static bool next_line(const char **text, line *current)
{
    if (!**text)
        return false;
    *current = (line){*text, strcspn(*text, "\n"), current->number + 1};
    *text += current->length + ((*text)[current->length] != 0);
    while (current->length && strchr(" \t\r", current->start[current->length - 1]))
        current->length--;
    return true;
}

static line_kind kind_of(line l)
{
    if (!l.length)
        return BLANK;
    const size_t word = strcspn(l.start, ": \t\r\n");
    if (strchr("#+.", l.start[strspn(l.start, " \t")]))
        return PICTURE;
    if (word == l.length && !strchr("{[", *l.start))
        return strchr("#+", l.start[l.length - 1]) ? PICTURE : NAME;
    if (!memchr(l.start, ':', l.length) && !strchr("{[- \t", *l.start))
        return WORDS;
    const bool of_level = strncmp(l.start, "edges:", 6) == 0 || strncmp(l.start, "rooms:", 6) == 0 ||
                          strncmp(l.start, "shapes:", 7) == 0;
    return word && word + 2 < l.length && l.start[word] == ':' && !of_level ? SETTING : FOREIGN;
}

/* A drawing looks like comments to the other formats, so a file is one only if it holds nothing else.
 * Several words look like an edge too. They are a name only at the head of a drawing. */
bool lp_text_rooms_detect(const lp_document *file)
{
    enum { FEWEST_ROWS = 3 };
    bool has_wall = false;
    int32_t rows_due = 0;
    line l = {0};
    for (const char *text = file->text; next_line(&text, &l);) {
        const line_kind kind = kind_of(l);
        if (kind == FOREIGN || (rows_due && kind != SETTING && kind != PICTURE))
            return false;
        rows_due = kind == WORDS ? FEWEST_ROWS : rows_due - (rows_due && kind == PICTURE);
        has_wall = has_wall || (l.length >= 2 && strspn(l.start, "#+ \t") >= l.length);
    }
    return has_wall && !rows_due;
}

static size_t character_length(const char *c)
{
    size_t length = 1;
    while ((c[length] & 0xc0) == 0x80)
        length++;
    return length;
}

/* Whether the cell holds one of the characters. */
static bool holds(const drawing *d, int32_t column, int32_t row, const char *characters)
{
    const bool within = column >= 0 && row >= 0 && column < d->mask.columns && row < d->mask.rows;
    const char *c = within ? d->cells[row * d->mask.columns + column] : NULL;
    return strchr(characters, c ? *c : ' ') != NULL;
}

static bool fail_at(const drawing *d, int32_t column, int32_t row, const char *what, const char *remedy)
{
    lp_read_error(d->reader, &(lp_node){.line = d->first_line + row}, "room %s %s at column %d; %s", d->name,
                  what, d->indent + column + 1, remedy);
    return false;
}

static bool read_cells(drawing *d, const lines *rows)
{
    size_t indent = SIZE_MAX, longest = 0;
    for (int32_t row = 0; row < rows->count; row++) {
        const line l = rows->items[row];
        const char *tab = memchr(l.start, '\t', l.length);
        if (tab)
            return fail_at(d, (int32_t)(tab - l.start), row, "has a tab",
                           "draw with spaces, so that the columns are certain");
        indent = strspn(l.start, " ") < indent ? strspn(l.start, " ") : indent;
        longest = l.length > longest ? l.length : longest;
    }
    if ((double)(longest - indent) * rows->count > LP_MOST_TILE_CELLS)
        return fail_at(
            d, 0, 0, "starts",
            lp_string_format(d->reader->arena, "it has more than the limit of %d cells", LP_MOST_TILE_CELLS));
    d->indent = (int32_t)indent;
    d->mask = (lp_mask){.columns = (int32_t)(longest - indent), .rows = rows->count};
    d->cells = LP_NEW(d->reader->arena, const char *, d->mask.columns * d->mask.rows);
    for (int32_t row = 0; row < rows->count; row++) {
        const line l = rows->items[row];
        const char **cell = &d->cells[row * d->mask.columns];
        for (const char *c = l.start + indent; c < l.start + l.length; c += character_length(c))
            *cell++ = c;
    }
    return true;
}

/* The room is all that the outside cannot reach without passing a wall or a door. */
static bool find_inside(drawing *d)
{
    const int32_t columns = d->mask.columns, cells = columns * d->mask.rows;
    bool *filled = d->mask.filled = LP_NEW(d->reader->arena, bool, cells);
    int32_t *queue = LP_NEW(d->reader->arena, int32_t, cells), count = 0;
    memset(filled, true, (size_t)cells);
    for (int32_t cell = 0; cell < cells; cell++) {
        const int32_t column = cell % columns, row = cell / columns;
        const bool on_border = !column || !row || column == columns - 1 || row == d->mask.rows - 1;
        if (on_border && !holds(d, column, row, "#+")) {
            filled[cell] = false;
            queue[count++] = cell;
        }
    }
    for (int32_t i = 0; i < count; i++) {
        const int32_t column = queue[i] % columns, row = queue[i] / columns;
        if (!holds(d, column, row, " "))
            return fail_at(d, column, row, "has floor outside its walls, or a gap in them,",
                           "close the wall with # or +");
        for (int32_t side = 0; side < 4; side++) {
            const int32_t x = column + STEP_X[side], y = row + STEP_Y[side];
            if (lp_mask_at(&d->mask, x, y) && !holds(d, x, y, "#+")) {
                filled[y * columns + x] = false;
                queue[count++] = y * columns + x;
            }
        }
    }
    for (int32_t cell = 0; cell < cells; cell++)
        if (filled[cell] && !holds(d, cell % columns, cell / columns, "#+"))
            return true;
    return fail_at(d, 0, 0, "has no floor inside its walls, which start", "close any gap with # or +");
}

/* The side on which a + opens to the outside, or LP_NONE. At a corner it is the one across from the floor. */
static int32_t door_side(const drawing *d, int32_t column, int32_t row)
{
    int32_t open = 0, only = LP_NONE;
    for (int32_t side = 0; side < 4 && holds(d, column, row, "+"); side++) {
        const int32_t x = STEP_X[side], y = STEP_Y[side];
        if (lp_mask_at(&d->mask, column + x, row + y))
            continue;
        if (lp_mask_at(&d->mask, column - x, row - y) && !holds(d, column - x, row - y, "#+"))
            return side;
        open++;
        only = side;
    }
    return open == 1 ? only : LP_NONE;
}

/* A run of + along a wall is one door. */
static void add_door(const drawing *d, lp_node *shape, int32_t column, int32_t row)
{
    const int32_t side = door_side(d, column, row);
    if (side == LP_NONE) {
        fail_at(d, column, row, "has a door that is not along its outer wall",
                "move the + there, away from the corners");
        return;
    }
    const int32_t x = STEP_X[side] == 0, y = !x;
    if (door_side(d, column - x, row - y) == side)
        return;
    int32_t length = 1;
    while (door_side(d, column + length * x, row + length * y) == side)
        length++;
    const lp_point from = {column + (STEP_X[side] > 0), d->mask.rows - row - (STEP_Y[side] > 0)};
    lp_shape_node_add_door(d->reader->arena, shape, from, lp_step(from, (lp_point){x, -y}, length),
                           d->first_line + row);
}

static void add_contents(const drawing *d, lp_node *shape)
{
    lp_arena *arena = d->reader->arena;
    lp_name_pool point_names = {0};
    bool warned = false;
    for (int32_t cell = 0; cell < d->mask.columns * d->mask.rows && !d->reader->report->dropped; cell++) {
        const int32_t column = cell % d->mask.columns, row = cell / d->mask.columns, at = d->first_line + row;
        const lp_node *doors = lp_node_get(shape, "doors");
        if (point_names.uses.count > MOST_ENTRIES || (doors && doors->items.count > MOST_ENTRIES)) {
            lp_read_error(d->reader, &(lp_node){.line = at},
                          "room %s has more than the limit of %d points or doors", d->name, MOST_ENTRIES);
            return;
        }
        if (holds(d, column, row, "+")) {
            add_door(d, shape, column, row);
        } else if (!holds(d, column, row, "#. ")) {
            const char *mark = lp_string_copy(arena, d->cells[cell], character_length(d->cells[cell]));
            lp_node_add(arena, lp_node_child(arena, shape, "points", LP_NODE_MAP),
                        lp_node_text(arena, lp_name_pool_take(arena, &point_names, mark), at),
                        lp_node_point(arena, (lp_point){column + 0.5, d->mask.rows - row - 0.5}, at));
        } else if (!warned && holds(d, column, row, "#") && !lp_mask_on_rim(&d->mask, column, row)) {
            warned = true;
            lp_read_warning(d->reader, &(lp_node){.line = at},
                            "the inner walls of room %s, from column %d on, are left out", d->name,
                            d->indent + column + 1);
        }
    }
    if (!lp_node_get(shape, "doors"))
        lp_node_set_number(arena, lp_node_child(arena, shape, "doors", LP_NODE_MAP), "margin", 1);
}

/* Returns the settings, with the name among them; or NULL after an error. */
static lp_node *read_heading(const lp_reader *reader, const lines *heading)
{
    lp_node *settings = lp_node_new(reader->arena, LP_NODE_MAP, 0);
    lp_names seen = {0};
    for (int32_t i = 0; i < heading->count; i++) {
        const line l = heading->items[i];
        if (i == MOST_ENTRIES) {
            lp_read_error(reader, &(lp_node){.line = l.number},
                          "this room has more than the limit of %d settings", MOST_ENTRIES);
            return NULL;
        }
        lp_document text = {.file = reader->file, .line = l.number, .length = l.length};
        text.text = lp_string_copy(reader->arena, l.start, l.length);
        if (kind_of(l) == SETTING && !lp_document_parse(reader->arena, &text, reader->report))
            return NULL;
        const bool pair = text.root && text.root->keys.count == 1;
        lp_node *key = pair ? text.root->keys.items[0] : lp_node_text(reader->arena, "name", l.number);
        if (lp_names_add(reader->arena, &seen, key->text) < i)
            lp_read_error(reader, key, "this room has its %s already", key->text);
        lp_node_add(reader->arena, settings, key,
                    pair ? text.root->items.items[0] : lp_node_text(reader->arena, text.text, l.number));
    }
    return settings;
}

static void add_room(lp_draft *draft, const lp_reader *reader, const lines *heading, const lines *rows,
                     const char *fallback)
{
    const int32_t failures = reader->report->failures;
    const lp_node *settings = read_heading(reader, heading);
    drawing d = {.reader = reader, .first_line = rows->items[0].number};
    d.name = lp_read_name(reader, lp_node_get_alike(settings, "name"), "name", fallback);
    lp_polygon outline;
    lp_trace_fault fault;
    if (!read_cells(&d, rows) || !find_inside(&d))
        return;
    if (!lp_mask_trace(reader->arena, &d.mask, &outline, &fault)) {
        fail_at(&d, fault.column, fault.row, fault.what, fault.remedy);
        return;
    }
    lp_node *shape = lp_shape_node_of_outline(reader->arena, &outline, d.first_line);
    add_contents(&d, shape);
    if (reader->report->failures == failures)
        lp_draft_add_drawn(draft, reader, d.name, shape, settings);
}

void lp_import_text_rooms(lp_draft *draft, const lp_reader *reader, const lp_document *file)
{
    const lp_reader scratch = {lp_arena_child(reader->arena), reader->report, reader->file};
    const char *stem = strcmp(file->file, "<stdin>") == 0 ? "room" : lp_path_stem(reader->arena, file->file);
    lines heading = {0}, rows = {0};
    int32_t rooms = 0;
    line l = {.number = file->line - 1};
    const char *text = file->text;
    for (bool more = true; more && !reader->report->dropped &&
                           lp_draft_spend(draft, reader, &(lp_node){.line = l.number}, 0);) {
        more = next_line(&text, &l);
        const line_kind kind = more ? kind_of(l) : BLANK;
        if (kind != PICTURE && rows.count) {
            rooms++;
            add_room(draft, &scratch, &heading, &rows,
                     rooms == 1 ? stem : lp_string_format(scratch.arena, "%s-%d", stem, rooms));
            lp_arena_reset(scratch.arena);
            heading = rows = (lines){0};
        }
        if (kind == PICTURE)
            LP_PUSH(scratch.arena, rows, l);
        else if (kind != BLANK)
            LP_PUSH(scratch.arena, heading, l);
    }
    if (heading.count)
        lp_read_error(reader, &(lp_node){.line = heading.items[0].number}, "no drawing follows this line");
    lp_arena_free(scratch.arena);
}
