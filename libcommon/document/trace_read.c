/* lp_trace_from_node. */
#include "document/level_form.h"
#include "document/level_io.h"
#include "document/trace_io.h"

/* clang-format off */
static const lp_form PUT = LP_OPEN_MAPPING("put",
    {"id", &lp_form_name, "A room or corridor.", .required = true},
    {"shape", &lp_form_name, "Its shape.", .required = true},
    {"transform", &lp_transform_form, "How the shape is turned."},
    {"scale", &lp_form_positive, "How the shape is scaled."},
    {"at", &lp_form_point, "Where the shape's origin lands.", .required = true});

static const lp_form STEP = LP_OPEN_MAPPING("step",
    {"move", &lp_form_not_negative, "How many moves came before."},
    {"chain", LP_WHOLE(1, INT32_MAX), "The chain in hand.", LP_STORE(lp_trace_step, chain)},
    {"event", LP_CHOICE(lp_event_names), "What happened."},
    {"energy", &lp_form_not_negative, "After the step.", LP_STORE(lp_trace_step, energy)},
    {"temperature", &lp_form_not_negative, "Of the annealing.", LP_STORE(lp_trace_step, temperature)},
    {"lift", &lp_form_names, "What is taken away."},
    {"put", LP_LIST_OF(&PUT), "What is put down or moved."});

const lp_form lp_trace_form = LP_OPEN_MAPPING("trace",
    {"kind", &lp_form_name, "trace"},
    {"version", LP_WHOLE(1, 1), "Of the format."},
    {"level", &lp_form_name, "The name of its level."},
    {"method", &lp_form_name, "The method that was watched.", LP_STORE(lp_trace, method)},
    {"seed", &lp_form_not_negative, "Of the search."},
    {"steps", LP_LIST_OF(&STEP), "In order.", .required = true});
/* clang-format on */

typedef struct {
    const lp_reader *reader;
    const lp_level *level;
    lp_names ids;
    lp_indices body_of_id;
} trace_reader;

static void list_ids(trace_reader *read)
{
    const lp_level *level = read->level;
    for (int32_t body = 0; body < level->rooms.count + level->edges.count; body++) {
        if (body >= level->rooms.count && !level->edges.items[body - level->rooms.count].corridors.count)
            continue;
        lp_names_add(read->reader->arena, &read->ids, lp_body_id(level, body));
        LP_PUSH(read->reader->arena, read->body_of_id, body);
    }
}

static int32_t read_body(const trace_reader *read, const lp_node *node)
{
    const int32_t id = lp_read_reference(read->reader, node, "room", &read->ids);
    return id == LP_NONE || id >= read->body_of_id.count ? LP_NONE : read->body_of_id.items[id];
}

static uint64_t read_count(const lp_reader *reader, const lp_node *node, const char *what)
{
    uint64_t count = 0;
    if (node && !lp_unsigned_parse(node->text, &count))
        lp_read_error(reader, node, "%s must be a whole number of 0 or more", what);
    return count;
}

static lp_trace_change read_put(const trace_reader *read, const lp_node *node)
{
    const lp_reader *reader = read->reader;
    lp_trace_change change = {LP_NONE, {LP_NONE, {0, 0}}};
    node = lp_read_fields(reader, node, "a room of a trace", &PUT, NULL);
    change.body = read_body(read, lp_node_get(node, "id"));
    lp_read_point(reader, lp_node_get(node, "at"), "at", &change.pose.at);
    const int32_t shape =
        lp_read_reference(reader, lp_node_get(node, "shape"), "shape", &read->level->shape_names);
    const double scale = lp_read_positive(reader, lp_node_get(node, "scale"), "scale", 1);
    lp_node *turn = lp_node_get(node, "transform");
    lp_transform transform = {0};
    if (shape == LP_NONE || (turn && !lp_transform_from_node(reader, turn, &transform)))
        return change;
    change.pose.variant = lp_level_variant(read->level, shape, transform, scale);
    if (change.pose.variant == LP_NONE)
        lp_read_error(reader, node, "shape %s does not allow this transform and scale",
                      read->level->shapes.items[shape].name);
    return change;
}

static lp_trace_step read_step(const trace_reader *read, const lp_node *node)
{
    const lp_reader *reader = read->reader;
    lp_trace_step step = {.chain = 1};
    node = lp_read_fields(reader, node, "a step", &STEP, &step);
    step.move = read_count(reader, lp_node_get(node, "move"), "move");
    step.event = (lp_event)lp_read_choice(reader, lp_node_get(node, "event"), "event", lp_event_names, 0);
    const lp_node *lift = lp_read_items(reader, lp_node_get(node, "lift"), "lift"),
                  *put = lp_read_items(reader, lp_node_get(node, "put"), "put");
    for (int32_t i = 0; i < lift->items.count; i++)
        LP_PUSH(reader->arena, step.changes,
                ((lp_trace_change){read_body(read, lift->items.items[i]), {LP_NONE, {0, 0}}}));
    for (int32_t i = 0; i < put->items.count; i++)
        LP_PUSH(reader->arena, step.changes, read_put(read, put->items.items[i]));
    return step;
}

lp_trace *lp_trace_from_node(const lp_reader *reader, const lp_node *node, const lp_level *level)
{
    const int32_t failures = reader->report->failures;
    lp_trace *trace = LP_NEW(reader->arena, lp_trace, 1);
    *trace = (lp_trace){.level = level, .method = ""};
    node = lp_read_fields(reader, node, "a trace", &lp_trace_form, trace);
    if (!node || !lp_read_version(reader, node))
        return NULL;
    trace_reader read = {.reader = reader, .level = level};
    list_ids(&read);
    trace->seed = read_count(reader, lp_node_get(node, "seed"), "seed");
    const lp_node *steps = lp_read_items(reader, lp_node_get(node, "steps"), "steps");
    for (int32_t i = 0; i < steps->items.count && reader->report->failures == failures; i++)
        LP_PUSH(reader->arena, trace->steps, read_step(&read, steps->items.items[i]));
    return reader->report->failures == failures ? trace : NULL;
}
