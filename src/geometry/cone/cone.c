#include "cone/cone.h"

/* Most segments turn little, and then the series is exact to rounding. */
static double sinc (double x)
{
    const double q = x * x;

    if (q > 0.25)
        return sin (x) / x;
    return 1 - q * (1.0 / 6 -
                    q * (1.0 / 120 -
                         q * (1.0 / 5040 -
                              q * (1.0 / 362880 - q * (1.0 / 39916800 - q * (1.0 / 6227020800))))));
}

static BtVec3 curvature_of (const BtCone *cone)
{
    return bt_vec3_step (bt_vec3_scale (cone->normal, cone->bend), -cone->fan, cone->ruling);
}

/* From the origin to the place (s, 0). */
static BtVec3 chord_to (const BtCone *cone, double s)
{
    const double angle = bt_cone_rate (cone) * s, half = s * sinc (angle / 2);
    return bt_vec3_step (bt_vec3_scale (cone->across, s * sinc (angle)), half * half / 2,
                         curvature_of (cone));
}

BtVec3 bt_cone_point (const BtCone *cone, double s, double v)
{
    return bt_vec3_step (bt_vec3_step (cone->origin, v, cone->ruling), 1 + cone->fan * v,
                         chord_to (cone, s));
}

/* Ruling and normal change in proportion to the chord, since both turn only across. */
BtCone bt_cone_from (const BtCone *cone, double s, double v)
{
    const BtVec3 chord = chord_to (cone, s),
                 ruling = bt_vec3_unit (bt_vec3_step (cone->ruling, cone->fan, chord));
    const BtVec3 across =
        bt_vec3_unit (bt_vec3_cross (bt_vec3_step (cone->normal, -cone->bend, chord), ruling));
    const double spread = 1 + cone->fan * v;

    return (BtCone){ bt_vec3_step (bt_vec3_add (cone->origin, chord), v, ruling),
                     ruling,
                     across,
                     bt_vec3_cross (ruling, across),
                     cone->fan / spread,
                     cone->bend / spread,
                     (cone->length - s) * spread };
}

BtCone bt_cone_offset (const BtCone *cone, double height)
{
    const double spread = 1 - cone->bend * height;
    BtCone offset = *cone;

    offset.origin = bt_vec3_step (cone->origin, height, cone->normal);
    offset.fan /= spread;
    offset.bend /= spread;
    offset.length *= spread;
    return offset;
}

BtConeFoot bt_cone_foot (const BtCone *cone, BtVec3 point, double near)
{
    const BtVec3 way = bt_vec3_sub (point, cone->origin);
    const BtVec3 curvature = curvature_of (cone);
    const double rate = bt_cone_rate (cone), ahead = bt_vec3_dot (way, cone->across),
                 x = 1 - bt_vec3_dot (way, curvature), y = rate * ahead;
    double s = ahead;

    if (rate > 1e-100) {
        const double angle = x > fabs (y) ? atan (y / x) : atan2 (y, x), off = rate * near - angle;
        s = (fabs (off) < G_PI ? angle : angle + 2 * G_PI * round (off / (2 * G_PI))) / rate;
    }

    /* On the near side of the axis, x and y give the sine and the versine of the angle. */
    const double radius = sqrt (x * x + y * y), sine = ahead / radius;
    const BtVec3 chord = x > 1e-3 ? bt_vec3_step (bt_vec3_scale (cone->across, sine),
                                                  sine * ahead / (radius + x), curvature)
                                  : chord_to (cone, s),
                 rest = bt_vec3_sub (way, chord);
    return (BtConeFoot){ s, bt_vec3_dot (rest, bt_vec3_step (cone->ruling, cone->fan, chord)),
                         bt_vec3_dot (rest, bt_vec3_step (cone->normal, -cone->bend, chord)) };
}

void bt_cones_extend (GArray *cones, double shift, double fan, double bend, double length)
{
    const BtCone *last = bt_cones_at (cones, cones->len - 1);
    BtCone next = bt_cone_from (last, last->length, shift);

    next.fan = fan;
    next.bend = bend;
    next.length = length;
    g_array_append_val (cones, next);
}

GArray *bt_cones_flatten (const GArray *cones)
{
    GArray *flat = g_array_sized_new (false, false, sizeof (BtCone), cones->len);
    const BtCone first = { .ruling = { 0, -1, 0 },
                           .across = { 1, 0, 0 },
                           .normal = { 0, 0, 1 },
                           .fan = bt_cones_at (cones, 0)->fan,
                           .length = bt_cones_at (cones, 0)->length };

    g_array_append_val (flat, first);
    for (size_t i = 1; i < cones->len; i++) {
        const BtCone *last = bt_cones_at (cones, i - 1), *cone = bt_cones_at (cones, i);
        const double shift = bt_vec3_dot (
            bt_vec3_sub (cone->origin, bt_cone_point (last, last->length, 0)), cone->ruling);
        bt_cones_extend (flat, shift, cone->fan, 0, cone->length);
    }
    return flat;
}

BtConeFoot bt_cones_foot (const GArray *cones, BtVec3 point, size_t *segment)
{
    for (int way = 0;;) {
        const BtCone *cone = bt_cones_at (cones, *segment);
        const BtConeFoot foot = bt_cone_foot (cone, point, cone->length / 2);
        const int next = foot.s < 0 && *segment > 0                           ? -1
                         : foot.s > cone->length && *segment + 1 < cones->len ? 1
                                                                              : 0;
        if (next == 0 || next == -way)
            return foot;
        way = next;
        *segment = way > 0 ? *segment + 1 : *segment - 1;
    }
}
