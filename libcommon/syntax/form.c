#include "syntax/form.h"

#include "model/node_build.h"

/* A mapping with more keys than this is not searched for slips. */
enum { MOST_OPEN_KEYS = 64 };

const lp_form lp_form_any = {.kind = LP_FORM_ANY};
const lp_form lp_form_name = {LP_FORM_NAME, .name = "name"};
const lp_form lp_form_names = {LP_FORM_LIST, "names", .item = &lp_form_name, .lone = true};
const lp_form lp_form_truth = {.kind = LP_FORM_TRUTH};
const lp_form lp_form_number = {.kind = LP_FORM_NUMBER};
const lp_form lp_form_positive = {LP_FORM_POSITIVE, .name = "positive"};
const lp_form lp_form_not_negative = {.kind = LP_FORM_NOT_NEGATIVE};
const lp_form lp_form_point = {LP_FORM_LIST, "point", 2, 2, .item = &lp_form_number};
const lp_form lp_form_size = {LP_FORM_LIST, "size", 2, 2, .item = &lp_form_positive};
const lp_form lp_form_outline = {LP_FORM_LIST, "outline", 3, .item = &lp_form_point};

static const lp_node NO_ITEMS = {.kind = LP_NODE_LIST, .text = ""},
                     NO_ENTRIES = {.kind = LP_NODE_MAP, .text = ""};

int32_t lp_form_find(const lp_form *form, const char *key)
{
    for (int32_t i = 0; form->fields[i].key; i++)
        if ((*form->fields[i].key | ' ') == (*key | ' ') && lp_string_alike(form->fields[i].key, key) &&
            !form->fields[i].shared)
            return i;
    return LP_NONE;
}

const lp_node *lp_read_items(const lp_reader *reader, const lp_node *node, const char *what)
{
    if (lp_node_is_null(node))
        return &NO_ITEMS;
    if (node->kind == LP_NODE_LIST)
        return node;
    if (node->kind == LP_NODE_MAP) {
        lp_read_error(reader, node, "%s must be a list, not %s", what, lp_read_describe(node));
        return &NO_ITEMS;
    }
    return lp_node_list_of(reader->arena, node);
}

const lp_node *lp_read_entries(const lp_reader *reader, const lp_node *node, const char *what)
{
    if (node && node->kind == LP_NODE_MAP)
        return node;
    if (!lp_node_is_null(node))
        lp_read_error(reader, node, "%s must be a mapping of keys to values, not %s", what,
                      lp_read_describe(node));
    return &NO_ENTRIES;
}

/* Where other programs may add keys, only one slip from a key that is missing is taken for a fault. */
static bool is_misspelt(const lp_node *map, const lp_node *key, const lp_form *form)
{
    for (const lp_field *field = form->fields; field->key && !lp_node_is_null(key); field++)
        if (!field->shared && strlen(field->key) > 2 && lp_name_is_slip(key->text, field->key))
            return !lp_node_get_alike(map, field->key);
    return false;
}

const char *const *lp_form_keys(const lp_form *form, const char *keys[LP_MOST_FIELDS + 1])
{
    int32_t count = 0;
    for (const lp_field *field = form->fields; field->key; field++)
        if (!field->shared)
            keys[count++] = field->key;
    keys[count] = NULL;
    return keys;
}

static void store(const lp_reader *reader, const lp_field *field, const lp_node *value, void *target)
{
    const lp_form *form = field->form;
    const char *what = field->what ? field->what : field->key;
    void *place = (char *)target + field->place - 1;
    double *number = place;
    int32_t *whole = place;
    switch (form->kind) {
    case LP_FORM_NAME:
        *(const char **)place = lp_read_name(reader, value, what, *(const char **)place);
        break;
    case LP_FORM_TRUTH:
        *(bool *)place = lp_read_truth(reader, value, what, *(bool *)place);
        break;
    case LP_FORM_NUMBER:
        *number = lp_read_number(reader, value, what, *number);
        break;
    case LP_FORM_POSITIVE:
        *number = lp_read_positive(reader, value, what, *number);
        break;
    case LP_FORM_NOT_NEGATIVE:
        *number = lp_read_not_negative(reader, value, what, *number);
        break;
    case LP_FORM_WHOLE:
        *whole = lp_read_whole(reader, value, what, form->least, form->most, *whole);
        break;
    case LP_FORM_CHOICE:
        *whole = lp_read_choice(reader, value, what, form->choices, *whole);
        break;
    default:
        *(const lp_node **)place = value;
    }
}

static lp_node *with_standard_keys(lp_arena *arena, const lp_node *map, const lp_form *form)
{
    lp_node *standard = lp_node_new(arena, LP_NODE_MAP, map->line);
    for (int32_t i = 0; i < map->keys.count; i++) {
        lp_node *key = map->keys.items[i];
        const int32_t known = lp_form_find(form, key->text);
        if (known == LP_NONE)
            lp_node_add(arena, standard, key, map->items.items[i]);
        else if (!lp_entry_is_left_out(key, map->items.items[i]))
            lp_node_add(arena, standard, lp_node_text(arena, form->fields[known].key, key->line),
                        map->items.items[i]);
    }
    return standard;
}

lp_node *lp_read_fields(const lp_reader *reader, const lp_node *node, const char *what, const lp_form *form,
                        void *target)
{
    const lp_node *map = lp_read_entries(reader, node, what);
    if (map == &NO_ENTRIES && (!node || !lp_node_is_null(node)))
        return NULL;
    uint64_t seen = 0, given = 0;
    bool standard = map != &NO_ENTRIES;
    for (int32_t i = 0; i < map->keys.count; i++) {
        const lp_node *key = map->keys.items[i], *value = map->items.items[i];
        const int32_t known = lp_form_find(form, key->text);
        if (known == LP_NONE) {
            const char *keys[LP_MOST_FIELDS + 1];
            if (!form->open || (map->keys.count <= MOST_OPEN_KEYS && is_misspelt(map, key, form)))
                lp_read_unknown_key(reader, key, what, lp_form_keys(form, keys));
            continue;
        }
        const lp_field *field = &form->fields[known];
        if (seen >> known & 1)
            lp_read_error(reader, key, "the key %s is repeated; remove one", field->key);
        const bool left_out = lp_entry_is_left_out(key, value);
        seen |= (uint64_t)1 << known;
        given |= (uint64_t)!left_out << known;
        standard = standard && !left_out && strcmp(key->text, field->key) == 0;
        if (field->place && !left_out)
            store(reader, field, value, target);
    }
    for (int32_t i = 0; form->fields[i].key; i++)
        if (form->fields[i].required && !(given >> i & 1))
            lp_read_error(reader, node, "%s needs the key %s", what, form->fields[i].key);
    return standard ? (lp_node *)map : with_standard_keys(reader->arena, node, form);
}

const char *lp_read_one_of(const lp_reader *reader, const lp_node *map, const char *what, const lp_form *form)
{
    const lp_field *found = NULL;
    int32_t choices = 0, given = 0;
    for (const lp_field *field = form->fields; field->key; field++) {
        choices += field->one_of;
        if (field->one_of && lp_node_get(map, field->key)) {
            found = field;
            given++;
        }
    }
    if (given == 1)
        return !found->needs || lp_read_required(reader, map, found->key, found->needs) ? found->key : NULL;
    lp_text keys = {.arena = reader->arena};
    for (int32_t i = 0, listed = 0; form->fields[i].key; i++)
        if (form->fields[i].one_of) {
            lp_text_separator(&keys, listed++, choices);
            lp_text_add(&keys, form->fields[i].key);
        }
    lp_read_error(reader, map, "%s needs exactly one of %s", what, lp_text_string(&keys));
    return NULL;
}
