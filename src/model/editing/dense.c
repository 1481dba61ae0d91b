#include "editing/dense.h"

#include "objects/net/net-handles.h"
#include "objects/net/net-vectors.h"
#include "objects/point-handles.h"

#define SPACING 5.0 /* pixels between the handles that are drawn */
#define MARGIN 10.0
#define PIECE_SPANS 128

const BtPoint *bt_dense_points (const BtObject *object, size_t *count)
{
    const BtPoint *points = NULL;
    size_t counts[2] = { 0, 1 };

    if (bt_object_is_point_curve (object))
        points = bt_point_curve_points (object->inputs, &counts[0]);
    else if (bt_object_is_net (object))
        points = bt_net_inputs_points (object->inputs, counts);
    *count = counts[0] * counts[1] > BT_DENSE_POINTS ? counts[0] * counts[1] : 0;
    return *count > 0 ? points : NULL;
}

BtBox bt_dense_bounds (const BtObject *object)
{
    size_t count;
    const BtPoint *points = bt_dense_points (object, &count);
    BtBox box = bt_box_empty ();

    /* A prime stride does not keep to one column of a net. */
    for (size_t i = 0; i < count; i += 997)
        box = bt_box_add (box, points[i].position);
    return box;
}

BtHandle bt_dense_handle (const BtObject *object, size_t index)
{
    return bt_object_is_net (object) ? bt_net_handle (object, index)
                                     : bt_point_handle (object, index);
}

static void add_point (const BtObject *object, const BtSelection *selection, size_t index,
                       GArray *handles)
{
    const BtHandle handle = bt_dense_handle (object, index);

    g_array_append_val (handles, handle);
    if (!bt_object_is_net (object))
        bt_point_list_arms (object, selection, index, handles);
}

/* Whether one of the first `parts` handles of a point is selected. */
static bool is_chosen (const BtSelection *selection, BtId id, size_t index, int parts)
{
    for (int part = 0; part < parts; part++)
        if (bt_selection_has_handle (selection, (BtHandleKey){ id, part, index }))
            return true;
    return false;
}

static bool is_chief (const BtSelection *selection, BtId id, size_t index)
{
    return index < 2 || is_chosen (selection, id, index, BT_NET_PART_TWIST + 1);
}

void bt_dense_list_chief (const BtObject *object, const BtSelection *selection, GArray *handles)
{
    size_t total, count = 0;
    const BtHandleKey *keys =
        selection != NULL ? bt_selection_handles_of (selection, object->id, &count) : NULL;

    bt_dense_points (object, &total);
    add_point (object, selection, 0, handles);
    add_point (object, selection, 1, handles);
    for (size_t i = 0; i < count; i++)
        if (keys[i].index >= 2 && keys[i].index < total &&
            !is_chosen (selection, object->id, keys[i].index, keys[i].part))
            add_point (object, selection, keys[i].index, handles);
    if (bt_object_is_net (object))
        bt_net_list_arrows (object, selection, handles);
}

/* Adds the points that show within `region`. With `taken`, only the first in each of its cells. */
static void add_within (const BtObject *object, const BtSelection *selection,
                        const BtViewport *viewport, BtBox region, bool *taken, GArray *handles)
{
    const BtTransform to_screen = bt_viewport_flat_transform (viewport);
    const size_t columns = (size_t)((region.max.x - region.min.x) / SPACING) + 1;
    size_t count;
    const BtPoint *points = bt_dense_points (object, &count);

    for (size_t i = 0; i < count; i++) {
        const BtVec3 pixel = bt_transform_point (&to_screen, points[i].position);
        if (!(pixel.x >= region.min.x && pixel.x <= region.max.x && pixel.y >= region.min.y &&
              pixel.y <= region.max.y))
            continue;
        if (taken != NULL) {
            bool *cell = &taken[(size_t)(int)((pixel.y - region.min.y) / SPACING) * columns +
                                (size_t)(int)((pixel.x - region.min.x) / SPACING)];
            if (*cell)
                continue;
            *cell = true;
        }
        if (!is_chief (selection, object->id, i))
            add_point (object, selection, i, handles);
    }
}

/* The dense objects whose handles are on show. */
static GPtrArray *list_dense (BtEditor *editor)
{
    const GArray *chief = bt_editor_chief_handles (editor);
    GPtrArray *dense = g_ptr_array_new ();

    for (size_t i = 0, count; i < chief->len; i++) {
        const BtHandleKey key = g_array_index (chief, BtHandle, i).key;
        const BtObject *object = key.part == 0 && key.index == 0
                                     ? bt_document_find (bt_editor_document (editor), key.object)
                                     : NULL;
        if (object != NULL && bt_dense_points (object, &count) != NULL)
            g_ptr_array_add (dense, (BtObject *)object);
    }
    return dense;
}

GArray *bt_editor_handles_near (BtEditor *editor, const BtViewport *viewport, double x, double y)
{
    g_autoptr (GPtrArray) dense = list_dense (editor);
    GArray *chief = (GArray *)bt_editor_chief_handles (editor);
    GArray *handles = dense->len > 0 ? g_array_copy (chief) : g_array_ref (chief);
    const BtBox reach = { { x - BT_PICK_RADIUS, y - BT_PICK_RADIUS, 0 },
                          { x + BT_PICK_RADIUS, y + BT_PICK_RADIUS, 0 } };

    for (size_t i = 0; i < dense->len; i++)
        add_within (dense->pdata[i], bt_editor_selection (editor), viewport, reach, NULL, handles);
    return handles;
}

static void add_hovered (BtEditor *editor, GArray *handles)
{
    const BtHit *hover = &bt_editor_feedback (editor)->hover;
    const BtObject *object = bt_document_find (bt_editor_document (editor), hover->object);
    size_t count;

    if (hover->kind != BT_HIT_HANDLE || object == NULL ||
        bt_dense_points (object, &count) == NULL || hover->handle.key.index >= count)
        return;
    for (size_t i = 0; i < handles->len; i++)
        if (bt_handle_key_equal (g_array_index (handles, BtHandle, i).key, hover->handle.key))
            return;
    add_point (object, bt_editor_selection (editor), hover->handle.key.index, handles);
}

static int compare_handles (gconstpointer first, gconstpointer second)
{
    const BtHandleKey *a = &((const BtHandle *)first)->key, *b = &((const BtHandle *)second)->key;
    return a->object != b->object ? (a->object < b->object ? -1 : 1)
                                  : (a->index > b->index) - (a->index < b->index);
}

GArray *bt_editor_handles_in_view (BtEditor *editor, const BtViewport *viewport)
{
    g_autoptr (GPtrArray) dense = list_dense (editor);
    GArray *chief = (GArray *)bt_editor_chief_handles (editor);
    if (dense->len == 0)
        return g_array_ref (chief);

    GArray *handles = g_array_copy (chief);
    const BtBox view = { { -MARGIN, -MARGIN, 0 },
                         { viewport->width + MARGIN, viewport->height + MARGIN, 0 } };
    g_autofree bool *taken = g_new0 (bool, ((size_t)((view.max.x - view.min.x) / SPACING) + 1) *
                                               ((size_t)((view.max.y - view.min.y) / SPACING) + 1));
    for (size_t i = 0; i < dense->len; i++)
        if (!bt_object_is_net (dense->pdata[i]))
            add_within (dense->pdata[i], bt_editor_selection (editor), viewport, view, taken,
                        handles);
    add_hovered (editor, handles);
    /* A handle is sized by the room that its neighbours leave. */
    g_array_sort (handles, compare_handles);
    return handles;
}

/* Spans of a curve, from the one that begins with control point `first`. */
typedef struct {
    size_t first, count; /* of control points */
    double distance;     /* that it is at least from the pixel */
} Piece;

static int nearest_first (gconstpointer a, gconstpointer b)
{
    return (((const Piece *)a)->distance > ((const Piece *)b)->distance) -
           (((const Piece *)a)->distance < ((const Piece *)b)->distance);
}

static GArray *pieces_in_reach (const BtCurve *curve, const BtTransform *to_screen, BtVec3 pixel)
{
    GArray *pieces = g_array_new (false, false, sizeof (Piece));
    const size_t degree = (size_t)curve->basis.degree;

    for (size_t first = 0; first + degree < curve->basis.count; first += PIECE_SPANS) {
        const size_t count = MIN (PIECE_SPANS + degree, curve->basis.count - first);
        BtBox box = { { INFINITY, INFINITY, 0 }, { -INFINITY, -INFINITY, 0 } };
        for (size_t i = first; i < first + count; i++) {
            const BtVec3 shown = bt_transform_point (to_screen, curve->points[i]);
            box = (BtBox){ { MIN (box.min.x, shown.x), MIN (box.min.y, shown.y), 0 },
                           { MAX (box.max.x, shown.x), MAX (box.max.y, shown.y), 0 } };
        }
        const Piece piece = { first, count, bt_box_distance (box, pixel) };
        if (piece.distance <= BT_PICK_RADIUS)
            g_array_append_val (pieces, piece);
    }
    g_array_sort (pieces, nearest_first);
    return pieces;
}

BtNearest bt_pick_on_long_curve (const BtCurve *curve, const BtViewport *viewport, double x,
                                 double y)
{
    const BtTransform to_screen = bt_viewport_flat_transform (viewport);
    g_autoptr (GArray) pieces = pieces_in_reach (curve, &to_screen, bt_vec3 (x, y, 0));
    BtNearest best = { bt_curve_start (curve), curve->points[0], INFINITY };

    for (size_t i = 0; i < pieces->len; i++) {
        const Piece piece = g_array_index (pieces, Piece, i);
        if (piece.distance >= best.distance)
            break;
        const BtBasis basis = { curve->basis.degree, piece.count,
                                curve->basis.knots + piece.first };
        g_autoptr (BtCurve) part =
            bt_curve_new (&basis, curve->points + piece.first, curve->weights + piece.first, NULL);
        /* Should its knots not make a curve of their own, the whole one is searched. */
        g_autoptr (BtCurve) shown = bt_curve_transform (part != NULL ? part : curve, &to_screen);
        const BtNearest nearest = bt_curve_nearest (shown, bt_vec3 (x, y, 0));
        if (nearest.distance < best.distance)
            best = nearest;
        if (part == NULL)
            break;
    }
    best.position = bt_curve_point (curve, best.parameter);
    return best;
}
