/* Taking frames. When the reel is full it drops every other frame, and takes them half as often. */
#include "draw/views/reel.h"

enum { MOST_FRAMES = 300, LEAST_FRAMES = 8, MOST_POSES = 120000 };
/* Seconds: the whole animation at most, and one frame at most. */
static const double LENGTH = 20, SLOWEST = 0.3;

lp_reel *lp_reel_new(lp_arena *arena, const lp_trace *trace)
{
    const int32_t bodies = trace->level->rooms.count + trace->level->edges.count;
    const int32_t capacity = lp_max_int(LEAST_FRAMES, lp_min_int(MOST_FRAMES, MOST_POSES / bodies)) / 2 * 2;
    lp_reel *reel = LP_NEW(arena, lp_reel, 1);
    *reel = (lp_reel){.arena = arena,
                      .level = trace->level,
                      .method = lp_string_copy(arena, trace->method, strlen(trace->method)),
                      .seed = trace->seed,
                      .body_count = bodies,
                      .latest.poses = LP_NEW(arena, lp_pose, bodies),
                      .frames = LP_NEW(arena, lp_frame, capacity + 1),
                      .capacity = capacity,
                      .stride = 1};
    for (int32_t i = 0; i <= capacity; i++)
        reel->frames[i].poses = LP_NEW(arena, lp_pose, bodies);
    return reel;
}

static void copy_frame(const lp_reel *reel, lp_frame *to, const lp_frame *from)
{
    lp_pose *poses = to->poses;
    memcpy(poses, from->poses, (size_t)reel->body_count * sizeof *poses);
    *to = *from;
    to->poses = poses;
}

/* The newest frame always follows the others, so that the animation ends where the trace does. */
static void take_step(lp_reel *reel, const lp_trace_step *step)
{
    lp_frame *now = &reel->latest;
    for (int32_t i = 0; i < step->changes.count; i++)
        now->poses[step->changes.items[i].body] = step->changes.items[i].pose;
    *now = (lp_frame){step->move,
                      now->backtracks + (step->event == LP_EVENT_BACKTRACK),
                      now->restarts + (step->event == LP_EVENT_RESTART),
                      step->chain,
                      step->event,
                      step->energy,
                      step->temperature,
                      now->poses};
    if (reel->steps / reel->stride == (uint64_t)reel->capacity) {
        for (int32_t i = 1; i < reel->capacity / 2; i++)
            copy_frame(reel, &reel->frames[i], &reel->frames[2 * i]);
        reel->stride *= 2;
    }
    const int32_t place = (int32_t)((reel->steps++ + reel->stride - 1) / reel->stride);
    copy_frame(reel, &reel->frames[place], now);
    reel->count = place + 1;
}

void lp_reel_add(lp_reel *reel, const lp_trace *trace)
{
    for (int32_t body = 0; body < reel->body_count; body++)
        reel->latest.poses[body].variant = LP_NONE;
    for (int32_t i = 0; i < trace->steps.count; i++)
        take_step(reel, &trace->steps.items[i]);
}

bool lp_reel_is_whole(const lp_reel *reel)
{
    return reel->latest.event == LP_EVENT_LAYOUT || reel->latest.event == LP_EVENT_TIMEOUT;
}

lp_showing lp_reel_showing(const lp_reel *reel, int32_t first, int32_t end)
{
    const double each = lp_min(SLOWEST, LENGTH / reel->count);
    return (lp_showing){first * each, end == reel->count ? 0 : end * each};
}
