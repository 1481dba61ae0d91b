#include "objects/common.h"
#include "objects/developable/developable.h"

#define COLUMNS 6
/* As shares of the distance between the ends. */
#define PLATE 0.16
#define ARM 0.2

enum {
    PLANES,
    START,
    END,
    DEGREE
};

/* The parts of handles; START and END are two more. */
enum {
    POINT = DEGREE + 1,
    NORMAL
};

enum {
    DIAL_ADD,
    DIAL_REMOVE
};

G_STATIC_ASSERT (sizeof (BtControlPlane) == COLUMNS * sizeof (double));

static const BtProperty properties[] = {
    [PLANES] = { .name = "planes",
                 .label = N_ ("Control planes"),
                 .initial = { .kind = BT_VALUE_ROWS },
                 .row = "plane",
                 .columns = (const char *const[]){ "x", "y", "z", "nx", "ny", "nz", NULL } },
    [START] = { .name = "start",
                .label = N_ ("Start"),
                .help = N_ ("The sheet is cut off here, square to the line from start to end"),
                .initial = { .kind = BT_VALUE_POSITION } },
    [END] = { .name = "end",
              .label = N_ ("End"),
              .help = N_ ("The sheet is cut off here, square to the line from start to end"),
              .initial = { BT_VALUE_POSITION, .vector = { 0, 100, 0 } } },
    [DEGREE] = { .name = "degree",
                 .label = N_ ("Degree"),
                 .help = N_ ("Of the spline of planes: 2 gives cones, and more a smoother sheet"),
                 .initial = { BT_VALUE_INTEGER, .integer = 3 },
                 .min = 2,
                 .max = BT_ENVELOPE_MAX_DEGREE,
                 .advanced = true },
    BT_SURFACE_REFERENCE_PROPERTY,
};

static BtControlPlane *planes_of (const BtInputs *inputs, size_t *count)
{
    const GArray *rows = inputs->values[PLANES].array;

    *count = rows != NULL ? rows->len / COLUMNS : 0;
    return rows != NULL ? (BtControlPlane *)rows->data : NULL;
}

/* Gives the inputs rows of their own, which may then be changed. */
static GArray *own_rows (BtInputs *edited)
{
    g_autoptr (GArray) rows = g_array_new (false, false, sizeof (double));
    const GArray *old = edited->values[PLANES].array;

    if (old != NULL)
        g_array_append_vals (rows, old->data, old->len);
    bt_inputs_set (edited, PLANES, (BtValue){ BT_VALUE_ROWS, .array = rows });
    return edited->values[PLANES].array;
}

static double length_of (const BtInputs *inputs)
{
    return bt_vec3_distance (inputs->values[START].vector, inputs->values[END].vector);
}

BtInputs *bt_envelope_inputs (const BtDocument *document, const BtControlPlane *planes,
                              size_t count)
{
    g_autofree char *name = bt_document_fresh_name (document, _ ("Envelope"));
    BtInputs *inputs = bt_inputs_new (&bt_envelope_type, name);
    BtVec3 turn = { 0, 0, 0 };
    BtBox box = bt_box_empty ();

    g_array_append_vals (own_rows (inputs), planes, (guint)(COLUMNS * count));
    for (size_t i = 0; i < count; i++) {
        box = bt_box_add (box, planes[i].point);
        if (i > 0)
            turn = bt_vec3_add (turn, bt_vec3_cross (bt_vec3_unit (planes[i - 1].normal),
                                                     bt_vec3_unit (planes[i].normal)));
    }
    if (bt_vec3_is_zero (turn) || bt_box_size (box) == 0)
        return inputs;
    for (int end = START; end <= END; end++)
        inputs->values[end].vector =
            bt_vec3_step (bt_box_centre (box), (end == END ? 0.5 : -0.5) * bt_box_size (box),
                          bt_vec3_unit (turn));
    return inputs;
}

static GArray *make_plates (const BtControlPlane *planes, size_t count, const BtVec3 ends[2])
{
    GArray *corners = g_array_new (false, false, sizeof (BtVec3));
    const BtVec3 axis = bt_vec3_sub (ends[1], ends[0]);
    const double half = PLATE * bt_vec3_length (axis);

    for (size_t i = 0; i < count; i++) {
        const BtVec3 normal = bt_vec3_unit (planes[i].normal);
        const BtVec3 along = bt_vec3_unit (bt_vec3_reject (axis, normal));
        for (int k = 0; k < 4; k++) {
            const BtVec3 corner =
                bt_vec3_step (bt_vec3_step (planes[i].point, k < 2 ? half : -half, along),
                              k % 3 == 0 ? half : -half, bt_vec3_cross (normal, along));
            g_array_append_val (corners, corner);
        }
    }
    return corners;
}

static BtShape *compute (const BtObject *object, GError **error)
{
    const BtVec3 ends[] = { bt_object_value (object, START)->vector,
                            bt_object_value (object, END)->vector };
    size_t count;
    const BtControlPlane *planes = planes_of (object->inputs, &count);
    BtShape *shape = bt_shape_from_surface (
        bt_envelope (planes, count, bt_object_value (object, DEGREE)->integer, ends, error));

    if (shape != NULL)
        shape->plates = make_plates (planes, count, ends);
    return shape;
}

static void handles (const BtObject *object, const BtSelection *selection G_GNUC_UNUSED,
                     GArray *list)
{
    size_t count;
    const BtControlPlane *planes = planes_of (object->inputs, &count);

    for (size_t i = 0; i < count; i++) {
        const BtHandle pair[] = {
            { .key = { object->id, POINT, i },
              .kind = BT_HANDLE_CONTROL,
              .label = N_ ("Plane"),
              .position = planes[i].point },
            { .key = { object->id, NORMAL, i },
              .kind = BT_HANDLE_TANGENT,
              .label = N_ ("Normal"),
              .position = bt_vec3_step (planes[i].point, ARM * length_of (object->inputs),
                                        bt_vec3_unit (planes[i].normal)),
              .anchor = planes[i].point,
              .anchored = true },
        };
        if (bt_vec3_in_range (pair[0].position) && bt_vec3_in_range (pair[1].position))
            g_array_append_vals (list, pair, 2);
    }
    for (int end = START; end <= END; end++) {
        const BtHandle handle = { .key = { object->id, end, 0 },
                                  .kind = BT_HANDLE_PARAMETER,
                                  .label = properties[end].label,
                                  .position = object->inputs->values[end].vector,
                                  .anchor = object->inputs->values[START].vector,
                                  .anchored = end == END };
        g_array_append_val (list, handle);
    }
}

static void move (const BtObject *object G_GNUC_UNUSED, const BtMove *moves, size_t count,
                  BtInputs *edited)
{
    BtControlPlane *planes = (BtControlPlane *)own_rows (edited)->data;

    for (const BtMove *move = moves; move < moves + count; move++) {
        if (move->key.part == POINT)
            planes[move->key.index].point = move->target;
        else if (move->key.part != NORMAL)
            edited->values[move->key.part].vector = move->target;
        else if (!bt_vec3_equal (move->target, planes[move->key.index].point))
            planes[move->key.index].normal =
                bt_vec3_unit (bt_vec3_sub (move->target, planes[move->key.index].point));
    }
}

static bool remove_planes (const BtObject *object G_GNUC_UNUSED, const BtHandleKey *keys,
                           size_t count, BtInputs *edited)
{
    GArray *rows = own_rows (edited);

    for (guint i = rows->len / COLUMNS; i-- > 0;) {
        bool chosen = false;
        for (size_t k = 0; k < count; k++)
            chosen = chosen || (keys[k].part >= POINT && keys[k].index == i);
        if (chosen)
            g_array_remove_range (rows, i * COLUMNS, COLUMNS);
    }
    return rows->len >= 3 * COLUMNS;
}

static void dials (const BtObject *object, const BtSelection *selection, GArray *list)
{
    size_t count, chosen = G_MAXSIZE;

    planes_of (object->inputs, &count);
    for (size_t i = 0; i < count; i++)
        if (bt_selection_has_handle (selection, (BtHandleKey){ object->id, POINT, i }) ||
            bt_selection_has_handle (selection, (BtHandleKey){ object->id, NORMAL, i }))
            chosen = i;

    BtDial row[] = {
        { .kind = BT_DIAL_HEADING, .part = -1 },
        { .kind = BT_DIAL_BUTTON,
          .part = DIAL_ADD,
          .index = chosen < count ? chosen : count / 2,
          .icon = "list-add-symbolic",
          .disabled = count < 2 },
        { .kind = BT_DIAL_BUTTON,
          .part = DIAL_REMOVE,
          .index = chosen,
          .icon = "list-remove-symbolic",
          .disabled = chosen >= count || count <= 3 },
    };
    g_strlcpy (row[0].label, _ ("Control planes"), sizeof row[0].label);
    g_strlcpy (row[1].label, _ ("Add a Plane"), sizeof row[1].label);
    g_strlcpy (row[2].label, _ ("Remove the Selected Plane"), sizeof row[2].label);
    g_array_append_vals (list, row, G_N_ELEMENTS (row));
}

/* The new plane halves the angle between two others, and is moved in by as much as an arc that
 * touches them would be. */
static BtControlPlane plane_between (const BtControlPlane *a, const BtControlPlane *b)
{
    const BtVec3 first = bt_vec3_unit (a->normal), second = bt_vec3_unit (b->normal);
    const BtVec3 normal = bt_vec3_unit (bt_vec3_add (first, second));
    const double bulge =
        bt_vec3_dot (bt_vec3_sub (second, first), bt_vec3_sub (b->point, a->point)) /
        fmax (4 + 4 * bt_vec3_dot (first, normal), 4);

    return (BtControlPlane){ bt_vec3_step (bt_vec3_lerp (a->point, b->point, 0.5), bulge, normal),
                             normal };
}

static bool turn (const BtObject *object, const BtDial *dial, double value G_GNUC_UNUSED,
                  BtInputs *edited, GError **error)
{
    size_t count;
    const BtControlPlane *planes = planes_of (object->inputs, &count);

    if (dial->part == DIAL_REMOVE || count < 2)
        return remove_planes (object, &(BtHandleKey){ object->id, POINT, dial->index }, 1,
                              edited) ||
               bt_fail (error, BT_ERROR_TOO_FEW_POINTS, _ ("it takes at least three planes"));

    const size_t before = MIN (dial->index, count - 2);
    const BtControlPlane added = plane_between (&planes[before], &planes[before + 1]);
    g_array_insert_vals (own_rows (edited), (guint)(COLUMNS * (before + 1)), &added, COLUMNS);
    return true;
}

static void transform (const BtObject *object G_GNUC_UNUSED, const BtTransform *map,
                       BtInputs *edited)
{
    size_t count;

    own_rows (edited);
    BtControlPlane *planes = planes_of (edited, &count);
    for (size_t i = 0; i < count; i++)
        planes[i] = (BtControlPlane){ bt_transform_point (map, planes[i].point),
                                      bt_vec3_unit (bt_transform_vector (map, planes[i].normal)) };
    bt_inputs_transform_position (edited, START, map);
    bt_inputs_transform_position (edited, END, map);
}

const BtObjectType bt_envelope_type = {
    .name = "envelope",
    .label = N_ ("Envelope of planes"),
    .icon = "bt-developable-symbolic",
    .yields = BT_YIELDS_SURFACE,
    .properties = properties,
    .property_count = G_N_ELEMENTS (properties),
    .compute = compute,
    .handles = handles,
    .move = move,
    .remove = remove_planes,
    .dials = dials,
    .turn = turn,
    .transform = transform,
};
