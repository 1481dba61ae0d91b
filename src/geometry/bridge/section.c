#include "bridge/section.h"

/* Below this product of the two sines a section counts as straight or as an S. */
#define SLIGHT_BOW 0.01

/* Between the ends of a circular arc these speeds follow the arc. A section that bows to one side
 * shares them out like the legs of its tangent triangle, which keeps it free of inflections. */
void bt_section_speeds (const BtBrink brinks[2], const BtBridgeEnd ends[2], double speeds[2])
{
    const BtVec3 chord = bt_vec3_sub (brinks[1].position, brinks[0].position);
    const BtVec3 along = bt_vec3_unit (chord);
    BtVec3 leans[2] = { 0 };
    double angle = 0;
    int held = 0;

    for (int i = 0; i < 2; i++) {
        if (ends[i].order == 0)
            continue;
        leans[i] = bt_vec3_reject (bt_vec3_unit (brinks[i].first), along);
        angle += bt_vec3_angle (brinks[i].first, bt_vec3_scale (along, i == 0 ? 1 : -1));
        held++;
    }
    angle = held > 0 ? angle / held : 0;
    /* Levels off towards a half turn, where the arc would grow without bound. */
    if (angle > G_PI / 2)
        angle = G_PI / 2 + 0.4 * tanh ((angle - G_PI / 2) / 0.4);

    const double bow = MAX (0, bt_vec3_dot (leans[0], leans[1]));
    const double sines[] = { bt_vec3_length (leans[0]), bt_vec3_length (leans[1]) };
    const double skew = bow > 0 ? (sines[1] - sines[0]) / (sines[1] + sines[0]) * bow * bow /
                                      (bow * bow + SLIGHT_BOW * SLIGHT_BOW)
                                : 0;
    const double stretch = ends[0].order == 1 && ends[1].order == 1 ? 2 / (1 + cos (angle))
                           : angle > 0                              ? angle / sin (angle)
                                                                    : 1;
    speeds[0] = bt_vec3_length (chord) * stretch * (1 + skew);
    speeds[1] = bt_vec3_length (chord) * stretch * (1 - skew);
}

void bt_section_points (const BtBrink brinks[2], const BtBridgeEnd ends[2], BtVec3 *points)
{
    const int degree = ends[0].order + ends[1].order + 1;

    for (int i = 0; i < 2; i++) {
        const double bulge = ends[i].bulge;
        for (int k = 0; k <= ends[i].order; k++) {
            BtVec3 point = bt_vec3_step (brinks[i].position, k * bulge / degree, brinks[i].first);
            if (k == 2)
                point =
                    bt_vec3_step (point, bulge * bulge / (degree * (degree - 1)), brinks[i].second);
            points[i == 0 ? k : degree - k] = point;
        }
    }
}

BtBasis bt_section_basis (const BtBridgeEnd ends[2])
{
    static const double knots[2 * BT_SECTION_MAX_POINTS] = { 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1 };
    const int degree = ends[0].order + ends[1].order + 1;

    return (BtBasis){ degree, (size_t)degree + 1, &knots[BT_SECTION_MAX_POINTS - 1 - degree] };
}
