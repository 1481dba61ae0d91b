#include "units.h"

#include "decimal.h"

#include <float.h>
#include <math.h>
#include <string.h>

static const struct {
    const char *symbol;
    double millimetres;
    const char *names[12]; /* case-folded, which turns the micro sign into a Greek mu */
} units[] = {
    [BT_UNIT_MM] = { "mm", 1, { "mm", "millimetre", "millimetres", "millimeter", "millimeters" } },
    [BT_UNIT_CM] = { "cm", 10, { "cm", "centimetre", "centimetres", "centimeter", "centimeters" } },
    [BT_UNIT_M] = { "m", 1000, { "m", "metre", "metres", "meter", "meters" } },
    [BT_UNIT_IN] = { "in", 25.4, { "in", "in.", "inch", "inches", "\"", "''", "″", "”" } },
    [BT_UNIT_FT] = { "ft", 304.8, { "ft", "ft.", "foot", "feet", "'", "′", "’" } },
    [BT_UNIT_UM] = { "µm",
                     0.001,
                     { "\u03bcm", "um", "micron", "microns", "micrometre", "micrometres",
                       "micrometer", "micrometers" } },
};

const char *bt_unit_symbol (BtUnit unit)
{
    return units[unit].symbol;
}

double bt_unit_millimetres (BtUnit unit)
{
    return units[unit].millimetres;
}

bool bt_unit_parse (const char *text, BtUnit *unit)
{
    if (!g_utf8_validate (text, -1, NULL))
        return false;
    g_autofree char *name = g_strstrip (g_utf8_casefold (text, -1));
    for (size_t i = 0; i < G_N_ELEMENTS (units); i++) {
        if (g_strv_contains (units[i].names, name)) {
            *unit = (BtUnit)i;
            return true;
        }
    }
    return false;
}

/* The text with one spelling for each of space, minus, decimal sign and fraction. */
static char *normalize (const char *text)
{
    static const char *const spellings[][2] = {
        { ",", "." },      { "\u066b", "." }, { "\u2212", "-" }, { "\u2013", "-" },
        { "\u2044", "/" }, { "\t", " " },     { "\u00a0", " " }, { "\u202f", " " },
        { "\u2009", " " }, { "¼", " 1/4" },   { "½", " 1/2" },   { "¾", " 3/4" },
        { "⅛", " 1/8" },   { "⅜", " 3/8" },   { "⅝", " 5/8" },   { "⅞", " 7/8" },
    };
    GString *plain = g_string_new (text);
    for (size_t i = 0; i < G_N_ELEMENTS (spellings); i++)
        g_string_replace (plain, spellings[i][0], spellings[i][1], 0);
    return g_strstrip (g_string_free (plain, FALSE));
}

static const char *skip_spaces (const char *text)
{
    return text + strspn (text, " ");
}

static double scan_sign (const char **cursor)
{
    const char sign = **cursor;
    if (sign == '-' || sign == '+')
        *cursor = skip_spaces (*cursor + 1);
    return sign == '-' ? -1 : 1;
}

/* Like the other scanners, moves the cursor only when it succeeds. */
static bool scan_decimal (const char **cursor, double *value)
{
    const char *start = *cursor;
    if (!g_ascii_isdigit (start[start[0] == '.']) || g_ascii_strncasecmp (start, "0x", 2) == 0)
        return false;
    char *end = NULL;
    *value = g_ascii_strtod (start, &end);
    *cursor = end;
    return true;
}

static bool scan_fraction (const char **cursor, double *value)
{
    const char *at = *cursor;
    double numerator = 0, denominator = 0;
    if (!scan_decimal (&at, &numerator) || *skip_spaces (at) != '/')
        return false;
    at = skip_spaces (skip_spaces (at) + 1);
    if (!scan_decimal (&at, &denominator) || denominator == 0)
        return false;
    *value = numerator / denominator;
    *cursor = at;
    return true;
}

/* "1.5", "3/8", "1 3/8" or "1-3/8". */
static bool scan_magnitude (const char **cursor, double *value)
{
    if (scan_fraction (cursor, value))
        return true;
    if (!scan_decimal (cursor, value))
        return false;
    const char *at = **cursor == '-' ? *cursor + 1 : skip_spaces (*cursor);
    double fraction = 0;
    if (at > *cursor && *value == floor (*value) && scan_fraction (&at, &fraction) &&
        fraction < 1) {
        *value += fraction;
        *cursor = at;
    }
    return true;
}

static bool scan_unit (const char **cursor, BtUnit *unit)
{
    const char *start = skip_spaces (*cursor);
    const size_t length = strcspn (start, " -0123456789");
    g_autofree char *word = g_strndup (start, length);
    if (!bt_unit_parse (word, unit))
        return false;
    *cursor = start + length;
    return true;
}

/* A sum of terms in ever smaller units. After feet, a bare number counts inches. */
static bool scan_length (const char **cursor, BtUnit bare_unit, double *millimetres)
{
    const char *at = *cursor;
    double previous = INFINITY;
    *millimetres = 0;
    while (true) {
        double value = 0;
        BtUnit unit = bare_unit;
        if (!scan_magnitude (&at, &value))
            return false;
        const bool named = scan_unit (&at, &unit);
        if (units[unit].millimetres >= previous)
            return false;
        previous = units[unit].millimetres;
        *millimetres += value * previous;
        if (!named || *at == '\0')
            break;
        at = skip_spaces (at);
        if (unit == BT_UNIT_FT && *at == '-')
            at = skip_spaces (at + 1);
        bare_unit = unit == BT_UNIT_FT ? BT_UNIT_IN : unit;
    }
    *cursor = at;
    return true;
}

static bool store_finite (const char *text, double value, double *result, GError **error)
{
    if (!isfinite (value))
        return bt_fail (error, BT_ERROR_PARSE, _ ("“%s” is too large"), text);
    *result = value;
    return true;
}

bool bt_number_parse (const char *text, double *value, GError **error)
{
    g_autofree char *plain = normalize (text);
    const char *cursor = plain;
    const double sign = scan_sign (&cursor);
    double magnitude = 0;
    if (!scan_magnitude (&cursor, &magnitude) || *cursor != '\0')
        return bt_fail (error, BT_ERROR_PARSE, _ ("“%s” is not a number"), text);
    return store_finite (text, sign * magnitude, value, error);
}

bool bt_length_parse (const char *text, BtUnit unit, double *millimetres, GError **error)
{
    g_autofree char *plain = normalize (text);
    const char *cursor = plain;
    const double sign = scan_sign (&cursor);
    double magnitude = 0;
    if (!scan_length (&cursor, unit, &magnitude) || *cursor != '\0')
        return bt_fail (error, BT_ERROR_PARSE,
                        _ ("“%s” is not a length such as 12.5, 40 cm or 3/8 in"), text);
    return store_finite (text, sign * magnitude, millimetres, error);
}

/* Takes the zeros, and a decimal sign that they leave bare, off a number that has decimals. */
static void trim_decimals (char *text)
{
    size_t length = strlen (text);
    while (text[length - 1] == '0')
        length--;
    while (!g_ascii_isdigit (text[length - 1]))
        length--;
    text[length] = '\0';
}

char *bt_number_format (double value, int digits)
{
    if (value == 0)
        return g_strdup ("0");
    if (!isfinite (value))
        return g_strdup (isnan (value) ? "–" : value > 0 ? "∞" : "-∞");

    digits = CLAMP (digits, 1, DBL_DECIMAL_DIG);
    char *text = g_strdup_printf ("%.*e", digits - 1, value);
    char *mark = strrchr (text, 'e');
    const int exponent = (int)g_ascii_strtoll (mark + 1, NULL, 10);
    if (exponent < -5 || exponent >= CLAMP (digits, 8, 12)) {
        *mark = '\0';
        if (digits > 1)
            trim_decimals (text);
        g_autofree char *mantissa = text;
        return g_strdup_printf ("%se%d", mantissa, exponent);
    }
    g_free (text);

    const int decimals = MAX (0, digits - 1 - exponent);
    text = g_strdup_printf ("%.*f", decimals, value);
    if (decimals > 0)
        trim_decimals (text);
    return text;
}

char *bt_length_format (double millimetres, BtUnit unit, int digits)
{
    g_autofree char *number = bt_number_format (millimetres / units[unit].millimetres, digits);
    return g_strconcat (number, " ", units[unit].symbol, NULL);
}

const char *bt_number_to_text (double value, char text[BT_NUMBER_TEXT_SIZE])
{
    /* Any decimal of up to 15 digits survives the trip through a double, so %.15g finds it. */
    static const char *const formats[] = { "%.15g", "%.16g", "%.17g" };
    if (bt_decimal_print (value, text))
        return text;
    for (size_t i = 0; i < G_N_ELEMENTS (formats); i++) {
        g_ascii_formatd (text, BT_NUMBER_TEXT_SIZE, formats[i], value);
        if (i + 1 == G_N_ELEMENTS (formats) || g_ascii_strtod (text, NULL) == value)
            break;
    }
    return text;
}
