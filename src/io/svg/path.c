#include "svg/path.h"

#include "curve/refine.h"
#include "input-limits.h"
#include "svg/scan.h"

#include <string.h>

void bt_svg_path_init (BtSvgPath *path)
{
    *path =
        (BtSvgPath){ .curves = g_ptr_array_new_with_free_func ((GDestroyNotify)bt_curve_unref),
                     .pieces = g_ptr_array_new_with_free_func ((GDestroyNotify)bt_curve_unref) };
}

void bt_svg_path_clear (BtSvgPath *path)
{
    g_clear_pointer (&path->curves, g_ptr_array_unref);
    g_clear_pointer (&path->pieces, g_ptr_array_unref);
}

/* points[0] is the present position. */
static void add_bezier (BtSvgPath *path, const BtVec3 *points, const double *weights, int degree)
{
    static const double knots[] = { 0, 0, 0, 0, 1, 1, 1, 1 };
    const size_t count = (size_t)degree + 1;
    const BtBox box = bt_box_of (points, count);

    if (!bt_control_points_check (points, weights, count, NULL)) {
        path->overflowed = true;
    } else if (bt_box_size (box) > 16 * bt_box_rounding (box)) {
        g_ptr_array_add (path->pieces,
                         bt_curve_new_unchecked (&(BtBasis){ degree, count, knots + 3 - degree },
                                                 points, weights));
    }
    path->position = points[degree];
    path->segments++;
}

/* Relative coordinates that add up to the start miss it by their rounding. */
static bool is_back_at_start (const BtSvgPath *path)
{
    BtBox box = bt_box_empty ();

    for (size_t i = 0; i < path->pieces->len; i++)
        box = bt_box_union (box, ((const BtCurve *)path->pieces->pdata[i])->bounds);
    return bt_vec3_distance (path->position, path->start) <= 100 * bt_box_resolution (box);
}

static void finish (BtSvgPath *path)
{
    const size_t count = path->pieces->len;
    if (count == 0)
        return;

    g_autofree double *breaks = g_new (double, count + 1);
    for (size_t i = 0; i <= count; i++)
        breaks[i] = (double)i / (double)count;
    g_autoptr (BtCurve) curve =
        bt_curve_chain ((BtCurve *const *)path->pieces->pdata, count, breaks);
    g_autofree BtVec3 *points = g_memdup2 (curve->points, curve->basis.count * sizeof (BtVec3));
    if (is_back_at_start (path))
        points[curve->basis.count - 1] = points[0];
    g_ptr_array_add (path->curves, bt_curve_new_unchecked (&curve->basis, points, curve->weights));
    g_ptr_array_set_size (path->pieces, 0);
}

void bt_svg_path_move (BtSvgPath *path, BtVec3 to)
{
    finish (path);
    path->start = path->position = to;
}

void bt_svg_path_line (BtSvgPath *path, BtVec3 to)
{
    add_bezier (path, (const BtVec3[]){ path->position, to }, NULL, 1);
}

void bt_svg_path_close (BtSvgPath *path)
{
    if (!is_back_at_start (path))
        bt_svg_path_line (path, path->start);
    bt_svg_path_move (path, path->start);
}

/* The ellipse is the image of a unit circle, on which the arc spans the angles from -half to half.
 * Measuring from the chord, not from the centre, keeps a nearly straight arc accurate. */
void bt_svg_path_arc (BtSvgPath *path, BtVec3 radii, double rotation, bool large, bool sweep,
                      BtVec3 to)
{
    const BtVec3 chord = bt_vec3_scale (bt_vec3_sub (to, path->position), 0.5),
                 middle = bt_vec3_add (path->position, chord);
    const BtVec3 axis = bt_vec3 (cos (rotation * G_PI / 180), sin (rotation * G_PI / 180), 0),
                 minor = bt_vec3 (-axis.y, axis.x, 0);
    const double rx = fabs (radii.x), ry = fabs (radii.y);

    if (rx == 0 || ry == 0 || bt_vec3_is_zero (chord)) {
        bt_svg_path_line (path, to);
        return;
    }
    const double x = bt_vec3_dot (chord, axis) / rx, y = bt_vec3_dot (chord, minor) / ry;
    /* Radii that are too small grow until they reach. */
    const double sine = hypot (x, y) > 1 - 1e-14 ? 1 : hypot (x, y);
    const double half = large ? G_PI - asin (sine) : asin (sine);
    const BtVec3 along = bt_vec3_scale (chord, 1 / sine);
    const BtVec3 across = bt_vec3_scale (
        bt_vec3_step (bt_vec3_scale (axis, y * rx), -x * ry, minor), (sweep ? 1 : -1) / sine);
    const int spans = half > 0 ? (int)CLAMP (ceil (4 * half / G_PI - 1e-6), 1, 4) : 1;
    const double step = half / spans, weight = cos (step);

    for (int i = 0; i < spans; i++) {
        BtVec3 points[3] = { path->position };
        for (int k = 1; k <= 2; k++) {
            const double angle = -half + step * (2 * i + k);
            const double outward = k == 1 ? 2 * pow (sin (step / 2), 2) / weight : 0;
            const double rise =
                2 * sin ((half + angle) / 2) * sin ((half - angle) / 2) + outward * cos (angle);
            points[k] = bt_vec3_step (bt_vec3_step (middle, sin (angle) * (1 + outward), along),
                                      rise, across);
        }
        if (i + 1 == spans)
            points[2] = to;
        add_bezier (path, points, (const double[]){ 1, weight, 1 }, 2);
    }
}

typedef struct {
    BtSvgPath *path;
    const char *at;
    BtVec3 origin;  /* of the coordinates of this command */
    BtVec3 control; /* the last inner point of the segment before */
    int degree;     /* of that segment, if it was a Q, T, C or S; or else 0 */
} Parser;

static bool scan_point (Parser *parser, BtVec3 *point)
{
    *point = bt_vec3 (0, 0, 0);
    if (!bt_svg_scan_number (&parser->at, &point->x) ||
        !bt_svg_scan_number (&parser->at, &point->y))
        return false;
    *point = bt_vec3_add (*point, parser->origin);
    return true;
}

static bool parse_bezier (Parser *parser, int degree, bool mirrors)
{
    const BtVec3 here = parser->path->position;
    BtVec3 points[4] = { here, parser->degree == degree ? bt_vec3_lerp (parser->control, here, 2)
                                                        : here };

    for (int i = mirrors ? 2 : 1; i <= degree; i++)
        if (!scan_point (parser, &points[i]))
            return false;
    add_bezier (parser->path, points, NULL, degree);
    parser->control = points[degree - 1];
    parser->degree = degree;
    return true;
}

static bool parse_arc (Parser *parser)
{
    BtVec3 radii = { 0 }, to;
    double rotation;
    bool large, sweep;

    if (!bt_svg_scan_number (&parser->at, &radii.x) ||
        !bt_svg_scan_number (&parser->at, &radii.y) ||
        !bt_svg_scan_number (&parser->at, &rotation) || !bt_svg_scan_flag (&parser->at, &large) ||
        !bt_svg_scan_flag (&parser->at, &sweep) || !scan_point (parser, &to))
        return false;
    bt_svg_path_arc (parser->path, radii, rotation, large, sweep, to);
    return true;
}

static bool parse_segment (Parser *parser, char command)
{
    BtVec3 to = parser->path->position;
    double number;

    if (strchr ("CSQT", command) != NULL)
        return parse_bezier (parser, command == 'C' || command == 'S' ? 3 : 2,
                             command == 'S' || command == 'T');
    parser->degree = 0;
    if (command == 'A')
        return parse_arc (parser);
    if (command == 'Z') {
        bt_svg_path_close (parser->path);
        return true;
    }
    if (command == 'H' || command == 'V') {
        const BtAxis axis = command == 'H' ? BT_AXIS_X : BT_AXIS_Y;
        if (!bt_svg_scan_number (&parser->at, &number))
            return false;
        to = bt_vec3_with (to, axis, number + bt_vec3_get (parser->origin, axis));
    } else if (!scan_point (parser, &to)) {
        return false;
    }
    (command == 'M' ? bt_svg_path_move : bt_svg_path_line) (parser->path, to);
    return true;
}

static bool take_segment (Parser *parser, char command, GError **error)
{
    if (!parse_segment (parser, command))
        return bt_svg_fail_at (parser->at, _ ("a number"), error);
    return parser->path->segments <= BT_LIMIT_SVG_SEGMENTS ||
           bt_fail (error, BT_ERROR_UNSUPPORTED, _ ("it has more than %d million segments"),
                    BT_LIMIT_SVG_SEGMENTS / 1000000);
}

bool bt_svg_path_parse (BtSvgPath *path, const char *text, GError **error)
{
    Parser parser = { .path = path, .at = text + strspn (text, BT_SVG_SPACE) };
    char command = '\0';

    if (*parser.at != '\0' && g_ascii_toupper (*parser.at) != 'M')
        return bt_svg_fail_at (parser.at, _ ("the command M"), error);
    while (*parser.at != '\0') {
        if (strchr ("MLHVCSQTAZ", g_ascii_toupper (*parser.at)) != NULL) {
            command = *parser.at++;
            parser.at += strspn (parser.at, BT_SVG_SPACE);
        } else if (g_ascii_isalpha (*parser.at) || g_ascii_toupper (command) == 'Z') {
            return bt_svg_fail_at (parser.at, _ ("a path command"), error);
        } else if (g_ascii_toupper (command) == 'M') {
            command = command == 'M' ? 'L' : 'l';
        }
        parser.origin = g_ascii_islower (command) ? path->position : bt_vec3 (0, 0, 0);
        if (!take_segment (&parser, g_ascii_toupper (command), error))
            return false;
    }
    return true;
}

bool bt_svg_path_parse_points (BtSvgPath *path, const char *text, GError **error)
{
    Parser parser = { .path = path, .at = text + strspn (text, BT_SVG_SPACE) };

    for (char command = 'M'; *parser.at != '\0'; command = 'L')
        if (!take_segment (&parser, command, error))
            return false;
    return true;
}
