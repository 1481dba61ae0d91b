#include "widgets/notice.h"

#include "core/error.h"
#include "widgets/parts.h"

#define NOTICE_KEY "bt-notice"
#define HINT_SECONDS 5

typedef struct {
    GtkWidget *box, *label, *offer;
    guint timeout;
} Notice;

static void hide (Notice *self)
{
    g_clear_handle_id (&self->timeout, g_source_remove);
    gtk_widget_set_visible (self->box, false);
    gtk_widget_set_visible (self->offer, false);
}

static gboolean on_timeout (gpointer data)
{
    hide (data);
    return G_SOURCE_REMOVE;
}

static void on_destroy (GtkWindow *window)
{
    g_object_set_data (G_OBJECT (window), NOTICE_KEY, NULL);
}

static void notice_free (Notice *self)
{
    g_clear_handle_id (&self->timeout, g_source_remove);
    g_free (self);
}

GtkWidget *bt_notice_new (GtkWindow *window)
{
    Notice *self = g_new0 (Notice, 1);

    self->box = g_object_new (GTK_TYPE_BOX, "name", "notice", "accessible-role",
                              GTK_ACCESSIBLE_ROLE_ALERT, "spacing", 10, "halign", GTK_ALIGN_CENTER,
                              "valign", GTK_ALIGN_START, "visible", false, NULL);
    self->label = bt_pack (self->box, bt_paragraph_new (NULL, NULL));
    gtk_label_set_max_width_chars (GTK_LABEL (self->label), 80);
    gtk_widget_set_hexpand (self->label, true);
    self->offer =
        bt_pack (self->box, g_object_new (GTK_TYPE_BUTTON, "visible", false, "valign",
                                          GTK_ALIGN_CENTER, "focus-on-click", false, NULL));
    GtkWidget *close = bt_pack (
        self->box, bt_icon_button_new ("window-close-symbolic", _ ("Dismiss"), NULL, false));
    gtk_widget_set_valign (close, GTK_ALIGN_CENTER);
    g_signal_connect_swapped (close, "clicked", G_CALLBACK (hide), self);
    g_object_set_data_full (G_OBJECT (window), NOTICE_KEY, self, (GDestroyNotify)notice_free);
    g_signal_connect_object (self->box, "destroy", G_CALLBACK (on_destroy), window,
                             G_CONNECT_SWAPPED);
    return self->box;
}

void bt_notice_offer (GtkWindow *window, const char *label, const char *action)
{
    const Notice *self = g_object_get_data (G_OBJECT (window), NOTICE_KEY);

    if (self == NULL)
        return;
    gtk_button_set_label (GTK_BUTTON (self->offer), label);
    gtk_actionable_set_detailed_action_name (GTK_ACTIONABLE (self->offer), action);
    gtk_widget_set_visible (self->offer, true);
}

bool bt_notice_is_lasting (GtkWindow *window)
{
    const Notice *self = g_object_get_data (G_OBJECT (window), NOTICE_KEY);
    return self != NULL && gtk_widget_get_visible (self->box) && self->timeout == 0;
}

void bt_notice_drop_hint (GtkWindow *window)
{
    Notice *self = g_object_get_data (G_OBJECT (window), NOTICE_KEY);
    if (self != NULL && self->timeout != 0)
        hide (self);
}

char *bt_sentence (const char *text)
{
    char first[8] = { 0 };

    if (*text == '\0')
        return g_strdup (text);
    g_unichar_to_utf8 (g_unichar_totitle (g_utf8_get_char (text)), first);
    return g_strconcat (first, g_utf8_next_char (text), NULL);
}

void bt_notify (GtkWidget *widget, BtNoticeKind kind, const char *message)
{
    GtkRoot *root = gtk_widget_get_root (widget);
    Notice *self = root != NULL ? g_object_get_data (G_OBJECT (root), NOTICE_KEY) : NULL;

    if (self == NULL)
        return;
    hide (self);
    if (message == NULL)
        return;

    /* Only hints are the program's own sentences; the others may start with a file's name. */
    g_autofree char *valid = g_utf8_make_valid (message, -1);
    g_autofree char *text = kind == BT_NOTICE_HINT ? bt_sentence (valid) : g_strdup (valid);
    gtk_label_set_text (GTK_LABEL (self->label), text);
    bt_widget_set_label (self->box, text);
    bt_widget_set_style (self->box, "bt-warning", kind == BT_NOTICE_WARNING);
    bt_widget_set_style (self->box, "bt-error", kind == BT_NOTICE_ERROR);
    gtk_widget_set_visible (self->box, true);
    if (kind == BT_NOTICE_HINT)
        self->timeout = g_timeout_add_seconds (HINT_SECONDS, on_timeout, self);
}
