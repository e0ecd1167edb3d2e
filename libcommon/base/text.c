#include "base/text.h"

#include <stdio.h>

#include "base/decode.h"

void lp_text_grow(lp_text *text, size_t more)
{
    const size_t capacity = 2 * text->length + more + 64;
    char *bytes = lp_alloc(text->arena, capacity, 1);
    if (text->length)
        memcpy(bytes, text->bytes, text->length);
    text->bytes = bytes;
    text->capacity = capacity;
}

void lp_text_vformat(lp_text *text, const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    const int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    if (length <= 0)
        return;
    (void)vsnprintf(lp_text_reserve(text, (size_t)length), (size_t)length + 1, format, arguments);
    text->length += (size_t)length;
}

void lp_text_format(lp_text *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    lp_text_vformat(text, format, arguments);
    va_end(arguments);
}

static void add_escaped(lp_text *text, const char *string, bool backslashes_too)
{
    for (const char *c = string; *c;) {
        uint32_t code = 0;
        const size_t size = lp_utf8_read(c, &code);
        if (*c == '\t' || *c == '\n' || (*c == '\\' && backslashes_too))
            lp_text_add(text, *c == '\\' ? "\\\\" : *c == '\t' ? "\\t" : "\\n");
        else if (!size || code < ' ' || (code >= 0x7f && code < 0xa0)) /* terminals obey all of these */
            lp_text_format(text, "\\x%02x", size ? code : (uint8_t)*c);
        else
            lp_text_bytes(text, c, size);
        c += size ? size : 1;
    }
}

void lp_text_field(lp_text *text, const char *string)
{
    /* A spreadsheet would take these for a formula or a quotation, and a script for the header. */
    double number = 0;
    if (*string && strchr("=+-@#\"", *string) && strcmp(string, "-") != 0 &&
        !lp_number_parse(string, &number))
        lp_text_char(text, '\\');
    add_escaped(text, string, true);
}

void lp_text_printable(lp_text *text, const char *string)
{
    add_escaped(text, string, false);
}

void lp_text_separator(lp_text *text, int32_t i, int32_t count)
{
    if (i > 0)
        lp_text_add(text, i == count - 1 ? " and " : ", ");
}

const char *lp_text_string(lp_text *text)
{
    *lp_text_reserve(text, 1) = '\0';
    return text->bytes;
}

char *lp_string_copy(lp_arena *arena, const char *bytes, size_t length)
{
    char *copy = lp_alloc(arena, length + 1, 1);
    return length ? memcpy(copy, bytes, length) : copy;
}

const char *lp_string_format(lp_arena *arena, const char *format, ...)
{
    lp_text text = {.arena = arena};
    va_list arguments;
    va_start(arguments, format);
    lp_text_vformat(&text, format, arguments);
    va_end(arguments);
    return lp_text_string(&text);
}

bool lp_string_alike(const char *a, const char *b)
{
    for (; *a && (*a == *b || lp_lower(*a) == lp_lower(*b)); a++)
        b++;
    return *a == *b;
}

bool lp_string_among(const char *string, const char *const *words)
{
    while (*words && !lp_string_alike(*words, string))
        words++;
    return *words != NULL;
}

const char *lp_next_line(const char *text)
{
    text += strcspn(text, "\n");
    return *text ? text + 1 : text;
}
