/* Every number of the default method that was found by measuring, and not by reasoning.
 *
 * Work is counted in places tested. A length is in spacings: the usual distance between the centres of two
 * neighbours. A price is in rooms lifted. */
#ifndef LP_METHOD_PLACE_TUNING_H
#define LP_METHOD_PLACE_TUNING_H

/* Attempts */

/* An attempt's work for each room, and how much more each later one gets. Short attempts cost a little on one
 * thread, but let the other threads share a hard seed. */
enum { FIRST_ATTEMPT_WORK = 600, MORE_ATTEMPT_WORK = 75, LAST_ATTEMPT_TO_GROW = 100000 };
/* So many attempts let shapes of very many corners meet at only a few of their doors. */
enum { SPARSE_ATTEMPTS = 2 };

/* Choosing shapes */

/* An attempt's bias to small or large shapes is drawn up to this. Wider makes layouts differ more. */
static const double MOST_SIZE_BIAS = 1.5;
/* A room's own bias, for each neighbour that it has above its peers' mean, and at the most. More makes the
 * search faster, and the shapes of one room less true to their weights. */
static const double SIZE_BIAS_BY_NEIGHBOUR = 2, MOST_ROOM_SIZE_BIAS = 2;
/* One attempt in this many keeps to the weights, the first among them, as some levels need their large
 * shapes. In the others, a room with few neighbours takes the smallest of more and more draws. */
enum { WEIGHTS_KEPT_EVERY = 3, SMALL_DRAWS_BY_ATTEMPT = 2, MOST_SMALL_DRAWS = 8 };
/* How many variants a room tries, until it has failed so often that it tries them all. */
enum { LOOP_VARIANTS = 5, TREE_VARIANTS = 8, ALL_VARIANTS_AFTER = 12 };

/* Choosing places */

/* A place is drawn from a segment stretched this much, so that it mostly lands on an end and leaves the rest
 * of the wall for others. Rooms that meet at a stair keep well over each other, so that there is space to
 * build it. */
static const double WALL_STRETCH = 8, STAIR_STRETCH = 0.4;
/* How many places a room compares. More make each room dearer, and failures rarer. */
enum {
    LOOP_CANDIDATES = 6,
    TRUNK_CANDIDATES = 12,
    BRANCH_CANDIDATES = 3,
    RULE_CANDIDATES = 6,
    MOST_CANDIDATES = 16
};
/* Rounds of draws where a room is free to stand anywhere, or must meet a required door by chance. */
enum { CHANCE_ROUNDS = 6 };
/* The advice on doors may be wrong, so one try in this many goes without it. */
enum { ADVICE_IGNORED_EVERY = 4 };

/* Outside walls */

/* Attempts take turns: the first of so many leaves a forecourt before each outside door, and the last claims
 * no ground at all, since a claim asks a little more than an opening does. */
enum { CLAIM_STYLES = 3 };
/* The most openings of one kind that a room claims ground for, and the places tried along a span. */
enum { MOST_CLAIMS_PER_WISH = 8, CLAIM_STOPS = 16 };

/* Aiming */

/* The shares of attempts whose branches run on, and curl inward. The rest leave them to chance. */
static const double RUN_ON_SHARE = 0.42, CURL_IN_SHARE = 0.42;
/* A branch runs on the way that it has come from this many rooms back. */
enum { RUN_UP = 4 };
/* The distance to keep from a loop's far end, for each edge that is still to come. Any nearer, the rooms
 * between would have no space, though a long loop can bulge; any further, they would not reach. */
static const double LOOP_LEAST_BY_EDGE = 0.3, LOOP_BULGING_EDGES = 5, LOOP_MOST_BY_EDGE = 0.65,
                    LOOP_MOST_BESIDES = 0.3;
/* A branch of more rooms than this is a trunk, and grows toward open space; but not in a smaller level than
 * this, which does not crowd and would only sprawl. */
enum { LARGEST_TWIG = 16, LARGE_LEVEL = 60 };
/* How many of the latest trunk rooms push a new one away. */
enum { CROWD_ROOMS = 128 };
/* The shares of a trunk's heading: away from the crowd at the most, outward, and onward. */
static const double TRUNK_AWAY = 0.6, TRUNK_OUTWARD = 0.5, TRUNK_ONWARD = 0.3;
/* A heading counts for less than closing a loop does. */
static const double HEADING_ON_LOOP = 0.3;
/* How many rooms back a rule is felt. */
enum { RULE_REACH = 40 };
/* What a path can be trusted to gain with each room, and the lead at which left-of and above stop steering.
 */
static const double RULE_GAIN_BY_ROOM = 0.5, RULE_SAFE_LEAD = 3;
/* A room heeds a rule this often, so that annealing also sees what comes of ignoring it. */
static const double RULE_HEEDED = 0.85;

/* Getting unstuck */

/* From this many failures on, a room may shove twigs aside: so many, each at such a price, and each with so
 * many times fewer rooms waiting on it than on this one. */
enum { SHOVE_AFTER = 2, MOST_SHOVES = 3, SHOVE_PRICE = 6, SHOVE_RATIO = 3 };
/* What a step back may cost, and how much more with each failure. */
enum { STEP_BACK_PRICE = 32, STEP_BACK_PRICE_BY_FAILURE = 4 };
/* A room that has shapes left takes one from another at every so many failures; and at every so many, the
 * other remedies follow all the same, in case the limits were not to blame. */
enum { FREE_A_SHAPE_EVERY = 4, DOUBT_LIMITS_EVERY = 8 };
/* This many failures with no progress are a stall. More let small remedies work; fewer suit tangled levels.
 */
enum { STALL_AFTER = 96 };
/* What the first stall may cost. That grows with the square of Luby's scale, up to a point. */
enum { STALL_PRICE = 30, STALL_STEEPEST_GROWTH = 8 };
/* At every so many stalls, the branches within a distance are lifted, each for a price. Both grow with Luby's
 * scale. */
enum { CLEARING_EVERY = 2, CLEARING_RADIUS = 4, CLEARING_PRICE = 200 };
/* A sketch is dear, so a cluster lets one stall go by for each so many of its rooms. */
enum { CLUSTER_ROOMS_PER_STALL = 300 };
/* Rooms that only a sketch could put down will take another once they are lifted. At the price of others,
 * each hard spot on a branch would eat back into the loops that it hangs on. */
enum { SKETCHED_ROOM_PRICE = 30 };

/* Sketching */

/* How many rooms are tried for the outer face, in an order that is random above a floor. A larger branch
 * cannot go inside a face at all, so its size no longer matters. */
enum { OUTER_FACE_TESTS = 24, HEAVIEST_BRANCH = 40 };
static const double OUTER_FACE_ORDER_FLOOR = 0.2;
/* About how many rooms a loop of n rooms can hold, over n squared; and noise, so that a sketch that failed is
 * not drawn again. */
static const double FACE_CAPACITY = 0.12, FACE_MERIT_NOISE = 0.1;
/* How far to follow a branch. One inside needs its space. One on the outside only has to get clear of the
 * cluster's bays, which deepen with the root of its size. */
enum { INNER_BRANCH_DEPTH = 8, OUTER_BRANCH_DEPTH = 2 };
static const double BAY_DEPTH = 0.3;
/* A sketch holds at most this many rooms for each of the cluster's, and some more. */
enum { SKETCH_ROOMS_PER_ROOM = 4, SKETCH_MORE_ROOMS = 32 };
/* A branch starts outward by this length, or by this share of the way to the middle of a face. Each further
 * step is shorter, so that it stays in its face until it is spread. */
static const double BRANCH_OUTWARD = 0.8, BRANCH_INWARD = 0.4, BRANCH_TAPER = 0.7, BRANCH_SWAY = 0.4;
/* Both drawing and spreading take more rounds for more vertices, up to a point. */
enum { LEAST_SKETCH_ROUNDS = 30, MOST_DRAWING_ROUNDS = 1000, MOST_SPREADING_ROUNDS = 400 };
/* The outer circle's radius over the root of the number of vertices, so that each has about a unit square. */
static const double CIRCLE_RADIUS = 0.6;
/* The pull of a face's middle, against a neighbour's. It keeps paths between the same two vertices apart. */
static const double FACE_PULL = 0.5;
/* An edge is at rest at one length, and vertices nearer than another push each other away. A longer move than
 * the stride could jump an edge. */
static const double SPRING_REST = 0.8, PUSH_RANGE = 1.5, PUSH_FORCE = 0.5, SPRING_STRIDE = 0.25;
/* The share of its speed that a vertex keeps, by the number of vertices. Without it a long path would take
 * the square of its length in rounds to go slack. */
static const double HALF_MOMENTUM_AT = 30, MOST_MOMENTUM = 0.97;
/* The range for the length of a sketch's edge on the board. Rooms draw together more easily than they part.
 */
static const double LEAST_SKETCH_EDGE = 1, MOST_SKETCH_EDGE = 1.4;
/* The more loops a cluster has for each room, the more often its rooms all start with one shape: in a mesh,
 * hardly anything else closes. These bound that chance. A rectangle is preferred, if so many draws give one.
 */
static const double LEAST_ONE_SHAPE = 0.2, MOST_ONE_SHAPE = 0.9;
enum { DRAWS_FOR_A_RECTANGLE = 5 };
/* The share of the longest corridor to leave on each side of that one shape. */
static const double ONE_SHAPE_MARGIN = 1.0 / 3;

/* Squeezing */

/* The work for each room, at the smallest of Luby's scales; and the poses that a room compares at each turn.
 */
enum { SQUEEZE_WORK = 300, SQUEEZE_POSES = 12 };
/* The chances that a pose has a new shape, that it jumps, that it is nudged instead, and that it is then
 * pulled onto each of its doors. */
static const double RESHAPE_CHANCE = 0.4, JUMP_CHANCE = 0.2, NUDGE_CHANCE = 0.65, PULL_TO_DOOR_CHANCE = 0.6;
static const double LONGEST_NUDGE = 0.5;
/* How often a room that must have a shape draws for one that the limits allow. */
enum { DRAWS_FOR_AN_ALLOWED_SHAPE = 64 };
/* The least that a fault costs, so that mending one beats easing two; and what a door with no space misses
 * by. */
static const double LEAST_FAULT = 0.1, HOPELESS_DOOR_MISS = 4;
/* How a weight rises each time that its fault survives a move. Faster shakes more, and settles less. */
static const float WEIGHT_GROWTH = 1.1F, WEIGHT_RISE = 0.2F, HEAVIEST_WEIGHT = 1e6F;
/* The weights ease after this many turns, and more for each room that waits, keeping this share. */
enum { EASE_AFTER = 30, EASE_AFTER_EACH = 10 };
static const float WEIGHT_KEPT = 0.7F;

/* Annealing toward the rules */

/* More moves give better scores. Each costs a pass over the rooms, so large levels get fewer. Each later
 * attempt gets as many again, up to a point. */
enum { LEAST_MOVES = 200, MOVES_PER_ROOM = 20, MOST_ROOM_MOVES = 1000000, LAST_ATTEMPT_WITH_MORE_MOVES = 15 };
/* The work that a move may spend on each room that it lifted. */
enum { MOVE_WORK = 150 };
/* The temperature falls between these shares of the first energy. */
static const double HOT = 0.03, COLD = 0.001;
/* The chances that a move starts at a room that a rule names; that it goes one room further back from there;
 * and that it lifts that room alone. */
static const double NAMED_ROOM_CHANCE = 0.5, FURTHER_BACK_CHANCE = 0.7, ONE_ROOM_CHANCE = 0.3;

#endif
