#include "checks.h"

#include "formats.h"
#include "pattern/pattern.h"

static void require (bool holds, const BtObject *object, const char *what)
{
    if (!holds)
        g_error ("%s “%s”: %s", object->type->name, object->inputs->name, what);
}

static bool is_finite (BtVec3 vector)
{
    return isfinite (vector.x) && isfinite (vector.y) && isfinite (vector.z);
}

static bool are_finite (const GArray *vectors)
{
    for (size_t i = 0; vectors != NULL && i < vectors->len; i++)
        if (!is_finite (g_array_index (vectors, BtVec3, i)))
            return false;
    return true;
}

static bool curve_is_valid (const BtCurve *curve)
{
    return curve == NULL ||
           (bt_basis_check (&curve->basis, NULL) &&
            bt_control_points_check (curve->points, curve->weights, curve->basis.count, NULL));
}

static bool surface_is_valid (const BtSurface *surface)
{
    return surface == NULL || (bt_basis_check (&surface->bases[BT_U], NULL) &&
                               bt_basis_check (&surface->bases[BT_V], NULL) &&
                               bt_control_points_check (surface->points, surface->weights,
                                                        bt_surface_count (surface), NULL));
}

static bool value_is_finite (const BtValue *value)
{
    if (value->kind == BT_VALUE_CURVE)
        return curve_is_valid (value->curve);
    if (value->kind == BT_VALUE_SURFACE)
        return surface_is_valid (value->surface);
    if (value->kind != BT_VALUE_POINTS || value->array == NULL)
        return true;
    for (size_t i = 0; i < value->array->len; i++) {
        const BtPoint *point = &g_array_index (value->array, BtPoint, i);
        for (BtSide side = BT_SIDE_OUT; side <= BT_SIDE_IN; side++)
            if (!is_finite (point->tangents[side].vector) ||
                !isfinite (point->tangents[side].magnitude + point->weight))
                return false;
    }
    return true;
}

static bool pattern_is_finite (const BtPattern *pattern)
{
    for (size_t i = 0; pattern != NULL && i < pattern->lines->len; i++) {
        const GArray *arcs = g_array_index (pattern->lines, BtPatternLine, i).arcs;
        for (size_t k = 0; k < arcs->len; k++) {
            const BtArc *arc = &g_array_index (arcs, BtArc, k);
            if (!is_finite (arc->start) || !is_finite (arc->end) || !is_finite (arc->tangent) ||
                !isfinite (arc->radius + arc->sweep + arc->length))
                return false;
        }
    }
    return true;
}

static void check_shape (const BtObject *object, const BtShape *shape)
{
    require (curve_is_valid (shape->curve), object, "its curve is not valid");
    for (size_t i = 0; i < bt_shape_patch_count (shape); i++)
        require (surface_is_valid (bt_shape_patch (shape, i)->surface), object,
                 "a patch is not valid");
    require (pattern_is_finite (shape->pattern), object, "its pattern is not finite");
    require (are_finite (shape->dots) && are_finite (shape->struts) && are_finite (shape->plates),
             object, "a dot, strut or plate is not finite");
    require (!(shape->draft || shape->coarse) || bt_document_is_editing (object->document) ||
                 object->problem != NULL,
             object, "it is still a draft");
}

void check_numbers (const BtObject *object)
{
    g_autoptr (GArray) sources = bt_object_sources (object);
    g_autoptr (GArray) handles = g_array_new (false, false, sizeof (BtHandle));

    require (object->shape != NULL || object->problem != NULL, object, "no shape and no problem");
    require (bt_inputs_are_in_range (object->inputs, NULL), object, "an input is out of range");
    for (size_t i = 0; i < object->type->property_count; i++)
        require (value_is_finite (bt_object_value (object, i)), object, "an input is not finite");
    for (size_t i = 0; i < sources->len; i++)
        require (bt_document_find (object->document, g_array_index (sources, BtId, i)) != NULL,
                 object, "a source is missing");
    if (object->shape != NULL)
        check_shape (object, object->shape);
    if (object->type->handles != NULL)
        object->type->handles (object, NULL, handles);
    for (size_t i = 0; i < handles->len; i++) {
        const BtHandle *handle = &g_array_index (handles, BtHandle, i);
        require (is_finite (handle->position) && is_finite (handle->anchor) &&
                     is_finite (handle->ghost),
                 object, "a handle is not finite");
    }
}

void check_figures (const BtObject *object)
{
    g_autoptr (GArray) figures = bt_object_figures (object);
    g_autoptr (GArray) dials = g_array_new (false, false, sizeof (BtDial));

    for (size_t i = 0; i < figures->len; i++)
        require (isfinite (g_array_index (figures, BtFigure, i).value), object,
                 g_array_index (figures, BtFigure, i).key);
    if (object->type->dials != NULL)
        object->type->dials (object, NULL, dials);
    for (size_t i = 0; i < dials->len; i++)
        require (isfinite (g_array_index (dials, BtDial, i).value), object,
                 g_array_index (dials, BtDial, i).label);
    if (object->shape == NULL || object->shape->curve == NULL)
        return;

    const GArray *samples = bt_shape_survey (object->shape)->samples;
    for (size_t i = 0; i < samples->len; i++) {
        const BtSample *sample = bt_samples_get (samples, i);
        require (is_finite (sample->position) && is_finite (sample->tangent) &&
                     is_finite (sample->bend) && isfinite (sample->curvature + sample->torsion),
                 object, "its comb is not finite");
    }
}

GPtrArray *snapshot (const BtDocument *document)
{
    GPtrArray *inputs = g_ptr_array_new_with_free_func ((GDestroyNotify)bt_inputs_unref);

    for (size_t i = 0; i < bt_document_count (document); i++)
        g_ptr_array_add (inputs, bt_inputs_copy (bt_document_get (document, i)->inputs));
    return inputs;
}

void assert_holds (const BtDocument *document, const GPtrArray *inputs)
{
    g_assert_cmpuint (bt_document_count (document), ==, inputs->len);
    for (size_t i = 0; i < inputs->len; i++) {
        const BtObject *object = bt_document_get (document, i);
        const BtInputs *wanted = inputs->pdata[i];
        require (object->type == wanted->type, object, "its type differs");
        for (size_t k = 0; k < object->type->property_count; k++)
            if (!bt_value_equal (bt_object_value (object, k), &wanted->values[k]))
                g_error ("%s “%s”: %s differs", object->type->name, wanted->name,
                         object->type->properties[k].name);
        require (bt_inputs_equal (object->inputs, wanted), object,
                 "its name, id or hiding differs");
    }
}

static bool patterns_equal (const BtPattern *a, const BtPattern *b)
{
    if (a == NULL || b == NULL || a->lines->len != b->lines->len)
        return a == b;
    for (size_t i = 0; i < a->lines->len; i++) {
        const GArray *own = g_array_index (a->lines, BtPatternLine, i).arcs,
                     *other = g_array_index (b->lines, BtPatternLine, i).arcs;
        if (own->len != other->len)
            return false;
        for (size_t k = 0; k < own->len; k++) {
            const BtArc *p = &g_array_index (own, BtArc, k), *q = &g_array_index (other, BtArc, k);
            if (!bt_vec3_equal (p->start, q->start) || !bt_vec3_equal (p->end, q->end) ||
                p->sweep != q->sweep)
                return false;
        }
    }
    return true;
}

static bool shapes_equal (const BtShape *a, const BtShape *b)
{
    if (bt_shape_patch_count (a) != bt_shape_patch_count (b))
        return false;
    for (size_t i = 0; i < bt_shape_patch_count (a); i++)
        if (!bt_value_equal (
                &(BtValue){ BT_VALUE_SURFACE, .surface = bt_shape_patch (a, i)->surface },
                &(BtValue){ BT_VALUE_SURFACE, .surface = bt_shape_patch (b, i)->surface }))
            return false;
    return bt_value_equal (&(BtValue){ BT_VALUE_CURVE, .curve = a->curve },
                           &(BtValue){ BT_VALUE_CURVE, .curve = b->curve }) &&
           patterns_equal (a->pattern, b->pattern) && a->reached == b->reached;
}

static GBytes *save (const BtDocument *document)
{
    g_autoptr (GError) error = NULL;
    GBytes *bytes = bt_export_bytes (bt_formats (), document, NULL, NULL, &error);

    g_assert_no_error (error);
    return bytes;
}

void check_save_and_load (const BtDocument *document, bool refine)
{
    g_autoptr (GError) error = NULL;
    g_autoptr (GPtrArray) inputs = snapshot (document);
    g_autoptr (GBytes) bytes = save (document);
    if (g_getenv ("BATTEN_KEEP") != NULL)
        g_assert_true (bt_save_bytes (g_getenv ("BATTEN_KEEP"), bytes, NULL));
    g_autoptr (BtDocument) loaded = bt_read_bytes (bytes, "saved.batten", NULL, &error);

    g_assert_no_error (error);
    assert_holds (loaded, inputs);
    for (BtDisplay i = 0; i < BT_DISPLAY_COUNT; i++)
        g_assert_true (
            bt_value_equal (bt_document_display (loaded, i), bt_document_display (document, i)));
    g_autoptr (GBytes) again = save (loaded);
    g_assert_true (g_bytes_equal (bytes, again));

    if (refine) {
        bt_document_settle (document);
        bt_document_settle (loaded);
    }
    for (size_t i = 0; i < bt_document_count (document); i++) {
        const BtObject *own = bt_document_get (document, i), *fresh = bt_document_get (loaded, i);
        if (bt_object_is_sound (own) != bt_object_is_sound (fresh))
            g_error ("%s “%s”, only %s loading: %s", own->type->name, own->inputs->name,
                     own->problem != NULL ? "before" : "after",
                     own->problem != NULL ? own->problem : fresh->problem);
        require (!bt_object_is_sound (own) || shapes_equal (own->shape, fresh->shape), own,
                 "loading gives another shape");
    }
}
