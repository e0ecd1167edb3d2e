/* Catalogs, furniture, keys and walks: a part of liblevelpipe-full. See levelpipe(3). */
#ifndef LP_LEVELPIPE_INTERIOR_H
#define LP_LEVELPIPE_INTERIOR_H

#include "levelpipe.h"

#ifdef __cplusplus
extern "C" {
#endif

const lp_filter *lp_filter_catalog_check(void);
const lp_filter *lp_filter_level_grow(void);
const lp_filter *lp_filter_layout_furnish(void);
const lp_filter *lp_filter_layout_keys(void);
const lp_filter *lp_filter_layout_repair(void);
const lp_filter *lp_filter_layout_walk(void);

/* Pieces: the facilities and the keys of a layout that a visitor is shown, or that lp_layout_read gives. Each
 * kind counts from 0. A number that is out of range gives NULL or 0, or -1 for a room. */

typedef enum { LP_PIECE_FACILITY = 0, LP_PIECE_KEY = 1 } lp_piece_kind;

int32_t lp_layout_piece_count(const lp_layout *layout, lp_piece_kind kind);
const char *lp_layout_piece_name(const lp_layout *layout, lp_piece_kind kind, int32_t piece);
int32_t lp_layout_piece_room(const lp_layout *layout, lp_piece_kind kind, int32_t piece);
/* Its centre, or its room's if it has no place of its own. */
lp_xy lp_layout_piece_at(const lp_layout *layout, lp_piece_kind kind, int32_t piece);
/* Of its underside, above the floor. */
double lp_layout_piece_z(const lp_layout *layout, lp_piece_kind kind, int32_t piece);
/* Of its front, in degrees counter-clockwise from the x axis. */
double lp_layout_piece_facing(const lp_layout *layout, lp_piece_kind kind, int32_t piece);
/* Axis 0 is its width, 1 its length and 2 its height. */
double lp_layout_piece_size(const lp_layout *layout, lp_piece_kind kind, int32_t piece, int32_t axis);
/* As lp_layout_room_data. */
const char *lp_layout_piece_data(const lp_layout *layout, lp_piece_kind kind, int32_t piece, const char *key);

/* The keys that a door needs count from 0, and NULL follows the last. */
const char *lp_layout_door_key(const lp_layout *layout, int32_t door, int32_t key);
/* Where play starts and ends; -1 if neither the layout nor its level says. */
int32_t lp_layout_start_room(const lp_layout *layout);
int32_t lp_layout_goal_room(const lp_layout *layout);

#ifdef __cplusplus
}
#endif

#endif
