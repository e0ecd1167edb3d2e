#include "draw/formats/escape.h"

#include "draw/canvas/lettering.h"
#include "syntax/emit.h"

void lp_xml_text(lp_text *out, const char *text)
{
    while (*text) {
        const uint32_t character = lp_character_next(&text);
        const bool space = character == '\t' || character == '\n' || character == '\r';
        if (character == '&' || character == '<' || character == '>')
            lp_text_add(out, character == '&' ? "&amp;" : character == '<' ? "&lt;" : "&gt;");
        else if ((character < ' ' && !space) || character == 0xfffe || character == 0xffff)
            lp_text_format(out, character < ' ' ? "\\x%02x" : "\\u%04x", character);
        else if (character == '"' || character == '\'' || lp_character_is_control(character))
            lp_text_format(out, "&#%u;", character);
        else
            lp_text_character(out, character);
    }
}

void lp_xml_number(lp_text *out, const char *name, double value, int32_t decimals)
{
    lp_text_char(out, ' ');
    lp_text_add(out, name);
    lp_text_add(out, "=\"");
    lp_text_number(out, value, decimals);
    lp_text_char(out, '"');
}

void lp_xml_pair(lp_text *out, lp_point p, int32_t decimals)
{
    lp_text_number(out, p.x, decimals);
    lp_text_char(out, ',');
    lp_text_number(out, p.y, decimals);
}

void lp_json_string(lp_text *out, const char *text)
{
    lp_text_char(out, '"');
    while (*text) {
        const uint32_t character = lp_character_next(&text);
        if (character == '"' || character == '\\' || character == '\n')
            lp_text_add(out, character == '"' ? "\\\"" : character == '\\' ? "\\\\" : "\\n");
        else if (character == '<' || lp_character_is_control(character))
            lp_text_format(out, "\\u%04x", character);
        else
            lp_text_character(out, character);
    }
    lp_text_char(out, '"');
}

static const char digits[] = "0123456789";

/* Writes a decimal number digit for digit, so that nothing is rounded. False if the text is none. */
static bool write_number(lp_text *out, const char *text)
{
    const char *whole = text + (*text == '-' || *text == '+');
    const size_t whole_length = strspn(whole, digits);
    const bool has_point = whole[whole_length] == '.';
    const char *fraction = whole + whole_length + has_point;
    const size_t fraction_length = strspn(fraction, digits);
    const char *exponent = fraction + fraction_length, *end = exponent;
    if (*exponent == 'e' || *exponent == 'E') {
        const char *power = exponent + 1 + (exponent[1] == '-' || exponent[1] == '+');
        end = strspn(power, digits) ? power + strspn(power, digits) : exponent;
    }
    /* 007 is a name to most people, and octal to YAML 1.1. */
    if (*end || whole_length + fraction_length == 0 || (whole_length > 1 && *whole == '0'))
        return false;
    lp_text_add(out, *text == '-' ? "-" : "");
    lp_text_bytes(out, whole_length ? whole : "0", whole_length ? whole_length : 1);
    if (has_point) {
        lp_text_char(out, '.');
        lp_text_bytes(out, fraction_length ? fraction : "0", fraction_length ? fraction_length : 1);
    }
    lp_text_add(out, exponent);
    return true;
}

static void write_scalar(lp_text *out, const lp_node *node)
{
    const bool plain = !node->is_text && !(node->tag && strstr(node->tag, "str"));
    if (plain && lp_node_is_null(node))
        lp_text_add(out, "null");
    else if (plain && lp_string_alike(node->text, "true"))
        lp_text_add(out, "true");
    else if (plain && lp_string_alike(node->text, "false"))
        lp_text_add(out, "false");
    else if (!plain || !write_number(out, node->text))
        lp_json_string(out, node->text);
}

static void write_key(lp_text *out, const lp_node *key)
{
    lp_text flow = {.arena = out->arena};
    if (key->kind != LP_NODE_SCALAR)
        lp_emit_flow(&flow, key);
    lp_json_string(out, key->kind == LP_NODE_SCALAR ? key->text : lp_text_string(&flow));
    lp_text_add(out, ": ");
}

/* The reader limits the depth. */
void lp_json_node(lp_text *out, const lp_node *node)
{
    if (node->kind == LP_NODE_SCALAR) {
        write_scalar(out, node);
        return;
    }
    lp_text_char(out, node->kind == LP_NODE_MAP ? '{' : '[');
    for (int32_t i = 0; i < node->items.count; i++) {
        lp_text_add(out, i ? ", " : "");
        if (node->kind == LP_NODE_MAP)
            write_key(out, node->keys.items[i]);
        lp_json_node(out, node->items.items[i]);
    }
    lp_text_char(out, node->kind == LP_NODE_MAP ? '}' : ']');
}

void lp_json_key(lp_text *out, const char *name)
{
    lp_text_add(out, out->bytes[out->length - 1] == '{' ? "" : ", ");
    lp_json_string(out, name);
    lp_text_add(out, ": ");
}

void lp_json_text_field(lp_text *out, const char *name, const char *text)
{
    if (!text)
        return;
    lp_json_key(out, name);
    lp_json_string(out, text);
}

void lp_json_number_field(lp_text *out, const char *name, double value, int32_t decimals)
{
    lp_json_key(out, name);
    lp_text_number(out, value, decimals);
}

void lp_json_names_field(lp_text *out, const char *name, const char *const *names, int32_t count)
{
    lp_json_key(out, name);
    lp_text_char(out, '[');
    for (int32_t i = 0; i < count; i++) {
        lp_text_add(out, i ? ", " : "");
        lp_json_string(out, names[i]);
    }
    lp_text_char(out, ']');
}

void lp_json_open_list(lp_text *out, const char *name)
{
    lp_json_key(out, name);
    lp_text_char(out, '[');
}

void lp_json_open_item(lp_text *out)
{
    lp_text_add(out, out->bytes[out->length - 1] == '[' ? "{" : ", {");
}

void lp_json_xy(lp_text *out, lp_point p, int32_t decimals)
{
    lp_text_add(out, "{\"x\": ");
    lp_text_number(out, p.x, decimals);
    lp_text_add(out, ", \"y\": ");
    lp_text_number(out, p.y, decimals);
    lp_text_char(out, '}');
}

void lp_text_base64(lp_text *out, const void *bytes, size_t length)
{
    static const char letters[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/=";
    const uint8_t *in = bytes;
    for (size_t at = 0; at < length; at += 3) {
        uint32_t group = 0;
        for (size_t i = 0; i < 3; i++)
            group = group << 8 | (at + i < length ? in[at + i] : 0);
        for (size_t i = 0; i < 4; i++)
            lp_text_char(out, letters[at + i <= length ? group >> (18 - 6 * i) & 63 : 64]);
    }
}
