#include "editing/snap.h"

#include "curve/crossings.h"
#include "editing/dense.h"
#include "objects/point-curve.h"

#define AXIS_SNAP_RADIUS 5.0
/* Among more curves than this under the pointer, no intersection could be aimed at. */
#define MAX_CROSSING_CURVES 12

struct BtSnapper {
    const BtDocument *document;
    GArray *targets; /* of BtSnap */
    GPtrArray *curves;
    GPtrArray *dense; /* of BtInputs: curves whose points are targets too */
};

static bool is_moving (const BtObject *object, const GArray *moving)
{
    for (size_t i = 0; moving != NULL && i < moving->len; i++)
        if (object->id == g_array_index (moving, BtId, i) ||
            bt_object_is_built_on (object, g_array_index (moving, BtId, i)))
            return true;
    return false;
}

static void add_target (BtSnapper *snapper, BtVec3 position, const char *label)
{
    const BtSnap target = { position, label };
    g_array_append_val (snapper->targets, target);
}

static void add_targets (BtSnapper *snapper, const BtObject *object)
{
    const BtCurve *curve = object->shape->curve;
    g_autoptr (GArray) handles = g_array_new (false, false, sizeof (BtHandle));

    if (curve != NULL)
        g_ptr_array_add (snapper->curves, bt_curve_ref (curve));
    if (curve != NULL && !bt_curve_is_closed (curve)) {
        add_target (snapper, curve->points[0], _ ("End"));
        add_target (snapper, curve->points[curve->basis.count - 1], _ ("End"));
    }
    size_t count;
    if (bt_dense_points (object, &count) != NULL)
        g_ptr_array_add (snapper->dense, bt_inputs_ref (object->inputs));
    else if (object->type->handles != NULL)
        object->type->handles (object, NULL, handles);
    for (size_t i = 0; i < handles->len; i++) {
        const BtHandle *handle = &g_array_index (handles, BtHandle, i);
        if (handle->kind == BT_HANDLE_POINT || handle->kind == BT_HANDLE_CORNER)
            add_target (snapper, handle->position, _ (handle->label));
    }
}

BtSnapper *bt_snapper_new (const BtDocument *document, const GArray *moving)
{
    BtSnapper *snapper = g_new (BtSnapper, 1);

    *snapper = (BtSnapper){ document, g_array_new (false, false, sizeof (BtSnap)),
                            g_ptr_array_new_with_free_func ((GDestroyNotify)bt_curve_unref),
                            g_ptr_array_new_with_free_func ((GDestroyNotify)bt_inputs_unref) };
    for (size_t i = 0; i < bt_document_count (document); i++) {
        const BtObject *object = bt_document_get (document, i);
        if (bt_object_is_current (object) && bt_object_is_sound (object) &&
            (bt_object_is_curve (object) || object->type->yields == BT_YIELDS_POINTS) &&
            !is_moving (object, moving))
            add_targets (snapper, object);
    }
    return snapper;
}

void bt_snapper_free (BtSnapper *snapper)
{
    g_array_unref (snapper->targets);
    g_ptr_array_unref (snapper->curves);
    g_ptr_array_unref (snapper->dense);
    g_free (snapper);
}

static BtVec3 along_likeliest_axis (const BtViewport *viewport, BtVec3 from, BtVec3 free,
                                    BtAxis *chosen)
{
    const BtVec3 wanted = bt_vec3_sub (free, from);
    BtVec3 best = from;
    double best_share = -1;

    for (BtAxis axis = BT_AXIS_X; axis <= BT_AXIS_Z; axis++) {
        const BtVec3 shown = bt_vec3_reject (bt_vec3_axis (axis), bt_viewport_towards (viewport));
        const double length = bt_vec3_length (shown);
        if (length < 0.15 || fabs (bt_vec3_dot (wanted, shown)) / length <= best_share)
            continue;
        best_share = fabs (bt_vec3_dot (wanted, shown)) / length;
        best = bt_vec3_step (from, bt_vec3_dot (wanted, shown) / (length * length),
                             bt_vec3_axis (axis));
        *chosen = axis;
    }
    return best;
}

/* Dividing by the inverse of a decimal step gives the double that the decimal's text would. */
static double round_to (double value, double step, double unit)
{
    const double steps = round (value / unit / step);
    return unit * (step < 1 ? steps / round (1 / step) : steps * step) + 0.0;
}

/* Lowers `best` to the offset's length on screen. Of two targets in one place the first stays, so
 * an end is called an end. */
static inline bool is_nearer (const BtViewport *viewport, BtVec3 offset, double *best)
{
    const double x = viewport->scale * bt_vec3_dot (offset, viewport->right),
                 y = viewport->scale * bt_vec3_dot (offset, viewport->up);

    if (!(x * x + y * y < *best * *best && sqrt (x * x + y * y) < *best - 1e-6))
        return false;
    *best = sqrt (x * x + y * y);
    return true;
}

static bool snap_to_target (const BtSnapper *snapper, const BtViewport *viewport, BtSnap *snap)
{
    const BtVec3 free = snap->position;
    double best = BT_PICK_RADIUS;

    for (size_t i = 0; i < snapper->targets->len; i++) {
        const BtSnap *target = &g_array_index (snapper->targets, BtSnap, i);
        if (is_nearer (viewport, bt_vec3_sub (target->position, free), &best))
            *snap = *target;
    }
    for (size_t k = 0, count; k < snapper->dense->len; k++) {
        const BtPoint *points = bt_point_curve_points (snapper->dense->pdata[k], &count);
        const bool control = bt_point_curve_kind (snapper->dense->pdata[k]) == BT_KIND_CONTROL;
        for (size_t i = 0; i < count; i++)
            if ((!control || points[i].corner) &&
                is_nearer (viewport, bt_vec3_sub (points[i].position, free), &best))
                *snap = (BtSnap){ points[i].position, control ? _ ("Control point") : _ ("Point") };
    }
    return snap->label != NULL;
}

/* Takes the place on whichever of the two curves is nearer in depth to `free`. */
static void try_crossing (const BtViewport *viewport, BtVec3 free, const BtVec3 places[2],
                          BtSnap *snap)
{
    const BtVec3 towards = bt_viewport_towards (viewport);
    const BtVec3 place =
        places[bt_vec3_distance (places[1], free) < bt_vec3_distance (places[0], free)];
    const double distance = bt_vec3_length (bt_vec3_reject (bt_vec3_sub (place, free), towards));

    if (distance <
        (snap->label == NULL
             ? BT_PICK_RADIUS / viewport->scale
             : bt_vec3_length (bt_vec3_reject (bt_vec3_sub (snap->position, free), towards))))
        *snap = (BtSnap){ place, _ ("Intersection") };
}

static bool snap_to_crossing (const BtSnapper *snapper, const BtViewport *viewport, BtSnap *snap)
{
    const BtVec3 free = snap->position, pixel = bt_viewport_project (viewport, free);
    const BtVec3 reach = { BT_PICK_RADIUS, BT_PICK_RADIUS, 0 };
    const BtBox region = { bt_vec3_sub (pixel, reach), bt_vec3_add (pixel, reach) };
    const BtTransform to_screen = bt_viewport_flat_transform (viewport);
    g_autoptr (GPtrArray) shown = g_ptr_array_new_with_free_func ((GDestroyNotify)bt_curve_unref);
    const BtCurve *near[MAX_CROSSING_CURVES] = { NULL };

    for (size_t i = 0; i < snapper->curves->len && shown->len < MAX_CROSSING_CURVES; i++) {
        const BtCurve *curve = snapper->curves->pdata[i];
        if (bt_pick_on_curve (curve, viewport, pixel.x, pixel.y).distance > BT_PICK_RADIUS)
            continue;
        near[shown->len] = curve;
        g_ptr_array_add (shown, bt_curve_transform (curve, &to_screen));
    }
    for (size_t i = 0; i < shown->len; i++) {
        for (size_t k = i; k < shown->len; k++) {
            g_autoptr (GArray) crossings =
                bt_curve_crossings (shown->pdata[i], shown->pdata[k], &region);
            for (size_t n = 0; n < crossings->len; n++) {
                const BtCrossing crossing = g_array_index (crossings, BtCrossing, n);
                try_crossing (viewport, free,
                              (const BtVec3[]){ bt_curve_point (near[i], crossing.first),
                                                bt_curve_point (near[k], crossing.second) },
                              snap);
            }
        }
    }
    return snap->label != NULL;
}

bool bt_snapper_find (const BtSnapper *snapper, const BtViewport *viewport,
                      const BtPointer *pointer, BtSnap *snap)
{
    return !pointer->control && !pointer->alt &&
           bt_document_display (snapper->document, BT_DISPLAY_SNAP)->flag &&
           (snap_to_target (snapper, viewport, snap) || snap_to_crossing (snapper, viewport, snap));
}

BtSnap bt_snapper_place (const BtSnapper *snapper, const BtViewport *viewport,
                         const BtPointer *pointer, BtVec3 from, BtVec3 free)
{
    const bool allowed = !pointer->control && !pointer->alt;
    const bool to_things =
        allowed && bt_document_display (snapper->document, BT_DISPLAY_SNAP)->flag;
    const bool to_grid =
        allowed && bt_document_display (snapper->document, BT_DISPLAY_SNAP_GRID)->flag;
    const BtUnit unit = bt_document_unit (snapper->document);
    const double size = bt_unit_millimetres (unit);
    BtAxis only = BT_AXIS_X, axes[2];
    BtSnap snap = { pointer->shift ? along_likeliest_axis (viewport, from, free, &only) : free,
                    NULL };

    if ((!pointer->shift && bt_snapper_find (snapper, viewport, pointer, &snap)) ||
        !bt_viewport_axes (viewport, axes))
        return snap;

    int per_major;
    const double fine = pow (10, floor (log10 ((pointer->alt ? 0.1 : 1) / viewport->scale / size)));
    const double step = to_grid ? bt_viewport_grid_step (viewport, unit, &per_major) / size : fine;
    for (int i = 0; i < 2; i++) {
        const double value = bt_vec3_get (snap.position, axes[i]);
        const bool on_axis = to_things && fabs (value) * viewport->scale <= AXIS_SNAP_RADIUS;
        if (pointer->shift && axes[i] != only)
            continue;
        snap.position =
            bt_vec3_with (snap.position, axes[i], on_axis ? 0 : round_to (value, step, size));
        if (on_axis)
            snap.label = snap.label == NULL ? _ ("Axis") : _ ("Origin");
    }
    return snap;
}
