#include "interior/walk/walk.h"

enum { DECIMALS = 3 };

void lp_walk_write_header(lp_text *out)
{
    lp_text_add(out, "# "
                     "level\tlayout\tseed\tfinished\ttime\tlength\tcells\ttour-time\ttour-length\ttour-"
                     "cells\tvisited\trooms"
                     "\tfacilities\tkeys\tlocks\tmoved\tremoved\n");
}

static void write_effort(lp_text *out, const lp_effort *effort)
{
    lp_text_char(out, '\t');
    lp_text_number(out, effort->time, DECIMALS);
    lp_text_char(out, '\t');
    lp_text_number(out, effort->length, DECIMALS);
    lp_text_format(out, "\t%d", effort->cells);
}

void lp_walk_write_line(lp_text *out, const lp_layout *layout, const lp_interior *interior, int32_t number)
{
    const lp_walk *walk = interior->walk;
    const lp_node *repair = lp_node_get_alike(layout->node, "repair");
    const lp_node *moved = lp_node_get_alike(repair, "moved"),
                  *removed = lp_node_get_alike(repair, "removed");
    lp_text_field(out, layout->level->name);
    lp_text_format(out, layout->has_seed ? "\t%d\t%llu" : "\t%d\t-", number,
                   (unsigned long long)layout->seed);
    lp_text_add(out, walk->finished ? "\tyes" : "\tno");
    write_effort(out, &walk->finish);
    write_effort(out, &walk->tour);
    lp_text_format(out, "\t%d\t%d\t%d\t%d\t%d", walk->visited, walk->rooms, interior->facilities.count,
                   interior->keys.count, interior->locks.count);
    if (moved && removed)
        lp_text_format(out, "\t%d\t%d\n", moved->items.count, removed->items.count);
    else
        lp_text_add(out, "\t-\t-\n");
}
