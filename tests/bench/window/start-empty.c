/* The yardstick for start-up: a window of Batten's size that holds only a GL area. */

#include "first-frame.h"

#include <epoxy/gl.h>

static gboolean on_render (void)
{
    glClear (GL_COLOR_BUFFER_BIT);
    return true;
}

static void on_activate (GtkApplication *application)
{
    GtkWindow *window = GTK_WINDOW (gtk_application_window_new (application));
    GtkWidget *area = gtk_gl_area_new ();

    g_signal_connect (area, "render", G_CALLBACK (on_render), NULL);
    gtk_window_set_default_size (window, 1280, 720);
    gtk_window_set_child (window, area);
    gtk_window_present (window);
}

int main (int argc, char **argv)
{
    g_autoptr (GtkApplication) application = gtk_application_new (NULL, G_APPLICATION_NON_UNIQUE);

    g_signal_connect (application, "activate", G_CALLBACK (on_activate), NULL);
    return run_to_first_frame (application, argc, argv);
}
