#include "curve/refine.h"
#include "editing/commands.h"
#include "objects/control-curve.h"
#include "objects/offset.h"

/* NULL if the type has no way to run backwards. */
static BtInputs *reversed (const BtObject *object)
{
    g_autoptr (BtInputs) edited = bt_inputs_copy (object->inputs);
    size_t index;

    if (bt_object_is_point_curve (object)) {
        bt_point_curve_reverse (edited);
        return g_steal_pointer (&edited);
    }
    if (bt_object_type_find_property (object->type, "reversed", &index)) {
        bt_inputs_change (edited, index,
                          (BtValue){ BT_VALUE_FLAG, .flag = !edited->values[index].flag });
        return g_steal_pointer (&edited);
    }
    for (index = 0; index < object->type->property_count; index++) {
        if (edited->values[index].kind != BT_VALUE_CURVE || edited->values[index].curve == NULL)
            continue;
        g_autoptr (BtCurve) curve = bt_curve_reverse (edited->values[index].curve);
        bt_inputs_change (edited, index, (BtValue){ BT_VALUE_CURVE, .curve = curve });
        return g_steal_pointer (&edited);
    }
    return NULL;
}

/* The open curve that an offset is on; NULL for anything else. */
static const BtCurve *open_source (const BtObject *object)
{
    g_autoptr (GArray) sources = bt_object_sources (object);
    const BtObject *source =
        object->type == &bt_offset_type && sources->len > 0
            ? bt_document_find (object->document, g_array_index (sources, BtId, 0))
            : NULL;

    return bt_object_is_curve (source) && bt_object_is_sound (source) &&
                   !bt_curve_is_closed (source->shape->curve)
               ? source->shape->curve
               : NULL;
}

/* Left and right swap on a reversed curve, and on the curves that take their direction from it.
 * `starts` holds, for each object, where its open_source used to start. */
static void keep_offsets_in_place (BtDocument *document, const BtVec3 *starts)
{
    for (size_t i = 0; i < bt_document_count (document); i++) {
        const BtObject *object = bt_document_get (document, i);
        const BtCurve *curve = open_source (object);
        if (curve == NULL || !(bt_vec3_distance (starts[i], curve->points[curve->basis.count - 1]) <
                               bt_vec3_distance (starts[i], curve->points[0])))
            continue;
        g_autoptr (BtInputs) edited = bt_inputs_copy (object->inputs);
        bt_offset_change_sides (edited);
        bt_document_replace (document, edited);
        bt_document_update (document);
    }
}

bool bt_command_reverse (BtEditor *editor, GError **error)
{
    BtDocument *document = bt_editor_begin (editor, _ ("Reverse"));
    g_autoptr (GPtrArray) curves = bt_editor_selected_curves (editor);
    g_autofree BtVec3 *starts = g_new0 (BtVec3, bt_document_count (document) + 1);

    for (size_t i = 0; i < bt_document_count (document); i++) {
        const BtCurve *curve = open_source (bt_document_get (document, i));
        starts[i] = curve != NULL ? curve->points[0] : bt_vec3 (NAN, NAN, NAN);
    }
    for (size_t i = 0; i < curves->len; i++) {
        const BtObject *object = curves->pdata[i];
        g_autoptr (BtInputs) edited = reversed (object);
        if (edited == NULL) {
            bt_document_revert (document);
            return bt_fail (error, BT_ERROR_UNSUPPORTED,
                            _ ("“%s” takes its direction from what it is built on; convert it to a "
                               "control curve first"),
                            object->inputs->name);
        }
        bt_document_replace (document, edited);
    }
    if (curves->len > 0)
        g_array_set_size (bt_editor_selection (editor)->handles, 0);
    bt_document_update (document);
    keep_offsets_in_place (document, starts);
    bt_document_commit (document);
    return curves->len > 0 || bt_fail (error, BT_ERROR_INVALID, _ ("select a curve to reverse"));
}

/* A control curve that stands in for the object: it has its id, name and reference. */
static BtInputs *stand_in (const BtObject *object, const BtCurve *curve, bool may_close)
{
    BtInputs *inputs = bt_control_curve_inputs (object->inputs->name, curve);

    if (!may_close)
        bt_control_curve_set (inputs, curve, false);
    inputs->id = object->id;
    inputs->hidden = object->inputs->hidden;
    for (size_t i = 0; i < object->type->property_count; i++)
        if (object->type->properties[i].is_reference)
            inputs->values[BT_CURVE_REFERENCE].link = bt_object_value (object, i)->link;
    return inputs;
}

static bool check_sound (const BtObject *object, GError **error)
{
    return bt_object_is_sound (object) ||
           bt_fail (error, BT_ERROR_INVALID, _ ("“%s” must be mended first"), object->inputs->name);
}

bool bt_command_to_control_curve (BtEditor *editor, GError **error)
{
    bt_editor_finish (editor);
    bt_document_settle (bt_editor_document (editor));
    g_autoptr (GPtrArray) curves = bt_editor_selected_curves (editor);
    if (curves->len == 0)
        return bt_fail (error, BT_ERROR_INVALID, _ ("select a curve to convert"));
    for (size_t i = 0; i < curves->len; i++)
        if (!check_sound (curves->pdata[i], error))
            return false;

    BtDocument *document = bt_editor_begin (editor, _ ("Convert to control curve"));
    for (size_t i = 0; i < curves->len; i++) {
        const BtObject *object = curves->pdata[i];
        if (bt_object_is_point_curve (object) &&
            bt_object_value (object, BT_CURVE_KIND)->integer == BT_KIND_CONTROL)
            continue;
        g_autoptr (BtInputs) inputs = stand_in (object, object->shape->curve, true);
        bt_document_replace (document, inputs);
    }
    g_array_set_size (bt_editor_selection (editor)->handles, 0);
    bt_document_commit (document);
    return true;
}

/* A cut a hair's breadth from a knot would leave a sliver of a span. */
static double settle_on_knot (const BtCurve *curve, double parameter)
{
    const double *knots = curve->basis.knots + bt_basis_find_span (&curve->basis, parameter);
    const double hair = 1e-7 * (knots[1] - knots[0]);

    return parameter < knots[0] + hair   ? knots[0]
           : parameter > knots[1] - hair ? knots[1]
                                         : parameter;
}

/* As bt_point_curve_split, for any curve. */
static bool split_exactly (const BtObject *object, double parameter, BtInputs **before,
                           BtInputs **after)
{
    const BtCurve *curve = object->shape->curve;
    g_autoptr (BtCurve) head = NULL;
    g_autoptr (BtCurve) tail = NULL;
    const bool inside = bt_curve_split (curve, parameter, &head, &tail);

    if (bt_curve_is_closed (curve)) {
        const double breaks[] = { 0,
                                  (bt_curve_end (curve) - parameter) /
                                      (bt_curve_end (curve) - bt_curve_start (curve)),
                                  1 };
        g_autoptr (BtCurve) opened =
            inside ? bt_curve_chain ((BtCurve *const[]){ tail, head }, 2, breaks)
                   : bt_curve_ref (curve);
        *before = stand_in (object, opened, false);
    } else if (inside) {
        *before = stand_in (object, head, false);
        *after = stand_in (object, tail, false);
        (*after)->id = 0;
    }
    return *before != NULL;
}

bool bt_command_split (BtEditor *editor, BtId id, double parameter, GError **error)
{
    bt_editor_finish (editor);
    const BtObject *object = bt_document_find (bt_editor_document (editor), id);
    BtSelection *selection = bt_editor_selection (editor);
    g_autoptr (BtInputs) before = NULL;
    g_autoptr (BtInputs) after = NULL;

    if (!bt_object_is_curve (object) || !isfinite (parameter))
        return bt_fail (error, BT_ERROR_INVALID, _ ("only a curve can be split, at a place on it"));
    if (!check_sound (object, error))
        return false;
    parameter = settle_on_knot (object->shape->curve, parameter);
    if (!(bt_object_is_point_curve (object) ? bt_point_curve_split
                                            : split_exactly) (object, parameter, &before, &after))
        return bt_fail (error, BT_ERROR_DEGENERATE, _ ("the curve already ends there"));

    BtDocument *document = bt_editor_begin (editor, C_ ("command", "Split"));
    bt_document_replace (document, before);
    bt_selection_empty (selection);
    bt_selection_set_object (selection, id, true);
    if (after != NULL) {
        g_autofree char *name = bt_document_fresh_name (document, before->name);
        bt_inputs_set_name (after, name);
        bt_selection_set_object (selection, bt_document_add (document, after), true);
    }
    bt_document_commit (document);
    return true;
}
