/* lp_form_standardize: the spelling in which a stage passes a document on. */
#include "model/node_build.h"
#include "syntax/form.h"

static lp_node *respelt(lp_arena *arena, const lp_node *node, const char *text, bool is_text)
{
    if (node->is_text == is_text && (text == node->text || strcmp(text, node->text) == 0))
        return (lp_node *)node;
    lp_node *copy = LP_COPY(arena, lp_node, node, 1);
    copy->text = text;
    copy->is_text = is_text;
    return copy;
}

/* YAML 1.1 takes 6e0 for text and 010 for eight, so these are passed on as 6 and 10. */
static lp_node *standard_number(lp_arena *arena, const lp_node *node)
{
    const char *digits = node->text + (*node->text == '-');
    const size_t whole = strspn(digits, "0123456789");
    const char *end =
        digits + whole + (digits[whole] == '.' ? 1 + strspn(digits + whole + 1, "0123456789") : 0);
    if (whole && !*end &&
        (digits[whole] ? (*digits != '0' || whole == 1) && end[-1] > '0' : *digits != '0' || !node->text[1]))
        return respelt(arena, node, node->text, false);
    double value = 0, again = 0;
    if (!lp_number_parse(node->text, &value) || fabs(value) > 1e15)
        return (lp_node *)node;
    lp_text text = {.arena = arena};
    lp_text_number(&text, value, 15);
    return respelt(arena, node,
                   lp_number_parse(lp_text_string(&text), &again) && again == value ? text.bytes : node->text,
                   false);
}

static lp_node *standard_scalar(lp_arena *arena, const lp_node *node, const lp_form *form)
{
    if (form->kind == LP_FORM_NAME)
        return respelt(arena, node, node->text, node->is_text || *node->text);
    if (form->kind == LP_FORM_PATTERN)
        return respelt(arena, node, lp_name_lowered(arena, node->text), node->is_text);
    if (form->kind != LP_FORM_TRUTH && form->kind != LP_FORM_CHOICE)
        return standard_number(arena, node);
    const bool truth = form->kind == LP_FORM_TRUTH;
    const char *const *words = truth ? lp_truth_words : form->choices;
    const int32_t found = lp_word_find(words, node->text);
    return found == LP_NONE ? (lp_node *)node
                            : respelt(arena, node, words[truth ? found % 2 : found], !truth && node->is_text);
}

static bool knows_keys(const lp_node *map, const lp_form *form)
{
    for (int32_t i = 0; i < map->keys.count; i++)
        if (lp_form_find(form, map->keys.items[i]->text) == LP_NONE)
            return false;
    return true;
}

/* Looks no deeper than it takes to tell the options of one key apart. */
/* NOLINTNEXTLINE(misc-no-recursion) */
static bool suits(const lp_node *node, const lp_form *form)
{
    switch (form->kind) {
    case LP_FORM_ANY:
        return true;
    case LP_FORM_TRUTH:
        return lp_word_find(lp_truth_words, node->text) != LP_NONE;
    case LP_FORM_CHOICE:
        return lp_word_find(form->choices, node->text) != LP_NONE;
    case LP_FORM_LIST:
        return node->kind == LP_NODE_LIST ? !node->items.count || suits(node->items.items[0], form->item)
                                          : form->lone && suits(node, form->item);
    case LP_FORM_ENTRIES:
    case LP_FORM_MAPPING:
        return node->kind == LP_NODE_MAP && (!form->fields || form->open || knows_keys(node, form));
    case LP_FORM_EITHER:
        for (int32_t i = 0; form->options[i]; i++)
            if (suits(node, form->options[i]))
                return true;
        return false;
    default:
        return node->kind == LP_NODE_SCALAR;
    }
}

static lp_node *standard_option(lp_arena *arena, const lp_node *node, const lp_form *form)
{
    const lp_node *only = node->kind == LP_NODE_LIST && node->items.count == 1 ? node->items.items[0] : node;
    for (const lp_form *const *option = form->options; *option; option++) {
        const lp_node *tried = (*option)->kind == LP_FORM_CHOICE ? only : node;
        if (suits(tried, *option))
            return lp_form_standardize(arena, tried, *option);
    }
    return (lp_node *)node;
}

/* The first `count` entries or items, with space for them all. */
static lp_node *copy_start(lp_arena *arena, const lp_node *node, int32_t count)
{
    lp_node *copy = LP_COPY(arena, lp_node, node, 1);
    copy->items.items = LP_COPY(arena, lp_node *, node->items.items, node->items.count);
    copy->items.capacity = node->items.count;
    copy->items.count = count;
    if (node->kind == LP_NODE_MAP) {
        copy->keys.items = LP_COPY(arena, lp_node *, node->keys.items, node->keys.count);
        copy->keys.capacity = node->keys.count;
        copy->keys.count = count;
    }
    return copy;
}

/* The standard key and value of one entry. False if it is as good as left out. */
static bool standard_entry(lp_arena *arena, const lp_form *form, lp_node **key, lp_node **value)
{
    if (form->kind != LP_FORM_MAPPING) {
        *key = *key ? lp_form_standardize(arena, *key, &lp_form_name) : NULL;
        *value = lp_form_standardize(arena, *value, form->item);
        return true;
    }
    const int32_t known = lp_form_find(form, (*key)->text);
    if (known == LP_NONE)
        return true;
    if (lp_entry_is_left_out(*key, *value))
        return false;
    *key = respelt(arena, *key, form->fields[known].key, (*key)->is_text);
    *value = lp_form_standardize(arena, *value, form->fields[known].form);
    return true;
}

static lp_node *standard_children(lp_arena *arena, const lp_node *node, const lp_form *form)
{
    lp_node *copy = NULL;
    for (int32_t i = 0; i < node->items.count; i++) {
        lp_node *old_key = node->kind == LP_NODE_MAP ? node->keys.items[i] : NULL;
        lp_node *key = old_key, *value = node->items.items[i];
        const bool kept = standard_entry(arena, form, &key, &value);
        if (!copy && (!kept || key != old_key || value != node->items.items[i]))
            copy = copy_start(arena, node, i);
        if (copy && kept && key)
            lp_node_add(arena, copy, key, value);
        else if (copy && kept)
            lp_node_append(arena, copy, value);
    }
    return copy ? copy : (lp_node *)node;
}

lp_node *lp_form_standardize(lp_arena *arena, const lp_node *node, const lp_form *form)
{
    if (form->kind == LP_FORM_ANY)
        return (lp_node *)node;
    if (form->kind == LP_FORM_EITHER)
        return standard_option(arena, node, form);
    if (form->kind < LP_FORM_LIST)
        return node->kind == LP_NODE_SCALAR ? standard_scalar(arena, node, form) : (lp_node *)node;
    const lp_node_kind kind = form->kind == LP_FORM_LIST ? LP_NODE_LIST : LP_NODE_MAP;
    if (node->kind == kind)
        return standard_children(arena, node, form);
    if (lp_node_is_null(node) && !form->least)
        return lp_node_new(arena, kind, node->line);
    if (!form->lone || !suits(node, form->item))
        return (lp_node *)node;
    return lp_node_list_of(arena, lp_form_standardize(arena, node, form->item));
}
