#include "objects/point-set.h"

#include "objects/point-curve.h"
#include "selection.h"

#define MOST_HANDLES 1000

enum {
    POINTS
};

static const BtProperty properties[] = {
    [POINTS] = { .name = "points", .label = N_ ("Points"), .initial = { .kind = BT_VALUE_POINTS } },
};

static void set_points (BtInputs *inputs, GArray *points)
{
    bt_inputs_set (inputs, POINTS, (BtValue){ BT_VALUE_POINTS, .array = points });
}

static GArray *copy_points (const BtObject *object)
{
    GArray *points = bt_object_value (object, POINTS)->array;
    return points != NULL ? g_array_copy (points) : g_array_new (false, false, sizeof (BtPoint));
}

BtInputs *bt_point_set_inputs (const char *name, GArray *points)
{
    BtInputs *inputs = bt_inputs_new (&bt_point_set_type, name);
    set_points (inputs, points);
    return inputs;
}

BtInputs *bt_point_set_curve_inputs (const BtObject *set)
{
    g_autoptr (GArray) points = copy_points (set);
    return bt_point_curve_inputs (_ ("Curve"), points);
}

static BtShape *compute (const BtObject *object, GError **error)
{
    g_autoptr (GArray) points = copy_points (object);

    if (points->len == 0) {
        bt_fail (error, BT_ERROR_TOO_FEW_POINTS, _ ("it has no points"));
        return NULL;
    }
    BtShape *shape =
        bt_shape_from_extent (bt_points_bounds ((const BtPoint *)points->data, points->len));
    shape->dots = g_array_sized_new (false, false, sizeof (BtVec3), points->len);
    for (size_t i = 0; i < points->len; i++)
        g_array_append_val (shape->dots, g_array_index (points, BtPoint, i).position);
    return shape;
}

static void figures (const BtObject *object, GArray *list)
{
    bt_figures_add (list, "points", N_ ("Points"), BT_FIGURE_COUNT, object->shape->dots->len);
}

static void handles (const BtObject *object, const BtSelection *selection, GArray *list)
{
    const GArray *points = bt_object_value (object, POINTS)->array;

    /* The handles of a cloud would hide each other, and what is fitted to it. */
    if (selection != NULL && points != NULL && selection->handles->len == 0 &&
        (points->len > MOST_HANDLES ||
         (object->superseded && !bt_selection_has_object (selection, object->id))))
        return;

    for (size_t i = 0; points != NULL && i < points->len; i++) {
        const BtHandle handle = { .key = { object->id, 0, i },
                                  .kind = BT_HANDLE_POINT,
                                  .label = N_ ("Point"),
                                  .position = g_array_index (points, BtPoint, i).position };
        g_array_append_val (list, handle);
    }
}

static void move (const BtObject *object, const BtMove *moves, size_t count, BtInputs *edited)
{
    g_autoptr (GArray) points = copy_points (object);

    for (size_t i = 0; i < count; i++)
        if (bt_vec3_in_range (moves[i].target))
            g_array_index (points, BtPoint, moves[i].key.index).position = moves[i].target;
    set_points (edited, points);
}

static bool remove_points (const BtObject *object, const BtHandleKey *keys, size_t count,
                           BtInputs *edited)
{
    g_autoptr (GArray) points = copy_points (object);
    g_autofree bool *doomed = g_new0 (bool, points->len + 1);
    guint kept = 0;

    for (size_t i = 0; i < count; i++)
        doomed[MIN (keys[i].index, points->len)] = true;
    for (size_t i = 0; i < points->len; i++)
        if (!doomed[i])
            g_array_index (points, BtPoint, kept++) = g_array_index (points, BtPoint, i);
    set_points (edited, g_array_set_size (points, kept));
    return kept > 0;
}

static void transform (const BtObject *object, const BtTransform *map, BtInputs *edited)
{
    g_autoptr (GArray) points = copy_points (object);

    for (size_t i = 0; i < points->len; i++) {
        BtVec3 *position = &g_array_index (points, BtPoint, i).position;
        *position = bt_transform_point (map, *position);
    }
    set_points (edited, points);
}

const BtObjectType bt_point_set_type = {
    .name = "point-set",
    .label = N_ ("Points"),
    .icon = "bt-point-set-symbolic",
    .yields = BT_YIELDS_POINTS,
    .properties = properties,
    .property_count = G_N_ELEMENTS (properties),
    .compute = compute,
    .figures = figures,
    .handles = handles,
    .move = move,
    .remove = remove_points,
    .transform = transform,
};
