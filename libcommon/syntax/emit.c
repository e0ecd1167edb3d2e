#include "syntax/emit.h"

#include "base/decode.h"

/* YAML allows an implicit key 1024 characters, and quoting can make one byte six. */
enum { LONGEST_SIMPLE_KEY = 160 };
enum { SHORT_NAME = 32, SMALL_POINT = sizeof "[-999, -999], " };

void lp_emit_begin(lp_text *out)
{
    lp_text_add(out, LP_DOCUMENT_OPENING "\n");
}

void lp_emit_end(lp_text *out)
{
    lp_text_add(out, "...\n");
}

void lp_emit_untouched(lp_text *out, const lp_document *document)
{
    lp_emit_begin(out);
    lp_text_bytes(out, document->text, document->length);
    if (document->text[document->length - 1] != '\n')
        lp_text_char(out, '\n');
    lp_emit_end(out);
}

static bool is_letter(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
}

static inline bool is_word_character(char c)
{
    /* A bit for each character: - . and the digits; then the letters, _ and ~. */
    static const uint64_t bits[4] = {0x03ff600000000000U, 0x47fffffe87fffffeU};
    return bits[(uint8_t)c >> 6] >> (c & 63) & 1;
}

static bool is_listed(const char *text, const char *const *words)
{
    for (; words && *words; words++)
        if (strcmp(*words, text) == 0)
            return true;
    return false;
}

static bool may_start_keyword(char c)
{
    return c == 'y' || c == 'n' || c == 'o' || c == 't' || c == 'f';
}

static inline bool word_reads_as_text(const char *word, size_t length)
{
    static const char *const keywords[] = {"y", "n", "yes", "no", "on", "off", "true", "false", "null", NULL};
    return is_letter(*word) &&
           (length > 5 || !may_start_keyword(lp_lower(*word)) || !lp_string_among(word, keywords));
}

bool lp_yaml_must_escape(uint32_t code)
{
    return code < ' ' || (code >= 0x7f && code < 0xa0) || code == 0x2028 || code == 0x2029 ||
           code == 0xfeff || code == 0xfffe || code == 0xffff;
}

static void emit_quoted(lp_text *out, const char *text)
{
    lp_text_char(out, '"');
    for (const char *c = text; *c;) {
        uint32_t code = 0;
        const size_t size = lp_utf8_read(c, &code);
        if (*c == '"' || *c == '\\')
            lp_text_char(out, '\\');
        if (!size || lp_yaml_must_escape(code)) /* a name from the command line may not be UTF-8 */
            lp_text_format(out, *c == '\n' ? "\\n" : "\\u%04x", size ? code : (uint8_t)*c);
        else
            lp_text_bytes(out, c, size);
        c += size ? size : 1;
    }
    lp_text_char(out, '"');
}

static void emit_any_name(lp_text *out, const char *name)
{
    size_t length = 0;
    while (is_word_character(name[length]))
        length++;
    if (!name[length] && word_reads_as_text(name, length))
        lp_text_bytes(out, name, length);
    else
        emit_quoted(out, name);
}

/* Most names are short words, which are copied as they are tested. */
void lp_emit_name(lp_text *out, const char *name)
{
    const size_t quotes = !is_letter(*name);
    char *to = lp_text_reserve(out, SHORT_NAME + 2);
    size_t length = 0;
    *to = '"';
    to += quotes;
    for (char c = *name; is_word_character(c) && length < SHORT_NAME; c = name[++length])
        to[length] = c;
    to[length] = '"';
    if (name[length] || (!quotes && !word_reads_as_text(name, length)))
        emit_any_name(out, name);
    else
        out->length += length + 2 * quotes;
}

#define TEN(p) p "0", p "1", p "2", p "3", p "4", p "5", p "6", p "7", p "8", p "9"
#define NINETY(p) \
    TEN(p "1"), TEN(p "2"), TEN(p "3"), TEN(p "4"), TEN(p "5"), TEN(p "6"), TEN(p "7"), TEN(p "8"), TEN(p "9")
#define HUNDRED(p) TEN(p "0"), NINETY(p)
static const char DIGITS[1000][4] = {TEN(""),      NINETY(""),   HUNDRED("1"), HUNDRED("2"),
                                     HUNDRED("3"), HUNDRED("4"), HUNDRED("5"), HUNDRED("6"),
                                     HUNDRED("7"), HUNDRED("8"), HUNDRED("9")};

/* Most of a layout is such numbers. Their signs and lengths cannot be foreseen, so this takes no branch. */
static inline char *put_small_number(char *to, int32_t value)
{
    const uint32_t size = (uint32_t)(value < 0 ? -value : value);
    *to = '-';
    to += value < 0;
    memcpy(to, DIGITS[size], sizeof *DIGITS);
    return to + 1 + (size > 9) + (size > 99);
}

/* Writes the point with a comma and a space after it. NULL, with nothing written, unless it is small and
 * whole. */
static inline char *put_small_point(char *to, lp_point p)
{
    if (!(fabs(p.x) + fabs(p.y) < 1000))
        return NULL;
    const int32_t x = (int32_t)p.x, y = (int32_t)p.y;
    if (fabs(p.x - x) + fabs(p.y - y) > 0)
        return NULL;
    *to = '[';
    to = put_small_number(to + 1, x);
    memcpy(to, (const char[]){',', ' '}, 2);
    to = put_small_number(to + 2, y);
    memcpy(to, "], ", 4);
    return to + 3;
}

__attribute__((noinline)) static void emit_any_point(lp_text *out, lp_point p, int32_t decimals)
{
    lp_text_char(out, '[');
    lp_text_number(out, p.x, decimals);
    lp_text_add(out, ", ");
    lp_text_number(out, p.y, decimals);
    lp_text_char(out, ']');
}

void lp_emit_point(lp_text *out, lp_point p, int32_t decimals)
{
    const char *end = put_small_point(lp_text_reserve(out, SMALL_POINT), p);
    if (end)
        out->length = (size_t)(end - out->bytes) - strlen(", ");
    else
        emit_any_point(out, p, decimals);
}

void lp_emit_polygon(lp_text *out, const lp_polygon *polygon, int32_t decimals)
{
    char *to = lp_text_reserve(out, 1 + (size_t)polygon->count * SMALL_POINT);
    const lp_point *corner = polygon->items, *end = corner + polygon->count;
    *to++ = '[';
    for (char *next = NULL; corner < end && (next = put_small_point(to, *corner)) != NULL; corner++)
        to = next;
    out->length = (size_t)(to - out->bytes);
    for (; corner < end; corner++) {
        lp_emit_point(out, *corner, decimals);
        lp_text_add(out, ", ");
    }
    out->length -= polygon->count ? strlen(", ") : 0;
    lp_text_char(out, ']');
}

/* Every number, truth, date and null of YAML passes, so quoting the rest changes no meaning. */
static bool may_stay_plain(const char *text)
{
    if (*text == ':' || (*text == '-' && (!text[1] || text[1] == ' ' || text[1] == '-')) ||
        strncmp(text, "...", 3) == 0)
        return false;
    for (const char *c = text; *c; c++)
        if (!is_word_character(*c) && *c != '+' && *c != ' ' && !(*c == ':' && c[1] >= '0' && c[1] <= '9'))
            return false;
    return true;
}

static void emit_tag(lp_text *out, const char *tag)
{
    lp_text_add(out, "!<");
    for (const char *c = tag; *c; c++)
        lp_text_format(out, is_word_character(*c) || strchr("!:,/", *c) ? "%c" : "%%%02X", (uint8_t)*c);
    lp_text_add(out, "> ");
}

static void emit_key(lp_text *out, const lp_node *key)
{
    if (key->kind != LP_NODE_SCALAR || strlen(key->text) > LONGEST_SIMPLE_KEY)
        lp_text_add(out, "? ");
    lp_emit_flow(out, key);
    lp_text_char(out, ':');
}

void lp_emit_flow(lp_text *out, const lp_node *node)
{
    if (node->tag)
        emit_tag(out, node->tag);
    if (node->kind == LP_NODE_SCALAR) {
        if (node->is_text || !may_stay_plain(node->text))
            lp_emit_name(out, node->text);
        else
            lp_text_add(out, *node->text ? node->text : "null");
        return;
    }
    lp_text_char(out, node->kind == LP_NODE_LIST ? '[' : '{');
    for (int32_t i = 0; i < node->items.count; i++) {
        if (i)
            lp_text_add(out, ", ");
        if (node->kind == LP_NODE_MAP) {
            emit_key(out, node->keys.items[i]);
            lp_text_char(out, ' ');
        }
        lp_emit_flow(out, node->items.items[i]);
    }
    lp_text_char(out, node->kind == LP_NODE_LIST ? ']' : '}');
}

static bool has_simple_keys(const lp_node *node)
{
    for (int32_t i = 0; i < node->keys.count; i++)
        if (node->keys.items[i]->kind != LP_NODE_SCALAR ||
            strlen(node->keys.items[i]->text) > LONGEST_SIMPLE_KEY)
            return false;
    return true;
}

static bool wants_lines(const lp_node *node)
{
    bool nested = false;
    for (int32_t i = 0; i < node->items.count; i++)
        nested = nested || node->items.items[i]->kind != LP_NODE_SCALAR;
    return nested && !node->tag && has_simple_keys(node);
}

/* A collection of collections gets a line for each. So does a list inside a section, such as `faces`. */
static void emit_value(lp_text *out, const lp_node *node, int32_t depth)
{
    if (!wants_lines(node) || depth > (node->kind == LP_NODE_LIST ? 2 : 1)) {
        lp_text_char(out, ' ');
        lp_emit_flow(out, node);
        lp_text_char(out, '\n');
        return;
    }
    lp_text_char(out, '\n');
    for (int32_t i = 0; i < node->items.count; i++) {
        lp_text_bytes(out, "    ", 2 * (size_t)depth);
        if (node->kind == LP_NODE_MAP)
            emit_key(out, node->keys.items[i]);
        else
            lp_text_char(out, '-');
        emit_value(out, node->items.items[i], node->kind == LP_NODE_MAP ? depth + 1 : 3);
    }
}

void lp_emit_entries(lp_text *out, const lp_node *map, const char *const *skipped)
{
    for (int32_t i = 0; map && i < map->keys.count; i++) {
        const lp_node *key = map->keys.items[i];
        if (is_listed(key->text, skipped))
            continue;
        if (key->kind == LP_NODE_SCALAR && strlen(key->text) <= LONGEST_SIMPLE_KEY) {
            emit_key(out, key);
        } else {
            lp_text_add(out, "? ");
            lp_emit_flow(out, key);
            lp_text_add(out, "\n:");
        }
        emit_value(out, map->items.items[i], 1);
    }
}

void lp_emit_flow_entries(lp_text *out, const lp_node *map, const char *const *skipped)
{
    for (int32_t i = 0; map && i < map->keys.count; i++) {
        if (is_listed(map->keys.items[i]->text, skipped))
            continue;
        lp_text_add(out, ", ");
        emit_key(out, map->keys.items[i]);
        lp_text_char(out, ' ');
        lp_emit_flow(out, map->items.items[i]);
    }
}
