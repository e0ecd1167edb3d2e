/* Keys and keywords as models spell them. */
#include "catalog/catalog_io.h"

/* Whether the form, which ends at a space, is the folded word. */
static bool form_is(const char *form, const char *folded)
{
    for (; *form && *form != ' '; form++)
        if (*form != '-' && *form != *folded++)
            return false;
    return !*folded;
}

int32_t lp_spelling_find(lp_arena *arena, const char *const *spellings, const char *word)
{
    const char *folded = lp_name_fold(arena, word);
    for (int32_t i = 0; spellings[i]; i++)
        for (const char *form = spellings[i]; *form; form += strcspn(form, " "), form += *form == ' ')
            if (form_is(form, folded))
                return i;
    return LP_NONE;
}

/* A model adds keys of its own, which do no harm. One that looks like ours is a slip. */
static void report_stranger(const lp_reader *reader, const lp_node *key, const char *what,
                            const char *const *spellings)
{
    lp_words standard = {0};
    for (int32_t i = 0; spellings[i]; i++)
        LP_PUSH(reader->arena, standard,
                lp_string_copy(reader->arena, spellings[i], strcspn(spellings[i], " ")));
    const char *nearest = lp_name_nearest(key->text, standard.items, standard.count);
    if (nearest)
        lp_read_error(reader, key, "%s has no key %s; did you mean %s?", what, key->text, nearest);
    else
        lp_read_warning(reader, key, "%s has no key %s; it is left out", what, key->text);
}

void lp_read_spelt_keys(const lp_reader *reader, const lp_node *map, const char *what,
                        const char *const *spellings, const lp_node **values)
{
    map = lp_read_entries(reader, map, what);
    for (int32_t i = 0; i < map->keys.count; i++) {
        const lp_node *key = map->keys.items[i];
        const int32_t found = lp_spelling_find(reader->arena, spellings, key->text);
        if (found == LP_NONE)
            report_stranger(reader, key, what, spellings);
        else if (values[found])
            lp_read_error(reader, key, "%s gives its %.*s twice; remove one", what,
                          (int)strcspn(spellings[found], " "), spellings[found]);
        else if (!lp_node_is_null(map->items.items[i]))
            values[found] = map->items.items[i];
    }
}
