#include "window/verbs.h"

#include "editing/net-commands.h"
#include "fairing/fairing.h"
#include "inspector/inspector.h"
#include "objects/developable/developable.h"
#include "widgets/notice.h"

#define ZOOM_STEP 1.4

void bt_window_undo (BtWindow *window)
{
    if (!bt_editor_step_back (window->editor))
        bt_document_undo (bt_window_document (window));
}

void bt_window_redo (BtWindow *window)
{
    if (!bt_editor_is_busy (window->editor))
        bt_document_redo (bt_window_document (window));
}

void bt_window_finish (BtWindow *window)
{
    bt_editor_confirm (window->editor);
}

void bt_window_cancel (BtWindow *window)
{
    bt_notify (GTK_WIDGET (window), BT_NOTICE_HINT, NULL);
    bt_editor_cancel (window->editor);
}

void bt_window_fair (BtWindow *window)
{
    if (bt_object_can_fair (bt_editor_active (window->editor)))
        gtk_stack_set_visible_child_name (window->inspector_pages, "fair");
    else
        bt_notify (GTK_WIDGET (window), BT_NOTICE_HINT,
                   _ ("select a curve or a surface that is made from points to fair it"));
}

void bt_window_compare (BtWindow *window)
{
    if (bt_object_can_compare (bt_editor_active (window->editor)))
        gtk_stack_set_visible_child_name (window->inspector_pages, "compare");
    else
        bt_notify (GTK_WIDGET (window), BT_NOTICE_HINT,
                   _ ("select a curve of the kind “Through points” to compare methods on"));
}

void bt_window_new_net (BtWindow *window)
{
    const BtViewport *viewport = &bt_window_view (window)->viewport;
    BtAxis axes[2];

    bt_command_new_net (window->editor,
                        bt_viewport_axes (viewport, axes) ? viewport : &window->canvas->viewport);
    gtk_stack_set_visible_child_name (window->inspector_pages, "shape");
}

void bt_window_new_envelope (BtWindow *window)
{
    g_autoptr (GError) error = NULL;

    if (bt_command_envelope (window->editor, &error))
        bt_window_fit (window);
    else
        bt_editor_refuse (window->editor, error->message);
}

void bt_window_fit (BtWindow *window)
{
    bt_view_fit (window->canvas);
    bt_view_fit (window->solid);
}

static void zoom (BtView *view, double factor)
{
    bt_view_zoom (view, factor, view->viewport.width / 2, view->viewport.height / 2);
}

void bt_window_zoom_in (BtWindow *window)
{
    zoom (bt_window_view (window), ZOOM_STEP);
}

void bt_window_zoom_out (BtWindow *window)
{
    zoom (bt_window_view (window), 1 / ZOOM_STEP);
}

void bt_window_close (BtWindow *window)
{
    gtk_window_close (GTK_WINDOW (window));
}
