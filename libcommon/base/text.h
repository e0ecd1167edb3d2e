/* Text that grows in an arena, and numbers as text in any locale. */
#ifndef LP_BASE_TEXT_H
#define LP_BASE_TEXT_H

#include <stdarg.h>
#include <string.h>

#include "base/arena.h"

#define LP_PRINTF(format_at, first_at) __attribute__((format(printf, format_at, first_at)))

/* Start one as (lp_text){.arena = arena}. The bytes end in a NUL only after lp_text_string. */
typedef struct {
    lp_arena *arena;
    char *bytes;
    size_t length, capacity;
} lp_text;

void lp_text_grow(lp_text *text, size_t more);

/* Where the next `more` bytes go; the caller adds to the length what it wrote. */
static inline char *lp_text_reserve(lp_text *text, size_t more)
{
    if (text->capacity - text->length <= more)
        lp_text_grow(text, more);
    return text->bytes + text->length;
}

static inline void lp_text_bytes(lp_text *text, const void *bytes, size_t length)
{
    if (length)
        memcpy(lp_text_reserve(text, length), bytes, length);
    text->length += length;
}

static inline void lp_text_add(lp_text *text, const char *string)
{
    lp_text_bytes(text, string, strlen(string));
}

static inline void lp_text_char(lp_text *text, char c)
{
    *lp_text_reserve(text, 1) = c;
    text->length++;
}

/* Not for floating point, which printf writes in the host's locale: see lp_text_number. */
void lp_text_format(lp_text *text, const char *format, ...) LP_PRINTF(2, 3);
void lp_text_vformat(lp_text *text, const char *format, va_list arguments) LP_PRINTF(2, 0);
void lp_text_integer(lp_text *text, int64_t value);
void lp_text_unsigned(lp_text *text, uint64_t value);
/* At most `decimals` places (0 to 15), with no trailing zeros and no exponent. */
void lp_text_number(lp_text *text, double value, int32_t decimals);
/* A field of a tab-separated line: backslashes and control characters are escaped, and so is a first
 * character that could start a formula or a comment. */
void lp_text_field(lp_text *text, const char *string);
/* For a person at a terminal: only control characters, and bytes that are not UTF-8, are escaped. */
void lp_text_printable(lp_text *text, const char *string);
/* The separator that goes before item i of count in "a, b and c". */
void lp_text_separator(lp_text *text, int32_t i, int32_t count);
const char *lp_text_string(lp_text *text);

char *lp_string_copy(lp_arena *arena, const char *bytes, size_t length);
const char *lp_string_format(lp_arena *arena, const char *format, ...) LP_PRINTF(2, 3);
/* A number for a message. */
const char *lp_string_number(lp_arena *arena, double value);
/* tolower follows the locale of the program that links us. */
static inline char lp_lower(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static inline bool lp_string_begins(const char *string, const char *prefix)
{
    return strncmp(string, prefix, strlen(prefix)) == 0;
}

/* Just past the next newline, or the end of the text. */
const char *lp_next_line(const char *text);
/* Equal but for the case of ASCII letters. */
bool lp_string_alike(const char *a, const char *b);
/* Alike to one of the words, which NULL ends. */
bool lp_string_among(const char *string, const char *const *words);
/* Reads the whole string as a finite decimal number. */
bool lp_number_parse(const char *string, double *value);
/* Reads the whole string as decimal digits that fit. */
bool lp_unsigned_parse(const char *string, uint64_t *value);

#endif
