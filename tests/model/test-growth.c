#include "desk.h"
#include "editing/dense.h"
#include "editing/net-pick.h"
#include "history.h"
#include "objects/net/net-surface.h"
#include "objects/point-curve.h"

#define DENSE (BT_DENSE_POINTS + 1)

static int computations;

static BtShape *count_computation (const BtObject *object G_GNUC_UNUSED,
                                   GError **error G_GNUC_UNUSED)
{
    computations++;
    return bt_shape_from_extent (bt_box_empty ());
}

enum {
    POINTS,
    CURVE,
    SURFACE,
    SOURCE,
    NUMBER
};

static const BtProperty store_properties[] = {
    { .name = "points", .initial = { .kind = BT_VALUE_POINTS } },
    { .name = "curve", .initial = { .kind = BT_VALUE_CURVE } },
    { .name = "surface", .initial = { .kind = BT_VALUE_SURFACE } },
    { .name = "source", .initial = { .kind = BT_VALUE_LINK } },
    { .name = "number", .initial = { .kind = BT_VALUE_NUMBER } },
};

/* It holds large values at no cost. */
static const BtObjectType store_type = { .name = "store",
                                         .label = "Store",
                                         .yields = BT_YIELDS_PICTURE,
                                         .properties = store_properties,
                                         .property_count = G_N_ELEMENTS (store_properties),
                                         .compute = count_computation };

static BtId add_store (BtDocument *document, size_t property, BtValue value)
{
    g_autoptr (BtInputs) inputs = bt_inputs_new (&store_type, NULL);
    bt_inputs_set (inputs, property, value);
    return bt_document_add (document, inputs);
}

static void commit (BtDocument *document, BtId id, size_t property, BtValue value)
{
    bt_document_begin (document, "Edit");
    bt_document_set (document, id, property, value);
    g_assert_true (bt_document_commit (document));
}

static bool holds (const BtDocument *document, BtId id, size_t property, BtValue value)
{
    return bt_value_equal (bt_object_value (bt_document_find (document, id), property), &value);
}

/* Edits from one value to the other, and goes back and forth. */
static void assert_step_keeps (size_t property, BtValue before, BtValue after, size_t bytes)
{
    g_autoptr (BtDocument) document = bt_document_new ();
    const BtId id = add_store (document, property, before);

    commit (document, id, property, after);
    g_assert_cmpuint (bt_history_size (bt_document_history (document)), <=, bytes);
    bt_document_undo (document);
    g_assert_true (holds (document, id, property, before));
    g_assert_cmpuint (bt_history_size (bt_document_history (document)), <=, bytes);
    bt_document_redo (document);
    g_assert_true (holds (document, id, property, after));
}

static GArray *wave (guint count)
{
    GArray *points = g_array_sized_new (false, false, sizeof (BtPoint), count);

    for (guint i = 0; i < count; i++) {
        const BtPoint point = bt_point (bt_vec3 (0.005 * i, 20 + 10 * sin (0.001 * i), 0));
        g_array_append_val (points, point);
    }
    return points;
}

static BtValue points_value (GArray *points)
{
    return (BtValue){ BT_VALUE_POINTS, .array = points };
}

static void test_undo_keeps_changed_points (void)
{
    /* The bounds do not depend on the count. */
    g_autoptr (GArray) before = wave (g_test_thorough () ? 1000000 : 50000);
    g_autoptr (GArray) after = g_array_copy (before);

    g_array_index (after, BtPoint, 31234).position.y = 7;
    assert_step_keeps (POINTS, points_value (before), points_value (after), 300);
    g_array_index (after, BtPoint, 0).corner = true;
    g_array_index (after, BtPoint, after->len - 1).guide = true;
    assert_step_keeps (POINTS, points_value (before), points_value (after), 550);

    g_autoptr (GArray) fewer = g_array_remove_index (g_array_copy (before), 777);
    assert_step_keeps (POINTS, points_value (before), points_value (fewer), 300);
}

static void test_undo_keeps_changed_control_points (void)
{
    BtVec3 points[900];
    double knots[902], weights[900];

    for (int i = 0; i < 902; i++)
        knots[i] = CLAMP (i - 1, 0, 899);
    for (int i = 0; i < 900; i++) {
        points[i] = bt_vec3 (i, i % 7, i % 30);
        weights[i] = 1;
    }
    const BtBasis basis = { 1, 900, knots }, bases[] = { { 1, 30, knots }, { 1, 30, knots } };
    g_autoptr (BtCurve) curve = bt_curve_new_unchecked (&basis, points, weights);
    g_autoptr (BtSurface) surface = bt_surface_new (bases, points, weights, NULL);
    points[400].z = -1;
    weights[20] = 2;
    knots[9] += 0.5;
    g_autoptr (BtCurve) edited_curve = bt_curve_new_unchecked (&basis, points, weights);
    g_autoptr (BtSurface) edited_surface = bt_surface_new (bases, points, weights, NULL);

    assert_step_keeps (CURVE, (BtValue){ BT_VALUE_CURVE, .curve = curve },
                       (BtValue){ BT_VALUE_CURVE, .curve = edited_curve }, 300);
    assert_step_keeps (SURFACE, (BtValue){ BT_VALUE_SURFACE, .surface = surface },
                       (BtValue){ BT_VALUE_SURFACE, .surface = edited_surface }, 300);
}

static void test_undo_survives_unrecorded_edit (void)
{
    g_autoptr (BtDocument) document = bt_document_new ();
    g_autoptr (GArray) first = wave (100);
    g_autoptr (GArray) second = wave (101);
    g_autoptr (GArray) third = wave (102);
    g_autoptr (GArray) other = wave (3);
    const BtId id = add_store (document, POINTS, points_value (first));

    commit (document, id, POINTS, points_value (second));
    commit (document, id, POINTS, points_value (third));
    bt_document_undo (document);
    bt_document_set (document, id, POINTS, points_value (other));
    bt_document_undo (document);
    g_assert_true (holds (document, id, POINTS, points_value (first)));
    bt_document_redo (document);
    bt_document_redo (document);
    g_assert_true (holds (document, id, POINTS, points_value (third)));
}

static void test_edit_looks_only_at_its_family (void)
{
    g_autoptr (BtDocument) document = bt_document_new ();
    const BtValue one = { BT_VALUE_NUMBER, .number = 1 }, two = { BT_VALUE_NUMBER, .number = 2 };
    const BtId source = add_store (document, NUMBER, one),
               stranger = add_store (document, NUMBER, one);
    const BtValue link = { BT_VALUE_LINK, .link = source };

    add_store (document, SOURCE,
               (BtValue){ BT_VALUE_LINK, .link = add_store (document, SOURCE, link) });
    bt_document_update (document);
    const guint64 visited = bt_document_find (document, stranger)->visited;
    computations = 0;
    bt_document_begin (document, "Drag");
    bt_document_set (document, source, NUMBER, two);
    bt_document_update (document);
    g_assert_cmpint (computations, ==, 3);
    g_assert_cmpuint (bt_document_find (document, stranger)->visited, ==, visited);

    /* A link that is made on the way counts from then on. */
    bt_document_set (document, stranger, SOURCE, link);
    bt_document_update (document);
    computations = 0;
    bt_document_set (document, source, NUMBER, one);
    bt_document_update (document);
    g_assert_cmpint (computations, ==, 4);
    bt_document_commit (document);
}

static void test_dense_curve_is_handled (Desk *desk)
{
    g_autoptr (GArray) points = wave (DENSE);
    const BtId id = add_object (desk, bt_point_curve_inputs ("Wave", points));
    const BtVec3 start = point_of (desk, id, 6000).position;

    for (int i = 0; i < 5; i++) {
        const BtVec3 pixel = bt_vec3_add (
            bt_viewport_project (&desk->view, point_of (desk, id, 2500 * (size_t)i).position),
            bt_vec3 (2, -3, 0));
        const BtTransform to_screen = bt_viewport_flat_transform (&desk->view);
        g_autoptr (BtCurve) shown = bt_curve_transform (curve_of (desk, id), &to_screen);
        assert_near (bt_pick_on_curve (curve_of (desk, id), &desk->view, pixel.x, pixel.y).distance,
                     bt_curve_nearest (shown, pixel).distance, 1e-6);
    }
    bt_editor_select (desk->editor, id);
    g_autoptr (GArray) shown = bt_editor_handles_in_view (desk->editor, &desk->view);
    g_assert_cmpuint (shown->len, >, 40);
    g_assert_cmpuint (shown->len, <, 200);

    drag (desk, start.x, start.y, start.x, 50);
    assert_near (point_of (desk, id, 6000).position.y, 50, 0.2);
    g_assert_cmpuint (desk->selection->handles->len, ==, 1);
    /* The first two points, and the chosen one with its arms. */
    g_assert_cmpuint (bt_editor_chief_handles (desk->editor)->len, ==, 5);
    g_assert_cmpuint (bt_history_size (bt_document_history (desk->document)), <=, 300);
    bt_document_undo (desk->document);
    assert_at (point_of (desk, id, 6000).position, start.x, start.y);
}

static void test_dense_net_is_handled (Desk *desk)
{
    const size_t side = 101;
    g_autofree BtVec3 *points = g_new (BtVec3, side * side);

    for (size_t row = 0; row < side; row++)
        for (size_t column = 0; column < side; column++)
            points[row * side + column] =
                bt_vec3 (10.0 * (double)row - 500, 10.0 * (double)column - 500, 0);
    const BtId id = add_object (
        desk, bt_net_inputs ("Net", &(BtNet){ .counts = { side, side }, .points = points }));
    bt_editor_select (desk->editor, id);

    hover (desk, 20, 30);
    g_assert_cmpint (desk->feedback->hover.kind, ==, BT_HIT_HANDLE);
    g_assert_cmpuint (desk->feedback->hover.handle.key.index, ==, 52 * side + 53);
    hover (desk, 20, 35);
    g_assert_true (desk->feedback->hover.kind == BT_HIT_NET_LINE &&
                   desk->feedback->hover.directions[BT_U]);
    g_assert_cmpuint (desk->feedback->hover.line, ==, 52);
    hover (desk, 25, 30);
    g_assert_true (desk->feedback->hover.kind == BT_HIT_NET_LINE &&
                   desk->feedback->hover.directions[BT_V]);
    g_assert_cmpuint (desk->feedback->hover.line, ==, 53);
}

void add_growth_tests (void)
{
    g_test_add_func ("/growth/undo-keeps-changed-points", test_undo_keeps_changed_points);
    g_test_add_func ("/growth/undo-keeps-changed-control-points",
                     test_undo_keeps_changed_control_points);
    g_test_add_func ("/growth/undo-survives-unrecorded-edit", test_undo_survives_unrecorded_edit);
    g_test_add_func ("/growth/edit-looks-only-at-its-family", test_edit_looks_only_at_its_family);
    desk_test ("/growth/dense-curve-is-handled", test_dense_curve_is_handled);
    desk_test ("/growth/dense-net-is-handled", test_dense_net_is_handled);
}
