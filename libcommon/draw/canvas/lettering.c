#include "draw/canvas/lettering.h"

typedef struct {
    uint32_t first, last;
} character_range;

static bool among(uint32_t character, const character_range *ranges, int32_t count)
{
    for (int32_t i = 0; i < count && ranges[i].first <= character; i++)
        if (character <= ranges[i].last)
            return true;
    return false;
}

uint32_t lp_character_next(const char **text)
{
    static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
    const uint8_t *bytes = (const uint8_t *)(*text)++;
    if (bytes[0] < 0x80)
        return bytes[0];
    if (bytes[0] < 0xc0 || bytes[0] > 0xf4)
        return LP_REPLACEMENT_CHARACTER;
    const int32_t more = bytes[0] < 0xe0 ? 1 : bytes[0] < 0xf0 ? 2 : 3;
    uint32_t character = bytes[0] & 0x3fU >> more;
    for (int32_t i = 1; i <= more; i++) {
        if ((bytes[i] & 0xc0) != 0x80)
            return LP_REPLACEMENT_CHARACTER;
        character = character << 6 | (bytes[i] & 0x3fU);
    }
    *text += more;
    const bool surrogate = character >= 0xd800 && character <= 0xdfff;
    return character < least[more] || character > 0x10ffff || surrogate ? LP_REPLACEMENT_CHARACTER
                                                                        : character;
}

void lp_text_character(lp_text *text, uint32_t character)
{
    static const uint32_t leads[] = {0, 0xc0, 0xe0, 0xf0};
    const int32_t more = character < 0x80 ? 0 : character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
    lp_text_char(text, (char)(leads[more] | character >> 6 * more));
    for (int32_t i = more - 1; i >= 0; i--)
        lp_text_char(text, (char)(0x80 | (character >> 6 * i & 0x3f)));
}

bool lp_character_is_control(uint32_t character)
{
    static const character_range controls[] = {{0, 0x1f},        {0x7f, 0x9f},     {0x2028, 0x202e},
                                               {0x2066, 0x2069}, {0xfeff, 0xfeff}, {0xfffe, 0xffff}};
    return among(character, controls, LP_COUNT(controls));
}

int32_t lp_character_columns(uint32_t character)
{
    static const character_range combining[] = {{0x300, 0x36f},   {0x1ab0, 0x1aff}, {0x1dc0, 0x1dff},
                                                {0x200b, 0x200f}, {0x20d0, 0x20ff}, {0xfe00, 0xfe0f}};
    static const character_range wide[] = {{0x1100, 0x115f},   {0x2e80, 0xa4cf},  {0xac00, 0xd7a3},
                                           {0xf900, 0xfaff},   {0xfe30, 0xfe6f},  {0xff00, 0xff60},
                                           {0x1f300, 0x1faff}, {0x20000, 0x3fffd}};
    if (among(character, combining, LP_COUNT(combining)))
        return 0;
    return among(character, wide, LP_COUNT(wide)) ? 2 : 1;
}

const char *lp_printable(lp_arena *arena, const char *text)
{
    const char *end = text;
    while (*end >= ' ' && *end <= '~')
        end++;
    if (!*end)
        return lp_string_copy(arena, text, (size_t)(end - text));
    lp_text shown = {.arena = arena};
    while (*text) {
        const uint32_t character = lp_character_next(&text);
        if (character == '\n' || character == '\t')
            lp_text_add(&shown, character == '\n' ? "\\n" : "\\t");
        else if (lp_character_is_control(character))
            lp_text_format(&shown, character < 0x100 ? "\\x%02x" : "\\u%04x", character);
        else
            lp_text_character(&shown, character);
    }
    return lp_text_string(&shown);
}

double lp_character_width(uint32_t character)
{
    static const struct {
        const char *letters;
        double width;
    } classes[] = {{"ijlI.,:;!|'", 0.3}, {" ftr-()[]/\\`\"", 0.4}, {"mwMW@%", 0.94}, {"#&+<=>~", 0.76}};
    if (character > '~')
        return (const double[]){0, 0.68, 1.1}[lp_character_columns(character)];
    for (int32_t i = 0; i < LP_COUNT(classes); i++)
        if (strchr(classes[i].letters, (int)character))
            return classes[i].width;
    return character >= 'A' && character <= 'Z' ? 0.72 : 0.61;
}

double lp_lettering_width(const char *text)
{
    double width = 0;
    while (*text)
        width += lp_character_width(lp_character_next(&text));
    return width;
}
