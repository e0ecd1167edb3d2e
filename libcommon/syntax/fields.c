#include "syntax/fields.h"

#include "base/accents.h"
#include "syntax/hint.h"

/* How many names, over all the messages of a report, are searched for the one that was meant. */
enum { MOST_COMPARISONS = 500000 };

const char *const lp_truth_words[] = {"false", "true", "no", "yes", "off", "on", NULL};

void lp_read_error(const lp_reader *reader, const lp_node *at, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    lp_report_vadd(reader->report, LP_STATUS_ERROR, reader->file, at->line, format, arguments);
    va_end(arguments);
}

void lp_read_warning(const lp_reader *reader, const lp_node *at, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    lp_report_vadd(reader->report, LP_STATUS_DONE, reader->file, at->line, format, arguments);
    va_end(arguments);
}

const char *lp_read_describe(const lp_node *node)
{
    return node->kind == LP_NODE_LIST  ? "a list"
           : node->kind == LP_NODE_MAP ? "a mapping"
           : *node->text               ? node->text
                                       : "nothing";
}

static int32_t count_words(const char *const *words)
{
    int32_t count = 0;
    while (words[count])
        count++;
    return count;
}

int32_t lp_word_find(const char *const *words, const char *text)
{
    for (int32_t i = 0; words[i]; i++)
        if ((*words[i] | ' ') == (*text | ' ') && lp_string_alike(words[i], text))
            return i;
    return LP_NONE;
}

static const char *join_words(lp_arena *arena, const char *const *words)
{
    lp_text text = {.arena = arena};
    for (int32_t i = 0; words[i]; i++)
        lp_text_format(&text, "%s%s", i ? ", " : "", words[i]);
    return lp_text_string(&text);
}

void lp_read_unknown_key(const lp_reader *reader, const lp_node *key, const char *what,
                         const char *const *keys)
{
    const char *nearest = lp_name_nearest(key->text, keys, count_words(keys));
    if (*key->text >= '0' && *key->text <= '9')
        lp_read_error(reader, key, "%s has no key %s; if a comma is meant as a decimal mark, write a point",
                      what, key->text);
    else if (strstr(key->text, LP_NO_BREAK_SPACE))
        lp_read_error(reader, key,
                      "%s has no key %s; it holds a no-break space (U+00A0), where a plain one may be meant",
                      what, key->text);
    else if (strchr(key->text, ':'))
        lp_read_error(reader, key, "%s has no key %s; put a space after the colon", what, key->text);
    else if (nearest)
        lp_read_error(reader, key, "%s has no key %s; did you mean %s?", what, key->text, nearest);
    else
        lp_read_error(reader, key, "%s has no key %s; its keys are %s", what, lp_read_describe(key),
                      reader->report->dropped ? "" : join_words(reader->arena, keys));
}

bool lp_entry_is_left_out(const lp_node *key, const lp_node *value)
{
    if ((*value->text && !key->is_text) || !lp_node_is_null(value))
        return false;
    return !lp_string_alike(key->text, "edges") && (!*value->text || !lp_string_alike(key->text, "data"));
}

lp_node *lp_read_required(const lp_reader *reader, const lp_node *map, const char *what, const char *key)
{
    lp_node *value = lp_node_get(map, key);
    if (!value)
        lp_read_error(reader, map, "%s needs the key %s", what, key);
    return value;
}

const char *lp_read_name(const lp_reader *reader, const lp_node *node, const char *what, const char *fallback)
{
    if (!node)
        return fallback;
    if (!*node->text) {
        lp_read_error(reader, node, "%s must be a name, not %s", what, lp_read_describe(node));
        return fallback;
    }
    return node->text;
}

static const char *normalised_twin(const lp_reader *reader, const char *name, const lp_names *names)
{
    const char *apart = lp_name_decomposed(reader->arena, name);
    const bool is_cheap =
        (int64_t)(reader->report->failures + 1) * names->list.count <= MOST_COMPARISONS / 10;
    for (int32_t i = 0; is_cheap && i < names->list.count; i++)
        if (strcmp(lp_name_decomposed(reader->arena, names->list.items[i]), apart) == 0)
            return names->list.items[i];
    return NULL;
}

int32_t lp_read_reference(const lp_reader *reader, const lp_node *node, const char *what,
                          const lp_names *names)
{
    const char *name = lp_read_name(reader, node, what, NULL);
    const int32_t found = name ? lp_names_find(names, name) : LP_NONE;
    const char *twin = name && found == LP_NONE ? normalised_twin(reader, name, names) : NULL;
    if (twin)
        lp_read_error(reader, node,
                      "there is no %s %s, but %s differs only in Unicode normalisation, as when it comes "
                      "from a file name on macOS; retype one as the other",
                      what, name, twin);
    else if (name && found == LP_NONE)
        lp_read_error(reader, node, "there is no %s %s%s", what, name,
                      (int64_t)(reader->report->messages.count + reader->report->dropped) *
                                  names->list.count >
                              MOST_COMPARISONS
                          ? ""
                          : lp_name_suggestion(reader->arena, name, names->list.items, names->list.count));
    return found;
}

int32_t lp_read_choice(const lp_reader *reader, const lp_node *node, const char *what,
                       const char *const *choices, int32_t fallback)
{
    if (!node)
        return fallback;
    const int32_t found = lp_word_find(choices, node->text);
    if (found == LP_NONE) {
        lp_read_error(reader, node, "%s must be one of %s, not %s", what, join_words(reader->arena, choices),
                      lp_read_describe(node));
        return fallback;
    }
    return found;
}

bool lp_read_truth(const lp_reader *reader, const lp_node *node, const char *what, bool fallback)
{
    return lp_read_choice(reader, node, what, lp_truth_words, fallback) % 2;
}
