#include "export/mesh/gltf_asset.h"

#include "draw/formats/escape.h"

enum {
    VERTEX_BYTES = 24,
    BOX_VERTICES = 36,
    FLOAT_TYPE = 5126,
    VERTEX_TARGET = 34962,
    DECIMALS = 12,
    FRAME_BYTES = 1024
};

/* An accessor's bounds must be its floats exactly, and DECIMALS places hold any multiple of this. */
static const double grain = 1.0 / 4096;

/* The triangles of one primitive so far. */
typedef struct {
    lp_text *buffer;
    int64_t vertices;
    double least[3], most[3];
} primitive;

static lp_text open_list(lp_arena *arena, const char *key)
{
    lp_text list = {.arena = arena};
    lp_text_format(&list, ",\n\"%s\": [", key);
    return list;
}

lp_gltf lp_gltf_new(lp_arena *arena, size_t prisms)
{
    lp_text buffer = {.arena = arena};
    lp_text_reserve(&buffer, prisms * BOX_VERTICES * VERTEX_BYTES);
    return (lp_gltf){arena,
                     open_list(arena, "nodes"),
                     open_list(arena, "meshes"),
                     open_list(arena, "accessors"),
                     open_list(arena, "materials"),
                     .buffer = buffer};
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
    memcpy(&word, &value, sizeof word);
    put_word(out, word);
}

static void add_vertex(primitive *part, lp_point p, double z, const float normal[3])
{
    const double place[] = {p.x, z, -p.y};
    for (int32_t axis = 0; axis < 3; axis++) {
        const float value = (float)(floor(place[axis] / grain + 0.5) * grain);
        part->least[axis] = lp_min(part->least[axis], value);
        part->most[axis] = lp_max(part->most[axis], value);
        put_float(part->buffer, value);
    }
    for (int32_t axis = 0; axis < 3; axis++)
        put_float(part->buffer, normal[axis]);
    part->vertices++;
}

static void add_cap(primitive *part, const lp_polygon *base, double z, bool up)
{
    const float normal[] = {0, up ? 1 : -1, 0};
    for (int32_t i = 2; i < base->count; i++) {
        add_vertex(part, base->items[0], z, normal);
        add_vertex(part, base->items[i - up], z, normal);
        add_vertex(part, base->items[i - !up], z, normal);
    }
}

/* A ceiling has only its underside, so that one looks into the rooms from above. */
static void add_prism(primitive *part, const lp_prism *prism)
{
    add_cap(part, &prism->base, prism->low, false);
    if (prism->stuff == LP_STUFF_CEILING)
        return;
    add_cap(part, &prism->base, prism->high, true);
    for (int32_t i = 0; i < prism->base.count; i++) {
        const lp_point ends[] = {prism->base.items[i], lp_polygon_corner(&prism->base, i + 1)};
        const lp_point outward = lp_right_of(lp_unit(lp_sub(ends[1], ends[0])));
        const float normal[] = {(float)outward.x, 0, (float)-outward.y};
        static const bool corners[][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 0}, {1, 1}, {0, 1}};
        for (int32_t c = 0; c < LP_COUNT(corners) && lp_length(outward) > 0.5; c++)
            add_vertex(part, ends[corners[c][0]], corners[c][1] ? prism->high : prism->low, normal);
    }
}

static int32_t add_accessor(lp_gltf *asset, const primitive *part, size_t offset, bool bounded)
{
    lp_text *out = &asset->accessors;
    lp_json_open_item(out);
    lp_text_format(
        out,
        "\"bufferView\": 0, \"byteOffset\": %zu, \"componentType\": %d, \"type\": \"VEC3\", \"count\": %lld",
        offset, FLOAT_TYPE, (long long)part->vertices);
    if (bounded) {
        lp_gltf_numbers(out, "min", part->least, 3);
        lp_gltf_numbers(out, "max", part->most, 3);
    }
    lp_text_char(out, '}');
    return asset->accessor_count++;
}

int32_t lp_gltf_mesh(lp_gltf *asset, const char *name, const lp_prisms *prisms,
                     const int32_t materials[LP_STUFF_COUNT])
{
    lp_text *out = &asset->meshes;
    const size_t first = asset->buffer.length;
    for (int32_t stuff = 0; stuff < LP_STUFF_COUNT; stuff++) {
        const size_t start = asset->buffer.length;
        primitive part = {
            &asset->buffer, 0, {INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};
        for (int32_t i = 0; i < prisms->count && materials[stuff] != LP_NONE; i++)
            if (prisms->items[i].stuff == (lp_stuff)stuff)
                add_prism(&part, &prisms->items[i]);
        if (!part.vertices)
            continue;
        if (start == first) {
            lp_json_open_item(out);
            lp_json_text_field(out, "name", name);
            lp_json_open_list(out, "primitives");
        }
        const int32_t positions = add_accessor(asset, &part, start, true);
        const int32_t normals = add_accessor(asset, &part, start + VERTEX_BYTES / 2, false);
        lp_text_format(out, "%s{\"attributes\": {\"POSITION\": %d, \"NORMAL\": %d}, \"material\": %d}",
                       start == first ? "" : ", ", positions, normals, materials[stuff]);
    }
    if (asset->buffer.length == first)
        return LP_NONE;
    lp_text_add(out, "]}");
    return asset->mesh_count++;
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

static void write_json(const lp_gltf *asset, lp_text *out, bool with_buffer)
{
    const size_t length = asset->buffer.length;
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
            ",\n\"bufferViews\": [{\"buffer\": 0, \"byteLength\": %zu, \"byteStride\": %d, \"target\": %d}]",
            length, VERTEX_BYTES, VERTEX_TARGET);
        lp_text_format(out, ",\n\"buffers\": [{\"byteLength\": %zu", length);
        if (with_buffer) {
            lp_text_add(out, ", \"uri\": \"data:application/octet-stream;base64,");
            lp_text_base64(out, asset->buffer.bytes, length);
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
    if (!binary) {
        write_json(asset, out, true);
        return true;
    }
    lp_text json = {.arena = asset->arena};
    write_json(asset, &json, false);
    while (json.length % 4)
        lp_text_char(&json, ' ');
    const uint64_t length = (uint64_t)HEADER_BYTES + CHUNK_HEADER_BYTES + json.length +
                            (asset->buffer.length ? CHUNK_HEADER_BYTES + asset->buffer.length : 0);
    if (length > UINT32_MAX)
        return false;
    lp_text_reserve(out, length);
    lp_text_add(out, "glTF");
    put_word(out, GLB_VERSION);
    put_word(out, (uint32_t)length);
    write_chunk(out, "JSON", &json);
    if (asset->buffer.length)
        write_chunk(out, "BIN", &asset->buffer);
    return true;
}
