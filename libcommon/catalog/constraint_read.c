/* A constraint of a catalog, in any of its forms:
 *   {type: Near, target: Desk}           {type: Near, parameters: {target: Desk}}
 *   {type: Near, parameters: [Desk]}     {Near: Desk}     "Near(Desk, 2)" */
#include "catalog/catalog_io.h"

static const char *const TYPES[] = {
    "axis custom-axis positional positional-preference custom-axis-function axis-function",
    "place-in-range in-range",
    "place-by-wall by-wall",
    "near",
    "far",
    "can-see",
    "focus",
    "alignment align",
    "orientation",
    "around place-around",
    "in-row place-in-row row",
    "in-corner place-in-corner corner",
    "adjacent-to adjacency",
    "separate-from separation",
    "max-instances",
    "set-type",
    "precedes topological-precedence",
    "topological-near",
    "topological-far",
    NULL};

enum {
    TYPE,
    PARAMETERS,
    TARGET,
    AMOUNT,
    DISTANCE,
    ANGLE,
    COUNT,
    FORMULA,
    FROM,
    TO,
    AXIS,
    MEASURE,
    WEIGHT,
    SUBJECT,
    KEYS
};
static const char *const SPELLINGS[] = {
    "type constraint",
    "parameters params args arguments",
    "target target-facility target-room target-mechanic other f2 r2 m2 facility2 room-type",
    "value threshold max",
    "distance max-distance min-distance d-min d-max steps gap spacing",
    "angle orientation",
    "count",
    "function formula expression",
    "from p1 point position",
    "to p2",
    "axis",
    "measure",
    "weight",
    "subject f f1 r r1 m1 facility1 description",
    NULL};

typedef struct {
    const lp_reader *reader;
    const lp_node *node;
    const char *owner;
    lp_constraint_type type;
    const lp_node *values[KEYS];
} parts;

/* The node that names the type, or NULL. */
static const lp_node *type_node(const lp_node *node)
{
    const lp_node *named = lp_node_get_alike(node, "type");
    named = named ? named : lp_node_get_alike(node, "constraint");
    return named                          ? named
           : node->kind == LP_NODE_SCALAR ? node
           : node->keys.count == 1        ? node->keys.items[0]
                                          : NULL;
}

static const char *type_word(lp_arena *arena, const lp_node *named)
{
    return lp_string_copy(arena, named->text, strcspn(named->text, "("));
}

int32_t lp_constraint_type_of(lp_arena *arena, const lp_node *node)
{
    const lp_node *named = type_node(node);
    return named ? lp_spelling_find(arena, TYPES, type_word(arena, named)) : LP_NONE;
}

int32_t lp_open_brackets(const char *text)
{
    int32_t open = 0;
    for (; *text; text++)
        open += (*text == '(') - (*text == ')');
    return open;
}

static lp_node *trimmed(lp_arena *arena, const char *from, const char *to, int32_t line)
{
    while (from < to && strchr(" '\"", *from))
        from++;
    while (from < to && strchr(" '\"", to[-1]))
        to--;
    return lp_node_plain(arena, lp_string_copy(arena, from, (size_t)(to - from)), line);
}

/* The arguments of "Type(a, [1, 2], b)" as a list. A formula keeps its own commas and brackets. */
static const lp_node *split_call(lp_arena *arena, const lp_node *call, bool is_formula)
{
    lp_node *list = lp_node_new(arena, LP_NODE_LIST, call->line), *into = list;
    const char *at = strchr(call->text, '('), *end = strrchr(call->text, ')');
    if (!at)
        return list;
    end = end && end > at ? end : at + strlen(at);
    for (const char *start = ++at; at <= end; at++) {
        if (at < end && (is_formula || !strchr(",[]()", *at)))
            continue;
        lp_node *word = trimmed(arena, start, at, call->line);
        if (*word->text)
            lp_node_append(arena, into, word);
        if (at < end && *at != ',')
            into = *at == '[' || *at == '(' ? lp_node_new(arena, LP_NODE_LIST, call->line) : list;
        if (at < end && (*at == '[' || *at == '('))
            lp_node_append(arena, list, into);
        start = at + 1;
    }
    return list;
}

/* Arguments with no names go to the slot that their form suits. */
static int32_t slot_of(const parts *p, const lp_node *argument)
{
    double number = 0;
    if (argument->kind != LP_NODE_SCALAR)
        return p->values[FROM] ? TO : FROM;
    if (p->type == LP_AXIS)
        return FORMULA;
    if (p->type == LP_PLACE_BY_WALL || lp_number_parse(argument->text, &number))
        return AMOUNT;
    return !p->values[TARGET] ? TARGET : p->type == LP_ALIGNMENT ? AXIS : MEASURE;
}

/* The paper writes Near(F1, F2), with the owner first. */
static bool starts_with_owner(const parts *p, const lp_node *list)
{
    lp_arena *arena = p->reader->arena;
    if (!list->items.count ||
        strcmp(lp_name_fold(arena, list->items.items[0]->text), lp_name_fold(arena, p->owner)) != 0)
        return false;
    if (!lp_constraint_forms[p->type].has_target)
        return true;
    const lp_node *second = list->items.count > 1 ? list->items.items[1] : NULL;
    return second && slot_of(p, second) != AMOUNT && !(p->type == LP_ALIGNMENT && strlen(second->text) == 1);
}

static void take_arguments(parts *p, const lp_node *node)
{
    const char *name = lp_constraint_forms[p->type].name;
    if (node->kind == LP_NODE_MAP) {
        if (p->type == LP_SET_TYPE && node != p->node)
            p->values[TYPE] = NULL; /* here the key means the room's type */
        lp_read_spelt_keys(p->reader, node, name, SPELLINGS, p->values);
        return;
    }
    const lp_node *list = lp_read_items(p->reader, node, "parameters");
    for (int32_t i = starts_with_owner(p, list); i < list->items.count; i++) {
        const int32_t slot = slot_of(p, list->items.items[i]);
        if (p->values[slot])
            lp_read_error(p->reader, node, "%s of %s has too many parameters", name, p->owner);
        p->values[slot] = list->items.items[i];
    }
}

/* A point of two numbers, or three with a height. */
static bool read_corner(const parts *p, int32_t which, lp_catalog_constraint *constraint)
{
    static const char *const axes[] = {"x", "y", "z", NULL};
    const lp_node *node = p->values[FROM + which], *xyz[3] = {0};
    if (node && node->kind == LP_NODE_MAP)
        lp_read_spelt_keys(p->reader, node, "a point", axes, xyz);
    for (int32_t i = 0; node && node->kind == LP_NODE_LIST && node->items.count <= 3 && i < node->items.count;
         i++)
        xyz[i] = node->items.items[i];
    if (!xyz[0] || !xyz[1]) {
        lp_read_error(p->reader, p->node, "%s of %s needs %s, as [x, y] or [x, y, z]",
                      lp_constraint_forms[p->type].name, p->owner,
                      p->type == LP_FOCUS ? "a target or a point"
                      : which             ? "the corner to"
                                          : "the corner from");
        return false;
    }
    constraint->corners[which].x = lp_read_number(p->reader, xyz[0], "x", 0);
    constraint->corners[which].y = lp_read_number(p->reader, xyz[1], "y", 0);
    constraint->heights[which] = lp_read_number(p->reader, xyz[2], "z", 0);
    return xyz[2] != NULL;
}

static void read_amount(const parts *p, lp_catalog_constraint *constraint)
{
    static const char *const ways[] = {"east", "north", "west", "south", "any auto inward none", NULL};
    const lp_constraint_form *form = &lp_constraint_forms[p->type];
    const lp_node *node = p->values[AMOUNT];
    const bool is_turn = p->type == LP_PLACE_BY_WALL || p->type == LP_ORIENTATION;
    const int32_t way =
        node && p->type == LP_PLACE_BY_WALL ? lp_spelling_find(p->reader->arena, ways, node->text) : LP_NONE;
    constraint->has_amount = node && way < 4;
    if (way != LP_NONE)
        constraint->amount = 90.0 * (way % 4);
    else if (form->amount_name)
        constraint->amount = (is_turn ? lp_read_number : lp_read_not_negative)(
            p->reader, node, form->amount_name, form->amount);
}

static void read_formula(const parts *p, lp_catalog_constraint *constraint)
{
    const lp_node *node = p->values[FORMULA] ? p->values[FORMULA] : p->node;
    const char *fault = p->values[FORMULA]
                            ? lp_formula_parse(p->reader->arena, node->text, &constraint->formula)
                            : "there is none; give one such as \"x - W/2\"";
    if (fault)
        lp_read_error(p->reader, node, "the axis function of %s is wrong: %s", p->owner, fault);
}

/* A number under a name counts only if that is what the constraint measures: a distance is never an angle. */
static void take_named_amount(parts *p)
{
    const char *name = lp_constraint_forms[p->type].amount_name;
    const int32_t slot = name ? lp_spelling_find(p->reader->arena, SPELLINGS, name) : LP_NONE;
    if (slot == LP_NONE || !p->values[slot])
        return;
    if (p->values[AMOUNT])
        lp_read_error(p->reader, p->values[slot], "%s of %s gives its %s twice; remove one",
                      lp_constraint_forms[p->type].name, p->owner, name);
    p->values[AMOUNT] = p->values[slot];
    p->values[slot] = NULL;
}

static void refuse_spare_parameters(const parts *p)
{
    const lp_constraint_form *form = &lp_constraint_forms[p->type];
    const bool takes[KEYS] = {
        [TARGET] = form->has_target,         [AMOUNT] = form->amount_name != NULL,
        [FORMULA] = p->type == LP_AXIS,      [FROM] = p->type == LP_PLACE_IN_RANGE || p->type == LP_FOCUS,
        [TO] = p->type == LP_PLACE_IN_RANGE, [AXIS] = p->type == LP_ALIGNMENT || p->type == LP_AXIS,
        [MEASURE] = p->type > LP_PRECEDES};
    for (int32_t i = TARGET; i <= MEASURE; i++)
        if (p->values[i] && !takes[i])
            lp_read_warning(p->reader, p->values[i], "%s takes no %.*s; it is left out", form->name,
                            (int)strcspn(SPELLINGS[i], " "), SPELLINGS[i]);
}

static lp_catalog_constraint read_parts(parts *p)
{
    static const char *const axes[] = {"x", "y", NULL}, *const measures[] = {"order", "doors", NULL};
    const lp_constraint_form *form = &lp_constraint_forms[p->type];
    lp_catalog_constraint constraint = {.type = p->type, .line = p->node->line, .entry = LP_NONE};
    if (p->type == LP_FOCUS && p->values[TARGET] && p->values[TARGET]->kind != LP_NODE_SCALAR) {
        p->values[FROM] = p->values[TARGET];
        p->values[TARGET] = NULL;
    }
    refuse_spare_parameters(p);
    constraint.weight = lp_read_positive(p->reader, p->values[WEIGHT], "weight", form->weight);
    read_amount(p, &constraint);
    if (p->type == LP_AXIS) {
        read_formula(p, &constraint);
    } else if (p->type == LP_PLACE_IN_RANGE) {
        const bool first_has_height = read_corner(p, 0, &constraint);
        constraint.has_heights = read_corner(p, 1, &constraint) && first_has_height;
    } else if (p->type == LP_FOCUS && !p->values[TARGET]) {
        read_corner(p, 0, &constraint);
        constraint.target = LP_TARGET_POINT;
    } else if (form->has_target) {
        if (!p->values[TARGET])
            lp_read_error(p->reader, p->node, "%s of %s needs a target", form->name, p->owner);
        constraint.target_name = lp_read_name(p->reader, p->values[TARGET], "a target", NULL);
    }
    if (p->type == LP_ALIGNMENT)
        constraint.axis = "xy"[lp_read_choice(p->reader, p->values[AXIS], "axis", axes, 2)];
    if (p->type > LP_PRECEDES)
        constraint.by_doors = lp_read_choice(p->reader, p->values[MEASURE], "measure", measures, 0);
    return constraint;
}

static bool suits(lp_constraint_type type, lp_database database)
{
    if (type == LP_AXIS || type == LP_MAX_INSTANCES)
        return true;
    if (type < LP_ADJACENT_TO)
        return database != LP_TEMPLATES;
    return database == (type < LP_PRECEDES ? LP_TEMPLATES : LP_MECHANICS);
}

static void report_type(const lp_reader *reader, const lp_node *node, lp_database database,
                        const lp_entry *entry)
{
    const lp_node *named = type_node(node);
    if (!named) {
        lp_read_error(reader, node, "a constraint of %s needs a type", entry->name);
        return;
    }
    lp_words names = {0};
    lp_text all = {.arena = reader->arena};
    for (int32_t i = 0; i < LP_CONSTRAINT_TYPE_COUNT; i++)
        if (suits((lp_constraint_type)i, database)) {
            lp_text_format(&all, "%s%s", names.count ? ", " : "; use one of ", lp_constraint_forms[i].name);
            LP_PUSH(reader->arena, names, lp_constraint_forms[i].name);
        }
    const char *word = type_word(reader->arena, named);
    const char *advice = lp_name_suggestion(reader->arena, word, names.items, names.count);
    lp_read_error(reader, named, "%s %s has the unknown constraint %s%s", lp_entry_kinds[database],
                  entry->name, word, *advice ? advice : lp_text_string(&all));
}

void lp_constraint_from_node(const lp_reader *reader, const lp_node *node, lp_database database,
                             lp_entry *entry)
{
    static const int32_t most[] = {LP_MOST_PIECES, LP_MOST_INSTANCES, LP_MOST_COPIES};
    const int32_t type = lp_constraint_type_of(reader->arena, node);
    if (type == LP_NONE || !suits((lp_constraint_type)type, database)) {
        report_type(reader, node, database, entry);
        return;
    }
    parts p = {.reader = reader, .node = node, .owner = entry->name, .type = (lp_constraint_type)type};
    const lp_node *named = type_node(node);
    if (node->keys.count && named == node->keys.items[0])
        p.values[PARAMETERS] = node->items.items[0];
    else if (node->kind == LP_NODE_MAP)
        take_arguments(&p, node);
    take_arguments(&p, split_call(reader->arena, named, type == LP_AXIS));
    if (p.values[PARAMETERS])
        take_arguments(&p, p.values[PARAMETERS]);
    take_named_amount(&p);
    if (lp_open_brackets(named->text) > 0 && type != LP_AXIS)
        lp_read_warning(reader, named, "%s of %s has no closing bracket; a call with a comma needs quotes",
                        named->text, entry->name);
    if (type == LP_MAX_INSTANCES && p.values[AMOUNT])
        entry->count = lp_read_whole(reader, p.values[AMOUNT], "MaxInstances", 0, most[database], 1);
    else if (type == LP_MAX_INSTANCES)
        lp_read_error(reader, node, "MaxInstances of %s needs a count", entry->name);
    else if (type == LP_SET_TYPE)
        lp_room_type_from_node(reader,
                               p.values[TARGET]   ? p.values[TARGET]
                               : p.values[AMOUNT] ? p.values[AMOUNT]
                               : p.values[TYPE]   ? p.values[TYPE]
                                                  : node,
                               entry);
    else
        LP_PUSH(reader->arena, entry->constraints, read_parts(&p));
}
