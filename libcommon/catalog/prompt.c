/* The request for a catalog. Its example is itself a sound catalog. */
#include "catalog/catalog_io.h"

static const char TASK[] =
    "\n\nAnswer with one JSON object that has the keys name, facilities, rooms and mechanics. Give at least\n"
    "40 facilities, 12 rooms and 3 mechanics. Measures are in metres, and dimensions are\n"
    "[width, length, height], where width runs across the front. Every name must be unique, and every\n"
    "target must be a name from your answer.\n"
    "\n"
    "A facility is a piece of furniture, a prop or a creature. It has name, dimensions, tags (one to "
    "three),\n"
    "positioning (fixed or adaptable), count (how many a room usually has) and up to three constraints.\n"
    "The target of its constraints is a facility, a tag or door. Distances run from centre to centre.\n"
    "  Axis: function, an expression that is 0 where the facility belongs. It may use the facility's centre\n"
    "    x, y, z, the room's size W, L, H, + - * / ^ = < >, abs, sqrt, min and max.\n"
    "  PlaceInRange: from and to, the corners of a box in the room.\n"
    "  PlaceByWall: it stands with its back to a wall.\n"
    "  Near, Far: target and distance.\n"
    "  CanSee, Focus (it faces the target), Orientation (it faces the same way): target.\n"
    "  Alignment: target, and axis (x or y).\n"
    "\n"
    "A room is a template. It has name, dimensions (whole numbers, 7 to 16 wide and long), type (enclosed,\n"
    "or open for halls that flow into each other), max_instances (1 to 8 in a level), facilities (8 to 14\n"
    "pieces that fit, covering at most a quarter of the floor) and constraints. Play starts in the first "
    "room.\n"
    "  AdjacentTo, SeparateFrom: target, a room.\n"
    "  Axis: function, as above, of the room's centre, its floor (from 0) and the size of the building.\n"
    "\n"
    "A mechanic is a key, a switch or the like. It has name, count, tags and constraints: those of a\n"
    "facility, and these, whose target is a mechanic, entrance, middle or exit.\n"
    "  Precedes: target. The player meets it before the target. These must form no cycle.\n"
    "  TopologicalNear, TopologicalFar: target and distance, in rooms.\n"
    "A mechanic with the tag lock locks its room, and those that precede it are its keys.\n"
    "\n"
    "Follow the form of this example, but not its content.\n\n";

static const char EXAMPLE[] =
    "```json\n"
    "{\"name\": \"school\",\n"
    " \"facilities\": [\n"
    "  {\"name\": \"Desk\", \"dimensions\": [1.4, 0.7, 0.8], \"positioning\": \"adaptable\", \"count\": 1,\n"
    "   \"tags\": [\"furniture\"], \"constraints\": [{\"type\": \"PlaceByWall\"}]},\n"
    "  {\"name\": \"Chair\", \"dimensions\": [0.5, 0.5, 0.9], \"tags\": [\"seat\"], \"constraints\": [\n"
    "   {\"type\": \"Near\", \"parameters\": {\"target\": \"Desk\", \"distance\": 1.2}},\n"
    "   {\"type\": \"Focus\", \"parameters\": {\"target\": \"Desk\"}}]}],\n"
    " \"rooms\": [\n"
    "  {\"name\": \"Classroom\", \"dimensions\": [10, 8, 3], \"type\": \"enclosed\", \"max_instances\": 6,\n"
    "   \"facilities\": [{\"name\": \"Desk\", \"count\": 4}, {\"name\": \"Chair\", \"count\": 4}],\n"
    "   \"constraints\": [{\"type\": \"Axis\", \"parameters\": {\"function\": \"floor < 1\"}}]}],\n"
    " \"mechanics\": [\n"
    "  {\"name\": \"Brass Key\", \"constraints\": [\n"
    "   {\"type\": \"Near\", \"parameters\": {\"target\": \"Desk\", \"distance\": 1.5}},\n"
    "   {\"type\": \"Precedes\", \"parameters\": {\"target\": \"Trophy\"}}]},\n"
    "  {\"name\": \"Trophy\", \"tags\": [\"lock\"]}]}\n"
    "```\n";

void lp_catalog_prompt(lp_text *out, const char *theme)
{
    lp_text_add(out, "Draft the catalog from which a program will assemble 3D game levels. The theme is: ");
    lp_text_field(out, theme);
    lp_text_add(out, TASK);
    lp_text_add(out, EXAMPLE);
}
