/* lp_tiled_decode: a layer's cells from a list, from CSV, or from base64 with or without compression. */
#define ZLIB_CONST
#include <zlib.h>

#include "document/tiles_io.h"
#include "import/tiled/tiled.h"

static void fail_within(const lp_reader *reader, const lp_node *data, const char *fault, const char *what)
{
    lp_node at = {.line = data->line};
    for (const char *c = data->text; c < fault; c++)
        at.line += *c == '\n';
    lp_read_error(reader, &at, "the layer's data is damaged: this is not %s", what);
}

/* These return how many cells or bytes the data holds, or -1 after an error. */
static int64_t from_numbers(const lp_reader *reader, const lp_node *data, uint32_t *cells, int32_t count)
{
    const char *fault = NULL;
    if (data->kind == LP_NODE_SCALAR) {
        const int64_t found = lp_tiles_parse_cells(data->text, cells, count, &fault);
        if (found < 0)
            fail_within(reader, data, fault, "the number of a tile");
        return found;
    }
    for (int32_t i = 0; i < data->items.count && i < count; i++) {
        const lp_node *item = data->items.items[i];
        double tile = -1;
        if (!lp_number_parse(item->text, &tile) || tile < 0 || tile > UINT32_MAX || tile != lp_floor(tile)) {
            fail_within(reader, item, item->text, "the number of a tile");
            return -1;
        }
        cells[i] = (uint32_t)tile;
    }
    return data->items.count;
}

static int64_t from_base64(const lp_reader *reader, const lp_node *data, uint8_t *bytes)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    int64_t length = 0;
    uint32_t held = 0, bits = 0;
    for (const char *c = data->text; *c; c++) {
        const char *digit = strchr(digits, *c);
        if (!digit && !strchr("= \t\r\n", *c)) {
            fail_within(reader, data, c, "base64");
            return -1;
        }
        if (!digit)
            continue;
        held = (held & 0xff) << 6 | (uint32_t)(digit - digits);
        bits += 6;
        if (bits >= 8) {
            bits -= 8;
            bytes[length++] = (uint8_t)(held >> bits);
        }
    }
    return length;
}

/* It stops when `to` is full, whatever the stream would inflate to. */
static int64_t inflated(const lp_reader *reader, const lp_node *data, const uint8_t *from, int64_t length,
                        uint8_t *to, size_t room)
{
    enum { ZLIB_OR_GZIP = 32 };
    z_stream stream = {.next_in = from, .avail_in = (uInt)length, .avail_out = (uInt)room};
    stream.next_out = to;
    int status = inflateInit2(&stream, MAX_WBITS + ZLIB_OR_GZIP);
    if (status == Z_OK) {
        status = inflate(&stream, Z_FINISH);
        inflateEnd(&stream);
    }
    if (status == Z_MEM_ERROR)
        lp_arena_fail(reader->arena);
    if (status == Z_STREAM_END || !stream.avail_out)
        return (int64_t)stream.total_out;
    lp_read_error(reader, data, "the layer's compressed data is damaged: %s",
                  stream.msg ? stream.msg : "it is cut short");
    return -1;
}

static int64_t from_bytes(const lp_reader *reader, const lp_node *layer, const lp_node *data, uint32_t *cells,
                          int32_t count)
{
    const char *compression = lp_node_text_of(layer, "compression");
    if (*compression && !lp_string_alike(compression, "zlib") && !lp_string_alike(compression, "gzip")) {
        lp_read_error(reader, data,
                      "%s compression is not read; in Tiled's Map Properties, set Tile Layer Format to CSV, "
                      "zlib or gzip",
                      compression);
        return -1;
    }
    uint8_t *bytes = LP_NEW(reader->arena, uint8_t, strlen(data->text));
    int64_t length = from_base64(reader, data, bytes);
    if (length >= 0 && *compression) {
        const size_t room = 4 * ((size_t)count + 1);
        const uint8_t *packed = bytes;
        bytes = LP_NEW(reader->arena, uint8_t, room);
        length = inflated(reader, data, packed, length, bytes, room);
    }
    for (int64_t i = 0; length == 4 * (int64_t)count && i < length; i++)
        cells[i / 4] |= (uint32_t)bytes[i] << i % 4 * 8;
    return length < 0 ? -1 : length > 4 * (int64_t)count ? count + 1 : length / 4;
}

uint32_t *lp_tiled_decode(const lp_reader *reader, const lp_node *layer, const lp_node *data, int32_t count)
{
    const char *encoding = lp_node_text_of(layer, "encoding");
    const bool base64 = lp_string_alike(encoding, "base64");
    if (*encoding && !base64 && !lp_string_alike(encoding, "csv")) {
        lp_read_error(reader, data, "a layer's encoding is csv or base64, not %s", encoding);
        return NULL;
    }
    uint32_t *cells = LP_NEW(reader->arena, uint32_t, count);
    const int64_t found =
        base64 ? from_bytes(reader, layer, data, cells, count) : from_numbers(reader, data, cells, count);
    if (found > count)
        lp_read_error(reader, data, "the layer's data holds more than the %d tiles of its size", count);
    else if (found >= 0 && found < count)
        lp_read_error(reader, data, "the layer's data holds %d tiles, and its size needs %d", (int32_t)found,
                      count);
    return found == count ? cells : NULL;
}
