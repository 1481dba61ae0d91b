#include "batten/read-values.h"

#include "batten/point-fields.h"
#include "batten/point-runs.h"

#include <string.h>

#define BASE64_DIGITS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"

bool bt_xml_take_scalar (xmlNode *element, const BtProperty *property, BtValue *value,
                         GError **error)
{
    const char *name = property->name;

    if (xmlHasNsProp (element, (const xmlChar *)name, NULL) == NULL)
        return true;
    switch (value->kind) {
    /* Stricter than bt_property_parse, for which “1,5 2” is a position. */
    case BT_VALUE_NUMBER:
    case BT_VALUE_LENGTH:
    case BT_VALUE_ANGLE:
        if (!bt_xml_take_numbers (element, name, true, &value->number, 1, error))
            return false;
        break;
    case BT_VALUE_POSITION: {
        double xyz[3] = { 0, 0, 0 };
        if (!bt_xml_take_numbers (element, name, true, xyz, 3, error))
            return false;
        value->vector = bt_vec3 (xyz[0], xyz[1], xyz[2]);
        break;
    }
    default: {
        g_autofree char *text = bt_xml_take (element, name);
        return bt_property_parse (property, text, BT_UNIT_MM, value, error) ||
               bt_xml_locate (element, name, error);
    }
    }
    return bt_property_check (property, value, error) || bt_xml_locate (element, name, error);
}

static bool read_point (xmlNode *element, bool control, GArray *points, GError **error)
{
    BtPoint point = bt_point (bt_vec3 (0, 0, 0));

    if (!bt_xml_is (element, "point"))
        return bt_xml_fail_unknown (element, error);
    for (const BtPointField *field = bt_point_fields; field->name != NULL; field++) {
        void *member = (char *)&point + field->offset;
        if (control && !field->of_control_points)
            continue;
        if (!(field->numbers == 0 ? bt_xml_take_flag (element, field->name, member, error)
                                  : bt_xml_take_numbers (element, field->name, field->required,
                                                         member, field->numbers, error)))
            return false;
    }
    g_array_append_val (points, point);

    const GArray *followers = bt_point_followers (element);
    for (size_t i = 0; followers != NULL && i < followers->len; i++) {
        point = bt_point (g_array_index (followers, BtVec3, i));
        g_array_append_val (points, point);
    }
    return bt_xml_finish (element, true, error);
}

static bool read_link (xmlNode *element, GArray *links, GError **error)
{
    int number = 0;

    if (!bt_xml_is (element, "link"))
        return bt_xml_fail_unknown (element, error);
    if (!bt_xml_take_positive (element, "to", &number, error))
        return false;
    const BtId id = (BtId)number;
    g_array_append_val (links, id);
    return bt_xml_finish (element, true, error);
}

static bool read_row (xmlNode *element, const BtProperty *property, GArray *numbers, GError **error)
{
    if (!bt_xml_is (element, property->row))
        return bt_xml_fail_unknown (element, error);
    for (const char *const *column = property->columns; *column != NULL; column++) {
        double number = 0;
        if (!bt_xml_take_numbers (element, *column, true, &number, 1, error))
            return false;
        g_array_append_val (numbers, number);
    }
    return bt_xml_finish (element, true, error);
}

static bool read_array (xmlNode *element, const BtProperty *property, BtValue *value,
                        GError **error)
{
    const BtValueKind kind = value->kind;

    value->array = g_array_new (false, false,
                                kind == BT_VALUE_POINTS  ? sizeof (BtPoint)
                                : kind == BT_VALUE_LINKS ? sizeof (BtId)
                                                         : sizeof (double));
    for (xmlNode *child = xmlFirstElementChild (element); child != NULL;
         child = xmlNextElementSibling (child))
        if (!(kind == BT_VALUE_POINTS  ? read_point (child, false, value->array, error)
              : kind == BT_VALUE_LINKS ? read_link (child, value->array, error)
                                       : read_row (child, property, value->array, error)))
            return false;
    return bt_xml_finish (element, false, error);
}

/* GLib's decoder skips what it does not understand, which would hide damage. */
static bool read_bytes (xmlNode *element, BtValue *value, GError **error)
{
    g_autofree char *text = bt_xml_take_text (element);
    size_t length = 0;

    for (const char *next = text; *next != '\0'; next++)
        if (!g_ascii_isspace (*next))
            text[length++] = *next;
    text[length] = '\0';

    const size_t digits = strspn (text, BASE64_DIGITS);
    const size_t padding = strspn (text + digits, "=");
    if (length % 4 != 0 || padding > 2 || digits + padding != length)
        return bt_xml_fail (element, error, BT_ERROR_PARSE,
                            _ ("the base64 text of <%s> is damaged"), bt_xml_name (element));

    gsize size = 0;
    guchar *data = g_base64_decode (text, &size);
    value->bytes = g_bytes_new_take (data, size);
    return bt_xml_finish (element, true, error);
}

/* The parts of a curve, which has one direction, or of a surface. */
typedef struct {
    size_t directions;
    const char *degree_names[2], *knot_names[2];
    BtBasis bases[2];
    GArray *knots[2];
    GArray *points; /* of BtPoint */
} Spline;

static void spline_clear (Spline *spline)
{
    g_clear_pointer (&spline->knots[BT_U], g_array_unref);
    g_clear_pointer (&spline->knots[BT_V], g_array_unref);
    g_clear_pointer (&spline->points, g_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Spline, spline_clear)

static bool read_spline_part (xmlNode *element, Spline *spline, GError **error)
{
    for (size_t i = 0; i < spline->directions; i++) {
        if (!bt_xml_is (element, spline->knot_names[i]))
            continue;
        if (spline->knots[i] != NULL)
            return bt_xml_fail (element, error, BT_ERROR_PARSE, _ ("<%s> is there twice"),
                                bt_xml_name (element));
        spline->knots[i] = bt_xml_take_list (element, error);
        return spline->knots[i] != NULL && bt_xml_finish (element, true, error);
    }
    return read_point (element, true, spline->points, error);
}

static bool read_spline_parts (xmlNode *element, Spline *spline, GError **error)
{
    size_t expected = 1;

    for (xmlNode *child = xmlFirstElementChild (element); child != NULL;
         child = xmlNextElementSibling (child))
        if (!read_spline_part (child, spline, error))
            return false;
    for (size_t i = 0; i < spline->directions; i++) {
        const GArray *knots = spline->knots[i];
        int degree = 0;
        if (!bt_xml_take_positive (element, spline->degree_names[i], &degree, error))
            return false;
        if (knots == NULL)
            return bt_xml_fail (element, error, BT_ERROR_PARSE, _ ("<%s> lacks <%s>"),
                                bt_xml_name (element), spline->knot_names[i]);
        const size_t count = knots->len - MIN (knots->len, (size_t)degree + 1);
        spline->bases[i] = (BtBasis){ degree, count, (const double *)knots->data };
        expected *= count;
    }
    if (spline->points->len != expected)
        return bt_xml_fail (element, error, BT_ERROR_INVALID,
                            _ ("the degree and the knots call for %zu control points, not %u"),
                            expected, spline->points->len);
    return bt_xml_finish (element, false, error);
}

static bool read_spline (xmlNode *element, BtValue *value, GError **error)
{
    const bool is_curve = value->kind == BT_VALUE_CURVE;
    g_auto (Spline) spline = {
        .directions = is_curve ? 1 : 2,
        .degree_names = { is_curve ? "degree" : "degree-u", "degree-v" },
        .knot_names = { is_curve ? "knots" : "knots-u", "knots-v" },
        .points = g_array_new (false, false, sizeof (BtPoint)),
    };
    if (!read_spline_parts (element, &spline, error))
        return false;

    g_autofree BtVec3 *points = g_new (BtVec3, spline.points->len);
    g_autofree double *weights = g_new (double, spline.points->len);
    for (size_t i = 0; i < spline.points->len; i++) {
        points[i] = g_array_index (spline.points, BtPoint, i).position;
        weights[i] = g_array_index (spline.points, BtPoint, i).weight;
    }
    if (is_curve) {
        value->curve = bt_curve_new (spline.bases, points, weights, error);
        return value->curve != NULL || bt_xml_locate (element, NULL, error);
    }
    value->surface = bt_surface_new (spline.bases, points, weights, error);
    return value->surface != NULL || bt_xml_locate (element, NULL, error);
}

bool bt_xml_read_value (xmlNode *element, const BtProperty *property, BtValue *value,
                        GError **error)
{
    switch (value->kind) {
    case BT_VALUE_CURVE:
    case BT_VALUE_SURFACE:
        return read_spline (element, value, error);
    case BT_VALUE_BYTES:
        return read_bytes (element, value, error);
    default:
        return read_array (element, property, value, error);
    }
}
