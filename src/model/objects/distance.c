#include "objects/distance.h"

#include "document.h"
#include "objects/common.h"

BtInputs *bt_distance_inputs (const BtObjectType *type, const BtObject *source, double share,
                              double finest)
{
    g_autofree char *name = bt_document_fresh_name (source->document, _ ("Offset"));
    BtInputs *inputs = bt_inputs_new (type, name);
    double *tolerance = &inputs->values[BT_OFFSET_TOLERANCE].number;

    inputs->values[BT_OFFSET_SOURCE].link = source->id;
    inputs->values[BT_OFFSET_DISTANCE].number = bt_object_round_length (source, share);
    *tolerance = CLAMP (*tolerance, bt_object_round_length (source, finest),
                        bt_object_round_length (source, 1e-4));
    return inputs;
}

void bt_distance_add_handle (const BtObject *object, BtDistanceTrack track, GArray *handles)
{
    const double distance = bt_object_value (object, BT_OFFSET_DISTANCE)->number;
    const BtHandle handle = { .key = { object->id, 1, 0 },
                              .kind = BT_HANDLE_PARAMETER,
                              .label = N_ ("Distance"),
                              .position = bt_vec3_step (track.foot, distance, track.side),
                              .anchor = track.foot,
                              .anchored = true };

    if (!bt_vec3_is_zero (track.side))
        g_array_append_val (handles, handle);
}

void bt_distance_move (BtDistanceTrack track, BtVec3 target, BtInputs *edited)
{
    if (!bt_vec3_is_zero (track.side))
        edited->values[BT_OFFSET_DISTANCE].number =
            bt_vec3_dot (bt_vec3_sub (target, track.foot), track.side);
}

void bt_distance_scale (const BtTransform *map, BtInputs *edited)
{
    edited->values[BT_OFFSET_DISTANCE].number *= bt_map_factor (map);
    edited->values[BT_OFFSET_TOLERANCE].number *= bt_map_factor (map);
}

void bt_distance_figures (const BtObject *object, GArray *figures)
{
    /* With a reference, the position error is the one against that. */
    const bool measured =
        bt_object_reference (object) != NULL || bt_object_reference_surface (object) != NULL;

    bt_figures_add (figures, measured ? "offset_error" : "position_error", N_ ("Error reached"),
                    BT_FIGURE_LENGTH, object->shape->offset_error);
}
