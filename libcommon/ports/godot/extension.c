/* The native class LevelpipePipeline: lp_pipeline for GDScript. All else in the add-on is built on it. */
#include "levelpipe_full.h"
#include "ports/godot/godot.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_ARGUMENTS = 2 };

/* Set once, as Godot loads the library. */
static struct {
// NOLINTNEXTLINE(bugprone-macro-parentheses): these are parts of a declaration
#define DECLARE(result, name, parameters) result(*name) parameters;
    GD_FUNCTIONS(DECLARE)
    gd_builtin *size, *resize;
    gd_value class_name, parent_name;
} godot;

/* Values. */

static void destroy(gd_type type, void *value)
{
    if (type != GD_NIL && type != GD_INT)
        godot.variant_get_ptr_destructor(type)(value);
}

static gd_value name_of(const char *text)
{
    gd_value name;
    godot.string_name_new_with_utf8_chars(&name, text);
    return name;
}

/* To be freed. NULL without memory. */
static char *text_of(const void *string)
{
    const int64_t length = godot.string_to_utf8_chars(string, NULL, 0);
    char *text = calloc((size_t)length + 1, 1);
    if (text)
        godot.string_to_utf8_chars(string, text, length);
    return text;
}

static const char *bytes_of(const void *bytes, size_t *length)
{
    int64_t size = 0;
    godot.size((void *)bytes, NULL, &size, 0);
    *length = (size_t)size;
    return size ? (const char *)godot.packed_byte_array_operator_index_const(bytes, 0) : "";
}

static int32_t index_of(const void *number)
{
    const int64_t index = *(const int64_t *)number;
    return index < 0 || index > INT32_MAX ? -1 : (int32_t)index;
}

static void give_number(void *result, int64_t number)
{
    *(int64_t *)result = number;
}

static void give_text(void *result, const char *text)
{
    destroy(GD_STRING, result);
    godot.string_new_with_utf8_chars(result, text ? text : "");
}

static void give_bytes(void *result, const char *bytes, size_t length)
{
    const int64_t size = bytes ? (int64_t)length : 0;
    int64_t failure = 0;
    godot.resize(result, (const void *[]){&size}, &failure, 1);
    if (size && !failure)
        memcpy(godot.packed_byte_array_operator_index(result, 0), bytes, length);
}

/* The methods. */

typedef struct {
    lp_pipeline *pipeline;
    const void *const *arguments;
    const char *texts[MOST_ARGUMENTS]; /* of those that are strings */
    void *result;
} call;

static void add(const call *c)
{
    lp_pipeline_add(c->pipeline, c->texts[0] ? lp_filter_find(c->texts[0]) : NULL);
}

static void set_option(const call *c)
{
    lp_pipeline_set(c->pipeline, c->texts[0], c->texts[1]);
}

static void add_input(const call *c)
{
    size_t length;
    const char *bytes = bytes_of(c->arguments[1], &length);
    lp_pipeline_add_input(c->pipeline, c->texts[0], bytes, length);
}

static void add_file(const call *c)
{
    size_t length;
    const char *bytes = bytes_of(c->arguments[1], &length);
    lp_pipeline_add_file(c->pipeline, c->texts[0], bytes, length);
}

static void run(const call *c)
{
    give_number(c->result, lp_pipeline_run(c->pipeline));
}

static void cancel(const call *c)
{
    lp_pipeline_cancel(c->pipeline);
}

static void get_done(const call *c)
{
    give_number(c->result, lp_pipeline_done(c->pipeline));
}

static void get_total(const call *c)
{
    give_number(c->result, lp_pipeline_total(c->pipeline));
}

static void get_output(const call *c)
{
    size_t length = 0;
    const char *bytes = lp_pipeline_output(c->pipeline, &length);
    give_bytes(c->result, bytes, length);
}

static void get_file_count(const call *c)
{
    give_number(c->result, lp_pipeline_file_count(c->pipeline));
}

static void get_file_name(const call *c)
{
    give_text(c->result, lp_pipeline_file_name(c->pipeline, index_of(c->arguments[0])));
}

static void get_file(const call *c)
{
    size_t length = 0;
    const char *bytes = lp_pipeline_file(c->pipeline, index_of(c->arguments[0]), &length);
    give_bytes(c->result, bytes, length);
}

static void get_log(const call *c)
{
    give_text(c->result, lp_pipeline_log(c->pipeline));
}

typedef struct {
    const char *name;
    void (*work)(const call *c);
    gd_type result;
    struct {
        const char *name;
        gd_type type;
    } parameters[MOST_ARGUMENTS];
} method;

static const method methods[] = {
    {"add", add, GD_NIL, {{"filter", GD_STRING}}},
    {"set_option", set_option, GD_NIL, {{"option", GD_STRING}, {"value", GD_STRING}}},
    {"add_input", add_input, GD_NIL, {{"name", GD_STRING}, {"bytes", GD_BYTES}}},
    {"add_file", add_file, GD_NIL, {{"name", GD_STRING}, {"bytes", GD_BYTES}}},
    {"run", run, GD_INT},
    {"cancel", cancel, GD_NIL},
    {"get_done", get_done, GD_INT},
    {"get_total", get_total, GD_INT},
    {"get_output", get_output, GD_BYTES},
    {"get_file_count", get_file_count, GD_INT},
    {"get_file_name", get_file_name, GD_STRING, {{"index", GD_INT}}},
    {"get_file", get_file, GD_BYTES, {{"index", GD_INT}}},
    {"get_log", get_log, GD_STRING}};

/* How Godot calls them. */

static int32_t parameter_count(const method *m)
{
    int32_t count = 0;
    while (count < MOST_ARGUMENTS && m->parameters[count].name)
        count++;
    return count;
}

static void call_with_values(const void *context, void *instance, const void *const *arguments, void *result)
{
    const method *m = context;
    call c = {instance, arguments, .result = result};
    for (int32_t i = 0; i < parameter_count(m); i++)
        c.texts[i] = m->parameters[i].type == GD_STRING ? text_of(arguments[i]) : NULL;
    m->work(&c);
    for (int32_t i = 0; i < MOST_ARGUMENTS; i++)
        free((void *)c.texts[i]);
}

/* By way of a Variant of the very type, so that a StringName will do for a String. */
static bool convert(gd_type type, const void *variant, gd_value *value)
{
    gd_value exact = {0};
    gd_call_error error = {GD_CALL_OK};
    godot.variant_construct(type, &exact, &variant, 1, &error);
    if (error.fault == GD_CALL_OK)
        godot.get_variant_to_type_constructor(type)(value, &exact);
    godot.variant_destroy(&exact);
    return error.fault == GD_CALL_OK;
}

/* For a script that does not state its types. */
static void call_with_variants(const void *context, void *instance, const void *const *arguments,
                               int64_t count, void *result, gd_call_error *error)
{
    const method *m = context;
    const int32_t wanted = parameter_count(m);
    if (count != wanted) {
        *error = (gd_call_error){count < wanted ? GD_CALL_TOO_FEW : GD_CALL_TOO_MANY, .expected = wanted};
        return;
    }
    gd_value values[MOST_ARGUMENTS] = {0}, value = {0};
    int32_t ready = 0;
    while (ready < wanted && convert(m->parameters[ready].type, arguments[ready], &values[ready]))
        ready++;
    if (ready < wanted) {
        *error = (gd_call_error){GD_CALL_WRONG_TYPE, ready, (int32_t)m->parameters[ready].type};
    } else if (m->result == GD_NIL) {
        call_with_values(m, instance, (const void *[]){&values[0], &values[1]}, NULL);
    } else {
        godot.variant_get_ptr_constructor(m->result, 0)(&value, NULL);
        call_with_values(m, instance, (const void *[]){&values[0], &values[1]}, &value);
        godot.get_variant_from_type_constructor(m->result)(result, &value);
        destroy(m->result, &value);
    }
    while (ready-- > 0)
        destroy(m->parameters[ready].type, &values[ready]);
}

/* The class. */

static void *create_pipeline(void *context, uint8_t notify)
{
    (void)context, (void)notify;
    void *object = godot.classdb_construct_object2(&godot.parent_name);
    godot.object_set_instance(object, &godot.class_name, lp_pipeline_new());
    return object;
}

static void destroy_pipeline(void *context, void *instance)
{
    (void)context;
    lp_pipeline_free(instance);
}

static void register_method(void *library, const method *m)
{
    const int32_t count = parameter_count(m);
    gd_value name = name_of(m->name), no_name = name_of(""), no_text, names[MOST_ARGUMENTS];
    godot.string_new_with_utf8_chars(&no_text, "");
    gd_property result = {m->result, &no_name, &no_name, 0, &no_text, GD_USAGE_DEFAULT};
    gd_property parameters[MOST_ARGUMENTS];
    for (int32_t i = 0; i < count; i++) {
        names[i] = name_of(m->parameters[i].name);
        parameters[i] =
            (gd_property){m->parameters[i].type, &names[i], &no_name, 0, &no_text, GD_USAGE_DEFAULT};
    }
    const gd_method about = {&name,
                             m,
                             call_with_variants,
                             call_with_values,
                             GD_METHOD_NORMAL,
                             .has_result = m->result != GD_NIL,
                             .result = &result,
                             .argument_count = (uint32_t)count,
                             .arguments = parameters,
                             .argument_widths = (int32_t[MOST_ARGUMENTS]){0}};
    godot.classdb_register_extension_class_method(library, &godot.class_name, &about);
    for (int32_t i = 0; i < count; i++)
        destroy(GD_NAME, &names[i]);
    destroy(GD_NAME, &name);
    destroy(GD_NAME, &no_name);
    destroy(GD_STRING, &no_text);
}

static gd_builtin *method_of_bytes(const char *text, int64_t hash)
{
    gd_value name = name_of(text);
    gd_builtin *found = godot.variant_get_ptr_builtin_method(GD_BYTES, &name, hash);
    destroy(GD_NAME, &name);
    return found;
}

static void start(void *library, int32_t level)
{
    if (level != GD_LEVEL_SCENE)
        return;
    godot.size = method_of_bytes("size", GD_HASH_OF_SIZE);
    godot.resize = method_of_bytes("resize", GD_HASH_OF_RESIZE);
    godot.class_name = name_of("LevelpipePipeline");
    godot.parent_name = name_of("RefCounted");
    const gd_class about = {.is_exposed = true, .create = create_pipeline, .destroy = destroy_pipeline};
    godot.classdb_register_extension_class4(library, &godot.class_name, &godot.parent_name, &about);
    for (size_t i = 0; i < sizeof methods / sizeof *methods; i++)
        register_method(library, &methods[i]);
}

static void stop(void *library, int32_t level)
{
    if (level != GD_LEVEL_SCENE)
        return;
    godot.classdb_unregister_extension_class(library, &godot.class_name);
    destroy(GD_NAME, &godot.class_name);
    destroy(GD_NAME, &godot.parent_name);
}

uint8_t lp_godot_enter(gd_finder *find, void *library, gd_lifetime *lifetime);

uint8_t lp_godot_enter(gd_finder *find, void *library, gd_lifetime *lifetime)
{
    bool found = true;
// NOLINTNEXTLINE(bugprone-macro-parentheses): these are parts of a type
#define FIND(result, name, parameters) found &= (godot.name = (result(*) parameters)find(#name)) != NULL;
    GD_FUNCTIONS(FIND)
    *lifetime = (gd_lifetime){GD_LEVEL_SCENE, library, start, stop};
    return found;
}
