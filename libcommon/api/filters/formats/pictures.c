#include "api/filters/formats/pictures.h"

#include "api/filters/formats/pattern.h"
#include "export/formats.h"

lp_pictures lp_pictures_start(lp_process *self, const lp_format *format, const lp_render_options *options)
{
    return (lp_pictures){.process = self,
                         .pattern = self->numbered ? self->output : NULL,
                         .render = {format, options, lp_arena_child(self->arena), &self->out, self->report,
                                    .path = self->output}};
}

/* One that is there may have been repainted, so it stays. */
static void write_tileset(const lp_pictures *pictures)
{
    const lp_render *render = &pictures->render;
    if (!render->tileset_path || lp_process_has_file(pictures->process, render->arena, render->tileset_path))
        return;
    if (render->options->tileset || (render->path && lp_format_of_path(render->path)))
        lp_process_send_side_file(pictures->process, render->tileset_path, &render->tileset);
    else
        lp_report_add(
            render->report, LP_STATUS_DONE, NULL, 0,
            "the map takes its built-in tiles from %s; to have that written, use --tileset or -o NAME.%s",
            render->tileset_path, render->format->extensions[0]);
}

static void finish_file(lp_pictures *pictures)
{
    lp_render_finish(&pictures->render);
    if (pictures->render.count &&
        (pictures->pattern || pictures->process->report->outcome != LP_STATUS_ERROR))
        write_tileset(pictures);
}

/* False if the picture has no file to go to. */
static bool begin_picture(lp_pictures *pictures, const lp_document *document)
{
    lp_render *render = &pictures->render;
    pictures->count++;
    if (pictures->pattern)
        render->path = lp_pattern_fill(render->arena, pictures->pattern, pictures->count);
    if (pictures->pattern || render->format->several || pictures->count == 1)
        return true;
    if (pictures->count == 2)
        lp_report_add(
            render->report, LP_STATUS_ERROR, document->file, document->line,
            "this is a second layout, and a %s file holds one; use a pattern such as -o level-%%d.%s",
            render->format->name, render->format->extensions[0]);
    return false;
}

static void end_picture(lp_pictures *pictures)
{
    lp_render *render = &pictures->render;
    if (!pictures->pattern)
        return;
    finish_file(pictures);
    if (render->out->length)
        lp_process_send_file(pictures->process, render->path, render->out);
    render->out->length = 0;
    lp_process_flush(pictures->process); /* the messages borrow the file's name */
    lp_arena_reset(render->arena);
    *render =
        (lp_render){render->format, render->options, render->arena, render->out, .report = render->report};
}

void lp_pictures_add_layout(lp_pictures *pictures, const lp_document *document, const lp_layout *layout)
{
    if (!begin_picture(pictures, document))
        return;
    lp_render_layout(&pictures->render, layout);
    end_picture(pictures);
}

void lp_pictures_add_drawing(lp_pictures *pictures, const lp_document *document, const lp_drawing *drawing)
{
    if (!drawing || !begin_picture(pictures, document))
        return;
    lp_render_drawing(&pictures->render, drawing);
    end_picture(pictures);
}

void lp_pictures_finish(lp_pictures *pictures)
{
    finish_file(pictures);
}
