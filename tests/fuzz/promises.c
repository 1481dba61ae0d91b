#include "promises.h"

#include "batten/batten.h"

#include <math.h>

/* Figures take longer than reading, so only this many objects at the end are measured. */
#define MEASURED 2

static void require (bool holds, const BtObject *object, const char *what)
{
    if (!holds)
        g_error ("<%s> “%s”: %s is unsound", object->type->name, object->inputs->name, what);
}

void check_message (const char *message)
{
    if (!g_utf8_validate (message, -1, NULL) || !g_str_has_prefix (message, INPUT_NAME ":"))
        g_error ("the message is no text or lacks its place: %s", g_strescape (message, NULL));
}

static void check_basis (const BtObject *object, const BtBasis *basis)
{
    require (basis->degree >= 1 && basis->degree <= BT_MAX_DEGREE, object, "the degree");
    for (size_t i = 0; i < bt_basis_knot_count (basis); i++)
        require (isfinite (basis->knots[i]) && (i == 0 || basis->knots[i] >= basis->knots[i - 1]),
                 object, "a knot");
}

static void check_points (const BtObject *object, const BtVec3 *points, const double *weights,
                          size_t count)
{
    for (size_t i = 0; i < count; i++) {
        require (isfinite (points[i].x) && isfinite (points[i].y) && isfinite (points[i].z), object,
                 "a control point");
        require (isfinite (weights[i]) && weights[i] > 0, object, "a weight");
    }
}

static void check_shape (const BtObject *object)
{
    const BtCurve *curve = object->shape->curve;

    if (curve != NULL) {
        check_basis (object, &curve->basis);
        check_points (object, curve->points, curve->weights, curve->basis.count);
    }
    for (size_t i = 0; i < bt_shape_patch_count (object->shape); i++) {
        const BtSurface *surface = bt_shape_patch (object->shape, i)->surface;
        check_basis (object, &surface->bases[BT_U]);
        check_basis (object, &surface->bases[BT_V]);
        check_points (object, surface->points, surface->weights, bt_surface_count (surface));
    }
}

static void check_figures (const BtObject *object)
{
    g_autoptr (GArray) figures = bt_object_figures (object);

    for (size_t i = 0; i < figures->len; i++) {
        const BtFigure *figure = &g_array_index (figures, BtFigure, i);
        require (!isnan (figure->value), object, figure->key);
    }
}

void check_document (const BtDocument *document)
{
    const size_t count = bt_document_count (document);
    g_autoptr (GError) error = NULL;

    bt_document_settle (document);
    for (size_t i = 0; i < count; i++) {
        const BtObject *object = bt_document_get (document, i);
        require (g_utf8_validate (object->inputs->name, -1, NULL), object, "the name");
        if (!bt_object_is_sound (object)) {
            require (object->problem != NULL && g_utf8_validate (object->problem, -1, NULL), object,
                     "the problem");
            continue;
        }
        check_shape (object);
        if (i + MEASURED >= count)
            check_figures (object);
    }

    g_autoptr (GBytes) saved = bt_batten_write (document, NULL, &(BtWriteOptions){ 0 }, &error);
    g_assert_no_error (error);
    g_assert_nonnull (saved);
}
