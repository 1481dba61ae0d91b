/* The real window, which also answers each line on standard input with one line of JSON that says
 * where its widgets are and what they show. The tests aim the pointer by it. A line of "-" is
 * answered with no widgets, "!" starts a gesture of touchpad.h on the widget in focus, and any
 * other that is not empty names a file to open first. */

#include "application.h"
#include "touchpad.h"
#include "viewport.h"
#include "widgets/readout.h"
#include "window/files.h"

#include <gdk/x11/gdkx.h>
#include <glib-unix.h>
#include <json-glib/json-glib.h>
#include <stdio.h>

static int updates, layouts; /* of any document, and of any window */

typedef struct {
    int turns; /* still to wait */
    bool lists;
} Request;

static gboolean count_signal (GSignalInvocationHint *hint G_GNUC_UNUSED, guint count G_GNUC_UNUSED,
                              const GValue *values G_GNUC_UNUSED, gpointer counter)
{
    ++*(int *)counter;
    return true;
}

static void add_text (JsonBuilder *json, const char *key, const char *text)
{
    if (text != NULL)
        json_builder_add_string_value (json_builder_set_member_name (json, key), text);
}

static void add_numbers (JsonBuilder *json, const char *key, const double *numbers, size_t count)
{
    json_builder_begin_array (json_builder_set_member_name (json, key));
    for (size_t i = 0; i < count; i++)
        json_builder_add_double_value (json, numbers[i]);
    json_builder_end_array (json);
}

static graphene_point_t origin_of (GtkNative *native)
{
    Display *display = gdk_x11_display_get_xdisplay (gdk_display_get_default ());
    double dx, dy;
    int x, y;
    Window child;
    gtk_native_get_surface_transform (native, &dx, &dy);
    XTranslateCoordinates (display, gdk_x11_surface_get_xid (gtk_native_get_surface (native)),
                           DefaultRootWindow (display), 0, 0, &x, &y, &child);
    const double scale = gtk_widget_get_scale_factor (GTK_WIDGET (native));
    return GRAPHENE_POINT_INIT ((float)(x / scale + dx), (float)(y / scale + dy));
}

static void add_place (JsonBuilder *json, GtkWidget *widget, graphene_point_t origin)
{
    graphene_rect_t bounds;

    if (!gtk_widget_compute_bounds (widget, GTK_WIDGET (gtk_widget_get_native (widget)), &bounds))
        return;
    add_numbers (json, "box",
                 (const double[]){ origin.x + bounds.origin.x, origin.y + bounds.origin.y,
                                   bounds.size.width, bounds.size.height },
                 4);
}

static void add_widget (JsonBuilder *json, GtkWidget *widget, const char *within,
                        graphene_point_t origin)
{
    const BtViewport *view = g_object_get_data (G_OBJECT (widget), "viewport");
    const bool named = !g_str_equal (gtk_widget_get_name (widget), G_OBJECT_TYPE_NAME (widget));

    if (!gtk_widget_get_mapped (widget))
        return;
    if (GTK_IS_NATIVE (widget))
        origin = origin_of (GTK_NATIVE (widget));
    json_builder_begin_object (json);
    add_text (json, "type", G_OBJECT_TYPE_NAME (widget));
    add_text (json, "name", named ? gtk_widget_get_name (widget) : NULL);
    add_text (json, "within", GTK_IS_POPOVER (gtk_widget_get_native (widget)) ? "popover" : within);
    add_text (json, "tooltip", gtk_widget_get_tooltip_text (widget));
    add_text (json, "text",
              GTK_IS_LABEL (widget)         ? gtk_label_get_text (GTK_LABEL (widget))
              : GTK_IS_INSCRIPTION (widget) ? gtk_inscription_get_text (GTK_INSCRIPTION (widget))
              : BT_IS_READOUT (widget)      ? bt_readout_text (widget)
              : GTK_IS_EDITABLE (widget)    ? gtk_editable_get_text (GTK_EDITABLE (widget))
              : GTK_IS_WINDOW (widget)      ? gtk_window_get_title (GTK_WINDOW (widget))
                                            : NULL);
    add_place (json, widget, origin);
    if (GTK_IS_WINDOW (widget) && gtk_window_is_active (GTK_WINDOW (widget)))
        add_text (json, "state", "active");
    if (gtk_widget_is_focus (widget))
        add_text (json, "focus", "true");
    if (GTK_IS_GL_AREA (widget) && gtk_gl_area_get_context (GTK_GL_AREA (widget)) != NULL)
        add_text (json, "api",
                  gdk_gl_context_get_use_es (gtk_gl_area_get_context (GTK_GL_AREA (widget)))
                      ? "OpenGL ES"
                      : "OpenGL");
    if (BT_IS_WINDOW (widget))
        add_numbers (json, "counts",
                     (const double[]){ (double)gdk_frame_clock_get_frame_counter (
                                           gtk_widget_get_frame_clock (widget)),
                                       updates, layouts },
                     3);
    if (view != NULL)
        add_numbers (json, "view",
                     (const double[]){ view->centre.x, view->centre.y, view->centre.z,
                                       view->right.x, view->right.y, view->right.z, view->up.x,
                                       view->up.y, view->up.z, view->scale },
                     10);
    json_builder_end_object (json);
    for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
         child = gtk_widget_get_next_sibling (child))
        add_widget (json, child, named ? gtk_widget_get_name (widget) : within, origin);
}

static void answer (bool lists)
{
    g_autoptr (JsonBuilder) json = json_builder_new ();
    g_autoptr (GList) windows = gtk_window_list_toplevels ();

    json_builder_begin_array (json);
    for (const GList *link = windows; lists && link != NULL; link = link->next)
        add_widget (json, link->data, GTK_IS_APPLICATION_WINDOW (link->data) ? NULL : "dialog",
                    *graphene_point_zero ());
    json_builder_end_array (json);

    g_autoptr (JsonNode) root = json_builder_get_root (json);
    g_autofree char *text = json_to_string (root, false);
    (void)puts (text);
    (void)fflush (stdout);
}

/* Answers once the events sent so far have been handled and drawn: after some turns of a timer
 * that yields to everything else. */
static gboolean on_turn (gpointer data)
{
    Request *request = data;

    gdk_display_sync (gdk_display_get_default ());
    if (--request->turns > 0)
        return G_SOURCE_CONTINUE;
    answer (request->lists);
    return G_SOURCE_REMOVE;
}

static gboolean on_input (int descriptor, GIOCondition condition G_GNUC_UNUSED, gpointer request)
{
    char line[4096] = "";

    if (read (descriptor, line, sizeof line - 1) <= 0)
        _exit (0);
    const bool lists = !g_str_equal (g_strchomp (line), "-");
    if (*line == '!') {
        touchpad_act (gtk_window_get_focus (gtk_application_get_active_window (
                          GTK_APPLICATION (g_application_get_default ()))),
                      line + 1);
    } else if (lists && *line != '\0') {
        g_autoptr (GFile) file = g_file_new_for_path (line);
        bt_window_open (BT_WINDOW (gtk_application_get_active_window (
                            GTK_APPLICATION (g_application_get_default ()))),
                        file);
    }
    *(Request *)request = (Request){ .turns = 3, .lists = lists };
    g_timeout_add_full (G_PRIORITY_LOW, 20, on_turn, request, NULL);
    return G_SOURCE_CONTINUE;
}

int main (int argc, char **argv)
{
    g_autoptr (GtkApplication) application = bt_application_new ();
    Request request = { 0 };

    g_type_class_ref (BT_TYPE_DOCUMENT);
    g_signal_add_emission_hook (g_signal_lookup ("changed", BT_TYPE_DOCUMENT), 0, count_signal,
                                &updates, NULL);
    g_type_class_ref (GDK_TYPE_FRAME_CLOCK);
    g_signal_add_emission_hook (g_signal_lookup ("layout", GDK_TYPE_FRAME_CLOCK), 0, count_signal,
                                &layouts, NULL);
    g_unix_fd_add (STDIN_FILENO, G_IO_IN | G_IO_HUP, on_input, &request);
    return g_application_run (G_APPLICATION (application), argc, argv);
}
