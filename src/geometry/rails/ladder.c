#include "rails/ladder.h"

#define STOPS 48
#define CORNER_STEP 0.15 /* radians */
/* What a ruling of the usual length costs, and a step on one rail alone, in radians² of twist. */
#define LENGTH_COST 0.01
#define FAN_COST 0.001

typedef enum {
    MOVE_FIRST,
    MOVE_SECOND,
    MOVE_BOTH
} Move;

static void add_stop (GArray *stops, BtLadderStop stop)
{
    g_array_append_val (stops, stop);
}

static void add_joint (GArray *stops, const BtRailJoint *joint, bool arrives, bool leaves)
{
    const int turns = (int)ceil (bt_vec3_angle (joint->before, joint->after) / CORNER_STEP);

    for (int k = 0; joint->corner && arrives && k < turns; k++) {
        const BtVec3 tangent = bt_vec3_lerp (joint->before, joint->after, (double)k / turns);
        add_stop (stops, (BtLadderStop){
                             .at = joint->at,
                             .place = { .point = joint->point, .tangent = bt_vec3_unit (tangent) },
                             .marked = k == 0,
                             .corner = true });
    }
    add_stop (stops, (BtLadderStop){ joint->at,
                                     { .point = joint->point, .tangent = joint->after },
                                     true,
                                     joint->corner,
                                     leaves && joint->straight });
}

static GArray *stops_of_rail (const BtRail *rail)
{
    GArray *stops = g_array_new (false, false, sizeof (BtLadderStop));
    const size_t last = rail->joints->len - 1;

    for (size_t i = 0; i < last; i++) {
        const double from = bt_rail_joint (rail, i)->at, to = bt_rail_joint (rail, i + 1)->at;
        const int count = (int)ceil (STOPS * (to - from) / rail->length);
        add_joint (stops, bt_rail_joint (rail, i), i > 0, true);
        for (int k = 1; k < count; k++) {
            const double at = from + (to - from) * k / count;
            add_stop (stops, (BtLadderStop){ .at = at, .place = bt_rail_at (rail, at) });
        }
    }
    add_joint (stops, bt_rail_joint (rail, last), true, false);
    return stops;
}

/* The chord of the twist, squared, and the price of the length. */
static double price (const BtRailPoint *a, const BtRailPoint *b, double width)
{
    const BtVec3 chord = bt_vec3_sub (b->point, a->point);
    const BtVec3 first = bt_vec3_cross (a->tangent, chord),
                 second = bt_vec3_cross (b->tangent, chord);
    const double sizes = sqrt (bt_vec3_dot (first, first) * bt_vec3_dot (second, second));

    return (sizes > 0 ? 2 - 2 * bt_vec3_dot (first, second) / sizes : 0) +
           LENGTH_COST * bt_vec3_length (chord) / width;
}

static Move *choose_moves (const BtLadder *self)
{
    const BtLadderStop *first = (const BtLadderStop *)self->stops[0]->data,
                       *second = (const BtLadderStop *)self->stops[1]->data;
    const size_t rows = self->stops[0]->len, columns = self->stops[1]->len;
    g_autofree double *totals = g_new0 (double, rows *columns);
    Move *moves = g_new0 (Move, rows * columns);
    double width = DBL_MIN;

    for (size_t i = 0; i < rows; i++)
        width += bt_vec3_distance (first[i].place.point, second[i * columns / rows].place.point) /
                 (double)rows;
    for (size_t cell = 1; cell < rows * columns; cell++) {
        const size_t i = cell / columns, j = cell % columns;
        const double cost = price (&first[i].place, &second[j].place, width);
        const double ways[] = {
            [MOVE_FIRST] = i > 0 ? totals[cell - columns] + cost + FAN_COST : INFINITY,
            [MOVE_SECOND] = j > 0 ? totals[cell - 1] + cost + FAN_COST : INFINITY,
            [MOVE_BOTH] = i > 0 && j > 0 ? totals[cell - columns - 1] + 2 * cost : INFINITY,
        };
        Move best = i == 0 ? MOVE_SECOND : MOVE_FIRST;
        for (Move move = MOVE_SECOND; move <= MOVE_BOTH; move++)
            best = ways[move] < ways[best] ? move : best;
        moves[cell] = best;
        totals[cell] = ways[best];
    }
    return moves;
}

/* Takes over the stops. */
static BtLadder *climb (GArray *first, GArray *second)
{
    BtLadder *self = g_new (BtLadder, 1);
    *self = (BtLadder){ { first, second }, g_array_new (false, false, sizeof (BtLadderStep)) };

    g_autofree Move *moves = choose_moves (self);
    BtLadderStep step = { { first->len - 1, second->len - 1 } };
    g_array_append_val (self->steps, step);
    while (step.stops[0] + step.stops[1] > 0) {
        const Move move = moves[step.stops[0] * second->len + step.stops[1]];
        step.stops[0] -= move != MOVE_SECOND;
        step.stops[1] -= move != MOVE_FIRST;
        g_array_prepend_val (self->steps, step);
    }
    return self;
}

BtLadder *bt_ladder_for_rails (const BtRail *first, const BtRail *second)
{
    return climb (stops_of_rail (first), stops_of_rail (second));
}

BtLadder *bt_ladder_for_bay (const BtBay *bay)
{
    GArray *stops[2];

    for (int side = 0; side < 2; side++) {
        stops[side] = g_array_new (false, false, sizeof (BtLadderStop));
        for (int k = 0; k <= STOPS; k++) {
            const double at = bay->start.at[side] + bt_bay_length (bay, side) * k / STOPS;
            add_stop (stops[side],
                      (BtLadderStop){ .at = at, .place = bt_bay_point (bay, side, at) });
        }
    }
    return climb (stops[0], stops[1]);
}

void bt_ladder_free (BtLadder *ladder)
{
    g_array_unref (ladder->stops[0]);
    g_array_unref (ladder->stops[1]);
    g_array_unref (ladder->steps);
    g_free (ladder);
}
