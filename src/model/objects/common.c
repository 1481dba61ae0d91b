#include "objects/common.h"

#include "document.h"
#include "viewport.h"

const BtCurve *bt_object_linked_curve (const BtObject *object, size_t property, GError **error)
{
    const BtObject *linked = bt_object_linked (object, property);

    if (!bt_object_is_curve (linked)) {
        bt_fail (error, BT_ERROR_INVALID, _ ("“%s” needs a curve"),
                 _ (object->type->properties[property].label));
        return NULL;
    }
    return linked->shape->curve;
}

void bt_inputs_transform_position (BtInputs *inputs, size_t property, const BtTransform *transform)
{
    inputs->values[property].vector =
        bt_transform_point (transform, inputs->values[property].vector);
}

const BtChoice bt_direction_choices[] = {
    [BT_AXIS_X] = { "x", N_ ("Along x"), NULL },
    [BT_AXIS_Y] = { "y", N_ ("Along y"), NULL },
    [BT_AXIS_Z] = { "z", N_ ("Along z"), NULL },
    [BT_DIRECTION_OTHER] = { "other", N_ ("Other"),
                             N_ ("Along the vector given as the direction") },
    { 0 },
};

bool bt_object_has_other_direction (const BtObject *object)
{
    for (size_t i = 0; i < object->type->property_count; i++)
        if (object->type->properties[i].choices == bt_direction_choices)
            return bt_object_value (object, i)->integer == BT_DIRECTION_OTHER;
    return false;
}

BtVec3 bt_inputs_direction (const BtInputs *inputs, size_t property)
{
    const int choice = inputs->values[property].integer;
    return choice == BT_DIRECTION_OTHER ? bt_vec3_unit (inputs->values[property + 1].vector)
                                        : bt_vec3_axis ((BtAxis)choice);
}

/* The axis that the unit vector points along, or BT_DIRECTION_OTHER. */
static int choice_for (BtVec3 direction)
{
    for (BtAxis axis = BT_AXIS_X; axis <= BT_AXIS_Z; axis++)
        if (bt_vec3_distance (direction, bt_vec3_axis (axis)) < 1e-14)
            return (int)axis;
    return BT_DIRECTION_OTHER;
}

void bt_inputs_set_direction (BtInputs *inputs, size_t property, BtVec3 direction)
{
    const BtVec3 unit = bt_vec3_unit (direction);

    inputs->values[property].integer = choice_for (unit);
    if (inputs->values[property].integer == BT_DIRECTION_OTHER)
        inputs->values[property + 1].vector = unit;
}

double bt_inputs_set_axis (BtInputs *inputs, size_t property, BtVec3 direction)
{
    const double sign = bt_direction_is_backwards (direction) ? -1 : 1;

    bt_inputs_set_direction (inputs, property, bt_vec3_scale (direction, sign));
    return sign;
}

BtVec3 bt_inputs_mapped_direction (const BtInputs *inputs, size_t property, const BtTransform *map)
{
    return bt_vec3_unit (bt_transform_vector (map, bt_inputs_direction (inputs, property)));
}

bool bt_direction_check (BtVec3 direction, GError **error)
{
    return !bt_vec3_is_zero (direction) ||
           bt_fail (error, BT_ERROR_INVALID, _ ("its direction must not be 0, 0, 0"));
}

bool bt_direction_is_backwards (BtVec3 direction)
{
    return choice_for (bt_vec3_scale (direction, -1)) != BT_DIRECTION_OTHER;
}

double bt_map_factor (const BtTransform *transform)
{
    const double factor = bt_vec3_length (transform->rows[0]);
    return fabs (factor - 1) < 1e-14 ? 1 : factor;
}

double bt_map_handedness (const BtTransform *transform)
{
    return bt_vec3_dot (transform->rows[0],
                        bt_vec3_cross (transform->rows[1], transform->rows[2])) < 0
               ? -1
               : 1;
}

BtVec3 bt_object_facing (const BtObject *curve)
{
    BtViewport view;
    bt_viewport_look_at (&view,
                         (BtPlane)bt_document_display (curve->document, BT_DISPLAY_PLANE)->integer);
    const BtVec3 towards = bt_viewport_towards (&view);
    if (!bt_object_is_curve (curve) || curve->shape == NULL)
        return towards;

    const BtSurvey *survey = bt_shape_survey (curve->shape);
    const BtBox box = survey->curve->bounds;
    const bool in_view =
        fabs (bt_vec3_dot (bt_vec3_sub (box.max, box.min), towards)) <= bt_box_resolution (box);
    return in_view || !survey->planar ? towards : survey->normal;
}

double bt_object_round_length (const BtObject *object, double share)
{
    const double unit = bt_unit_millimetres (bt_document_unit (object->document));
    const double size = object->shape != NULL ? bt_box_size (bt_shape_bounds (object->shape)) : 0;
    return unit * bt_round_step (share * (size > 0 ? size : 100) / unit);
}
