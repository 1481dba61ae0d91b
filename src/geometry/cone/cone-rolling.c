#include "cone/cone-rolling.h"

#include "cone/cone-strip.h"

/* Radians that the sheet must turn, or share by which the radii must differ, for it to count. */
#define LEAST 1e-7

BtRoll bt_cone_panel_roll (const BtConePanel *panel, size_t segment)
{
    const BtCone *cone = bt_cones_at (panel->cones, segment);
    const double middle = cone->length / 2, rate = bt_cone_rate (cone);
    double spreads[] = { 1, 1 };

    if (fabs (cone->bend) * cone->length < LEAST)
        return (BtRoll){ .kind = BT_ROLL_PLANE };
    for (size_t i = 0; panel->strips != NULL && i < panel->strips->len; i++) {
        const BtConeStrip *strip = bt_strips_at (panel->strips, i);
        if (strip->segment != segment || middle < strip->start || middle > strip->end)
            continue;
        for (int side = 0; side < 2; side++) {
            const double spread =
                1 + cone->fan * bt_strip_v (strip, side, bt_strip_t (strip, cone, middle));
            spreads[side] = spread < 1e-9 ? 0 : spread;
        }
    }

    const bool tapers = fabs (cone->fan) > LEAST * rate;
    return (BtRoll){ tapers ? BT_ROLL_CONE : BT_ROLL_CYLINDER,
                     tapers ? atan2 (fabs (cone->fan), fabs (cone->bend)) : 0,
                     { spreads[0] / rate, spreads[1] / rate },
                     { spreads[0] / fabs (cone->bend), spreads[1] / fabs (cone->bend) },
                     rate * cone->length,
                     cone->bend > 0 };
}

static GArray *bend_in_turn (const GArray *cones, double progress)
{
    GArray *bent =
        g_array_append_vals (g_array_new (false, false, sizeof (BtCone)), cones->data, 1);
    const double done = progress * cones->len;

    bt_cones_at (bent, 0)->bend *= CLAMP (done, 0, 1);
    for (size_t i = 1; i < cones->len; i++) {
        const BtCone *last = bt_cones_at (cones, i - 1), *cone = bt_cones_at (cones, i);
        const double shift = bt_vec3_dot (
            bt_vec3_sub (cone->origin, bt_cone_point (last, last->length, 0)), cone->ruling);
        bt_cones_extend (bent, shift, cone->fan, cone->bend * CLAMP (done - (double)i, 0, 1),
                         cone->length);
    }
    return bent;
}

/* A strip's parameter depends on its bending, so its edges are interpolated afresh. */
GPtrArray *bt_cone_panel_forming (const BtConePanel *panel, double progress)
{
    if (panel->strips == NULL || panel->strips->len == 0)
        return g_ptr_array_ref (panel->surfaces);

    g_autoptr (GArray) bent = bend_in_turn (panel->cones, progress);
    g_autoptr (GArray) strips = g_array_copy (panel->strips);
    for (size_t i = 0; i < 2 * (size_t)strips->len; i++) {
        const BtConeStrip *formed = bt_strips_at (panel->strips, i / 2);
        const int side = (int)(i % 2);
        double values[BT_STRIP_ORDER];
        for (int k = 0; k < BT_STRIP_ORDER; k++) {
            const double s =
                bt_strip_s (formed, bt_cones_at (bent, formed->segment), bt_strip_nodes[k]);
            values[k] = bt_strip_v (
                formed, side, bt_strip_t (formed, bt_cones_at (panel->cones, formed->segment), s));
        }
        bt_strip_interpolate (bt_strips_at (strips, i / 2), side, values);
    }
    return bt_strips_surfaces (strips, bent, 0);
}
