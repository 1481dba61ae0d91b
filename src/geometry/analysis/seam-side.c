#include "analysis/seam-side.h"

#include "surface/jet.h"

/* Towards a pole the speed across the edge vanishes. Below these shares of the usual speed,
 * rounding swamps the normal and the curvature. */
#define LEAST_FOR_NORMAL 1e-6
#define LEAST_FOR_CURVATURE 1e-4

/* The surface at right angles to an edge. `inward` is zero where it has no tangent plane. */
typedef struct {
    BtVec3 along, inward;
    BtVec3 bend; /* the normal times the normal curvature towards `inward` */
    bool has_bend;
} Section;

static bool runs_along_v (BtEdge edge)
{
    return edge == BT_EDGE_U_START || edge == BT_EDGE_U_END;
}

static bool is_start (BtEdge edge)
{
    return edge == BT_EDGE_U_START || edge == BT_EDGE_V_START;
}

static double depth_behind (const BtSurface *surface, const BtCurve *curve, bool along_v)
{
    const size_t columns = surface->bases[BT_V].count;
    double depth = 0;

    for (size_t i = 0; i < surface->bases[BT_U].count; i++) {
        for (size_t j = 0; j < columns; j++) {
            const BtVec3 offset =
                bt_vec3_sub (surface->points[i * columns + j], curve->points[along_v ? j : i]);
            depth = MAX (depth, bt_vec3_dot (offset, offset));
        }
    }
    return sqrt (depth);
}

void bt_seam_side_init (BtSeamSide *side, const BtSurface *surface, BtEdge edge)
{
    const BtDirection direction = runs_along_v (edge) ? BT_V : BT_U;
    const BtBasis *across = &surface->bases[bt_direction_other (direction)];
    BtCurve *curve =
        bt_surface_net_line (surface, direction, is_start (edge) ? 0 : across->count - 1);
    const double size = bt_box_size (curve->bounds);
    const bool is_pole = size <= 100 * bt_box_resolution (surface->bounds);

    *side = (BtSeamSide){ surface,
                          edge,
                          is_start (edge) ? bt_basis_start (across) : bt_basis_end (across),
                          curve,
                          is_pole ? NULL : bt_locator_new (curve),
                          is_pole ? 0 : size,
                          depth_behind (surface, curve, runs_along_v (edge)) };
}

void bt_seam_side_clear (BtSeamSide *side)
{
    g_clear_pointer (&side->locator, bt_locator_free);
    g_clear_pointer (&side->curve, bt_curve_unref);
}

static Section section_at (const BtSeamSide *side, double parameter)
{
    const bool swap = runs_along_v (side->edge);
    const BtJet jet = bt_surface_jet (side->surface, swap ? side->fixed : parameter,
                                      swap ? parameter : side->fixed);
    const BtVec3 along = swap ? jet.dv : jet.du, across = swap ? jet.du : jet.dv;
    const BtVec3 tangent = bt_vec3_unit (along), square = bt_vec3_reject (across, tangent);
    const double speed = bt_vec3_length (along), width = bt_vec3_length (square);
    const BtBasis *bases = side->surface->bases;
    const double range = (bt_basis_end (&bases[BT_U]) - bt_basis_start (&bases[BT_U])) *
                         (bt_basis_end (&bases[BT_V]) - bt_basis_start (&bases[BT_V]));
    const double area = speed * width * range, usual = side->size * side->depth;

    if (area <= LEAST_FOR_NORMAL * usual)
        return (Section){ 0 };

    /* The second fundamental form in the direction across - slant · along. */
    const double slant = bt_vec3_dot (across, tangent) / speed;
    const BtVec3 second =
        bt_vec3_step (bt_vec3_step (swap ? jet.duu : jet.dvv, -2 * slant, jet.duv), slant * slant,
                      swap ? jet.dvv : jet.duu);
    const BtVec3 inward = bt_vec3_scale (square, (is_start (side->edge) ? 1 : -1) / width);
    const BtVec3 normal = bt_vec3_cross (tangent, inward);
    return (Section){ tangent, inward,
                      bt_vec3_scale (normal, bt_vec3_dot (second, normal) / (width * width)),
                      area > LEAST_FOR_CURVATURE * usual };
}

BtSeamHair bt_seam_side_compare (const BtSeamSide *side, const BtSeamSide *other, double parameter,
                                 double *foot)
{
    const BtVec3 position = bt_curve_point (side->curve, parameter);
    const BtNearest nearest = bt_locator_nearest (other->locator, position);
    const Section here = section_at (side, parameter),
                  there = section_at (other, nearest.parameter);
    BtSeamHair hair = { position, bt_vec3_cross (here.inward, here.along), { nearest.distance } };

    if (foot != NULL)
        *foot = nearest.parameter;
    if (bt_vec3_is_zero (here.inward) || bt_vec3_is_zero (there.inward))
        return hair;

    /* Normals from the direction of crossing agree however the surfaces are parameterised. */
    const BtVec3 onward =
        bt_vec3_scale (there.along, bt_vec3_dot (here.along, there.along) < 0 ? -1 : 1);
    const BtVec3 next_normal = bt_vec3_cross (onward, there.inward);
    hair.values[BT_SEAM_ANGLE] = bt_vec3_angle (hair.normal, next_normal);
    if (here.has_bend && there.has_bend)
        hair.values[BT_SEAM_JUMP] =
            fabs (bt_vec3_dot (here.bend, hair.normal) - bt_vec3_dot (there.bend, next_normal));
    if (hair.values[BT_SEAM_ANGLE] < 3)
        hair.normal = bt_vec3_unit (bt_vec3_add (hair.normal, next_normal));
    return hair;
}
