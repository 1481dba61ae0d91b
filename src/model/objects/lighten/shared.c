#include "objects/lighten/shared.h"

#include "document.h"
#include "lighten/spacing.h"
#include "objects/common.h"
#include "objects/point-curve.h"

const BtChoice bt_goal_choices[] = {
    [BT_GOAL_TOLERANCE] = { "tolerance", N_ ("Tolerance"),
                            N_ ("The fewest points within a tolerance") },
    [BT_GOAL_COUNT] = { "count", N_ ("Count"), N_ ("A given number of points") },
    { 0 },
};

const BtChoice bt_spacing_choices[] = {
    [BT_SPACING_OPTIMAL] = { "optimal", N_ ("Optimal"),
                             N_ ("Wherever the largest error is least") },
    [BT_SPACING_DISTANCE] = { "distance", N_ ("Distance"), N_ ("Equal lengths along the curve") },
    [BT_SPACING_ANGLE] = { "angle", N_ ("Angle"), N_ ("Equal turns of the tangent") },
    [BT_SPACING_WEIGHTED] = { "weighted", N_ ("Weighted"),
                              N_ ("One third by distance and two thirds by angle") },
    [BT_SPACING_AREA] = { "area", N_ ("Area"),
                          N_ ("The inscribed polygon of largest area; for convex curves") },
    [BT_SPACING_PROJECTED] = { "projected", N_ ("Projected"),
                               N_ ("Each chord strays equally from the tangents at its ends") },
    [BT_SPACING_PROJECTED_INFLECTING] = { "projected-inflecting", N_ ("Projected, inflecting"),
                                          N_ ("The same, with more points near inflections") },
    { 0 },
};

BtShape *bt_light_compute_curve (const BtObject *object, BtLightCurveMaker *make, GError **error)
{
    const BtObject *source = bt_object_linked (object, BT_LIGHT_SOURCE);

    return bt_object_linked_curve (object, BT_LIGHT_SOURCE, error) != NULL
               ? make (object->inputs, &(BtSnapshot){ source->inputs, source->shape }, NULL, error)
               : NULL;
}

void bt_light_add_source_error (const BtObject *object, GArray *figures)
{
    if (bt_object_reference (object) != NULL)
        bt_figures_add (figures, "source_error", N_ ("Error reached"), BT_FIGURE_LENGTH,
                        object->shape->deviation->position_error);
}

bool bt_light_has_tolerance (const BtObject *object)
{
    return bt_object_value (object, BT_LIGHT_GOAL)->integer == BT_GOAL_TOLERANCE;
}

bool bt_light_has_count (const BtObject *object)
{
    return !bt_light_has_tolerance (object);
}

void bt_light_adapt (BtInputs *edited, size_t property)
{
    if (edited->type->properties[property].applies == bt_light_has_tolerance)
        edited->values[BT_LIGHT_GOAL].integer = BT_GOAL_TOLERANCE;
    if (edited->type->properties[property].applies == bt_light_has_count)
        edited->values[BT_LIGHT_GOAL].integer = BT_GOAL_COUNT;
}

static double *tolerance_of (BtInputs *inputs)
{
    size_t index = 0;
    bt_object_type_find_property (inputs->type, "tolerance", &index);
    return &inputs->values[index].number;
}

void bt_light_transform (const BtObject *object G_GNUC_UNUSED, const BtTransform *map,
                         BtInputs *edited)
{
    *tolerance_of (edited) *= bt_map_factor (map);
}

BtInputs *bt_light_inputs (const BtObjectType *type, const char *name, const BtObject *source,
                           double share)
{
    g_autofree char *fresh = bt_document_fresh_name (source->document, name);
    BtInputs *inputs = bt_inputs_new (type, fresh);

    inputs->values[BT_LIGHT_SOURCE].link = source->id;
    *tolerance_of (inputs) = fmax (bt_object_round_length (source, share), 1e-18);
    return inputs;
}

bool bt_inputs_pass_through_points (const BtInputs *inputs)
{
    return inputs->type == &bt_point_curve_type &&
           (bt_point_curve_kind (inputs) == BT_KIND_INTERPOLATING ||
            bt_point_curve_kind (inputs) == BT_KIND_SPIRAL);
}
