#include "window/watching.h"

#include "checkpoint.h"
#include "stamp.h"
#include "window/files.h"
#include "window/prompts.h"

#include <stdlib.h>

/* Other programs replace a file in several steps. */
#define QUIET_MS 400

struct BtWatch {
    BtWindow *window;
    GFileMonitor *monitor;
    guint timer;
    char *stamp;
    GtkWidget *bar; /* or NULL */
    bool bar_says_gone;
};

static char *present_stamp (const BtWatch *self)
{
    const char *path = self->window->file != NULL ? g_file_peek_path (self->window->file) : NULL;
    return path != NULL ? bt_file_stamp (path) : NULL;
}

static void on_keep (BtWatch *self)
{
    bt_watch_reset (self);
    bt_document_mark_unsaved (bt_window_document (self->window));
}

static void show_bar (BtWatch *self, bool gone)
{
    BtWindow *window = self->window;
    g_autofree char *heading = g_strdup_printf (
        gone ? _ ("“%s” has been deleted or moved") : _ ("“%s” has changed on disk"), window->name);

    self->bar_says_gone = gone;
    self->bar = bt_bar_new (window, "changed-on-disk", heading,
                            gone ? _ ("The design is still here. Saving makes the file again.")
                                 : _ ("Reload it, or keep the design in this window to replace "
                                      "the file when you save."));
    if (gone)
        bt_bar_add_button (self->bar, _ ("_Save"), G_CALLBACK (bt_window_save), window);
    else
        bt_bar_add_button (self->bar, _ ("_Reload"), G_CALLBACK (bt_window_ask_revert), window);
    bt_bar_add_button (self->bar, _ ("_Keep Mine"), G_CALLBACK (on_keep), self);

    /* The window may now hold the only copy, and must not close without asking. */
    if (gone)
        bt_document_mark_unsaved (bt_window_document (window));
}

static gboolean on_timer (gpointer data)
{
    BtWatch *self = data;

    /* A bar moves the views, which must not happen under a drag. */
    if (bt_editor_is_busy (self->window->editor) &&
        bt_editor_mode (self->window->editor) != BT_MODE_DRAW)
        return G_SOURCE_CONTINUE;

    g_autofree char *stamp = present_stamp (self);
    const bool same = g_strcmp0 (stamp, self->stamp) == 0;
    self->timer = 0;
    if (same || self->bar_says_gone != (stamp == NULL))
        g_clear_pointer (&self->bar, bt_bar_remove);
    if (!same && self->bar == NULL)
        show_bar (self, stamp == NULL);
    return G_SOURCE_REMOVE;
}

static void look_soon (BtWatch *self)
{
    g_clear_handle_id (&self->timer, g_source_remove);
    if (self->window->file != NULL)
        self->timer = g_timeout_add (QUIET_MS, on_timer, self);
}

/* Network folders send no events, so coming back to the window is a reason to look too. */
static void on_active (BtWatch *self)
{
    if (gtk_window_is_active (GTK_WINDOW (self->window)))
        look_soon (self);
}

BtWatch *bt_watch_new (BtWindow *window)
{
    BtWatch *self = g_new0 (BtWatch, 1);

    self->window = window;
    g_signal_connect_swapped (window, "notify::is-active", G_CALLBACK (on_active), self);
    return self;
}

static void stop (BtWatch *self)
{
    if (self->monitor != NULL) {
        g_signal_handlers_disconnect_by_data (self->monitor, self);
        g_file_monitor_cancel (self->monitor);
    }
    g_clear_object (&self->monitor);
    g_clear_handle_id (&self->timer, g_source_remove);
    g_clear_pointer (&self->stamp, g_free);
}

void bt_watch_free (BtWatch *self)
{
    stop (self);
    g_signal_handlers_disconnect_by_data (self->window, self);
    g_free (self);
}

void bt_watch_reset (BtWatch *self)
{
    const char *path = self->window->file != NULL ? g_file_peek_path (self->window->file) : NULL;

    stop (self);
    g_clear_pointer (&self->bar, bt_bar_remove);
    if (path == NULL)
        return;

    /* What changes is the file that a symbolic link leads to. */
    char *target = realpath (path, NULL);
    g_autoptr (GFile) file = g_file_new_for_path (target != NULL ? target : path);
    free (target);
    self->stamp = present_stamp (self);
    self->monitor = g_file_monitor_file (file, G_FILE_MONITOR_NONE, NULL, NULL);
    if (self->monitor != NULL)
        g_signal_connect_swapped (self->monitor, "changed", G_CALLBACK (look_soon), self);
}

void bt_watch_expect (BtWatch *self, const char *stamp)
{
    if (self->window->file == NULL || g_strcmp0 (stamp, self->stamp) == 0)
        return;
    g_free (self->stamp);
    self->stamp = g_strdup (stamp);
    look_soon (self);
}

const char *bt_watch_stamp (const BtWatch *self)
{
    return self->stamp;
}

bool bt_watch_finds_other_version (const BtWatch *self)
{
    g_autofree char *stamp = present_stamp (self);
    return stamp != NULL && g_strcmp0 (stamp, self->stamp) != 0;
}
