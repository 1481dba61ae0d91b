#include "cone/cone-grid.h"

#define PROBES 16
#define WIDE_ROW 9
#define CORNER 0.02 /* radians */

double bt_ruled_step (const BtRuled *ruled, size_t i, size_t count)
{
    const double share = (double)i / (double)count;
    return (1 - share) * ruled->start + share * ruled->end;
}

BtRuledExtent bt_ruled_extent (const BtRuled *ruled)
{
    BtRuling last = bt_ruled_at (ruled, ruled->start);
    BtRuledExtent extent = { .width = last.length };

    for (size_t i = 1; i <= PROBES; i++) {
        const BtRuling next = bt_ruled_at (ruled, bt_ruled_step (ruled, i, PROBES));
        extent.length += bt_vec3_distance (last.cone.origin, next.cone.origin);
        extent.width = MAX (extent.width, next.length);
        extent.turn += bt_vec3_angle (last.cone.across, next.cone.across);
        last = next;
    }
    return extent;
}

void bt_cone_grid_add (BtConeGrid *grid, const BtRuled *ruled, double t)
{
    guint place = grid->rulings->len;
    BtVec3 ends[2], points[WIDE_ROW];

    while (place > 0 && g_array_index (grid->rulings, double, place - 1) > t)
        place--;
    bt_ruled_ends (ruled, t, ends);
    for (size_t j = 0; j < grid->row; j++)
        points[j] = bt_vec3_lerp (ends[0], ends[1], (double)j / (double)(grid->row - 1));
    g_array_insert_val (grid->rulings, place, t);
    g_array_insert_vals (grid->points, place * (guint)grid->row, points, (guint)grid->row);
    g_array_set_size (grid->segments, grid->points->len);
}

BtConeGrid bt_cone_grid_new (const BtRuled *ruled, const BtRuledExtent *extent, bool draft)
{
    const bool wide = extent->width > 0.4 * extent->length;
    const size_t count = (draft ? 20 : wide ? 64 : 120) + (size_t)(extent->turn * (draft ? 4 : 12));
    BtConeGrid grid = { g_array_new (false, false, sizeof (double)),
                        draft ? (wide ? 5 : 3) : (wide ? WIDE_ROW : 5),
                        g_array_new (false, false, sizeof (BtVec3)),
                        g_array_new (false, true, sizeof (size_t)) };

    for (size_t i = 0; i <= count; i++)
        bt_cone_grid_add (&grid, ruled, bt_ruled_step (ruled, i, count));
    for (int rail = 0; rail < 2; rail++) {
        g_autoptr (GArray) corners = bt_ruled_corners (ruled, rail, CORNER);
        for (size_t i = 0; i < corners->len && corners->len < count; i++)
            bt_cone_grid_add (&grid, ruled, g_array_index (corners, double, i));
    }
    return grid;
}

void bt_cone_grid_clear (BtConeGrid *grid)
{
    g_array_unref (grid->rulings);
    g_array_unref (grid->points);
    g_array_unref (grid->segments);
}

BtConeSamples bt_cone_grid_samples (const BtConeGrid *grid, const GArray *cones)
{
    const BtVec3 *points = &g_array_index (grid->points, BtVec3, 0);
    size_t *segments = &g_array_index (grid->segments, size_t, 0), segment = 0;

    for (size_t i = 0; i < grid->points->len; i++) {
        if (cones != NULL && i % grid->row == 0)
            bt_cones_foot (cones, points[i + grid->row / 2], &segment);
        segments[i] = segment;
    }
    return (BtConeSamples){ points, grid->points->len, grid->row, segments };
}
