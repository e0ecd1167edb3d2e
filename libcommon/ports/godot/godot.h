/* The little of Godot's extension interface that we call, as of Godot 4.4, which later versions keep. With
 * this the add-on builds, for any system, where there is no Godot. */
#ifndef LP_PORTS_GODOT_GODOT_H
#define LP_PORTS_GODOT_GODOT_H

#include <stdint.h>

typedef enum { GD_NIL = 0, GD_INT = 2, GD_STRING = 4, GD_NAME = 21, GD_BYTES = 29 } gd_type;

enum { GD_LEVEL_SCENE = 2, GD_METHOD_NORMAL = 1, GD_USAGE_DEFAULT = 6 };

/* Space for a value of any of those types, or for a Variant, which has 40 bytes at most. */
typedef struct {
    int64_t words[5];
} gd_value;

typedef struct {
    enum { GD_CALL_OK = 0, GD_CALL_WRONG_TYPE = 2, GD_CALL_TOO_MANY = 3, GD_CALL_TOO_FEW = 4 } fault;
    int32_t argument, expected;
} gd_call_error;

typedef struct {
    gd_type type;
    void *name, *class_name;
    uint32_t hint;
    void *hint_text;
    uint32_t usage;
} gd_property;

typedef struct {
    void *name;
    const void *context;
    void (*call_with_variants)(const void *context, void *instance, const void *const *arguments,
                               int64_t count, void *result, gd_call_error *error);
    void (*call_with_values)(const void *context, void *instance, const void *const *arguments, void *result);
    uint32_t flags;
    uint8_t has_result;
    gd_property *result;
    int32_t result_width;
    uint32_t argument_count;
    gd_property *arguments;
    int32_t *argument_widths;
    uint32_t default_count;
    void *defaults;
} gd_method;

typedef struct {
    uint8_t is_virtual, is_abstract, is_exposed, is_runtime;
    const void *icon;
    void *unused_hooks[11];
    void *(*create)(void *context, uint8_t notify);
    void (*destroy)(void *context, void *instance);
    void *unused_later_hooks[4];
    void *context;
} gd_class;

typedef struct {
    int32_t least_level;
    void *context;
    void (*start)(void *context, int32_t level);
    void (*stop)(void *context, int32_t level);
} gd_lifetime;

typedef void gd_function(void);
typedef gd_function *gd_finder(const char *name);
typedef void gd_converter(void *to, void *from);
typedef void gd_constructor(void *value, const void *const *arguments);
typedef void gd_destructor(void *value);
typedef void gd_builtin(void *value, const void *const *arguments, void *result, int32_t count);

/* Each as RESULT, the name that Godot finds it by, and its parameters. */
#define GD_FUNCTIONS(EACH) \
    EACH(void *, classdb_construct_object2, (const void *name)) \
    EACH(void, classdb_register_extension_class4, \
         (void *library, const void *name, const void *parent, const gd_class *about)) \
    EACH(void, classdb_register_extension_class_method, \
         (void *library, const void *name, const gd_method *about)) \
    EACH(void, classdb_unregister_extension_class, (void *library, const void *name)) \
    EACH(gd_converter *, get_variant_from_type_constructor, (gd_type type)) \
    EACH(gd_converter *, get_variant_to_type_constructor, (gd_type type)) \
    EACH(void, object_set_instance, (void *object, const void *name, void *instance)) \
    EACH(uint8_t *, packed_byte_array_operator_index, (void *bytes, int64_t index)) \
    EACH(const uint8_t *, packed_byte_array_operator_index_const, (const void *bytes, int64_t index)) \
    EACH(void, string_name_new_with_utf8_chars, (void *name, const char *text)) \
    EACH(void, string_new_with_utf8_chars, (void *string, const char *text)) \
    EACH(int64_t, string_to_utf8_chars, (const void *string, char *text, int64_t most)) \
    EACH(void, variant_construct, \
         (gd_type type, void *variant, const void *const *arguments, int32_t count, gd_call_error *error)) \
    EACH(void, variant_destroy, (void *variant)) \
    EACH(gd_builtin *, variant_get_ptr_builtin_method, (gd_type type, const void *name, int64_t hash)) \
    EACH(gd_constructor *, variant_get_ptr_constructor, (gd_type type, int32_t which)) \
    EACH(gd_destructor *, variant_get_ptr_destructor, (gd_type type))

/* Godot tells a method's versions apart by these. */
#define GD_HASH_OF_SIZE 3173160232
#define GD_HASH_OF_RESIZE 848867239

#endif
