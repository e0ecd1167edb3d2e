/* A catalog in its standard form. */
#include "catalog/catalog_io.h"
#include "document/interior_io.h"
#include "syntax/emit.h"

static void emit_corner(lp_text *out, const char *key, const lp_catalog_constraint *constraint, int32_t which)
{
    const double values[] = {constraint->corners[which].x, constraint->corners[which].y,
                             constraint->heights[which]};
    lp_emit_numbers_entry(out, key, values, constraint->has_heights ? 3 : 2);
}

static void emit_constraint(lp_text *out, const lp_catalog_constraint *constraint)
{
    const lp_constraint_form *form = &lp_constraint_forms[constraint->type];
    lp_text_format(out, "      - {type: %s", form->name);
    lp_emit_name_entry(out, "target", constraint->target_name);
    lp_emit_name_entry(out, "function", constraint->formula.text);
    if (constraint->target == LP_TARGET_POINT)
        emit_corner(out, "point", constraint, 0);
    if (constraint->type == LP_PLACE_IN_RANGE) {
        emit_corner(out, "from", constraint, 0);
        emit_corner(out, "to", constraint, 1);
    }
    if (constraint->has_amount && form->amount_name)
        lp_emit_number_entry(out, form->amount_name, constraint->amount);
    if (constraint->axis)
        lp_emit_name_entry(out, "axis", constraint->axis == 'x' ? "x" : "y");
    if (constraint->by_doors)
        lp_text_add(out, ", measure: doors");
    if (constraint->weight != form->weight)
        lp_emit_number_entry(out, "weight", lp_max(constraint->weight, 1e-6));
    lp_text_add(out, "}\n");
}

static void emit_content(lp_text *out, const lp_content *content)
{
    lp_text_add(out, "      - {name: ");
    lp_emit_name(out, content->name);
    lp_emit_number_entry(out, "count", content->count);
    if (content->has_at) {
        lp_emit_numbers_entry(out, "at", (const double[]){content->at.x, content->at.y}, 2);
        lp_emit_number_entry(out, "facing", content->facing);
    }
    lp_text_add(out, "}\n");
}

static void emit_entry(lp_text *out, const lp_entry *entry, lp_database database)
{
    lp_text_add(out, "  - name: ");
    lp_emit_name(out, entry->name);
    if (entry->description) {
        lp_text_add(out, "\n    description: ");
        lp_emit_name(out, entry->description);
    }
    lp_text_add(out, "\n    dimensions: ");
    lp_emit_numbers(out, (const double[]){entry->size.width, entry->size.length, entry->size.height}, 3);
    lp_text_format(out, "\n    %s: %d\n", database == LP_TEMPLATES ? "max-instances" : "count", entry->count);
    if (database == LP_TEMPLATES)
        lp_text_format(out, "    type: %s\n", entry->open ? "open" : "enclosed");
    lp_text_add(out, entry->dead_end ? "    thoroughfare: false\n" : "");
    lp_text_add(out, entry->no_stairs ? "    stairs: false\n" : "");
    if (entry->clearance >= 0) {
        lp_text_add(out, "    clearance: ");
        lp_text_number(out, entry->clearance, 3);
        lp_text_char(out, '\n');
    }
    if (entry->fixed)
        lp_text_add(out, "    positioning: fixed\n");
    if (entry->pacing != LP_PACING_NONE)
        lp_text_format(out, "    pacing: %s\n", lp_pacing_names[entry->pacing]);
    if (entry->tags.count) {
        lp_text_add(out, "    tags: ");
        lp_emit_words(out, &entry->tags);
        lp_text_char(out, '\n');
    }
    lp_text_add(out, entry->contents.count ? "    facilities:\n" : "");
    for (int32_t i = 0; i < entry->contents.count; i++)
        emit_content(out, &entry->contents.items[i]);
    lp_text_add(out, entry->constraints.count ? "    constraints:\n" : "");
    for (int32_t i = 0; i < entry->constraints.count; i++)
        emit_constraint(out, &entry->constraints.items[i]);
}

void lp_catalog_emit(lp_text *out, const lp_catalog *catalog)
{
    static const char *const keys[] = {"facilities", "rooms", "mechanics"};
    lp_emit_begin(out);
    lp_text_add(out, "kind: catalog\n");
    if (*catalog->name) {
        lp_text_add(out, "name: ");
        lp_emit_name(out, catalog->name);
        lp_text_char(out, '\n');
    }
    for (int32_t d = 0; d < LP_DATABASE_COUNT; d++) {
        lp_text_format(out, "%s:%s\n", keys[d], catalog->databases[d].count ? "" : " []");
        for (int32_t i = 0; i < catalog->databases[d].count; i++)
            emit_entry(out, &catalog->databases[d].items[i], (lp_database)d);
    }
    lp_emit_end(out);
}
