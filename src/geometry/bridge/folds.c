#include "bridge/bridge.h"
#include "surface/grid.h"

#define CURVE_STEPS 255
#define SURFACE_STEPS 23

bool bt_bridge_curve_folds (const BtCurve *bridge, BtVec3 *place)
{
    BtVec3 before = { 0, 0, 0 }, derivatives[2];

    for (int i = 0; i <= CURVE_STEPS; i++) {
        bt_curve_derivatives (bridge, (double)i / CURVE_STEPS, 1, derivatives);
        *place = derivatives[0];
        if (bt_vec3_dot (before, derivatives[1]) < 0)
            return true;
        before = derivatives[1];
    }
    return false;
}

/* Only steps across the gap are compared: along it the edges may have corners. */
bool bt_bridge_surface_folds (const BtSurface *bridge, BtVec3 *place)
{
    BtGridLine across[SURFACE_STEPS + 1], along[SURFACE_STEPS];

    for (int j = 0; j <= SURFACE_STEPS; j++)
        bt_grid_line_init (&across[j], &bridge->bases[BT_V], (size_t)bridge->bases[BT_V].degree,
                           (double)j / SURFACE_STEPS);
    for (int i = 0; i < SURFACE_STEPS; i++) {
        const double u = (i + 0.5) / SURFACE_STEPS;
        bt_grid_line_init (&along[i], &bridge->bases[BT_U],
                           bt_basis_find_span (&bridge->bases[BT_U], u), u);
    }

    g_autoptr (BtGrid) grid =
        bt_grid_new (bridge, along, SURFACE_STEPS, across, SURFACE_STEPS + 1, 1);
    g_autoptr (BtGridReader) reader = bt_grid_reader_new (grid);
    for (size_t i = 0; i < SURFACE_STEPS; i++) {
        const BtJetBlock *row = bt_grid_read (reader, i);
        BtVec3 before = { 0, 0, 0 };
        for (size_t j = 0; j <= SURFACE_STEPS; j++) {
            const BtJet jet = bt_row_tangents (row, j);
            const BtVec3 normal = bt_vec3_cross (jet.du, jet.dv);
            *place = jet.position;
            if (bt_vec3_dot (before, normal) < 0)
                return true;
            before = normal;
        }
    }
    return false;
}
