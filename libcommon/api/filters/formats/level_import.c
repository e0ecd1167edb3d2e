#include "api/filter.h"
#include "import/import.h"
#include "levelpipe_formats.h"

static const char *const TRANSFORMS[] = {"none", "rotate", "all", NULL};

typedef struct {
    lp_import_options choices;
    int32_t transforms;
    LP_LIST(lp_document) files;
} settings;

static void gather(lp_process *self, lp_input *input)
{
    settings *own = self->state;
    lp_document file;
    if (lp_input_whole(input, self->arena, &file, self->report))
        LP_PUSH(self->arena, own->files, file);
}

static void import(lp_process *self)
{
    settings *own = self->state;
    own->choices.transforms = lp_process_was_given(self, "transforms") ? TRANSFORMS[own->transforms] : NULL;
    own->choices.files = self->files;
    if (!self->report->failures)
        lp_import(self->arena, own->files.items, own->files.count, &own->choices, &self->out, self->report);
}

static const lp_option OPTIONS[] = {
    {"name", 0, "NAME", "the level's name (that of the graph or its file)", LP_SETS(settings, choices.name)},
    {"transforms", 0, "SET", "how drawn rooms may turn (rotate)", LP_SETS(settings, transforms),
     .choices = TRANSFORMS},
    {"relative-paths", 0, NULL, "name tilesets from the working directory, not from the root",
     LP_SETS(settings, choices.relative_paths)}};

const lp_filter *lp_filter_level_import(void)
{
    static const settings defaults = {0};
    static const lp_filter filter = {"level-import",
                                     "Make one level from files of Tiled, LDtk, Edgar, LevelSyn, Graphviz, "
                                     "Mermaid or yEd, edges and drawings.",
                                     LP_OPTIONS(OPTIONS, defaults), .on_file = gather, .finish = import};
    return &filter;
}
