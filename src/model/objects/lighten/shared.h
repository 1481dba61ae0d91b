#pragma once

#include "object.h"

/* What the light stand-ins have in common. These are their first properties. */
enum {
    BT_LIGHT_SOURCE,
    BT_LIGHT_GOAL, /* only where there is a count to choose instead */
};

typedef enum {
    BT_GOAL_TOLERANCE,
    BT_GOAL_COUNT
} BtGoal;

extern const BtChoice bt_goal_choices[], bt_spacing_choices[];

#define BT_GOAL_PROPERTY                                                                           \
    {                                                                                              \
        .name = "goal", .label = N_ ("Meet"), .help = N_ ("What you set; the other follows"),      \
        .initial = { .kind = BT_VALUE_CHOICE }, .choices = bt_goal_choices                         \
    }

#define BT_TOLERANCE_PROPERTY(condition)                                                           \
    {                                                                                              \
        .name = "tolerance", .label = N_ ("Tolerance"),                                            \
        .help = N_ ("How far the result may be from its source"),                                  \
        .initial = { BT_VALUE_LENGTH, .number = 0.01 }, .min = 1e-18, .max = BT_MAX_COORDINATE,    \
        .slider = true, .logarithmic = true, .applies = (condition)                                \
    }

#define BT_SPACING_PROPERTY                                                                        \
    {                                                                                              \
        .name = "spacing", .label = N_ ("Spacing"), .help = N_ ("How the points are spread"),      \
        .initial = { .kind = BT_VALUE_CHOICE }, .choices = bt_spacing_choices, .advanced = true    \
    }

#define BT_COUNT_PROPERTY(name_, label_, help_, initial_, most)                                    \
    {                                                                                              \
        .name = (name_), .label = (label_), .help = (help_),                                       \
        .initial = { BT_VALUE_INTEGER, .integer = (initial_) }, .min = 2, .max = (most),           \
        .slider = true, .logarithmic = true, .applies = bt_light_has_count                         \
    }

#define BT_LIGHT_REFERENCE_PROPERTY                                                                \
    {                                                                                              \
        .name = "reference", .label = N_ ("Reference"),                                            \
        .help = N_ ("Another curve to measure position and curvature against"),                    \
        .initial = { .kind = BT_VALUE_LINK }, .is_reference = true, .advanced = true               \
    }

/* Without `progress` it gives the first answer. */
typedef BtShape *BtLightCurveMaker (const BtInputs *inputs, const BtSnapshot *source,
                                    BtProgress *progress, GError **error);

/* The `compute` of a stand-in for a curve, and its error if a reference takes `position_error`. */
BtShape *bt_light_compute_curve (const BtObject *object, BtLightCurveMaker *make, GError **error);
void bt_light_add_source_error (const BtObject *object, GArray *figures);

bool bt_light_has_tolerance (const BtObject *object);
bool bt_light_has_count (const BtObject *object);

/* Setting the tolerance or a count makes that the goal. */
void bt_light_adapt (BtInputs *edited, size_t property);
void bt_light_transform (const BtObject *object, const BtTransform *map, BtInputs *edited);

BtInputs *bt_light_inputs (const BtObjectType *type, const char *name, const BtObject *source,
                           double share);

/* Whether it is a point curve that passes through its points. */
bool bt_inputs_pass_through_points (const BtInputs *inputs);
