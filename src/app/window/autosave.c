#include "window/autosave.h"

#include "checkpoint.h"
#include "widgets/notice.h"
#include "window/watching.h"

#include <glib-unix.h>

#define PAUSE_MS 2000
/* A large document pauses this many times as long as its last copy took, within a limit. */
#define PAUSE_PER_COST 4
#define MAX_PAUSE_MS 30000

struct BtAutosave {
    BtWindow *window;
    guint timer;
    bool overdue; /* the document has changed since `writer` began */
    bool warned;

    /* While `writer` runs, the rest belongs to it. */
    GThread *writer;
    GSource *finished; /* which it wakes last of all */
    BtRecovery *copy;
    BtDocument *checkpoint; /* what the copy holds or is about to, or NULL */
    BtOrigin origin;
    GError *error;
    gint64 cost_ms;
};

static void on_changed (BtAutosave *self);

char *bt_autosave_store (void)
{
    return g_build_filename (g_get_user_data_dir (), "batten", "recovery", NULL);
}

static gpointer write_copy (gpointer data)
{
    BtAutosave *self = data;
    const gint64 start = g_get_monotonic_time ();

    bt_recovery_write (self->copy, self->checkpoint, &self->origin, &self->error);
    self->cost_ms = (g_get_monotonic_time () - start) / 1000;
    g_source_set_ready_time (self->finished, 0);
    return NULL;
}

/* Waits for the writer, if there is one, and returns its error. */
static GError *join (BtAutosave *self)
{
    if (self->writer != NULL)
        g_thread_join (g_steal_pointer (&self->writer));
    g_source_set_ready_time (self->finished, -1);
    if (self->error != NULL)
        g_clear_object (&self->checkpoint);
    return g_steal_pointer (&self->error);
}

static void stop (BtAutosave *self)
{
    GError *error = join (self);

    g_clear_error (&error);
    g_clear_handle_id (&self->timer, g_source_remove);
    self->overdue = false;
}

/* A message that is on show, such as that of a failed save, matters more. */
static void warn (BtAutosave *self, const GError *error)
{
    if (self->warned || bt_notice_is_lasting (GTK_WINDOW (self->window)))
        return;

    g_autofree char *message = g_strdup_printf (
        _ ("No recovery copy can be kept, so save your work often. %s"), error->message);
    bt_notify (GTK_WIDGET (self->window), BT_NOTICE_WARNING, message);
    self->warned = true;
}

static gboolean on_finished (GSource *source G_GNUC_UNUSED, GSourceFunc callback G_GNUC_UNUSED,
                             gpointer data)
{
    BtAutosave *self = data;
    g_autoptr (GError) error = join (self);

    if (error != NULL)
        warn (self, error);
    else
        self->warned = false;
    if (self->overdue)
        on_changed (self);
    return G_SOURCE_CONTINUE;
}

static void begin_writing (BtAutosave *self)
{
    const BtWindow *window = self->window;
    g_autoptr (BtDocument) checkpoint = bt_checkpoint_new (bt_window_document (window));

    if (self->checkpoint != NULL && bt_checkpoint_same (checkpoint, self->checkpoint))
        return;
    g_set_object (&self->checkpoint, checkpoint);
    bt_origin_clear (&self->origin);
    self->origin = (BtOrigin){ .name = g_strdup (window->name),
                               .uri = window->file != NULL ? g_file_get_uri (window->file) : NULL,
                               .stamp = g_strdup (bt_watch_stamp (window->watch)) };
    self->overdue = false;
    self->writer = g_thread_try_new ("autosave", write_copy, self, NULL);
    if (self->writer == NULL)
        write_copy (self);
}

static bool is_needed (const BtAutosave *self)
{
    return self->window->name != NULL &&
           bt_document_has_unsaved_steps (bt_window_document (self->window));
}

static gboolean on_timer (gpointer data)
{
    BtAutosave *self = data;

    self->timer = 0;
    if (is_needed (self))
        begin_writing (self);
    return G_SOURCE_REMOVE;
}

/* Later edits do not put the timer back, or steady work would never be copied. */
static void on_changed (BtAutosave *self)
{
    self->overdue = self->writer != NULL;
    if (self->overdue)
        return;
    if (!is_needed (self))
        bt_autosave_discard (self->window);
    else if (self->timer == 0)
        self->timer = g_timeout_add (
            (guint)CLAMP (PAUSE_PER_COST * self->cost_ms, PAUSE_MS, MAX_PAUSE_MS), on_timer, self);
}

void bt_autosave_start (BtWindow *window)
{
    static GSourceFuncs functions = { .dispatch = on_finished };
    g_autofree char *store = bt_autosave_store ();
    BtAutosave *self = g_new (BtAutosave, 1);

    *self = (BtAutosave){ .window = window,
                          .finished = g_source_new (&functions, sizeof (GSource)),
                          .copy = bt_recovery_new (store) };
    g_source_set_callback (self->finished, NULL, self, NULL);
    g_source_attach (self->finished, NULL);
    g_signal_connect_swapped (window->editor, "changed", G_CALLBACK (on_changed), self);
    window->autosave = self;
}

void bt_autosave_discard (BtWindow *window)
{
    BtAutosave *self = window->autosave;

    if (self == NULL)
        return;
    stop (self);
    g_clear_object (&self->checkpoint);
    bt_recovery_discard (self->copy);
}

void bt_autosave_adopt (BtWindow *window, BtRecovery *copy)
{
    BtAutosave *self = window->autosave;

    bt_autosave_discard (window);
    bt_recovery_free (self->copy);
    self->copy = copy;
    self->checkpoint = bt_checkpoint_new (bt_window_document (window));
}

void bt_autosave_free (BtAutosave *self)
{
    stop (self);
    g_signal_handlers_disconnect_by_data (self->window->editor, self);
    g_source_destroy (self->finished);
    g_source_unref (self->finished);
    g_clear_object (&self->checkpoint);
    bt_origin_clear (&self->origin);
    bt_recovery_free (self->copy);
    g_free (self);
}

static void flush (BtAutosave *self)
{
    /* Unlike half a drag, the points of a curve that is being drawn are worth having. */
    if (bt_editor_mode (self->window->editor) == BT_MODE_DRAW)
        bt_editor_finish (self->window->editor);
    stop (self);
    if (is_needed (self))
        begin_writing (self);
    else
        bt_autosave_discard (self->window);
    stop (self);
}

static gboolean on_signal (gpointer number)
{
    g_autoptr (GList) windows = gtk_window_list_toplevels ();

    for (const GList *link = windows; link != NULL; link = link->next)
        if (BT_IS_WINDOW (link->data) && BT_WINDOW (link->data)->autosave != NULL)
            flush (BT_WINDOW (link->data)->autosave);
    (void)signal (GPOINTER_TO_INT (number), SIG_DFL);
    (void)raise (GPOINTER_TO_INT (number));
    return G_SOURCE_REMOVE;
}

void bt_autosave_catch_signals (void)
{
    static const int numbers[] = { SIGTERM, SIGHUP, SIGINT };
    struct sigaction present;

    /* One that is ignored, as under nohup, stays so. */
    for (size_t i = 0; i < G_N_ELEMENTS (numbers); i++)
        if (sigaction (numbers[i], NULL, &present) == 0 && present.sa_handler != SIG_IGN)
            g_unix_signal_add_full (G_PRIORITY_HIGH, numbers[i], on_signal,
                                    GINT_TO_POINTER (numbers[i]), NULL);
}
