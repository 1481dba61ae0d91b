#include "svg/scan.h"

#include <string.h>

#define DIGITS "0123456789"
#define MAX_QUOTE 16

typedef struct {
    const char *name;
    double size;
} Unit;

static const Unit lengths[] = { { "mm", 96 / 25.4 }, { "cm", 96 / 2.54 },
                                { "in", 96 },        { "pt", 96.0 / 72 },
                                { "pc", 16 },        { "q", 24 / 25.4 },
                                { "px", 1 },         { 0 } };
static const Unit angles[] = {
    { "deg", 1 }, { "grad", 0.9 }, { "rad", 180 / G_PI }, { "turn", 360 }, { 0 }
};

static const char *skip_space (const char *at)
{
    return at + strspn (at, BT_SVG_SPACE);
}

static const char *skip_separator (const char *at)
{
    at = skip_space (at);
    return *at == ',' ? skip_space (at + 1) : at;
}

/* The end of the number, or NULL. strtod alone would also take "0x1", "nan" and "inf". */
static const char *bare_number (const char *start, double *value)
{
    const char *at = start + (*start == '+' || *start == '-');
    size_t digits = strspn (at, DIGITS);

    at += digits;
    if (*at == '.') {
        const size_t decimals = strspn (at + 1, DIGITS);
        digits += decimals;
        at += 1 + decimals;
    }
    if (digits == 0)
        return NULL;
    if (*at == 'e' || *at == 'E') {
        const char *exponent = at + 1 + (at[1] == '+' || at[1] == '-');
        if (g_ascii_isdigit (*exponent))
            at = exponent + strspn (exponent, DIGITS);
    }
    g_autofree char *text = g_strndup (start, (size_t)(at - start));
    *value = g_ascii_strtod (text, NULL);
    return isfinite (*value) ? at : NULL;
}

/* Takes one of the units, if it follows. */
static const char *measure (const char *at, const Unit *units, double *value)
{
    at = bare_number (skip_space (at), value);
    for (const Unit *unit = units; at != NULL && unit != NULL && unit->name != NULL; unit++) {
        if (g_ascii_strncasecmp (at, unit->name, strlen (unit->name)) == 0) {
            *value *= unit->size;
            return at + strlen (unit->name);
        }
    }
    return at;
}

static bool scan_measure (const char **at, const Unit *units, double *value)
{
    const char *end = measure (*at, units, value);

    if (end != NULL)
        *at = skip_separator (end);
    return end != NULL;
}

bool bt_svg_scan_number (const char **at, double *value)
{
    return scan_measure (at, NULL, value);
}

bool bt_svg_scan_flag (const char **at, bool *flag)
{
    if (**at != '0' && **at != '1')
        return false;
    *flag = **at == '1';
    *at = skip_separator (*at + 1);
    return true;
}

bool bt_svg_fail_at (const char *at, const char *wanted, GError **error)
{
    if (*at == '\0')
        /* Translators: %s is such as "a number". */
        return bt_fail (error, BT_ERROR_PARSE, _ ("it ends where %s should follow"), wanted);
    g_autofree char *quote = g_utf8_substring (at, 0, MIN (g_utf8_strlen (at, -1), MAX_QUOTE));
    return bt_fail (error, BT_ERROR_PARSE, _ ("“%s” stands where %s should"), quote, wanted);
}

bool bt_svg_parse_length (const char *text, double whole, double font, double *length,
                          GError **error)
{
    const Unit relative[] = {
        { "%", whole / 100 }, { "em", font }, { "ex", font / 2 }, { "rem", 16 }, { 0 }
    };
    const Unit *const tables[] = { lengths, relative };

    for (size_t i = 0; i < G_N_ELEMENTS (tables); i++) {
        const char *end = measure (text, tables[i], length);
        if (end != NULL && *skip_space (end) == '\0' && isfinite (*length))
            return true;
    }
    return bt_svg_fail_at (text, _ ("a length such as 12.5 or 12.5mm"), error);
}

bool bt_svg_length_is_physical (const char *text)
{
    double bare = 0, scaled = 0;
    return text != NULL && measure (text, NULL, &bare) != NULL &&
           measure (text, lengths, &scaled) != NULL && bare != scaled;
}

BtSvgMatrix bt_svg_compose (BtSvgMatrix outer, BtSvgMatrix inner)
{
    return (BtSvgMatrix){ outer.a * inner.a + outer.c * inner.b,
                          outer.b * inner.a + outer.d * inner.b,
                          outer.a * inner.c + outer.c * inner.d,
                          outer.b * inner.c + outer.d * inner.d,
                          outer.a * inner.e + outer.c * inner.f + outer.e,
                          outer.b * inner.e + outer.d * inner.f + outer.f };
}

/* Quarter turns are exact. */
static BtSvgMatrix rotation (double degrees, double x, double y)
{
    const double angle = fmod (degrees, 360) * G_PI / 180;
    const bool square = fmod (degrees, 90) == 0;
    const double c = square ? round (cos (angle)) : cos (angle),
                 s = square ? round (sin (angle)) : sin (angle);

    return bt_svg_compose ((BtSvgMatrix){ c, s, -s, c, x, y }, bt_svg_shift (-x, -y));
}

/* Numbers that are not given are 0. False if there is no such transform of `count` numbers. */
static bool make_transform (const char *name, const double v[6], size_t count, BtSvgMatrix *matrix)
{
    const double slope = tan (v[0] * G_PI / 180);
    const struct {
        const char *name;
        size_t counts[2];
        BtSvgMatrix matrix;
    } kinds[] = {
        { "matrix", { 6, 6 }, { v[0], v[1], v[2], v[3], v[4], v[5] } },
        { "translate", { 1, 2 }, bt_svg_shift (v[0], v[1]) },
        { "translatex", { 1, 1 }, bt_svg_shift (v[0], 0) },
        { "translatey", { 1, 1 }, bt_svg_shift (0, v[0]) },
        { "scale", { 1, 2 }, { v[0], 0, 0, v[count > 1], 0, 0 } },
        { "scalex", { 1, 1 }, { v[0], 0, 0, 1, 0, 0 } },
        { "scaley", { 1, 1 }, { 1, 0, 0, v[0], 0, 0 } },
        { "rotate", { 1, 3 }, rotation (v[0], v[1], v[2]) },
        { "skewx", { 1, 1 }, { 1, 0, slope, 1, 0, 0 } },
        { "skewy", { 1, 1 }, { 1, slope, 0, 1, 0, 0 } },
    };

    for (size_t i = 0; i < G_N_ELEMENTS (kinds); i++) {
        if (g_str_equal (name, kinds[i].name) &&
            (count == kinds[i].counts[0] || count == kinds[i].counts[1])) {
            *matrix = kinds[i].matrix;
            return true;
        }
    }
    return false;
}

bool bt_svg_parse_transform (const char *text, BtSvgMatrix *matrix, GError **error)
{
    *matrix = bt_svg_shift (0, 0);
    if (g_str_equal (text, "none"))
        return true;
    for (const char *at = skip_space (text); *at != '\0'; at = skip_separator (at + 1)) {
        const char *start = at;
        g_autofree char *name = g_ascii_strdown (at, (gssize)strcspn (at, "(" BT_SVG_SPACE));
        const bool turns = g_str_equal (name, "rotate") || g_str_has_prefix (name, "skew");
        double values[6] = { 0 };
        size_t count = 0;
        BtSvgMatrix step;

        at = skip_space (at + strlen (name));
        const bool opens = *at == '(';
        at += opens;
        while (opens && count < 6 &&
               scan_measure (&at, turns && count == 0 ? angles : lengths, &values[count]))
            count++;
        if (*at != ')' || !make_transform (name, values, count, &step))
            return bt_svg_fail_at (start, _ ("a transform such as rotate(30)"), error);
        *matrix = bt_svg_compose (*matrix, step);
    }
    return true;
}

bool bt_svg_parse_box (const char *text, BtSvgBox *box, GError **error)
{
    const char *at = text;

    if (bt_svg_scan_number (&at, &box->x) && bt_svg_scan_number (&at, &box->y) &&
        bt_svg_scan_number (&at, &box->width) && bt_svg_scan_number (&at, &box->height) &&
        *at == '\0' && box->width > 0 && box->height > 0)
        return true;
    return bt_fail (error, BT_ERROR_PARSE, _ ("it needs x, y and a width and height above 0"));
}

BtSvgMatrix bt_svg_fit (BtSvgBox box, BtSvgBox port, const char *aspect)
{
    const char *how = aspect != NULL ? aspect : "";
    const double left = strstr (how, "xMin") != NULL ? 0 : strstr (how, "xMax") != NULL ? 1 : 0.5;
    const double top = strstr (how, "YMin") != NULL ? 0 : strstr (how, "YMax") != NULL ? 1 : 0.5;
    double across = port.width / box.width, down = port.height / box.height;

    if (strstr (how, "none") == NULL)
        across = down = strstr (how, "slice") != NULL ? MAX (across, down) : MIN (across, down);
    return (BtSvgMatrix){ across,
                          0,
                          0,
                          down,
                          port.x - box.x * across + left * (port.width - box.width * across),
                          port.y - box.y * down + top * (port.height - box.height * down) };
}
