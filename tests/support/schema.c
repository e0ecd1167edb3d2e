/* Usage: schema        writes the JSON Schema of a level, from the tables that the reader uses
 *        schema keys   lists each key of a level, a layout and a trace, after the name of its mapping */
#include <stdio.h>

#include "document/layout_form.h"
#include "document/level_form.h"
#include "document/trace_io.h"
#include "model/limits.h"

enum { MOST_NAMED = 256 };

static const lp_form *named[MOST_NAMED];
static int32_t named_count;

static void collect(const lp_form *form)
{
    for (int32_t i = 0; i < named_count; i++)
        if (named[i] == form)
            return;
    if (form->name)
        named[named_count++] = form;
    if (form->item)
        collect(form->item);
    for (const lp_field *field = form->fields; field && field->key; field++)
        collect(field->form);
    for (const lp_form *const *option = form->options; option && *option; option++)
        collect(*option);
}

static void write_form(const lp_form *form, bool in_full);

static void write_mapping(const lp_form *form)
{
    printf("\"type\": [\"object\", \"null\"], \"additionalProperties\": %s", form->open ? "true" : "false");
    const char *separator = ", \"required\": [";
    for (const lp_field *field = form->fields; field->key; field++)
        if (field->required) {
            printf("%s\"%s\"", separator, field->key);
            separator = ", ";
        }
    fputs(separator[2] ? "" : "]", stdout);
    separator = ",\n      \"oneOf\": [";
    for (const lp_field *field = form->fields; field->key; field++)
        if (field->one_of) {
            printf("%s{\"required\": [\"%s\"", separator, field->key);
            printf("%s%s%s]}", field->needs ? ", \"" : "", field->needs ? field->needs : "",
                   field->needs ? "\"" : "");
            separator = ", ";
        }
    printf("%s,\n      \"properties\": {", separator[2] ? "" : "]");
    for (const lp_field *field = form->fields; field->key; field++) {
        printf("%s\n        \"%s\": {\"description\": \"%s\"", field == form->fields ? "" : ",", field->key,
               field->help);
        fputs(field->form->kind == LP_FORM_ANY ? "" : ", ", stdout);
        write_form(field->form, false);
        printf("}");
    }
    printf("}");
}

static void write_list(const lp_form *form)
{
    printf("%s\"type\": %s, \"items\": {", form->lone ? "\"anyOf\": [{" : "",
           form->least ? "\"array\"" : "[\"array\", \"null\"]");
    write_form(form->item, false);
    printf("}");
    if (form->least)
        printf(", \"minItems\": %d", form->least);
    if (form->most)
        printf(", \"maxItems\": %d", form->most);
    if (form->lone) {
        printf("}, {");
        write_form(form->item, false);
        printf("}]");
    }
}

/* The entries of a schema, without its braces. */
static void write_form(const lp_form *form, bool in_full)
{
    if (form->name && !in_full) {
        printf("\"$ref\": \"#/$defs/%s\"", form->name);
        return;
    }
    switch (form->kind) {
    case LP_FORM_ANY:
        break;
    case LP_FORM_NAME:
        printf("\"type\": [\"string\", \"number\", \"boolean\", \"null\"]");
        break;
    case LP_FORM_TRUTH:
        printf("\"type\": \"boolean\"");
        break;
    case LP_FORM_NUMBER:
        printf("\"type\": \"number\"");
        break;
    case LP_FORM_POSITIVE:
    case LP_FORM_NOT_NEGATIVE:
        printf("\"type\": \"number\", \"%s\": 0, \"maximum\": %d",
               form->kind == LP_FORM_POSITIVE ? "exclusiveMinimum" : "minimum", LP_MOST_COORDINATE);
        break;
    case LP_FORM_WHOLE:
        printf("\"type\": \"integer\", \"minimum\": %d, \"maximum\": %d", form->least, form->most);
        break;
    case LP_FORM_CHOICE:
        for (int32_t i = 0; form->choices[i]; i++)
            printf("%s\"%s\"", i ? ", " : "\"enum\": [", form->choices[i]);
        printf("]");
        break;
    case LP_FORM_PATTERN:
        printf("\"type\": \"string\", \"pattern\": \"%s\"", form->pattern);
        break;
    case LP_FORM_LIST:
        write_list(form);
        break;
    case LP_FORM_ENTRIES:
        printf("\"type\": [\"object\", \"null\"], \"additionalProperties\": {");
        write_form(form->item, false);
        printf("}");
        break;
    case LP_FORM_MAPPING:
        write_mapping(form);
        break;
    case LP_FORM_EITHER:
        for (int32_t i = 0; form->options[i]; i++) {
            printf(i ? "}, {" : "\"anyOf\": [{");
            write_form(form->options[i], false);
        }
        printf("}]");
    }
}

int main(int argc, char **argv)
{
    collect(&lp_level_form);
    if (argc > 1 && strcmp(argv[1], "keys") == 0) {
        collect(&lp_layout_form);
        collect(&lp_trace_form);
        for (int32_t i = 0; i < named_count; i++)
            for (const lp_field *field = named[i]->fields; field && field->key; field++)
                printf("%s %s\n", named[i]->name, field->key);
        return 0;
    }
    printf("{\n  \"$schema\": \"https://json-schema.org/draft/2020-12/schema\",\n  \"title\": \"levelpipe "
           "level\",\n"
           "  \"description\": \"A level or a shape library; see levelpipe(5). Written by make "
           "renew-schema.\",\n  ");
    write_form(named[0], true);
    for (int32_t i = 1; i < named_count; i++) {
        printf("%s\n    \"%s\": {", i > 1 ? "," : ",\n  \"$defs\": {", named[i]->name);
        write_form(named[i], true);
        printf("}");
    }
    printf("}\n}\n");
    return 0;
}
