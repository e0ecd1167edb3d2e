/* Names in an option's value. Commas part them, and a backslash keeps the next character as it is. */
#ifndef LP_API_FILTERS_ROOM_LIST_H
#define LP_API_FILTERS_ROOM_LIST_H

#include "model/level.h"

typedef LP_LIST(const char *) lp_name_list;

lp_name_list lp_option_names(lp_arena *arena, const char *list);
/* Appends the rooms to `rooms`. Reports each name that the level lacks, as "no room NAME to PURPOSE". */
bool lp_option_rooms(lp_arena *arena, const lp_level *level, const char *list, const char *purpose,
                     lp_indices *rooms, lp_report *report);

#endif
