#include "objects/fill/handles.h"

#include "objects/fill/fill.h"
#include "objects/fill/filling.h"

/* A handle's or a dial's `part` is the property that it sets. A dial's `index` is an axis or: */
enum {
    DIAL_HEADING = BT_AXIS_Z + 1,
    DIAL_RESET
};

/* In radii of the hole. */
#define NORMAL_ARM 0.7
#define FULLNESS_ARM 0.45

bool bt_fill_stored (const BtInputs *inputs, size_t property, BtVec3 *vector)
{
    const GArray *rows = inputs->values[property].array;
    const bool stored = rows != NULL && rows->len >= 3;
    const double *row = stored ? (const double *)rows->data : (const double[3]){ 0 };

    *vector = bt_vec3 (row[0], row[1], row[2]);
    return stored;
}

void bt_fill_store (BtInputs *inputs, size_t property, BtVec3 vector)
{
    g_autoptr (GArray) rows = g_array_new (false, false, sizeof (double));
    const double row[3] = { vector.x, vector.y, vector.z };

    bt_inputs_set (inputs, property,
                   (BtValue){ BT_VALUE_ROWS, .array = g_array_append_vals (rows, row, 3) });
}

void bt_fill_set_centre (const BtObject *object, BtVec3 centre, BtInputs *edited)
{
    const BtHoleFrame *frame = &object->shape->filling->frame;
    bt_fill_store (edited, BT_FILL_CENTRE,
                   bt_hole_frame_enter (frame, bt_vec3_sub (centre, frame->origin)));
}

void bt_fill_set_normal (const BtObject *object, BtVec3 normal, BtInputs *edited)
{
    bt_fill_store (edited, BT_FILL_NORMAL,
                   bt_vec3_unit (bt_hole_frame_enter (&object->shape->filling->frame, normal)));
}

static bool is_implied (const BtObject *object, size_t property)
{
    BtVec3 stored;

    if (property == BT_FILL_FULLNESS)
        return bt_object_value (object, property)->number ==
               object->type->properties[property].initial.number;
    return !bt_fill_stored (object->inputs, property, &stored);
}

/* A given normal keeps its sense. The method's stands on the outside of a dome. */
static BtVec3 shown_normal (const BtObject *object)
{
    const struct BtFilling *filling = object->shape->filling;
    const double height =
        bt_vec3_dot (bt_vec3_sub (filling->centre, filling->frame.origin), filling->normal);
    BtVec3 stored;

    if (bt_fill_stored (object->inputs, BT_FILL_NORMAL, &stored) && bt_vec3_in_range (stored))
        return bt_vec3_unit (bt_hole_frame_leave (&filling->frame, stored));
    return bt_vec3_scale (filling->normal, height < -0.05 * filling->frame.radius ? -1 : 1);
}

/* From the centre to the handle of a fullness of 1. */
static BtVec3 fullness_arm (const struct BtFilling *filling)
{
    return bt_vec3_scale (filling->frame.axes[0], FULLNESS_ARM * filling->frame.radius);
}

/* They stay on the last good shape, so that a drag too far can be taken back. */
void bt_fill_handles (const BtObject *object, const BtSelection *selection G_GNUC_UNUSED,
                      GArray *list)
{
    if (object->shape == NULL)
        return;

    const struct BtFilling *filling = object->shape->filling;
    BtHandle handles[] = {
        { .key.part = BT_FILL_CENTRE,
          .kind = BT_HANDLE_TWIST,
          .label = N_ ("Centre"),
          .position = filling->centre },
        { .key.part = BT_FILL_NORMAL,
          .kind = BT_HANDLE_TANGENT,
          .label = N_ ("Normal"),
          .position = bt_vec3_step (filling->centre, NORMAL_ARM * filling->frame.radius,
                                    shown_normal (object)) },
        { .key.part = BT_FILL_FULLNESS,
          .kind = BT_HANDLE_PARAMETER,
          .label = N_ ("Fullness"),
          .position =
              bt_vec3_step (filling->centre, bt_object_value (object, BT_FILL_FULLNESS)->number,
                            fullness_arm (filling)) },
    };
    for (BtHandle *handle = handles; handle < handles + G_N_ELEMENTS (handles); handle++) {
        handle->key.object = object->id;
        handle->anchor = filling->centre;
        handle->anchored = handle->key.part != BT_FILL_CENTRE;
        handle->implied = is_implied (object, (size_t)handle->key.part);
    }
    g_array_append_vals (list, handles, G_N_ELEMENTS (handles));
}

void bt_fill_move (const BtObject *object, const BtMove *moves, size_t count, BtInputs *edited)
{
    for (const BtMove *move = moves; object->shape != NULL && move < moves + count; move++) {
        const BtVec3 pull = bt_vec3_sub (move->target, object->shape->filling->centre);
        const BtVec3 arm = fullness_arm (object->shape->filling);
        const double fullness = bt_vec3_dot (pull, arm) / bt_vec3_dot (arm, arm);

        if (move->key.part == BT_FILL_CENTRE)
            bt_fill_set_centre (object, move->target, edited);
        else if (move->key.part == BT_FILL_FULLNESS)
            edited->values[BT_FILL_FULLNESS].number =
                CLAMP (round (100 * fullness) / 100, BT_FILL_MIN_FULLNESS, BT_FILL_MAX_FULLNESS);
        else if (!bt_vec3_is_zero (pull))
            bt_fill_set_normal (object, pull, edited);
    }
}

static void reset (BtInputs *edited, int part)
{
    if (part == BT_FILL_CENTRE || part == BT_FILL_NORMAL || part == BT_FILL_FULLNESS)
        bt_inputs_set (edited, (size_t)part, edited->type->properties[part].initial);
}

bool bt_fill_release (const BtObject *object G_GNUC_UNUSED, const BtHandleKey *keys, size_t count,
                      BtInputs *edited)
{
    for (size_t i = 0; i < count; i++)
        reset (edited, keys[i].part);
    return true;
}

static BtVec3 dial_vector (const BtObject *object, int part)
{
    return part == BT_FILL_CENTRE ? object->shape->filling->centre : shown_normal (object);
}

static void add_dial (GArray *list, BtDial dial, const char *label)
{
    g_strlcpy (dial.label, label, sizeof dial.label);
    g_array_append_val (list, dial);
}

static void add_dials (const BtObject *object, int part, const char *const labels[5], GArray *list)
{
    const bool is_centre = part == BT_FILL_CENTRE;
    /* What is zero but for rounding shows as zero. */
    const double noise =
        1e-9 * (is_centre && object->shape != NULL ? object->shape->filling->frame.radius : 1);

    add_dial (list, (BtDial){ .kind = BT_DIAL_HEADING, .part = part, .index = DIAL_HEADING },
              _ (labels[DIAL_HEADING]));
    add_dial (list,
              (BtDial){ .kind = BT_DIAL_BUTTON,
                        .part = part,
                        .index = DIAL_RESET,
                        .icon = "edit-undo-symbolic",
                        .disabled = is_implied (object, (size_t)part) },
              _ (labels[DIAL_RESET]));
    for (BtAxis axis = BT_AXIS_X; object->shape != NULL && axis <= BT_AXIS_Z; axis++) {
        const double value = bt_vec3_get (dial_vector (object, part), axis);
        add_dial (list,
                  (BtDial){ .kind = BT_DIAL_FIELD,
                            .part = part,
                            .index = axis,
                            .measure = is_centre ? BT_VALUE_LENGTH : BT_VALUE_NUMBER,
                            .value = fabs (value) > noise ? value : 0,
                            .min = -BT_MAX_COORDINATE,
                            .max = BT_MAX_COORDINATE },
                  _ (labels[axis]));
    }
}

void bt_fill_dials (const BtObject *object, const BtSelection *selection G_GNUC_UNUSED,
                    GArray *list)
{
    static const char *const centre[] = { N_ ("Centre x"), N_ ("Centre y"), N_ ("Centre z"),
                                          N_ ("Centre"), N_ ("Reset the Centre") };
    static const char *const normal[] = { N_ ("Normal x"), N_ ("Normal y"), N_ ("Normal z"),
                                          N_ ("Normal"), N_ ("Reset the Normal") };

    add_dials (object, BT_FILL_CENTRE, centre, list);
    add_dials (object, BT_FILL_NORMAL, normal, list);
}

bool bt_fill_turn (const BtObject *object, const BtDial *dial, double value, BtInputs *edited,
                   GError **error)
{
    if (dial->index > BT_AXIS_Z || object->shape == NULL) {
        reset (edited, dial->part);
        return true;
    }

    const BtVec3 vector =
        bt_vec3_with (dial_vector (object, dial->part), (BtAxis)dial->index, value);
    if (dial->part == BT_FILL_CENTRE)
        bt_fill_set_centre (object, vector, edited);
    else if (bt_vec3_length (vector) > 1e-9)
        bt_fill_set_normal (object, vector, edited);
    else
        return bt_fail (error, BT_ERROR_INVALID, _ ("the normal has no direction"));
    return true;
}
