#pragma once

#include "object.h"

/* Properties that several types share. */

#define BT_REFERENCE_PROPERTY                                                                      \
    {                                                                                              \
        .name = "reference", .label = N_ ("Reference"),                                            \
        .help = N_ ("Another curve to measure position and curvature against"),                    \
        .initial = { .kind = BT_VALUE_LINK }, .is_reference = true                                 \
    }

#define BT_SURFACE_REFERENCE_PROPERTY                                                              \
    {                                                                                              \
        .name = "reference", .label = N_ ("Reference"),                                            \
        .help = N_ ("Another surface to measure position against"),                                \
        .initial = { .kind = BT_VALUE_LINK }, .is_reference = true, .advanced = true               \
    }

#define BT_REVERSED_PROPERTY                                                                       \
    {                                                                                              \
        .name = "reversed", .label = N_ ("Reversed"), .help = N_ ("Run the other way"),            \
        .initial = { .kind = BT_VALUE_FLAG }, .advanced = true                                     \
    }

/* Whether a number from a row is one of 0 ... count - 1. */
static inline bool bt_is_index (double number, size_t count)
{
    return number >= 0 && number < (double)count && number == floor (number);
}

/* A direction takes two properties in a row: a choice among these, which are the axes and "other",
 * and BT_DIRECTION_PROPERTY, the vector that "other" stands for. */
extern const BtChoice bt_direction_choices[];
#define BT_DIRECTION_OTHER (BT_AXIS_Z + 1)
#define BT_DIRECTION_PROPERTY                                                                      \
    {                                                                                              \
        .name = "direction", .label = N_ ("Direction"), .help = N_ ("A vector of any length"),     \
        .initial = { BT_VALUE_POSITION, .vector = { 0, 0, 1 } },                                   \
        .applies = bt_object_has_other_direction                                                   \
    }

bool bt_object_has_other_direction (const BtObject *object);

/* The unit vector for the choice in `property`; zero if the designer's vector is. */
BtVec3 bt_inputs_direction (const BtInputs *inputs, size_t property);
void bt_inputs_set_direction (BtInputs *inputs, size_t property, BtVec3 direction);
/* The same for a unit vector whose sense is free: one against an axis is turned round, and then the
 * result is -1 instead of 1. */
double bt_inputs_set_axis (BtInputs *inputs, size_t property, BtVec3 direction);
/* The unit vector into which `map` turns the direction. */
BtVec3 bt_inputs_mapped_direction (const BtInputs *inputs, size_t property, const BtTransform *map);

/* Fails with BT_ERROR_INVALID if the direction is zero. */
bool bt_direction_check (BtVec3 direction, GError **error);

/* Whether the unit vector points against a coordinate axis. */
bool bt_direction_is_backwards (BtVec3 direction);

/* The curve behind a link. Fails with BT_ERROR_INVALID if the link is empty or leads elsewhere. */
const BtCurve *bt_object_linked_curve (const BtObject *object, size_t property, GError **error);

/* Applies `transform` to the position in `property`. */
void bt_inputs_transform_position (BtInputs *inputs, size_t property, const BtTransform *transform);

/* What the transform of an object does to lengths, and -1 if it reflects or else 1. */
double bt_map_factor (const BtTransform *transform);
double bt_map_handedness (const BtTransform *transform);

/* The unit normal of the plane that a curve lies in. A straight or twisted curve leaves the choice
 * to the plane that the document is shown in. */
BtVec3 bt_object_facing (const BtObject *curve);

/* A round length, in the document's unit, of at least `share` of the object's size. */
double bt_object_round_length (const BtObject *object, double share);
