#include "views/surface-probe.h"

#include "depth.h"
#include "study.h"

void bt_view_probe_leave (BtView *view)
{
    BtProbe *probe = bt_study_probe (bt_panel_document (&view->base));

    if (probe->pointed) {
        probe->pointed = false;
        g_signal_emit_by_name (view->base.editor, "feedback");
    }
}

void bt_view_probe_at (BtView *view, double x, double y)
{
    BtEditor *editor = view->base.editor;
    const BtDocument *document = bt_editor_document (editor);
    const BtObject *active = bt_editor_active (editor);
    BtProbe *probe = bt_study_probe (document);
    const bool idle = view->grip == BT_GRIP_NONE && bt_editor_mode (editor) == BT_MODE_SELECT &&
                      !bt_editor_is_busy (editor);
    const BtSight sight = idle && (view->solid || bt_study_plots (active))
                              ? bt_sight_at (document, &view->viewport, x, y)
                              : (BtSight){ 0 };

    if (sight.object == NULL || (!view->solid && sight.object != active)) {
        bt_view_probe_leave (view);
    } else if (!probe->pointed || probe->object != sight.object->id || probe->u != sight.u ||
               probe->v != sight.v || probe->patch != sight.patch) {
        *probe =
            (BtProbe){ sight.object->id, sight.u, sight.v, .pointed = true, .patch = sight.patch };
        g_signal_emit_by_name (editor, "feedback");
    }
}

/* GTK repeats the pointer's last position after every layout. */
static void on_motion (BtView *view, double x, double y)
{
    if (!view->has_crosshair)
        bt_view_probe_at (view, x, y);
}

void bt_view_probe_surfaces (BtView *view)
{
    GtkEventController *motion = gtk_event_controller_motion_new ();

    g_signal_connect_swapped (motion, "motion", G_CALLBACK (on_motion), view);
    g_signal_connect_swapped (motion, "leave", G_CALLBACK (bt_view_probe_leave), view);
    gtk_widget_add_controller (view->base.widget, motion);
}
