#include "path.h"

GArray *drag_path_read (const char *file, GError **error)
{
    g_autoptr (GArray) path = g_array_new (false, false, sizeof (BtVec3));
    g_autofree char *text = NULL;

    if (!g_file_get_contents (file, &text, NULL, error))
        return NULL;
    g_auto (GStrv) lines = g_strsplit (g_strstrip (text), "\n", -1);
    for (size_t i = 0; i == 0 || lines[i] != NULL; i++) {
        char *middle = NULL, *end = NULL;
        BtVec3 offset = { 0 };
        if (lines[i] != NULL) {
            offset.x = g_ascii_strtod (g_strstrip (lines[i]), &middle);
            offset.y = g_ascii_strtod (middle, &end);
        }
        if (end == middle || *end != '\0' || !isfinite (offset.x + offset.y)) {
            bt_fail (error, BT_ERROR_INVALID, "%s, line %zu: expected x and y", file, i + 1);
            return NULL;
        }
        g_array_append_val (path, offset);
    }
    return g_steal_pointer (&path);
}

bool drag_path_record (BtView *const views[2], const char *file, GError **error)
{
    g_autoptr (GString) text = g_string_new (NULL);
    const GtkWidget *window = GTK_WIDGET (gtk_widget_get_root (views[0]->base.widget));
    const BtView *held = NULL;
    BtVec3 start = { 0 }, last = { 0 };

    g_object_add_weak_pointer (G_OBJECT (window), (gpointer *)&window);
    /* A turn of the loop delivers at most one move, as GDK has merged those of a frame. */
    while (g_main_context_iteration (NULL, true), window != NULL) {
        const BtView *view = views[views[0]->grip == BT_GRIP_NONE];
        const BtVec3 pixel = bt_vec3 (view->pointer.x, view->pointer.y, 0);
        char x[G_ASCII_DTOSTR_BUF_SIZE], y[G_ASCII_DTOSTR_BUF_SIZE];
        if (view->grip == BT_GRIP_NONE && text->len > 0)
            break;
        if (view->grip == BT_GRIP_NONE || held == NULL)
            start = pixel;
        else if (!bt_vec3_equal (pixel, last))
            g_string_append_printf (text, "%s %s\n",
                                    g_ascii_formatd (x, sizeof x, "%.2f", pixel.x - start.x),
                                    g_ascii_formatd (y, sizeof y, "%.2f", pixel.y - start.y));
        held = view->grip != BT_GRIP_NONE ? view : NULL;
        last = pixel;
    }
    if (window == NULL)
        return bt_fail (error, BT_ERROR_INVALID, "The window was closed before a drag had ended");
    g_object_remove_weak_pointer (G_OBJECT (window), (gpointer *)&window);
    return g_file_set_contents (file, text->str, -1, error);
}
