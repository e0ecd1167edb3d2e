/* lp_trace_from_node. */
#include "document/level_io.h"
#include "document/trace_io.h"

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

static int32_t read_body(const trace_reader *read, lp_node *node)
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

static lp_trace_change read_put(const trace_reader *read, lp_node *node)
{
    static const char *const keys[] = {"id", "shape", "transform", "scale", "at", NULL};
    static const char what[] = "a room of a trace";
    const lp_reader *reader = read->reader;
    lp_trace_change change = {LP_NONE, {LP_NONE, {0, 0}}};
    if (!lp_read_open_keys(reader, node, what, keys))
        return change;
    change.body = read_body(read, lp_read_required(reader, node, what, "id"));
    lp_read_point(reader, lp_read_required(reader, node, what, "at"), "at", &change.pose.at);
    const int32_t shape = lp_read_reference(reader, lp_read_required(reader, node, what, "shape"), "shape",
                                            &read->level->shape_names);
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

static lp_trace_step read_step(const trace_reader *read, lp_node *node)
{
    static const char *const keys[] = {"move",        "chain", "event", "energy",
                                       "temperature", "lift",  "put",   NULL};
    const lp_reader *reader = read->reader;
    lp_trace_step step = {0};
    if (!lp_read_open_keys(reader, node, "a step", keys))
        return step;
    step.move = read_count(reader, lp_node_get(node, "move"), "move");
    step.chain = lp_read_whole(reader, lp_node_get(node, "chain"), "chain", 1, INT32_MAX, 1);
    step.event = (lp_event)lp_read_choice(reader, lp_node_get(node, "event"), "event", lp_event_names, 0);
    step.energy = lp_read_not_negative(reader, lp_node_get(node, "energy"), "energy", 0);
    step.temperature = lp_read_not_negative(reader, lp_node_get(node, "temperature"), "temperature", 0);
    lp_node *lift = lp_node_get(node, "lift"), *put = lp_node_get(node, "put");
    const int32_t lifts = lp_read_list(reader, lift, "lift"), puts = lp_read_list(reader, put, "put");
    for (int32_t i = 0; i < lifts; i++)
        LP_PUSH(reader->arena, step.changes,
                ((lp_trace_change){read_body(read, lift->items.items[i]), {LP_NONE, {0, 0}}}));
    for (int32_t i = 0; i < puts; i++)
        LP_PUSH(reader->arena, step.changes, read_put(read, put->items.items[i]));
    return step;
}

lp_trace *lp_trace_from_node(const lp_reader *reader, lp_node *node, const lp_level *level)
{
    static const char *const keys[] = {"kind", "version", "level", "method", "seed", "steps", NULL};
    const int32_t failures = reader->report->failures;
    if (!lp_read_open_keys(reader, node, "a trace", keys) || !lp_read_version(reader, node))
        return NULL;
    trace_reader read = {.reader = reader, .level = level};
    list_ids(&read);
    lp_trace *trace = LP_NEW(reader->arena, lp_trace, 1);
    trace->level = level;
    trace->method = lp_read_name(reader, lp_node_get(node, "method"), "method", "");
    trace->seed = read_count(reader, lp_node_get(node, "seed"), "seed");
    lp_node *steps = lp_read_required(reader, node, "a trace", "steps");
    const int32_t count = lp_read_list(reader, steps, "steps");
    for (int32_t i = 0; i < count && reader->report->failures == failures; i++)
        LP_PUSH(reader->arena, trace->steps, read_step(&read, steps->items.items[i]));
    return reader->report->failures == failures ? trace : NULL;
}
