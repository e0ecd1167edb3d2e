#include "export/mesh/gltf_asset.h"

#include "base/random.h"
#include "draw/formats/escape.h"

enum {
    VECTOR_BYTES = 12,
    SHORT_TYPE = 5123,
    INT_TYPE = 5125,
    FLOAT_TYPE = 5126,
    VERTEX_TARGET = 34962,
    INDEX_TARGET = 34963,
    DECIMALS = 12,
    FRAME_BYTES = 1024
};

/* An accessor's bounds must be its floats exactly, and DECIMALS places hold any multiple of this. */
static const double grain = 1.0 / 4096;

/* The triangles of one primitive so far. */
typedef struct {
    lp_gltf *asset;
    lp_point origin;
    uint32_t vertices;
    double least[3], most[3];
} primitive;

static lp_text open_list(lp_arena *arena, const char *key)
{
    lp_text list = {.arena = arena};
    lp_text_format(&list, ",\n\"%s\": [", key);
    return list;
}

lp_gltf lp_gltf_new(lp_arena *arena)
{
    const lp_text empty = {.arena = arena};
    return (lp_gltf){arena,
                     open_list(arena, "nodes"),
                     open_list(arena, "meshes"),
                     open_list(arena, "accessors"),
                     open_list(arena, "materials"),
                     .vertices = empty,
                     .indices = empty,
                     .new_positions = empty,
                     .new_normals = empty,
                     .new_indices = empty,
                     .new_primitives = empty};
}

void lp_gltf_numbers(lp_text *out, const char *key, const double *values, int32_t count)
{
    lp_json_open_list(out, key);
    for (int32_t i = 0; i < count; i++) {
        lp_text_add(out, i ? ", " : "");
        lp_text_number(out, values[i], DECIMALS);
    }
    lp_text_char(out, ']');
}

static double linear_light(lp_colour colour, int32_t shift)
{
    const double value = (colour >> shift & 0xff) / 255.0;
    return lp_snap(value <= 0.04045 ? value / 12.92 : lp_exp(2.4 * lp_log((value + 0.055) / 1.055)), 1e-4);
}

int32_t lp_gltf_material(lp_gltf *asset, const char *name, lp_colour colour)
{
    const int32_t known = asset->material_names.list.count;
    const int32_t number = lp_names_add(asset->arena, &asset->material_names, name);
    if (number < known)
        return number;
    lp_text *out = &asset->materials;
    lp_json_open_item(out);
    lp_json_text_field(out, "name", name);
    lp_text_add(out, ", \"pbrMetallicRoughness\": {\"metallicFactor\": 0");
    lp_gltf_numbers(
        out, "baseColorFactor",
        (const double[]){linear_light(colour, 24), linear_light(colour, 16), linear_light(colour, 8), 1}, 4);
    lp_text_add(out, "}}");
    return number;
}

static void put_word(lp_text *out, uint32_t word)
{
    const uint8_t bytes[] = {word & 0xff, word >> 8 & 0xff, word >> 16 & 0xff, word >> 24};
    lp_text_bytes(out, bytes, sizeof bytes);
}

static void put_float(lp_text *out, float value)
{
    uint32_t word = 0;
    value += 0.0F; /* no negative zero, which would tell two like arrays apart */
    memcpy(&word, &value, sizeof word);
    put_word(out, word);
}

static void add_vertex(primitive *part, lp_point p, double z, const float normal[3])
{
    const double place[] = {p.x - part->origin.x, z, part->origin.y - p.y};
    for (int32_t axis = 0; axis < 3; axis++) {
        const float value = (float)(floor(place[axis] / grain + 0.5) * grain);
        part->least[axis] = lp_min(part->least[axis], value);
        part->most[axis] = lp_max(part->most[axis], value);
        put_float(&part->asset->new_positions, value);
        put_float(&part->asset->new_normals, normal[axis]);
    }
    part->vertices++;
}

/* The triangles of a convex face, whose corners are the last vertices. */
static void add_fan(const primitive *part, uint32_t corners)
{
    const uint32_t first = part->vertices - corners;
    for (uint32_t i = 2; i < corners; i++) {
        put_word(&part->asset->new_indices, first);
        put_word(&part->asset->new_indices, first + i - 1);
        put_word(&part->asset->new_indices, first + i);
    }
}

static void add_cap(primitive *part, const lp_polygon *base, double z, bool up)
{
    const float normal[] = {0, up ? 1 : -1, 0};
    for (int32_t i = 0; i < base->count; i++)
        add_vertex(part, base->items[up ? i : base->count - 1 - i], z, normal);
    add_fan(part, (uint32_t)base->count);
}

/* Every upright box then has the same normals, in the same order. */
static int32_t lowest_corner(const lp_polygon *base)
{
    int32_t lowest = 0;
    for (int32_t i = 1; i < base->count; i++)
        if (base->items[i].x + base->items[i].y < base->items[lowest].x + base->items[lowest].y)
            lowest = i;
    return lowest;
}

/* A ceiling has only its underside, so that one looks into the rooms from above. Paint has only its top. */
static void add_prism(primitive *part, const lp_prism *prism)
{
    if (prism->stuff != LP_STUFF_PAINT)
        add_cap(part, &prism->base, prism->low, false);
    if (prism->stuff != LP_STUFF_CEILING)
        add_cap(part, &prism->base, prism->high, true);
    if (prism->stuff == LP_STUFF_CEILING || prism->stuff == LP_STUFF_PAINT)
        return;
    const int32_t first = lowest_corner(&prism->base);
    for (int32_t i = first; i < first + prism->base.count; i++) {
        const lp_point from = lp_polygon_corner(&prism->base, i), to = lp_polygon_corner(&prism->base, i + 1);
        const lp_point outward = lp_right_of(lp_unit(lp_sub(to, from)));
        const float normal[] = {(float)outward.x, 0, (float)-outward.y};
        if (lp_length(outward) < 0.5)
            continue;
        for (int32_t corner = 0; corner < 4; corner++)
            add_vertex(part, corner == 1 || corner == 2 ? to : from, corner < 2 ? prism->low : prism->high,
                       normal);
        add_fan(part, 4);
    }
}

static uint64_t hash_of(const lp_text *bytes, uint64_t hash)
{
    for (size_t i = 0; i < bytes->length; i += 2)
        hash =
            (hash ^ (uint8_t)bytes->bytes[i] ^ (uint64_t)(uint8_t)bytes->bytes[i + 1] << 8) * 0x100000001b3U;
    return lp_hash_mix(hash);
}

/* The accessor of these numbers, which is new if they are. Positions come with their bounds. */
static int32_t accessor_of(lp_gltf *asset, const lp_text *bytes, int32_t type, const primitive *bounds)
{
    lp_text *store = type == FLOAT_TYPE ? &asset->vertices : &asset->indices, *out = &asset->accessors;
    const int32_t kind = bounds ? -type : type;
    const uint64_t hash = hash_of(bytes, (uint64_t)kind);
    const int32_t known = lp_table_find(&asset->array_of_hash, hash);
    const lp_gltf_array *array = known == LP_NONE ? NULL : &asset->arrays.items[known];
    if (array && array->kind == kind && array->length == bytes->length &&
        memcmp(store->bytes + array->start, bytes->bytes, bytes->length) == 0)
        return known;
    const size_t item_bytes = type == FLOAT_TYPE ? VECTOR_BYTES : type == INT_TYPE ? 4 : 2;
    lp_json_open_item(out);
    lp_text_format(
        out,
        "\"bufferView\": %d, \"byteOffset\": %llu, \"componentType\": %d, \"type\": \"%s\", \"count\": %llu",
        type != FLOAT_TYPE, (unsigned long long)store->length, type, type == FLOAT_TYPE ? "VEC3" : "SCALAR",
        (unsigned long long)(bytes->length / item_bytes));
    if (bounds) {
        lp_gltf_numbers(out, "min", bounds->least, 3);
        lp_gltf_numbers(out, "max", bounds->most, 3);
    }
    lp_text_char(out, '}');
    lp_table_set(asset->arena, &asset->array_of_hash, hash, asset->arrays.count);
    LP_PUSH(asset->arena, asset->arrays, (lp_gltf_array){store->length, bytes->length, kind});
    lp_text_bytes(store, bytes->bytes, bytes->length);
    lp_text_bytes(store, "\0\0", store->length % 4);
    return asset->arrays.count - 1;
}

/* Indices are made as words, and halved in place where they fit. */
static int32_t narrow_indices(lp_text *indices, uint32_t vertices)
{
    if (vertices >= UINT16_MAX)
        return INT_TYPE;
    indices->length /= 2;
    for (size_t i = 0; i < indices->length; i += 2)
        memmove(indices->bytes + i, indices->bytes + 2 * i, 2);
    return SHORT_TYPE;
}

static void add_primitive(lp_gltf *asset, const lp_prisms *prisms, lp_stuff stuff, lp_point origin,
                          int32_t material)
{
    primitive part = {asset, origin, 0, {INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};
    asset->new_positions.length = asset->new_normals.length = asset->new_indices.length = 0;
    for (int32_t i = 0; i < prisms->count; i++)
        if (prisms->items[i].stuff == stuff && prisms->items[i].base.count > 2)
            add_prism(&part, &prisms->items[i]);
    if (!part.vertices)
        return;
    const int32_t positions = accessor_of(asset, &asset->new_positions, FLOAT_TYPE, &part);
    const int32_t normals = accessor_of(asset, &asset->new_normals, FLOAT_TYPE, NULL);
    const int32_t indices =
        accessor_of(asset, &asset->new_indices, narrow_indices(&asset->new_indices, part.vertices), NULL);
    lp_text_format(
        &asset->new_primitives,
        "%s{\"attributes\": {\"POSITION\": %d, \"NORMAL\": %d}, \"indices\": %d, \"material\": %d}",
        asset->new_primitives.length ? ", " : "", positions, normals, indices, material);
}

int32_t lp_gltf_mesh(lp_gltf *asset, const char *name, const lp_prisms *prisms, lp_point origin,
                     const int32_t materials[LP_STUFF_COUNT])
{
    lp_text *primitives = &asset->new_primitives;
    primitives->length = 0;
    for (lp_stuff stuff = 0; stuff < LP_STUFF_COUNT; stuff++)
        if (materials[stuff] != LP_NONE)
            add_primitive(asset, prisms, stuff, origin, materials[stuff]);
    if (!primitives->length)
        return LP_NONE;
    const int32_t known = lp_names_find(&asset->mesh_contents, lp_text_string(primitives));
    if (known != LP_NONE)
        return known;
    lp_json_open_item(&asset->meshes);
    lp_json_text_field(&asset->meshes, "name", name);
    lp_text_format(&asset->meshes, ", \"primitives\": [%s]}", primitives->bytes);
    return lp_names_add(asset->arena, &asset->mesh_contents,
                        lp_string_copy(asset->arena, primitives->bytes, primitives->length));
}

int32_t lp_gltf_open_node(lp_gltf *asset, const char *name, int32_t mesh, const lp_indices *children)
{
    lp_text *out = &asset->nodes;
    lp_json_open_item(out);
    lp_json_text_field(out, "name", name);
    if (mesh != LP_NONE)
        lp_json_number_field(out, "mesh", mesh, 0);
    if (children && children->count) {
        lp_json_open_list(out, "children");
        for (int32_t i = 0; i < children->count; i++)
            lp_text_format(out, "%s%d", i ? ", " : "", children->items[i]);
        lp_text_char(out, ']');
    }
    return asset->node_count++;
}

/* glTF allows no empty list. */
static void write_list(lp_text *out, const lp_text *list)
{
    if (list->bytes[list->length - 1] == '[')
        return;
    lp_text_bytes(out, list->bytes, list->length);
    lp_text_char(out, ']');
}

/* The indices have joined the vertices by now. */
static void write_json(const lp_gltf *asset, lp_text *out, bool with_buffer)
{
    const unsigned long long length = asset->vertices.length, indices = asset->indices.length;
    lp_text_reserve(out, asset->nodes.length + asset->meshes.length + asset->materials.length +
                             asset->accessors.length + (with_buffer ? length / 3 * 4 : 0) + FRAME_BYTES);
    lp_text_format(out,
                   "{\"asset\": {\"version\": \"2.0\", \"generator\": \"levelpipe\"},\n\"scene\": 0, "
                   "\"scenes\": [{\"nodes\": [%d]}]",
                   asset->node_count - 1);
    write_list(out, &asset->nodes);
    write_list(out, &asset->meshes);
    write_list(out, &asset->materials);
    write_list(out, &asset->accessors);
    if (length) {
        lp_text_format(
            out,
            ",\n\"bufferViews\": [{\"buffer\": 0, \"byteLength\": %llu, \"byteStride\": %d, \"target\": %d}",
            length - indices, VECTOR_BYTES, VERTEX_TARGET);
        lp_text_format(out, ", {\"buffer\": 0, \"byteOffset\": %llu, \"byteLength\": %llu, \"target\": %d}]",
                       length - indices, indices, INDEX_TARGET);
        lp_text_format(out, ",\n\"buffers\": [{\"byteLength\": %llu", length);
        if (with_buffer) {
            lp_text_add(out, ", \"uri\": \"data:application/octet-stream;base64,");
            lp_text_base64(out, asset->vertices.bytes, length);
            lp_text_char(out, '"');
        }
        lp_text_add(out, "}]");
    }
    lp_text_add(out, "}\n");
}

static void write_chunk(lp_text *out, const char type[4], const lp_text *content)
{
    put_word(out, (uint32_t)content->length);
    lp_text_bytes(out, type, 4);
    lp_text_bytes(out, content->bytes, content->length);
}

bool lp_gltf_finish(lp_gltf *asset, lp_text *out, bool binary)
{
    enum { HEADER_BYTES = 12, CHUNK_HEADER_BYTES = 8, GLB_VERSION = 2 };
    lp_text_bytes(&asset->vertices, asset->indices.bytes, asset->indices.length);
    if (!binary) {
        write_json(asset, out, true);
        return true;
    }
    lp_text json = {.arena = asset->arena};
    write_json(asset, &json, false);
    while (json.length % 4)
        lp_text_char(&json, ' ');
    const uint64_t length = (uint64_t)HEADER_BYTES + CHUNK_HEADER_BYTES + json.length +
                            (asset->vertices.length ? CHUNK_HEADER_BYTES + asset->vertices.length : 0);
    if (length > UINT32_MAX)
        return false;
    lp_text_reserve(out, length);
    lp_text_add(out, "glTF");
    put_word(out, GLB_VERSION);
    put_word(out, (uint32_t)length);
    write_chunk(out, "JSON", &json);
    if (asset->vertices.length)
        write_chunk(out, "BIN", &asset->vertices);
    return true;
}
