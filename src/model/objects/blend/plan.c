#include "objects/blend/plan.h"

#include "objects/common.h"

#include "basic/arrange.h"
#include "fair/relaxed.h"
#include "objects/basic/basic.h"
#include "objects/point-curve.h"

G_STATIC_ASSERT (BT_BLEND_MAX_MARKS == BT_MAX_MARKS);

/* Each row starts with the number of its piece, from 1. */
static const size_t widths[] = { [BT_BLEND_FLIPS] = 1, [BT_BLEND_MARKS] = 2, [BT_BLEND_EDITS] = 5 };

static void piece_clear (BtPlanPiece *piece)
{
    g_array_unref (piece->marks);
    g_array_unref (piece->edits);
    g_clear_pointer (&piece->curve, bt_curve_unref);
}

void bt_plan_add (BtPlan *plan, BtId id)
{
    const BtPlanPiece piece = { .id = id,
                                .marks = g_array_new (false, false, sizeof (double)),
                                .edits = g_array_new (false, false, sizeof (BtBlendEdit)) };
    g_array_append_val (plan->pieces, piece);
}

void bt_plan_clear (BtPlan *plan)
{
    g_clear_pointer (&plan->pieces, g_array_unref);
}

/* NULL, or what is wrong with the row. */
static const char *read_row (const BtPlan *plan, BtBlendProperty property, const double *row)
{
    if (!bt_is_index (row[0] - 1, plan->pieces->len))
        return _ ("there is no such piece");

    BtPlanPiece *piece = bt_plan_piece (plan, (size_t)row[0] - 1);
    GArray *marks = piece->marks;
    if (property == BT_BLEND_FLIPS) {
        piece->flipped = true;
    } else if (!(row[1] >= 0 && row[1] <= 1)) {
        return _ ("its place must lie between 0 and 1");
    } else if (property == BT_BLEND_EDITS) {
        const BtBlendEdit edit = { row[1], { row[2], row[3], row[4] } };
        g_array_append_val (piece->edits, edit);
    } else if (marks->len == BT_MAX_MARKS) {
        return _ ("its piece has too many marks");
    } else if (marks->len > 0 &&
               row[1] - g_array_index (marks, double, marks->len - 1) < BT_LEAST_MARK_GAP) {
        return _ ("it must lie further along than the mark before it");
    } else {
        g_array_append_val (marks, row[1]);
    }
    return NULL;
}

bool bt_plan_read (BtPlan *plan, const BtInputs *inputs, GError **error)
{
    size_t count;
    const BtId *ids = bt_value_links (&inputs->values[BT_BLEND_CURVES], &count);
    bool sound = true;

    *plan = (BtPlan){ g_array_new (false, false, sizeof (BtPlanPiece)),
                      inputs->values[BT_BLEND_CLOSED].flag };
    g_array_set_clear_func (plan->pieces, (GDestroyNotify)piece_clear);
    for (size_t i = 0; i < count; i++)
        bt_plan_add (plan, ids[i]);
    for (BtBlendProperty property = BT_BLEND_FLIPS; property <= BT_BLEND_EDITS; property++) {
        const GArray *rows = inputs->values[property].array;
        for (size_t i = 0; rows != NULL && i < rows->len / widths[property]; i++) {
            const char *fault =
                read_row (plan, property, &g_array_index (rows, double, i *widths[property]));
            if (fault != NULL && sound)
                sound = bt_fail (error, BT_ERROR_INVALID, _ ("%s, row %zu: %s"),
                                 _ (inputs->type->properties[property].label), i + 1, fault);
        }
    }
    return sound;
}

static void write_rows (BtInputs *inputs, BtBlendProperty property, GArray *rows)
{
    bt_inputs_set (inputs, property,
                   (BtValue){ BT_VALUE_ROWS, .array = rows->len > 0 ? rows : NULL });
}

void bt_plan_write (const BtPlan *plan, BtInputs *inputs)
{
    g_autoptr (GArray) ids = g_array_new (false, false, sizeof (BtId));
    g_autoptr (GArray) flips = g_array_new (false, false, sizeof (double));
    g_autoptr (GArray) marks = g_array_new (false, false, sizeof (double));
    g_autoptr (GArray) edits = g_array_new (false, false, sizeof (double));

    for (size_t i = 0; i < plan->pieces->len; i++) {
        const BtPlanPiece *piece = bt_plan_piece (plan, i);
        const double number = (double)i + 1;
        g_array_append_vals (ids, &piece->id, 1);
        if (piece->flipped)
            g_array_append_vals (flips, &number, 1);
        for (size_t k = 0; k < piece->marks->len; k++)
            g_array_append_vals (marks,
                                 (double[]){ number, g_array_index (piece->marks, double, k) }, 2);
        for (size_t k = 0; k < piece->edits->len; k++) {
            const BtBlendEdit *edit = &g_array_index (piece->edits, BtBlendEdit, k);
            g_array_append_vals (
                edits,
                (double[]){ number, edit->at, edit->offset.x, edit->offset.y, edit->offset.z }, 5);
        }
    }
    bt_inputs_set (inputs, BT_BLEND_CURVES, (BtValue){ BT_VALUE_LINKS, .array = ids });
    write_rows (inputs, BT_BLEND_FLIPS, flips);
    write_rows (inputs, BT_BLEND_MARKS, marks);
    write_rows (inputs, BT_BLEND_EDITS, edits);
    inputs->values[BT_BLEND_CLOSED].flag = plan->closed;
}

/* The points of the other kinds are no samples of the shape, or the designer has chosen the shape
 * that they stand for. */
static bool is_sampled (const BtObject *object)
{
    if (!bt_object_is_point_curve (object))
        return false;

    const char *kind = object->type->properties[BT_CURVE_KIND]
                           .choices[bt_object_value (object, BT_CURVE_KIND)->integer]
                           .name;
    return g_str_equal (kind, "interpolating") || g_str_equal (kind, "relaxed");
}

static BtCurve *curve_of (const BtObject *object, GError **error)
{
    if (!is_sampled (object))
        return bt_object_is_reversed (object) ? bt_curve_reverse (object->shape->curve)
                                              : bt_curve_ref (object->shape->curve);

    size_t count;
    const BtPoint *points = bt_point_curve_points (object->inputs, &count);
    g_auto (BtPointCurve) relaxed = { 0 };
    return bt_relax (points, count, bt_object_value (object, BT_CURVE_CLOSED)->flag, &relaxed,
                     error)
               ? bt_curve_ref (relaxed.curve)
               : NULL;
}

bool bt_plan_resolve (BtPlan *plan, const BtDocument *document, GError **error)
{
    if (plan->pieces->len == 0)
        return bt_fail (error, BT_ERROR_INVALID, _ ("a blend needs at least one curve"));

    for (size_t i = 0; i < plan->pieces->len; i++) {
        BtPlanPiece *piece = bt_plan_piece (plan, i);
        piece->object = bt_document_find (document, piece->id);
        if (piece->object == NULL)
            return bt_fail (error, BT_ERROR_INVALID, _ ("piece %zu is missing"), i + 1);
        if (!bt_object_is_curve (piece->object) || !bt_object_is_sound (piece->object))
            return bt_fail (error, BT_ERROR_INVALID, _ ("piece %zu, “%s”, is no usable curve"),
                            i + 1, piece->object->inputs->name);
        piece->relaxed = is_sampled (piece->object);
        piece->curve = curve_of (piece->object, error);
        if (piece->curve == NULL)
            return false;
    }
    return true;
}

BtPiece *bt_plan_pieces (const BtPlan *plan)
{
    BtPiece *pieces = g_new (BtPiece, plan->pieces->len);

    for (size_t i = 0; i < plan->pieces->len; i++) {
        const BtPlanPiece *piece = bt_plan_piece (plan, i);
        pieces[i] = (BtPiece){ piece->curve,      piece->flipped,
                               piece->relaxed,    (const double *)piece->marks->data,
                               piece->marks->len, (const BtBlendEdit *)piece->edits->data,
                               piece->edits->len };
    }
    return pieces;
}

void bt_plan_orient (BtPlan *plan, size_t first)
{
    g_autofree BtPiece *pieces = bt_plan_pieces (plan);

    bt_pieces_orient (pieces, plan->pieces->len, first, plan->closed);
    for (size_t i = first; i < plan->pieces->len; i++)
        bt_plan_piece (plan, i)->flipped = pieces[i].flipped;
}

void bt_plan_complete (BtPlan *plan)
{
    g_autofree BtPiece *pieces = bt_plan_pieces (plan);

    for (size_t i = 0; i < plan->pieces->len; i++) {
        BtPlanPiece *piece = bt_plan_piece (plan, i);
        if (piece->marks->len > 0)
            continue;
        g_array_unref (piece->marks);
        piece->marks = bt_pieces_default_marks (pieces, plan->pieces->len, i, plan->closed);
    }
}

bool bt_plan_load (BtPlan *plan, const BtObject *object, GError **error)
{
    if (!bt_plan_read (plan, object->inputs, error) ||
        !bt_plan_resolve (plan, object->document, error))
        return false;

    bt_plan_complete (plan);
    for (size_t i = 0; i < plan->pieces->len; i++)
        if (bt_plan_piece (plan, i)->marks->len < 2)
            return bt_fail (error, BT_ERROR_INVALID, _ ("piece %zu needs at least two marks"),
                            i + 1);
    return true;
}

bool bt_plan_blend (const BtPlan *plan, BtBlend *blend, GError **error)
{
    g_autofree BtPiece *pieces = bt_plan_pieces (plan);
    return bt_blend (pieces, plan->pieces->len, plan->closed, blend, error);
}
