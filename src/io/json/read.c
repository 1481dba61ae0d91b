#include "excess.h"
#include "import.h"
#include "objects/nurbs-curve.h"
#include "objects/nurbs-surface.h"
#include "json/nurbs-json.h"
#include "json/syntax.h"

/* The arrays of one item, each of double but `points`, which holds BtVec3. */
typedef struct {
    BtBasis bases[2];
    GArray *knots[2], *points, *weights;
} Spline;

static void spline_clear (Spline *spline)
{
    g_clear_pointer (&spline->knots[BT_U], g_array_unref);
    g_clear_pointer (&spline->knots[BT_V], g_array_unref);
    g_clear_pointer (&spline->points, g_array_unref);
    g_clear_pointer (&spline->weights, g_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Spline, spline_clear)

/* NULL if it is missing or null, or if `parent` is no object. */
static JsonNode *member (JsonNode *parent, const char *key)
{
    JsonNode *node = parent != NULL && JSON_NODE_HOLDS_OBJECT (parent)
                         ? json_object_get_member (json_node_get_object (parent), key)
                         : NULL;
    return node != NULL && !JSON_NODE_HOLDS_NULL (node) ? node : NULL;
}

/* json-glib makes any bytes at all of a malformed or octal escape, so they are mended in place. */
static const char *string_member (JsonNode *parent, const char *key)
{
    JsonNode *node = member (parent, key);

    if (node == NULL || json_node_get_value_type (node) != G_TYPE_STRING)
        return NULL;
    g_autofree char *valid = g_utf8_make_valid (json_node_get_string (node), -1);
    if (!g_str_equal (valid, json_node_get_string (node)))
        json_node_set_string (node, valid);
    return json_node_get_string (node);
}

/* NaN if it is anything else. */
static double as_number (JsonNode *node)
{
    const GType type = node != NULL ? json_node_get_value_type (node) : G_TYPE_INVALID;
    return type == G_TYPE_INT64 || type == G_TYPE_DOUBLE ? json_node_get_double (node) : NAN;
}

static JsonArray *array_member (JsonNode *parent, const char *key, GError **error)
{
    JsonNode *node = member (parent, key);

    if (node != NULL && JSON_NODE_HOLDS_ARRAY (node))
        return json_node_get_array (node);
    bt_fail (error, BT_ERROR_PARSE,
             node == NULL ? _ ("“%s” is missing") : _ ("“%s” must be a list"), key);
    return NULL;
}

static bool read_whole (JsonNode *item, const char *key, int *whole, GError **error)
{
    const double number = as_number (member (item, key));

    if (member (item, key) == NULL)
        return bt_fail (error, BT_ERROR_PARSE, _ ("“%s” is missing"), key);
    if (!(number >= 1 && number <= 1e9 && number == floor (number)))
        return bt_fail (error, BT_ERROR_PARSE, _ ("“%s” must be a whole number from 1 up"), key);
    *whole = (int)number;
    return true;
}

static GArray *read_numbers (JsonNode *parent, const char *key, size_t count, GError **error)
{
    JsonArray *array = array_member (parent, key, error);
    if (array == NULL)
        return NULL;
    if (json_array_get_length (array) != count) {
        bt_fail (error, BT_ERROR_INVALID, _ ("“%s” has %u numbers, but the spline needs %zu"), key,
                 json_array_get_length (array), count);
        return NULL;
    }

    g_autoptr (GArray) numbers = g_array_new (false, false, sizeof (double));
    for (guint i = 0; i < count; i++) {
        const double number = as_number (json_array_get_element (array, i));
        if (isnan (number)) {
            bt_fail (error, BT_ERROR_PARSE, _ ("entry %u of “%s” is not a number"), i + 1, key);
            return NULL;
        }
        g_array_append_val (numbers, number);
    }
    return g_steal_pointer (&numbers);
}

/* Returns how many coordinates it has, or 0 if it is no point. */
static guint read_point (JsonNode *node, double scale, BtVec3 *point)
{
    JsonArray *array = JSON_NODE_HOLDS_ARRAY (node) ? json_node_get_array (node) : NULL;
    const guint count = array != NULL ? json_array_get_length (array) : 0;

    *point = bt_vec3 (0, 0, 0);
    if (count < 2 || count > 3)
        return 0;
    for (guint i = 0; i < count; i++) {
        const double number = as_number (json_array_get_element (array, i));
        if (isnan (number))
            return 0;
        *point = bt_vec3_with (*point, (BtAxis)i, number * scale);
    }
    return count;
}

static bool read_control_points (JsonNode *item, double scale, Spline *spline, GError **error)
{
    JsonNode *control = member (item, "control_points");
    if (control == NULL)
        return bt_fail (error, BT_ERROR_PARSE, _ ("“%s” is missing"), "control_points");
    JsonArray *array = array_member (control, "points", error);
    if (array == NULL)
        return false;

    guint dimension = 0;
    for (guint i = 0; i < json_array_get_length (array); i++) {
        BtVec3 point;
        const guint count = read_point (json_array_get_element (array, i), scale, &point);
        if (count == 0)
            return bt_fail (error, BT_ERROR_PARSE,
                            _ ("control point %u must be a list of two or three numbers"), i + 1);
        if (i > 0 && count != dimension)
            return bt_fail (error, BT_ERROR_PARSE,
                            _ ("control point %u has %u coordinates, but the first has %u"), i + 1,
                            count, dimension);
        dimension = count;
        g_array_append_val (spline->points, point);
    }
    /* In a plane spline a third number would be the weight of a homogeneous point. */
    if (dimension == 3 && as_number (member (item, "dimension")) == 2)
        return bt_fail (error, BT_ERROR_PARSE,
                        _ ("“dimension” is 2, but the control points have 3 coordinates"));
    if (member (item, "weights") != NULL)
        return bt_fail (error, BT_ERROR_PARSE, _ ("“weights” belongs inside “control_points”"));
    if (member (control, "weights") == NULL)
        return true;
    spline->weights = read_numbers (control, "weights", spline->points->len, error);
    return spline->weights != NULL;
}

static bool read_basis (JsonNode *item, const char *suffix, size_t count, BtDirection direction,
                        Spline *spline, GError **error)
{
    g_autofree char *degree_key = g_strconcat ("degree", suffix, NULL);
    g_autofree char *knots_key = g_strconcat ("knotvector", suffix, NULL);
    int degree = 0;

    if (!read_whole (item, degree_key, &degree, error))
        return false;
    GArray *knots = read_numbers (item, knots_key, count + (size_t)degree + 1, error);
    if (knots == NULL)
        return false;
    spline->knots[direction] = knots;
    spline->bases[direction] = (BtBasis){ degree, count, (const double *)knots->data };
    return true;
}

static bool read_net_bases (JsonNode *item, Spline *spline, GError **error)
{
    int rows = 0, columns = 0;

    if (!read_whole (item, "size_u", &rows, error) || !read_whole (item, "size_v", &columns, error))
        return false;
    if ((guint64)rows * (guint64)columns != spline->points->len)
        return bt_fail (error, BT_ERROR_INVALID,
                        _ ("the net is %d × %d, but there are %u control points"), rows, columns,
                        spline->points->len);
    return read_basis (item, "_u", (size_t)rows, BT_U, spline, error) &&
           read_basis (item, "_v", (size_t)columns, BT_V, spline, error);
}

static BtInputs *read_item (JsonNode *item, bool is_curve, const char *name, double scale,
                            GError **error)
{
    const char *type = string_member (item, "type");
    g_auto (Spline) spline = { .points = g_array_new (false, false, sizeof (BtVec3)) };

    if (type != NULL && g_ascii_strcasecmp (type, "spline") != 0) {
        bt_fail (error, BT_ERROR_UNSUPPORTED, _ ("its type is “%s”; Batten reads only “spline”"),
                 type);
        return NULL;
    }
    if (!read_control_points (item, scale, &spline, error) ||
        !(is_curve ? read_basis (item, "", spline.points->len, BT_U, &spline, error)
                   : read_net_bases (item, &spline, error)))
        return NULL;

    const BtVec3 *points = (const BtVec3 *)spline.points->data;
    const double *weights = spline.weights != NULL ? (const double *)spline.weights->data : NULL;
    if (is_curve) {
        g_autoptr (BtCurve) curve = bt_curve_new (spline.bases, points, weights, error);
        return curve != NULL ? bt_nurbs_curve_inputs (name, curve) : NULL;
    }
    g_autoptr (BtSurface) surface = bt_surface_new (spline.bases, points, weights, error);
    return surface != NULL ? bt_nurbs_surface_inputs (name, surface) : NULL;
}

static JsonArray *find_items (JsonNode *shape, bool *is_curve, GError **error)
{
    const char *type = string_member (shape, "type");

    if (type == NULL) {
        bt_fail (error, BT_ERROR_UNSUPPORTED,
                 _ ("this is not NURBS JSON: it has no “shape” with a “type”"));
        return NULL;
    }
    *is_curve = g_ascii_strcasecmp (type, "curve") == 0;
    if (!*is_curve && g_ascii_strcasecmp (type, "surface") != 0) {
        bt_fail (error, BT_ERROR_UNSUPPORTED,
                 _ ("the shape is a “%s”; Batten reads “curve” and “surface”"), type);
        return NULL;
    }
    JsonArray *items = array_member (shape, "data", error);
    if (items != NULL && json_array_get_length (items) == 0) {
        bt_fail (error, BT_ERROR_PARSE, _ ("“data” holds no items"));
        return NULL;
    }
    if (items != NULL && json_array_get_length (items) > BT_LIMIT_OBJECTS) {
        bt_excess_of_objects (error);
        return NULL;
    }
    return items;
}

/* Batten adds the unit to geomdl's layout, so that its own files are never scaled by mistake. */
static bool read_unit (JsonNode *shape, BtUnit *unit, GError **error)
{
    const char *text = string_member (shape, "unit");
    return member (shape, "unit") == NULL || (text != NULL && bt_unit_parse (text, unit)) ||
           bt_fail (error, BT_ERROR_PARSE, _ ("“unit” must name a length, such as mm, m or in"));
}

BtDocument *bt_nurbs_json_read (GBytes *bytes, const char *name, const BtReadOptions *options,
                                GError **error)
{
    g_autoptr (JsonNode) root = bt_json_parse (bytes, name, error);
    if (root == NULL)
        return NULL;

    JsonNode *shape = member (root, "shape");
    bool is_curve = false;
    BtUnit unit = options->unit;
    JsonArray *items = find_items (shape, &is_curve, error);
    if (items == NULL || !read_unit (shape, &unit, error)) {
        g_prefix_error (error, "%s: ", name);
        return NULL;
    }

    const guint count = json_array_get_length (items);
    g_autofree char *stem = bt_import_stem (name);
    g_autoptr (BtDocument) document = bt_document_new ();
    if (bt_import_is_code_page (bytes))
        bt_import_warn (options, _ ("%s: it is not UTF-8, so its names are read as Windows-1252"),
                        name);
    if (member (shape, "count") != NULL && as_number (member (shape, "count")) != count)
        bt_import_warn (options, _ ("%s: “count” is not %u, the number of items"), name, count);
    for (guint i = 0; i < count; i++) {
        JsonNode *item = json_array_get_element (items, i);
        const char *own_name = string_member (item, "name");
        g_autofree char *numbered =
            count > 1 ? g_strdup_printf ("%s %u", stem, i + 1) : g_strdup (stem);
        BtInputs *inputs =
            read_item (item, is_curve, own_name != NULL && *own_name != '\0' ? own_name : numbered,
                       bt_unit_millimetres (unit), error);
        if (inputs == NULL) {
            g_prefix_error (error, _ ("%s: item %u: "), name, i + 1);
            return NULL;
        }
        if (member (item, "trims") != NULL)
            bt_import_warn (options, _ ("%s: item %u: its trim curves are left out"), name, i + 1);
        bt_import_add (document, inputs);
    }
    bt_import_finish (document, unit);
    return g_steal_pointer (&document);
}
