#include "surface/area-kernel.h"

#include "core/lanes.h"

/* Homogeneous points, with a lane for each line of v. */
typedef struct {
    BtLanes3 point;
    BtLanes weight;
} Sum;

BT_INLINE void add (Sum *sum, BtLanes share, const Sum *term)
{
    sum->point = bt_lanes3_step (sum->point, share, term->point);
    sum->weight += share * term->weight;
}

/* Sums each row of the span's control points, and its derivative, on the lines from `first` on. */
BT_INLINE void sum_rows (const BtSurface *surface, size_t span, const BtGridLine *vs, size_t first,
                         Sum *rows, Sum *slopes)
{
    const size_t p = (size_t)surface->bases[BT_U].degree, q = (size_t)surface->bases[BT_V].degree;
    const size_t stride = surface->bases[BT_V].count, corner = (span - p) * stride + vs->span - q;
    double shares[2][BT_MAX_ORDER][BT_LANES];

    for (size_t lane = 0; lane < BT_LANES; lane++) {
        const BtGridLine *line = &vs[MIN (first + lane, BT_GAUSS_POINTS - 1)];
        for (size_t j = 0; j <= q; j++) {
            shares[0][j][lane] = line->values[0][j];
            shares[1][j][lane] = line->values[1][j];
        }
    }
    for (size_t i = 0; i <= p; i++) {
        Sum row = { 0 }, slope = { 0 };
        for (size_t j = 0, k = corner + i * stride; j <= q; j++, k++) {
            const BtVec3 offset = bt_vec3_sub (surface->points[k], surface->points[corner]);
            const Sum control = { bt_lanes3_all (bt_vec3_scale (offset, surface->weights[k])),
                                  bt_lanes_all (surface->weights[k]) };
            add (&row, bt_lanes_load (shares[0][j]), &control);
            add (&slope, bt_lanes_load (shares[1][j]), &control);
        }
        rows[i] = row;
        slopes[i] = slope;
    }
}

void BT_KERNEL (bt_area_elements) (const BtSurface *surface, const BtGridLine *us,
                                   const BtGridLine *vs, double elements[][BT_AREA_ROW])
{
    Sum rows[BT_MAX_ORDER], slopes[BT_MAX_ORDER];

    for (size_t first = 0; first < BT_GAUSS_POINTS; first += BT_LANES) {
        sum_rows (surface, us->span, vs, first, rows, slopes);
        for (size_t k = 0; k < BT_GAUSS_POINTS; k++) {
            Sum s = { 0 }, su = { 0 }, sv = { 0 };
            for (size_t i = 0; i <= (size_t)surface->bases[BT_U].degree; i++) {
                add (&s, bt_lanes_all (us[k].values[0][i]), &rows[i]);
                add (&su, bt_lanes_all (us[k].values[1][i]), &rows[i]);
                add (&sv, bt_lanes_all (us[k].values[0][i]), &slopes[i]);
            }
            const BtLanes inverse = 1 / s.weight;
            const BtLanes3 normal = bt_lanes3_cross (
                bt_lanes3_scale (bt_lanes3_step (su.point, -su.weight * inverse, s.point), inverse),
                bt_lanes3_scale (bt_lanes3_step (sv.point, -sv.weight * inverse, s.point),
                                 inverse));
            bt_lanes_store (&elements[k][first], bt_lanes_sqrt (bt_lanes3_dot (normal, normal)));
        }
    }
}
