/* The requests for a catalog and for its repair. The example is itself a sound catalog. */
#include "catalog/catalog_io.h"

static const char TASK[] = "\n\nGive at least 40 facilities, 12 rooms and 3 mechanics.\n";

static const char FORM[] =
    "Answer with one JSON object that has the keys name, facilities, rooms and mechanics. Measures are in\n"
    "metres, and dimensions are [width, length, height], where width runs across the front. Every name must\n"
    "be unique, and every target must be a name from your answer.\n"
    "\n"
    "A facility is a piece of furniture, a prop or a creature. It has name, dimensions, tags (one to "
    "three),\n"
    "positioning (fixed or adaptable), count (how many a room usually has) and up to three constraints.\n"
    "It may have clearance, the depth of floor that must stay free in front of it.\n"
    "The target of its constraints is a facility, a tag or door. Distances run from centre to centre.\n"
    "  Axis: function, an expression that is 0 where the facility belongs. It may use the facility's centre\n"
    "    x, y, z, the room's size W, L, H, + - * / ^ = < >, abs, sqrt, min and max.\n"
    "  PlaceInRange: from and to, the corners of a box in the room.\n"
    "  PlaceByWall: it stands with its back to a wall. InCorner: it stands in a corner.\n"
    "  InRow: gap. Its copies stand side by side, as beds or stalls do.\n"
    "  Around: target. It stands at the target and faces it, as chairs do at a table.\n"
    "  Near, Far: target and distance.\n"
    "  CanSee, Focus (it faces the target), Orientation (it faces the same way): target.\n"
    "  Alignment: target, and axis (x or y).\n"
    "\n"
    "A room is a template. It has name, dimensions (whole numbers, 7 to 16 wide and long), type (enclosed,\n"
    "or open for halls that flow into each other), max_instances (1 to 8 in a level), facilities (8 to 14\n"
    "pieces that fit, covering at most a quarter of the floor) and constraints. Play starts in the first "
    "room.\n"
    "Set thoroughfare to false if nobody should walk through it, and stairs to false if it holds no stair.\n"
    "  AdjacentTo, SeparateFrom: target, a room.\n"
    "  Axis: function, as above, of the room's centre, its floor (from 0) and the size of the building.\n"
    "\n"
    "A mechanic is a key, a switch or the like. It has name, count, tags and constraints: those of a\n"
    "facility, and these, whose target is a mechanic, entrance, middle or exit.\n"
    "  Precedes: target. The player meets it before the target. These must form no cycle.\n"
    "  TopologicalNear, TopologicalFar: target and distance, in rooms.\n"
    "A mechanic with the tag lock locks its room, and those that precede it are its keys.\n"
    "A mechanic with a pacing is the key to the next floor. Give one for each pacing: baseline (one key,\n"
    "far from the entrance and the exit), exploration (a count of 3, far from each other) and speedrun (one\n"
    "key, on the way).\n\n";

static const char EXAMPLE[] =
    "```json\n"
    "{\"name\": \"school\",\n"
    " \"facilities\": [\n"
    "  {\"name\": \"Desk\", \"dimensions\": [1.4, 0.7, 0.8], \"positioning\": \"adaptable\", \"count\": 1,\n"
    "   \"tags\": [\"furniture\"], \"constraints\": [{\"type\": \"PlaceByWall\"}]},\n"
    "  {\"name\": \"Chair\", \"dimensions\": [0.5, 0.5, 0.9], \"tags\": [\"seat\"], \"constraints\": [\n"
    "   {\"type\": \"Around\", \"parameters\": {\"target\": \"Desk\"}}]}],\n"
    " \"rooms\": [\n"
    "  {\"name\": \"Classroom\", \"dimensions\": [10, 8, 3], \"type\": \"enclosed\", \"max_instances\": 6,\n"
    "   \"facilities\": [{\"name\": \"Desk\", \"count\": 4}, {\"name\": \"Chair\", \"count\": 4}],\n"
    "   \"constraints\": [{\"type\": \"Axis\", \"parameters\": {\"function\": \"floor < 1\"}}]}],\n"
    " \"mechanics\": [\n"
    "  {\"name\": \"Brass Key\", \"constraints\": [\n"
    "   {\"type\": \"Near\", \"parameters\": {\"target\": \"Desk\", \"distance\": 1.5}},\n"
    "   {\"type\": \"Precedes\", \"parameters\": {\"target\": \"Trophy\"}}]},\n"
    "  {\"name\": \"Hall Pass\", \"pacing\": \"speedrun\", \"constraints\": [\n"
    "   {\"type\": \"TopologicalNear\", \"parameters\": {\"target\": \"entrance\", \"distance\": 2}}]},\n"
    "  {\"name\": \"Trophy\", \"tags\": [\"lock\"]}]}\n"
    "```\n";

void lp_catalog_prompt(lp_text *out, const char *theme)
{
    lp_text_add(out, "Draft the catalog from which a program will assemble 3D game levels. The theme is: ");
    lp_text_field(out, theme);
    lp_text_add(out, TASK);
    lp_text_add(out, FORM);
    lp_text_add(out, "Follow the form of this example, but not its content.\n\n");
    lp_text_add(out, EXAMPLE);
}

/* Numbered lines let a model find a fault, and keep the draft's own fences from ending ours. */
static void add_draft(lp_text *out, const char *file, const char *text)
{
    lp_text_add(out, "\nThe draft ");
    lp_text_printable(out, file ? file : "");
    lp_text_add(out, ", with its lines numbered:\n");
    for (int32_t number = 1; *text; number++) {
        lp_text_format(out, "%4d| ", number);
        lp_text_bytes(out, text, strcspn(text, "\n"));
        lp_text_char(out, '\n');
        text = lp_next_line(text);
    }
}

void lp_catalog_repair_prompt(lp_text *out, const lp_catalog *draft, const lp_report *faults)
{
    lp_text_add(out,
                "A program that assembles 3D game levels found faults in the catalog below. Give the whole\n"
                "catalog again with each fault mended, and change nothing else. If the draft breaks off,\n"
                "complete it.\n\n");
    lp_text_add(out, FORM);
    lp_text_add(out, "The faults:\n");
    for (int32_t i = 0; i < faults->messages.count; i++) {
        const lp_message *fault = &faults->messages.items[i];
        lp_text_add(out, "- ");
        if (fault->file && fault->line) {
            lp_text_printable(out, fault->file);
            lp_text_format(out, ", line %d: ", fault->line);
        }
        lp_text_printable(out, fault->text);
        lp_text_char(out, '\n');
    }
    if (faults->dropped)
        lp_text_format(out, "- and %d more\n", faults->dropped);
    for (int32_t i = 0; i < draft->drafts.count; i += 2)
        add_draft(out, draft->drafts.items[i], draft->drafts.items[i + 1]);
}
