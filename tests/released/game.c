/* A game's use of the library. Build it with: cc game.c $(pkg-config --cflags --libs levelpipe) */
#include <levelpipe.h>
#include <stdio.h>

static const char LEVEL[] = "shapes: {hall: {rect: [8, 6], transforms: rotate}, cell: {rect: [4, 4]}}\n"
                            "edges: [[gate, a], [a, b], [b, c], [c, gate], [b, lair]]\n";

/* How far the lair falls short of lying 15 units east of the gate. */
static double lair_lies_east(const lp_layout *layout, void *context)
{
    (void)context;
    const double east = lp_layout_room_centre(layout, lp_layout_find_room(layout, "lair")).x -
                        lp_layout_room_centre(layout, lp_layout_find_room(layout, "gate")).x;
    return east < 15 ? 15 - east : 0;
}

int main(void)
{
    lp_level *level = NULL;
    lp_generator *generator = NULL;
    lp_layout *layout = NULL;
    lp_status status = lp_level_read("keep", LEVEL, sizeof LEVEL - 1, &level, NULL);
    status = status ? status : lp_generator_new(level, &generator);
    status = status ? status : lp_generator_add_constraint(generator, lair_lies_east, NULL, LP_HARD);
    status = status ? status : lp_generator_run(generator, 7, &layout, NULL);
    if (status)
        fprintf(stderr, "game: %s\n", lp_status_text(status));
    for (int32_t i = 0; layout && i < lp_layout_room_count(layout); i++) {
        const lp_xy centre = lp_layout_room_centre(layout, i);
        printf("room %s %s %g %g\n", lp_layout_room_id(layout, i), lp_layout_room_shape(layout, i), centre.x,
               centre.y);
    }
    for (int32_t i = 0; layout && i < lp_layout_door_count(layout); i++)
        printf("door %s %s\n", lp_layout_room_id(layout, lp_layout_door_room(layout, i, 0)),
               lp_layout_room_id(layout, lp_layout_door_room(layout, i, 1)));
    lp_layout_free(layout);
    lp_generator_free(generator);
    lp_level_free(level);
    return (int)status;
}
