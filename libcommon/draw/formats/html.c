#include "draw/formats/html.h"

#include "draw/canvas/sheet.h"
#include "draw/formats/escape.h"
#include "draw/formats/json.h"
#include "draw/formats/svg.h"

static void write_head(lp_text *out, const char *title)
{
    lp_text_add(out, "<!DOCTYPE html>\n<html lang=en>\n<meta charset=utf-8>\n"
                     "<meta name=viewport content='width=device-width, initial-scale=1'>\n"
                     "<meta http-equiv=Content-Security-Policy content=\"default-src 'none'; "
                     "style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n<title>");
    lp_xml_text(out, title && *title ? title : "layouts");
    lp_text_add(out, "</title>\n");
    lp_text_add(out, lp_html_frame);
}

/* A browser draws nothing of a template until the script asks for it. */
static void open_template(const lp_render *render, const lp_drawing *drawing, const char *title)
{
    const lp_drawing *page = lp_page_of(render->scratch, drawing);
    if (!render->count)
        write_head(render->out, title);
    lp_text_add(render->out, "<template data-caption=\"");
    lp_xml_text(render->out, page->caption);
    lp_text_add(render->out, render->options->one_floor ? "\" data-floors=1>" : "\">");
    lp_svg_element(render->out, page, lp_box_size(page->box));
}

void lp_html_add_layout(lp_render *render, const lp_layout *layout)
{
    open_template(render, lp_render_picture(render, layout), layout->level->name);
    lp_text_add(render->out, "<script type=application/json>");
    /* Every room, since the picture refers to them by number. */
    lp_json_layout(render->out, layout, render->contents, &(lp_render_options){0});
    lp_text_add(render->out, "</script></template>\n");
}

void lp_html_add_drawing(lp_render *render, const lp_drawing *drawing)
{
    open_template(render, drawing, drawing->caption);
    lp_text_add(render->out, "</template>\n");
}

void lp_html_finish(lp_render *render)
{
    lp_text_format(render->out, "<script>\n%s</script>\n</html>\n", lp_html_script);
}
