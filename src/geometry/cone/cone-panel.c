#include "cone/cone-panel.h"

BtConePanel *bt_cone_panel_ref (const BtConePanel *panel)
{
    return g_atomic_rc_box_acquire ((BtConePanel *)panel);
}

static void panel_clear (BtConePanel *panel)
{
    for (size_t i = 0; i < panel->rim->len; i++)
        bt_curve_unref (g_array_index (panel->rim, BtRimPiece, i).curve);
    g_array_unref (panel->cones);
    g_ptr_array_unref (panel->surfaces);
    g_array_unref (panel->rim);
    g_array_unref (panel->edges);
}

void bt_cone_panel_unref (BtConePanel *panel)
{
    g_atomic_rc_box_release_full (panel, (GDestroyNotify)panel_clear);
}
