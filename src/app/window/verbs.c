#include "window/verbs.h"

#include "editing/net-commands.h"
#include "fairing/fairing.h"
#include "inspector/inspector.h"
#include "objects/developable/developable.h"
#include "widgets/notice.h"

#define ZOOM_STEP 1.4

/* Those of `ids` that exist, and in place of each that has gone, what it was built on. */
static void select_survivors (BtEditor *editor, const GArray *ids, GHashTable *sources)
{
    for (size_t i = 0; i < ids->len; i++) {
        const BtId id = g_array_index (ids, BtId, i);
        g_autoptr (GArray) own = NULL;
        if (bt_document_find (bt_editor_document (editor), id) != NULL)
            bt_selection_set_object (bt_editor_selection (editor), id, true);
        else if (g_hash_table_steal_extended (sources, GUINT_TO_POINTER (id), NULL, (void **)&own))
            select_survivors (editor, own, sources);
    }
}

/* Taking back a command selects what it worked on, ready for the next try. */
void bt_window_undo (BtWindow *window)
{
    BtDocument *document = bt_window_document (window);

    if (bt_editor_step_back (window->editor))
        return;

    g_autoptr (GArray) selected = g_array_copy (bt_editor_selection (window->editor)->objects);
    g_autoptr (GHashTable) sources =
        g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify)g_array_unref);
    for (size_t i = 0; i < bt_document_count (document); i++)
        g_hash_table_insert (sources, GUINT_TO_POINTER (bt_document_get (document, i)->id),
                             bt_object_sources (bt_document_get (document, i)));
    bt_document_undo (document);
    if (bt_editor_active (window->editor) == NULL) {
        select_survivors (window->editor, selected, sources);
        bt_editor_selection_changed (window->editor);
    }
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
