#include "graph/shallow.h"

#include "base/heap.h"

/* In darts visited for each dart of the graph, beyond what any graph may take. */
enum { BASE_WORK = 200000, WORK_PER_DART = 100, FACES_TRIED = 8 };

typedef struct {
    lp_arena *arena;
    const lp_level *level;
    int32_t crossings;
    int32_t *rotation;
    double *weights; /* by dart: its tail, and a little for what hangs there */
    int32_t stamp;
    int32_t *seen, *dart_at; /* by room: on the face at hand, its dart there and the weight before it */
    double *before;
    int32_t *turned; /* by dart */
    lp_indices darts;
    int64_t work;
} widener;

static int32_t tail_of(const widener *all, int32_t dart)
{
    return lp_dart_tail(all->level, dart);
}

/* Notes the face's rooms, and returns its weight. */
static double note_face(widener *all, int32_t first)
{
    double weight = 0;
    all->stamp++;
    for (int32_t dart = first; all->seen[tail_of(all, dart)] != all->stamp;
         dart = lp_dart_next(all->rotation, dart)) {
        all->seen[tail_of(all, dart)] = all->stamp;
        all->dart_at[tail_of(all, dart)] = dart;
        all->before[tail_of(all, dart)] = weight;
        weight += all->weights[dart];
        all->work--;
    }
    return weight;
}

/* Reverses the darts from `first` up to `end` round their room, or all of them if those are one, and lists
 * them. */
static void reverse_run(widener *all, int32_t first, int32_t end)
{
    int32_t *rotation = all->rotation, before = first;
    while (rotation[before] != first)
        before = rotation[before];
    int32_t dart = first, last = first == end ? before : end;
    do {
        const int32_t next = rotation[dart];
        rotation[dart] = last;
        all->turned[dart] = all->stamp;
        LP_PUSH(all->arena, all->darts, dart);
        last = dart;
        dart = next;
    } while (dart != end);
    if (first != end)
        rotation[before] = last;
}

/* Each pair of darts bounds the part at one of the two rooms. */
static void turn_over(widener *all, const int32_t at_one[2], const int32_t at_other[2])
{
    all->darts.count = 0;
    reverse_run(all, at_one[0], at_one[1]);
    reverse_run(all, at_other[0], at_other[1]);
    for (int32_t i = 0; i < all->darts.count; i++)
        if (all->turned[all->darts.items[i] ^ 1] != all->stamp)
            reverse_run(all, all->darts.items[i] ^ 1, all->darts.items[i] ^ 1);
    all->work -= all->darts.count;
}

/* Two faces that meet at the tail of their darts and at one more room have such a part between them. */
static bool widen_between(widener *all, int32_t first, double weight, int32_t second)
{
    double other_weight = all->weights[second], outside = all->weights[second];
    for (int32_t dart = lp_dart_next(all->rotation, second); dart != second;
         dart = lp_dart_next(all->rotation, dart), all->work--)
        other_weight += all->weights[dart];
    for (int32_t dart = lp_dart_next(all->rotation, second); dart != second;
         outside += all->weights[dart], dart = lp_dart_next(all->rotation, dart)) {
        const int32_t room = tail_of(all, dart);
        if (all->seen[room] != all->stamp || room >= all->crossings)
            continue;
        const double inside = all->before[room] - all->weights[first],
                     other_inside = other_weight - outside - all->weights[dart];
        if ((weight - inside - (other_weight - other_inside)) * (other_inside - inside) > 1e-6) {
            turn_over(all, (int32_t[]){first, second}, (int32_t[]){dart, all->dart_at[room]});
            return true;
        }
    }
    return false;
}

static bool widen_at(widener *all, int32_t first)
{
    if (all->rotation[first] == LP_NONE || all->rotation[all->rotation[first]] == first ||
        tail_of(all, first) >= all->crossings)
        return false;
    const double weight = note_face(all, first);
    for (int32_t second = all->rotation[first]; second != first && all->work > 0;
         second = all->rotation[second])
        if (widen_between(all, first, weight, second))
            return true;
    return false;
}

void lp_rotation_widen(lp_arena *arena, const lp_level *level, const lp_blocks *blocks, int32_t crossings,
                       int32_t *rotation)
{
    const int32_t darts = 2 * level->edges.count, rooms = level->rooms.count;
    lp_arena *scratch = lp_arena_child(arena);
    widener all = {scratch,
                   level,
                   crossings,
                   .weights = LP_NEW(scratch, double, darts),
                   .seen = LP_NEW(scratch, int32_t, rooms),
                   .dart_at = LP_NEW(scratch, int32_t, rooms),
                   .before = LP_NEW(scratch, double, rooms),
                   .turned = LP_NEW(scratch, int32_t, darts),
                   .work = BASE_WORK + (int64_t)WORK_PER_DART * darts};
    all.rotation = rotation;
    for (int32_t dart = 0; dart < darts; dart++)
        if (rotation[dart] != LP_NONE)
            all.weights[dart] =
                1 + sqrt(lp_blocks_hanging(blocks, blocks->of_edge[dart / 2], tail_of(&all, dart)));
    for (bool changed = true; changed && all.work > 0;) {
        changed = false;
        for (int32_t dart = 0; dart < darts && all.work > 0; dart++)
            changed = widen_at(&all, dart) || changed;
    }
    lp_arena_free(scratch);
}

/* The sum over the rooms of how many faces lie between each and this one. It marks faces and rooms with it.
 */
static int64_t depth_from(lp_arena *arena, const lp_embedding *embedding, const lp_indices *faces_at,
                          int32_t outer, int32_t *face_marks, int32_t *room_marks)
{
    lp_indices layers[2] = {{0}, {0}};
    int64_t sum = 0;
    LP_PUSH(arena, layers[0], outer);
    face_marks[outer] = outer;
    for (int32_t depth = 0; layers[depth % 2].count; layers[depth++ % 2].count = 0)
        for (int32_t f = 0; f < layers[depth % 2].count; f++) {
            const lp_indices *rooms = &embedding->faces.items[layers[depth % 2].items[f]].rooms;
            for (const int32_t *room = rooms->items; room < rooms->items + rooms->count; room++) {
                for (int32_t i = 0; room_marks[*room] != outer && i < faces_at[*room].count; i++) {
                    if (face_marks[faces_at[*room].items[i]] != outer)
                        LP_PUSH(arena, layers[(depth + 1) % 2], faces_at[*room].items[i]);
                    face_marks[faces_at[*room].items[i]] = outer;
                }
                sum += room_marks[*room] != outer ? depth : 0;
                room_marks[*room] = outer;
            }
        }
    return sum;
}

void lp_embedding_choose_outer(lp_arena *arena, const lp_level *level, lp_embedding *embedding)
{
    lp_arena *scratch = lp_arena_child(arena);
    const int32_t n = level->rooms.count, *part = lp_blocks_find(scratch, level, NULL, false).part;
    lp_face *faces = embedding->faces.items;
    lp_indices *faces_at = LP_NEW(scratch, lp_indices, n);
    lp_heap longest = {0};
    for (int32_t f = 0; f < embedding->faces.count; f++) {
        for (int32_t i = 0; i < faces[f].rooms.count; i++)
            LP_PUSH(scratch, faces_at[faces[f].rooms.items[i]], f);
        lp_heap_push(scratch, &longest, -faces[f].rooms.count, f);
        faces[f].outer = false;
    }
    int32_t *tried = LP_NEW(scratch, int32_t, n), *best = lp_alloc_indices(scratch, n); /* by part */
    int64_t *least = LP_NEW(scratch, int64_t, n);
    int32_t *face_marks = lp_alloc_indices(scratch, embedding->faces.count),
            *room_marks = lp_alloc_indices(scratch, n);
    while (longest.count) {
        const int32_t face = lp_heap_pop(&longest).index, root = part[faces[face].rooms.items[0]];
        if (tried[root]++ >= FACES_TRIED)
            continue;
        const int64_t depth = depth_from(scratch, embedding, faces_at, face, face_marks, room_marks);
        if (best[root] != LP_NONE && depth >= least[root])
            continue;
        if (best[root] != LP_NONE)
            faces[best[root]].outer = false;
        faces[face].outer = true;
        best[root] = face;
        least[root] = depth;
    }
    lp_arena_free(scratch);
}
