/* Times what a designer does with a million points, in the real window. It needs a display. */

#include "application.h"
#include "checkpoint.h"
#include "recovery.h"
#include "surveying.h"
#include "window/files.h"

#include <glib/gstdio.h>
#include <stdio.h>
#include <sys/resource.h>
#include <time.h>

#define REPEATS 3
#define STEPS 20

static gboolean cpu;
static int side = 1000;

static const GOptionEntry options[] = {
    { "cpu", 0, 0, G_OPTION_ARG_NONE, &cpu, "Take the main thread's processor time", NULL },
    { "side", 0, 0, G_OPTION_ARG_INT, &side, "Use N times N points", "N" },
    { 0 }
};

static double milliseconds (void)
{
    struct timespec now;
    clock_gettime (cpu ? CLOCK_THREAD_CPUTIME_ID : CLOCK_MONOTONIC, &now);
    return 1e3 * (double)now.tv_sec + 1e-6 * (double)now.tv_nsec;
}

static BtVec3 place (bool net, int index)
{
    const int row = index / side, column = index % side;
    const double t = index / ((double)side * side), u = (double)row / side,
                 v = (double)column / side;

    return net ? bt_vec3 (1000 * u, 600 * v, 60 * sin (5 * u) * cos (4 * v))
               : bt_vec3 (1000 * t, 200 * sin (12 * t), 0);
}

static void write_document (const char *path, bool net)
{
    g_autoptr (GString) text = g_string_new ("<batten version=\"1\">\n");

    if (net)
        g_string_append_printf (text, "<surface id=\"1\" columns=\"%d\"><points>\n", side);
    else
        g_string_append (text, "<curve id=\"1\"><points>\n");
    for (int i = 0; i < side * side; i++) {
        const BtVec3 point = place (net, i);
        char x[G_ASCII_DTOSTR_BUF_SIZE], y[sizeof x], z[sizeof x];
        g_string_append_printf (
            text, "<point x=\"%s\" y=\"%s\" z=\"%s\"/>\n", g_ascii_dtostr (x, sizeof x, point.x),
            g_ascii_dtostr (y, sizeof y, point.y), g_ascii_dtostr (z, sizeof z, point.z));
    }
    g_string_append_printf (text, "</points></%s></batten>\n", net ? "surface" : "curve");
    if (!g_file_set_contents_full (path, text->str, (gssize)text->len, 0, 0600, NULL))
        g_error ("Cannot write %s", path);
}

static void on_painted (bool *painted)
{
    *painted = true;
}

static void wait_for_frame (BtWindow *window)
{
    GdkFrameClock *clock = gtk_widget_get_frame_clock (GTK_WIDGET (window));
    bool painted = false;
    const gulong handler =
        g_signal_connect_swapped (clock, "after-paint", G_CALLBACK (on_painted), &painted);

    gdk_frame_clock_request_phase (clock, GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
    while (!painted)
        g_main_context_iteration (NULL, true);
    g_signal_handler_disconnect (clock, handler);
}

/* Prints the time from `*start` to the next frame, over `count`, and starts anew. */
static void report (BtWindow *window, const char *what, int count, double *start)
{
    wait_for_frame (window);
    g_print ("  %-22s %8.0f ms\n", what, (milliseconds () - *start) / count);
    wait_for_frame (window);
    *start = milliseconds ();
}

/* The window answers meanwhile. */
static void wait_for_figures (BtWindow *window, double *start)
{
    const BtObject *object = bt_document_get (bt_window_document (window), 0);

    if (!bt_object_awaits_survey (object))
        return;
    while (bt_object_awaits_survey (object))
        g_main_context_iteration (NULL, true);
    report (window, "then, to its figures", 1, start);
}

static void move (BtWindow *window, BtPointer *pointer, int count, double step)
{
    for (int i = 0; i < count; i++) {
        if (i > 0)
            wait_for_frame (window);
        pointer->y += step;
        bt_editor_motion (window->editor, &window->canvas->viewport, pointer);
    }
}

static bool work (BtWindow *window, GFile *file, bool net)
{
    BtEditor *editor = window->editor;
    const BtViewport *viewport = &window->canvas->viewport;
    double start = milliseconds ();

    bt_window_open (window, file);
    wait_for_frame (window);
    report (window, "open", 1, &start);
    wait_for_figures (window, &start);
    bt_editor_select (editor, 0);
    report (window, "let go", 1, &start);
    bt_editor_select (editor, 1);
    report (window, "select", 1, &start);

    const BtVec3 pixel = bt_viewport_project (viewport, place (net, side * (side / 2) + side / 2));
    BtPointer pointer = { .x = pixel.x, .y = 30, .clicks = 1 };
    move (window, &pointer, REPEATS, 1);
    report (window, "hover beside it", REPEATS, &start);
    pointer.y = pixel.y - REPEATS;
    move (window, &pointer, REPEATS, 1);
    report (window, "hover on it", REPEATS, &start);
    bt_editor_press (editor, viewport, &pointer, false);
    report (window, "press", 1, &start);
    move (window, &pointer, 1, 10);
    report (window, "first step of a drag", 1, &start);
    move (window, &pointer, STEPS, 1);
    report (window, "each further step", STEPS, &start);
    bt_editor_release (editor, viewport, &pointer);
    report (window, "release", 1, &start);
    bt_document_undo (bt_window_document (window));
    report (window, "undo", 1, &start);
    wait_for_figures (window, &start);
    gtk_stack_set_visible_child_name (window->inspector_pages, "points");
    wait_for_frame (window);
    report (window, "show the table", 1, &start);
    return bt_document_redo_label (bt_window_document (window)) != NULL;
}

/* The window does the first part, and leaves the second to another thread. */
static bool copy_for_recovery (const BtWindow *window, const char *folder)
{
    g_autoptr (BtRecovery) copy = bt_recovery_new (folder);
    const double start = milliseconds ();
    g_autoptr (BtDocument) checkpoint = bt_checkpoint_new (bt_window_document (window));
    const double taken = milliseconds ();
    const bool written =
        bt_recovery_write (copy, checkpoint, &(BtOrigin){ .name = window->name }, NULL);

    g_print ("  %-22s %8.2f ms\n", "start a recovery copy", taken - start);
    g_print ("  %-22s %8.0f ms\n", "write it", milliseconds () - taken);
    bt_recovery_discard (copy);
    return written;
}

static bool run (GtkApplication *application, const char *folder, bool net)
{
    g_autofree char *path = g_build_filename (folder, "large.batten", NULL);
    g_autoptr (GFile) file = g_file_new_for_path (path);
    BtWindow *window = bt_window_new (application);
    struct rusage usage;

    write_document (path, net);
    gtk_window_present (GTK_WINDOW (window));
    wait_for_frame (window);
    g_print ("A %s of %d points\n", net ? "net" : "curve", side * side);
    const bool worked = work (window, file, net);
    getrusage (RUSAGE_SELF, &usage);
    g_print ("  %-22s %8ld MB\n", "most memory so far", usage.ru_maxrss / 1024);
    const bool copied = copy_for_recovery (window, folder);
    if (!worked)
        g_printerr ("The drag changed nothing\n");
    gtk_window_destroy (GTK_WINDOW (window));
    g_unlink (path);
    return worked && copied;
}

int main (int argc, char **argv)
{
    g_autoptr (GOptionContext) context = g_option_context_new ("[curve|net]");
    g_autoptr (GError) error = NULL;
    bool worked = true;

    g_option_context_add_main_entries (context, options, NULL);
    if (!g_option_context_parse (context, &argc, &argv, &error) || side < 4 || side > 4000) {
        g_printerr ("%s\n", error != NULL ? error->message : "The side must be from 4 to 4000");
        return 2;
    }
    g_autofree char *folder = g_dir_make_tmp ("batten-XXXXXX", &error);
    g_setenv ("GSK_RENDERER", "cairo", false);
    g_setenv ("GTK_A11Y", "none", false);
    g_setenv ("GSETTINGS_BACKEND", "memory", false);

    g_autoptr (GtkApplication) application = bt_application_new ();
    if (folder == NULL || !g_application_register (G_APPLICATION (application), NULL, &error))
        g_error ("%s", error->message);
    g_object_set (gtk_settings_get_default (), "gtk-recent-files-enabled", false, NULL);
    for (int net = 0; net < 2; net++)
        if (argc == 1 || g_str_equal (argv[1], net ? "net" : "curve"))
            worked = run (application, folder, net) && worked;
    g_rmdir (folder);
    return worked ? 0 : 1;
}
