/* A layout in three dimensions, from which VMF and glTF are both made. Lengths are metres, and z is up.
 *
 * Each wall stands once, centred on its line, and runs a little past its ends. So the rooms stay sealed at
 * any angle, also when every corner is rounded to a notch. */
#ifndef LP_EXPORT_MESH_BUILDING_H
#define LP_EXPORT_MESH_BUILDING_H

#include "draw/render.h"
#include "draw/survey.h"
#include "export/mesh/prism.h"
#include "geometry/index.h"

/* One unit of the Source engine. Its player is 32 wide and 72 high, and steps up 18. */
#define LP_NOTCH (1.0 / 64)
#define LP_SLAB (8 * LP_NOTCH)
#define LP_HALF_WALL (4 * LP_NOTCH)
/* The player passes a door this wide at any angle. */
#define LP_LEAST_DOOR 1.0
#define LP_DOOR_HEIGHT (144 * LP_NOTCH)
/* From the floor of a route that has a bridge to the top of its ceiling. */
#define LP_RAMP_HEIGHT (162 * LP_NOTCH)

/* How a route rises and falls to its bridges. */
typedef struct lp_ramp lp_ramp;

typedef struct {
    lp_point at;
    double height;
} lp_lamp;

typedef struct {
    bool shown;
    int32_t storey; /* the place of its floor among those that are shown */
    lp_polygon outline;
    lp_point spot;    /* where one can stand, clear of walls, stairs and furniture */
    lp_indices wells; /* that end in it or pass through it */
    double top;       /* of its ceiling; at its doors, if it has a ramp */
    lp_ramp *ramp;    /* or NULL */
    lp_prisms prisms; /* floor, ceiling and walls */
    LP_LIST(lp_lamp) lamps;
} lp_built_room;

typedef struct {
    lp_prisms prisms; /* its sill and lintel, or its steps */
    lp_prisms gate;   /* what a lock puts in the way */
    lp_prisms leaf;   /* the panel of a secret door, or the bars of a portcullis */
    lp_doorway_kind kind;
} lp_built_door;

/* The square that a spiral stair winds up in. */
typedef struct {
    int32_t door, lower, upper; /* the last two are rooms */
    lp_point at;
    lp_box box;
} lp_well;

typedef struct {
    lp_arena *arena;
    const lp_layout *layout;
    const lp_contents *contents;
    lp_indices floors; /* those that are shown, lowest first */
    double scale;      /* metres to a length of the level */
    lp_point origin;   /* the point of the layout that is at x = y = 0 */
    double storey;     /* from one floor to the next */
    double height;     /* of a room of one storey, which is less where bridges need space between floors */
    lp_survey survey;
    lp_indices ramps; /* the rooms that have one */
    double *heights;  /* for each crossing, of the route over and of the route under, from their floor */
    lp_built_room *rooms;
    lp_built_door *doors;
    LP_LIST(lp_well) wells;
    int32_t start;   /* the room of the player, or LP_NONE if none is shown */
    lp_index *index; /* of the rooms by storey, in the level's lengths */
    int32_t *found;  /* space for its answers */
} lp_building;

/* It lives in the render's scratch arena. NULL after an error. */
const lp_building *lp_building_raise(const lp_render *render, const lp_layout *layout);

static inline lp_point lp_building_point(const lp_building *building, lp_point p)
{
    return lp_scale(lp_sub(p, building->origin), building->scale);
}

/* The height of a room's floor. */
static inline double lp_building_level(const lp_building *building, int32_t room)
{
    return building->rooms[room].storey * building->storey;
}

static inline bool lp_building_has_door(const lp_building *building, const lp_door *door)
{
    return lp_door_joins_rooms(door) && building->rooms[door->rooms[0]].shown &&
           building->rooms[door->rooms[1]].shown;
}

/* How many prisms its rooms and doors have. */
size_t lp_building_size(const lp_building *building);
/* The box of a facility or key. */
lp_prism lp_building_piece(const lp_building *building, const lp_piece *piece);

/* The steps of lp_building_raise that have files of their own, in order. The first places the wells for a
 * likely scale and returns the least at which each stair can be climbed, and the second is false after an
 * error. */
double lp_building_find_wells(lp_building *building, double scale);
bool lp_building_raise_stairs(lp_building *building, lp_report *report);
void lp_building_raise_rooms(lp_building *building);

/* The same for bridges. Grading sets the heights for a scale, and returns a route that is then too steep, or
 * LP_NONE. The space is what floors must then be apart. */
void lp_building_find_ramps(lp_building *building);
int32_t lp_building_grade_ramps(const lp_building *building, double scale);
double lp_building_ramp_space(const lp_building *building, double room_height);
void lp_building_raise_ramp(const lp_building *building, int32_t room, const lp_segments *doors);
/* Hangs lamps along a stretch of a route, under a ceiling. */
void lp_building_light_leg(const lp_building *building, int32_t room, lp_segment leg, double ceiling);

#endif
