#include "inspector/measure.h"

char *bt_measure_format (double number, BtValueKind kind, const BtDocument *document)
{
    if (kind == BT_VALUE_LENGTH)
        return bt_length_format (number, bt_document_unit (document), 6);

    g_autofree char *text = bt_number_format (number, 6);
    return g_strconcat (text, kind == BT_VALUE_ANGLE ? "°" : "", NULL);
}

bool bt_measure_parse (const char *text, BtValueKind kind, const BtDocument *document,
                       double *number, GError **error)
{
    const BtProperty any = { .initial = { .kind = kind }, .min = -DBL_MAX, .max = DBL_MAX };
    BtValue value;

    if (!bt_property_parse (&any, text, bt_document_unit (document), &value, error))
        return false;
    *number = kind == BT_VALUE_INTEGER ? value.integer : value.number;
    return true;
}

bool bt_coordinate_parse (const char *text, const BtDocument *document, double *number,
                          GError **error)
{
    return bt_length_parse (text, bt_document_unit (document), number, error) &&
           (fabs (*number) <= BT_MAX_COORDINATE ||
            bt_fail (error, BT_ERROR_INVALID, _ ("a coordinate must lie within ±1e15 mm")));
}

char *bt_component_format (BtVec3 vector, BtAxis axis, const BtDocument *document)
{
    const BtVec3 shown =
        bt_vec3_scale (vector, 1 / bt_unit_millimetres (bt_document_unit (document)));
    const double step = pow (10, floor (log10 (fmax (bt_vec3_length (shown), 1e-30))) - 4);

    return bt_number_format (round (bt_vec3_get (shown, axis) / step) * step + 0.0, 6);
}

char *bt_coordinate_format (double coordinate, double size, const BtDocument *document)
{
    const double beyond =
        size > 0 && fabs (coordinate) > size ? ceil (log10 (fabs (coordinate) / size)) : 0;
    return bt_number_format (fabs (coordinate) < 1e-12 * size
                                 ? 0
                                 : coordinate / bt_unit_millimetres (bt_document_unit (document)),
                             (int)fmin (6 + beyond, 15));
}
