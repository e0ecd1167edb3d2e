#include "syntax/mend.h"

#include "base/decode.h"
#include "syntax/emit.h"

/* The code of a \uXXXX escape, or 0. */
static uint32_t read_escape(const char *c)
{
    static const char digits[] = "0123456789abcdef";
    uint32_t code = 0;
    if (c[0] != '\\' || c[1] != 'u')
        return 0;
    for (int32_t i = 2; i < 6; i++) {
        const char *digit = c[i] >= '0' ? strchr(digits, c[i] | ' ') : NULL;
        if (!digit)
            return 0;
        code = code << 4 | (uint32_t)(digit - digits);
    }
    return code;
}

/* Copies a string in double quotes, and returns where it ends. */
static const char *mend_string(lp_text *out, const char *c)
{
    lp_text_char(out, *c++);
    while (*c && *c != '"') {
        uint32_t code = read_escape(c);
        const uint32_t low = code >> 10 == 0xd800 >> 10 ? read_escape(c + 6) : 0;
        size_t size = lp_utf8_read(c, &code);
        if (low >> 10 == 0xdc00 >> 10) {
            char *to = lp_text_reserve(out, 4);
            out->length += lp_utf8_write(to, 0x10000 + ((read_escape(c) & 0x3ff) << 10 | (low & 0x3ff)));
            size = 12;
        } else if (size && code > ' ' && lp_yaml_must_escape(code)) {
            lp_text_format(out, "\\u%04x", code);
        } else {
            size = *c == '\\' && c[1] ? 2 : 1;
            lp_text_bytes(out, c, size);
        }
        c += size;
    }
    lp_text_bytes(out, c, *c != '\0');
    return c + (*c != '\0');
}

/* False if it turns out to be YAML in braces, where a quote or a tab may be a part of plain text. */
static bool mend_json(lp_text *out, const char *c)
{
    for (char before = '['; *c;) {
        if (*c == '\'' || *c == '#' || (*c == '"' && !strchr("{[,:", before)))
            return false;
        if ((uint8_t)*c > ' ')
            before = *c;
        if (*c == '"') {
            c = mend_string(out, c);
        } else {
            lp_text_char(out, (char)(*c == '\t' ? ' ' : *c));
            c++;
        }
    }
    return true;
}

/* A tab may open a line that holds nothing, or a comment alone. */
static void mend_blank_lines(lp_text *out, const char *c)
{
    while (*c) {
        const size_t blanks = strspn(c, " \t");
        if (*c == '\t' && strchr("#\n", c[blanks]))
            c += blanks;
        const char *next = lp_next_line(c);
        lp_text_bytes(out, c, (size_t)(next - c));
        c = next;
    }
}

void lp_document_mend(lp_arena *arena, lp_document *document)
{
    const char *text = document->text, first = text[strspn(text, " \t\n")];
    const bool in_brackets = first == '{' || first == '[';
    if (!in_brackets && !strchr(text, '\t'))
        return;
    lp_text out = {.arena = arena};
    lp_text_reserve(&out, document->length + 1);
    if (!in_brackets || !mend_json(&out, text)) {
        out.length = 0;
        mend_blank_lines(&out, text);
    }
    document->length = out.length;
    document->text = lp_text_string(&out);
}
