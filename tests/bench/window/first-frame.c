#include "first-frame.h"

#include <time.h>
#include <unistd.h>

static double seconds (clockid_t clock)
{
    struct timespec now;
    clock_gettime (clock, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static void print_times (void)
{
    gdk_display_sync (gdk_display_get_default ());
    g_print ("%" G_GINT64_FORMAT " %" G_GINT64_FORMAT "\n",
             (gint64)(1e6 * seconds (CLOCK_MONOTONIC)),
             (gint64)(1e6 * seconds (CLOCK_PROCESS_CPUTIME_ID)));
}

static void on_last_frame (void)
{
    print_times ();
    _exit (0);
}

static gboolean on_idle (gpointer clock)
{
    g_signal_connect (clock, "after-paint", on_last_frame, NULL);
    gdk_frame_clock_request_phase (clock, GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
    return G_SOURCE_REMOVE;
}

static void on_first_frame (GdkFrameClock *clock)
{
    g_signal_handlers_disconnect_by_func (clock, on_first_frame, NULL);
    print_times ();
    g_idle_add_full (G_PRIORITY_LOW, on_idle, clock, NULL);
}

static void on_map (GtkWidget *window)
{
    g_signal_connect (gtk_widget_get_frame_clock (window), "after-paint",
                      G_CALLBACK (on_first_frame), NULL);
}

static void on_window_added (GtkApplication *application G_GNUC_UNUSED, GtkWindow *window)
{
    g_signal_connect (window, "map", G_CALLBACK (on_map), NULL);
}

int run_to_first_frame (GtkApplication *application, int argc, char **argv)
{
    g_signal_connect (application, "window-added", G_CALLBACK (on_window_added), NULL);
    return g_application_run (G_APPLICATION (application), argc, argv);
}
