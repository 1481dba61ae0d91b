#pragma once

#include "object.h"

/* What the offsets of curves and of surfaces share. These are their first properties. */
enum {
    BT_OFFSET_SOURCE,
    BT_OFFSET_DISTANCE,
    BT_OFFSET_TOLERANCE
};

#define BT_DISTANCE_PROPERTY(help_)                                                                \
    {                                                                                              \
        .name = "distance", .label = N_ ("Distance"), .help = (help_),                             \
        .initial = { BT_VALUE_LENGTH, .number = 1 }, .min = -BT_MAX_COORDINATE,                    \
        .max = BT_MAX_COORDINATE                                                                   \
    }

#define BT_OFFSET_TOLERANCE_PROPERTY(initial_)                                                     \
    {                                                                                              \
        .name = "tolerance", .label = N_ ("Tolerance"),                                            \
        .help = N_ ("How far the result may be from the true offset"),                             \
        .initial = { BT_VALUE_LENGTH, .number = (initial_) }, .min = 1e-18,                        \
        .max = BT_MAX_COORDINATE                                                                   \
    }

/* With a round distance of `share` of the source's size, and a tolerance between `finest` and 1e-4
 * of that size. */
BtInputs *bt_distance_inputs (const BtObjectType *type, const BtObject *source, double share,
                              double finest);

/* The line on which the handle slides: `foot` is on the source, and `side` is the unit vector
 * towards positive distances. `side` is zero if there is no such line. */
typedef struct {
    BtVec3 foot, side;
} BtDistanceTrack;

void bt_distance_add_handle (const BtObject *object, BtDistanceTrack track, GArray *handles);
void bt_distance_move (BtDistanceTrack track, BtVec3 target, BtInputs *edited);
void bt_distance_scale (const BtTransform *map, BtInputs *edited);
void bt_distance_figures (const BtObject *object, GArray *figures);
