#include "analysis/surface-point.h"
#include "desk.h"
#include "objects/net/net-draft.h"
#include "objects/point-shape.h"
#include "shape-lineage.h"
#include "surveying.h"

#define LONG ((size_t)BT_DRAFT_CURVE_POINTS + 1)
#define SIDE ((size_t)142)

static BtInputs *ring (void)
{
    g_autoptr (GArray) points = g_array_new (false, false, sizeof (BtPoint));

    for (size_t i = 0; i < LONG; i++) {
        const double angle = 2 * G_PI * ((double)i + 0.2 * sin ((double)i)) / (double)LONG;
        const BtPoint point = bt_point (bt_vec3 (4000 * cos (angle), 3000 * sin (angle), 0));
        g_array_append_val (points, point);
    }
    return bt_point_curve_inputs (NULL, points);
}

static void move_point (Desk *desk, BtId id, size_t index, BtVec3 target)
{
    const BtObject *object = object_of (desk, id);
    g_autoptr (BtInputs) edited = bt_inputs_copy (object->inputs);

    object->type->move (object, &(BtMove){ { id, 0, index }, target }, 1, edited);
    bt_document_replace (desk->document, edited);
    bt_document_update (desk->document);
}

/* Drags a point in two steps. The draft is the fresh curve, and the release is so to the bit. */
static void check_drag (Desk *desk, BtId id, size_t index, guint windows)
{
    const BtVec3 start = point_of (desk, id, index).position;
    const BtObject *object = object_of (desk, id);

    bt_document_begin (desk->document, "Drag");
    move_point (desk, id, index, bt_vec3_add (start, bt_vec3 (30, 0, 5)));
    move_point (desk, id, index, bt_vec3_add (start, bt_vec3 (0.1, 0.2, 0.3)));

    g_autoptr (BtShape) fresh = bt_point_shape_compute (object->inputs, NULL);
    const BtPointCurve *draft = &object->shape->through;
    g_assert_true (object->shape->draft);
    g_assert_cmpuint (bt_shape_lineage (object->shape)->windows->len / 2, ==, windows);
    for (size_t i = 0; i < 120; i++) {
        const size_t k = (index + LONG - 60 + i) % LONG;
        const double *own = draft->stations + k, *true_ones = fresh->through.stations + k;
        if (k + 1 < draft->station_count && (windows > 1 || k + 60 == index + i))
            assert_same_place (bt_curve_point (draft->curve, (own[0] + own[1]) / 2),
                               bt_curve_point (fresh->curve, (true_ones[0] + true_ones[1]) / 2),
                               1e-3);
    }
    bt_document_commit (desk->document);
    g_assert_false (object->shape->draft);
    g_assert_true (bt_value_equal (&(BtValue){ BT_VALUE_CURVE, .curve = object->shape->curve },
                                   &(BtValue){ BT_VALUE_CURVE, .curve = fresh->curve }));
}

static void test_long_curve (Desk *desk)
{
    const BtId id = add_object (desk, ring ());

    check_drag (desk, id, 7000, 1);
    check_drag (desk, id, 0, 1);
    check_drag (desk, id, LONG - 1, 1);
    set (desk, id, "closed", (BtValue){ BT_VALUE_FLAG, .flag = true });
    check_drag (desk, id, 3, 2);
    set (desk, id, "kind", (BtValue){ BT_VALUE_CHOICE, .integer = BT_KIND_CONTROL });
    check_drag (desk, id, 12000, 1);
}

static void test_fault_names_its_points (Desk *desk)
{
    const BtId id = add_object (desk, ring ());

    bt_document_begin (desk->document, "Drag");
    move_point (desk, id, 9000, point_of (desk, id, 9001).position);
    assert_mentions (object_of (desk, id)->problem, "points 9001 and 9002");
    move_point (desk, id, 9000, bt_vec3 (0, 0, 0));
    g_assert_null (object_of (desk, id)->problem);
    bt_document_revert (desk->document);
    g_assert_cmpuint (curve_of (desk, id)->basis.count, ==, LONG + 2);
}

static void test_survey_follows (Desk *desk)
{
    const BtId id = add_object (desk, ring ());
    const BtObject *object = object_of (desk, id);

    g_assert_false (bt_object_awaits_survey (object));
    bt_document_refine_in_background (desk->document);
    g_assert_true (bt_object_awaits_survey (object));

    /* This survey is dropped on its way. */
    move_point (desk, id, 5, bt_vec3 (4000.01, 4.7, 0));
    g_autoptr (BtSurvey) rough = bt_survey_ref (bt_object_shown_survey (object));
    g_assert_cmpuint (rough->curve->basis.count, <, LONG / 2);
    while (bt_object_awaits_survey (object))
        g_main_context_iteration (NULL, true);
    g_assert_true (bt_object_shown_survey (object)->curve == object->shape->curve);
    assert_near (rough->length, figure_of (desk, id, "length"), 1e-3);
}

static BtInputs *tube (void)
{
    g_autofree BtVec3 *points = g_new (BtVec3, SIDE * SIDE);

    for (size_t i = 0; i < SIDE; i++)
        for (size_t j = 0; j < SIDE; j++) {
            const double angle = 2 * G_PI * (double)j / (double)SIDE;
            points[i * SIDE + j] = bt_vec3 (2 * (double)i, 50 * cos (angle), 40 * sin (angle));
        }
    return bt_net_inputs (
        NULL, &(BtNet){ .counts = { SIDE, SIDE }, .closed = { false, true }, .points = points });
}

static void test_large_net (Desk *desk)
{
    const BtId id = add_object (desk, tube ());
    const BtObject *object = object_of (desk, id);
    const size_t moved[] = { 0, 70 * SIDE + 9, 70 * SIDE + 10, SIDE * SIDE - 1 };
    size_t counts[2];

    bt_document_begin (desk->document, "Drag");
    for (size_t i = 0; i < G_N_ELEMENTS (moved); i++)
        move_point (desk, id, moved[i],
                    bt_vec3_add (bt_net_inputs_points (object->inputs, counts)[moved[i]].position,
                                 bt_vec3 (0.5, 3, -2)));

    const BtPoint *points = bt_net_inputs_points (object->inputs, counts);
    g_assert_nonnull (bt_shape_lineage (object->shape)->base);
    for (size_t i = 0; i < SIDE * SIDE; i++)
        assert_same_place (bt_surface_point (object->shape->surface,
                                             object->shape->net_stations[BT_U][i / SIDE],
                                             object->shape->net_stations[BT_V][i % SIDE])
                               .position,
                           points[i].position, 1e-9);
    bt_document_commit (desk->document);

    g_auto (BtNetView) view = bt_net_view (object->inputs);
    g_auto (BtNetSurface) fresh = { 0 };
    g_assert_true (bt_net_surface (&view.net, &view.options, &fresh, NULL));
    g_assert_true (
        bt_value_equal (&(BtValue){ BT_VALUE_SURFACE, .surface = object->shape->surface },
                        &(BtValue){ BT_VALUE_SURFACE, .surface = fresh.surface }));
}

void add_draft_tests (void)
{
    desk_test ("/drafts/long-curve", test_long_curve);
    desk_test ("/drafts/fault-names-its-points", test_fault_names_its_points);
    desk_test ("/drafts/survey-follows", test_survey_follows);
    desk_test ("/drafts/large-net", test_large_net);
}
