/* lp_bulk_prepare. A parsed value takes about 100 bytes, so what can be settled from the text is. */
#include "import/formats.h"
#include "model/limits.h"

/* Not by strstr, which on some systems measures all the rest of the text at each call. */
static int64_t count_of(const char *text, const char *word)
{
    int64_t count = 0;
    for (const char *c = text; *c; c++)
        count += *c == *word && c[1] == word[1] && lp_string_begins(c, word);
    return count;
}

/* Each list of whole numbers that is the value of the key becomes one string. */
static void pack_numbers(char *text, const char *key)
{
    for (char *c = text; (c = strstr(c, key));) {
        c += strlen(key);
        c += strspn(c, ": \n");
        char *end = *c == '[' ? c + 1 + strspn(c + 1, "0123456789, \t\n") : c;
        if (*c == '[' && *end == ']')
            *c = *end = '"';
    }
}

/* How many commas part the entries of the first list or mapping from here. */
static int64_t count_entries(const char *c)
{
    int64_t commas = 0, depth = 0;
    for (c += strcspn(c, "[{"); *c; c++) {
        if (*c == '"')
            while (c[1] && *++c != '"')
                c += *c == '\\' && c[1];
        else if (*c == '[' || *c == '{')
            depth++;
        else if ((*c == ']' || *c == '}') && !--depth)
            break;
        else
            commas += *c == ',' && depth == 1;
    }
    return commas;
}

static bool is_edgar_within_limits(const lp_reader *reader, const lp_document *document)
{
    enum { MOST_VALUES = 1000000, VALUES_OF_A_PASSAGE = 12 /* with one room */ };
    const lp_node at = {.line = document->line};
    const int64_t passages = count_of(document->text, "\"Room1\"");
    const int64_t rooms = count_entries(strstr(document->text, "\"roomDescriptions"));
    int64_t values = 0;
    for (const char *c = document->text; *c; c++)
        values += *c == ',' || *c == ':' || *c == '[' || *c == '{';
    if (passages > LP_MOST_EDGES)
        lp_read_error(reader, &at, "the level has more than the limit of %d passages", LP_MOST_EDGES);
    else if (rooms > LP_MOST_ROOMS)
        lp_read_error(reader, &at, "the level has more than the limit of %d rooms, corridors included",
                      LP_MOST_ROOMS);
    else if (values > MOST_VALUES + VALUES_OF_A_PASSAGE * passages)
        lp_read_error(
            reader, &at,
            "the templates have more than the limit of %d values; save them with references preserved",
            MOST_VALUES);
    else
        return true;
    return false;
}

bool lp_bulk_prepare(const lp_reader *reader, lp_document *document)
{
    if (document->text[strspn(document->text, " \t\n")] != '{')
        return true;
    if (strstr(document->text, "\"roomDescriptions"))
        return is_edgar_within_limits(reader, document);
    const bool is_ldtk = strstr(document->text, "\"layerInstances\"") != NULL;
    if (is_ldtk || (strstr(document->text, "\"tilewidth\"") && !strstr(document->text, "\"shapes\""))) {
        char *text = lp_string_copy(reader->arena, document->text, document->length);
        pack_numbers(text, is_ldtk ? "\"intGridCsv\"" : "\"data\"");
        document->text = text;
    }
    return true;
}
