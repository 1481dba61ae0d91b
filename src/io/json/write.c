#include "export.h"
#include "json/nurbs-json.h"
#include "json/syntax.h"

/* JsonGenerator would give each number 17 digits and a line of its own. */

#define INDENT "        "

static void append_numbers (GString *out, const double *numbers, size_t count)
{
    char text[BT_NUMBER_TEXT_SIZE];

    g_string_append_c (out, '[');
    for (size_t i = 0; i < count; i++) {
        g_string_append (out, i > 0 ? ", " : "");
        g_string_append (out, bt_number_to_text (numbers[i], text));
    }
    g_string_append_c (out, ']');
}

static void append_basis (GString *out, const char *suffix, const BtBasis *basis)
{
    g_string_append_printf (out, INDENT "\"degree%s\": %d,\n", suffix, basis->degree);
    if (*suffix != '\0')
        g_string_append_printf (out, INDENT "\"size%s\": %zu,\n", suffix, basis->count);
    g_string_append_printf (out, INDENT "\"knotvector%s\": ", suffix);
    append_numbers (out, basis->knots, bt_basis_knot_count (basis));
    g_string_append (out, ",\n");
}

/* Without `weights` the spline is not rational. */
static void append_control_points (GString *out, const BtVec3 *points, const double *weights,
                                   size_t count)
{
    g_string_append_printf (out, INDENT "\"rational\": %s,\n", weights != NULL ? "true" : "false");
    g_string_append (out, INDENT "\"control_points\": {\n" INDENT "  \"points\": [\n");
    for (size_t i = 0; i < count; i++) {
        g_string_append (out, INDENT "    ");
        append_numbers (out, (const double[]){ points[i].x, points[i].y, points[i].z }, 3);
        g_string_append (out, i + 1 < count ? ",\n" : "\n" INDENT "  ]");
    }
    if (weights != NULL) {
        g_string_append (out, ",\n" INDENT "  \"weights\": ");
        append_numbers (out, weights, count);
    }
    g_string_append (out, "\n" INDENT "}\n");
}

/* Each arc of a shape that is made of them is an item of its own. */
static size_t count_items (const BtObject *object)
{
    return object->shape->arcs != NULL ? object->shape->arcs->arcs->len
                                       : MAX (bt_shape_patch_count (object->shape), 1);
}

static void append_item (GString *out, const BtObject *object, size_t index)
{
    const BtArcSpline *arcs = object->shape->arcs;
    g_autoptr (BtCurve) arc =
        arcs != NULL ? bt_arcs_to_curve (bt_arcs_get (arcs->arcs, index), 1) : NULL;
    const BtCurve *curve = arc != NULL ? arc : object->shape->curve;
    const BtSurface *surface = bt_shape_patch (object->shape, index)->surface;
    g_autofree char *plain = bt_object_patch_name (object, index);
    g_autofree char *name = bt_json_quote (plain);

    g_string_append (out, "      {\n" INDENT "\"type\": \"spline\",\n");
    g_string_append_printf (out, INDENT "\"name\": %s,\n" INDENT "\"dimension\": 3,\n", name);
    if (curve != NULL) {
        append_basis (out, "", &curve->basis);
        append_control_points (out, curve->points, curve->rational ? curve->weights : NULL,
                               curve->basis.count);
    } else {
        append_basis (out, "_u", &surface->bases[BT_U]);
        append_basis (out, "_v", &surface->bases[BT_V]);
        append_control_points (out, surface->points, surface->rational ? surface->weights : NULL,
                               bt_surface_count (surface));
    }
    g_string_append (out, "      }");
}

static bool check_objects (const BtDocument *document, const GArray *ids, GError **error)
{
    for (size_t i = 0; i < ids->len; i++) {
        const BtObject *first = bt_export_object (document, ids, 0),
                       *object = bt_export_object (document, ids, i);
        if (bt_object_is_curve (object) != bt_object_is_curve (first))
            return bt_fail (error, BT_ERROR_UNSUPPORTED,
                            _ ("NURBS JSON holds either curves or surfaces; choose “%s” or “%s”"),
                            first->inputs->name, object->inputs->name);
    }
    return true;
}

GBytes *bt_nurbs_json_write (const BtDocument *document, const GArray *ids,
                             BtWriteOptions *options G_GNUC_UNUSED, GError **error)
{
    if (!check_objects (document, ids, error))
        return NULL;

    size_t count = 0, written = 0;
    for (size_t i = 0; i < ids->len; i++)
        count += count_items (bt_export_object (document, ids, i));

    GString *out = g_string_new ("{\n  \"shape\": {\n    \"unit\": \"mm\",\n");
    g_string_append_printf (
        out, "    \"type\": \"%s\",\n    \"count\": %zu,\n    \"data\": [\n",
        bt_object_is_curve (bt_export_object (document, ids, 0)) ? "curve" : "surface", count);
    for (size_t i = 0; i < ids->len; i++)
        for (size_t k = 0; k < count_items (bt_export_object (document, ids, i)); k++) {
            append_item (out, bt_export_object (document, ids, i), k);
            g_string_append (out, ++written < count ? ",\n" : "\n");
        }
    g_string_append (out, "    ]\n  }\n}\n");
    return g_string_free_to_bytes (out);
}
