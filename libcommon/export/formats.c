#include "export/formats.h"

#include "draw/formats/html.h"
#include "draw/formats/json.h"
#include "draw/formats/png_file.h"
#include "draw/formats/svg.h"
#include "export/mesh/gltf.h"
#include "export/mesh/vmf.h"
#include "export/tiles/ldtk.h"
#include "export/tiles/text_map.h"
#include "export/tiles/tiled.h"
#include "export/tiles/uvtt.h"

const lp_format lp_formats[] = {
    {"svg", {"svg"}, .several = true, .write_drawing = lp_svg_add, .finish = lp_svg_finish},
    {"png", {"png"}, .several = true, .binary = true, .write_drawing = lp_png_add, .finish = lp_png_finish},
    {"text", {"txt", "text"}, .several = true, .write_layout = lp_text_map_write},
    {"html",
     {"html", "htm"},
     .several = true,
     .write_layout = lp_html_add_layout,
     .write_drawing = lp_html_add_drawing,
     .finish = lp_html_finish},
    {"json", {"json", "jsonl"}, .several = true, .write_layout = lp_json_write},
    {"tmx", {"tmx"}, .write_layout = lp_tmx_write},
    {"tmj", {"tmj"}, .write_layout = lp_tmj_write},
    {"ldtk", {"ldtk"}, .write_layout = lp_ldtk_write},
    {"uvtt", {"uvtt", "dd2vtt", "df2vtt"}, .write_layout = lp_uvtt_write},
    {"vmf", {"vmf"}, .write_layout = lp_vmf_write},
    {"gltf", {"gltf"}, .write_layout = lp_gltf_write},
    {"glb", {"glb"}, .binary = true, .write_layout = lp_glb_write},
    {0}};

const lp_format *lp_format_of_path(const char *path)
{
    const char *dot = strrchr(path, '.');
    for (const lp_format *format = lp_formats; dot && format->name; format++)
        for (int32_t i = 0; i < LP_COUNT(format->extensions) && format->extensions[i]; i++)
            if (lp_string_alike(dot + 1, format->extensions[i]))
                return format;
    return NULL;
}
