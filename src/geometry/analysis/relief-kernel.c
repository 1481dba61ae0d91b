#include "analysis/relief-kernel.h"

#include "analysis/surface-point.h"
#include "surface/grid-lanes.h"

BT_INLINE BtLanes above_noise (BtLanes curvature, double noise)
{
    return bt_lanes_select (bt_lanes_abs (curvature) > noise, curvature, bt_lanes_all (0));
}

BtFacing BT_KERNEL (bt_relief_row) (BtGridReader *reader, size_t row, const BtReliefRow *out)
{
    const BtGrid *grid = reader->grid;
    const BtJetBlock *jets = bt_grid_read (reader, row);
    const double width = bt_grid_row_width (grid, row), noise = bt_curvature_noise (grid->surface);
    const BtLanes3 origin = bt_lanes3_all (grid->surface->points[0]);
    BtLanes3 facing = { 0 }, moment = { 0 };
    BtLanes total = { 0 }, flux = { 0 };

    for (size_t j = 0; j < grid->counts[BT_V]; j += BT_LANES) {
        const BtLanes3 du = bt_row_lanes (jets, j, BT_JET_DU),
                       dv = bt_row_lanes (jets, j, BT_JET_DV), cross = bt_lanes3_cross (du, dv);
        const BtLanes e = bt_lanes3_dot (du, du),
                      element = bt_lanes_sqrt (bt_lanes3_dot (cross, cross));

        /* The second fundamental form in an orthonormal frame along du, as in surface-point.c. */
        const BtLanes inverse = 1 / (element * e), over_element = inverse * e,
                      over_e = inverse * element;
        const BtLanes3 normal = bt_lanes3_scale (cross, over_element);
        const BtLanes l = bt_lanes3_dot (bt_row_lanes (jets, j, BT_JET_DUU), normal),
                      m = bt_lanes3_dot (bt_row_lanes (jets, j, BT_JET_DUV), normal),
                      n = bt_lanes3_dot (bt_row_lanes (jets, j, BT_JET_DVV), normal),
                      shear = bt_lanes3_dot (du, dv) * over_e, twist = m - l * shear;
        const BtLanes a = l * over_e, b = twist * over_element,
                      c = (n - shear * (m + twist)) * over_element * (e * over_element);
        const BtLanes half = (a - c) * 0.5, mean = (a + c) * 0.5,
                      spread = bt_lanes_sqrt (half * half + b * b);

        const BtLanes share = out->share * bt_lanes_load (out->shares + j), area = share * element;
        const BtLanes3 place = bt_lanes3_sub (bt_row_lanes (jets, j, BT_JET_POSITION), origin);
        total += area;
        facing = bt_lanes3_step (facing, share, cross);
        moment = bt_lanes3_step (moment, area, place);
        flux += share * bt_lanes3_dot (place, cross);

        const size_t count = MIN (BT_LANES, grid->counts[BT_V] - j);
        bt_lanes_store_some (out->minimum + j, above_noise (mean - spread, noise), count);
        bt_lanes_store_some (out->maximum + j, above_noise (mean + spread, noise), count);
        bt_lanes_store_some (out->areas + j, area, count);

        const BtLanes height = bt_lanes_load (out->widths + j),
                      sides = e * (width * width) + bt_lanes3_dot (dv, dv) * height * height;
        const unsigned regular =
            bt_mask_bits (element * width * height > 1e-4 * sides + grid->noise) &
            bt_mask_bits (spread < DBL_MAX);
        for (size_t k = 0; regular != BT_ALL_LANES && k < count; k++) {
            if (regular >> k & 1)
                continue;
            const BtSurfacePoint point = bt_surface_grid_point (
                grid->surface, &grid->lines[BT_U][row], &grid->lines[BT_V][j + k]);
            out->minimum[j + k] = point.minimum;
            out->maximum[j + k] = point.maximum;
        }
    }
    return (BtFacing){ bt_lanes3_sum (facing), bt_lanes3_sum (moment), bt_lanes_sum (total),
                       bt_lanes_sum (flux) };
}
