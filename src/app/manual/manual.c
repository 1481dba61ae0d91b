#include "manual/manual.h"

#include "manual/contents.h"
#include "manual/page-view.h"
#include "widgets/parts.h"

#include <glib/gi18n.h>

#define FULL_WIDTH 1080
#define FULL_HEIGHT 680
/* About the size of the plot in a window of 1280 x 720. */
#define SMALL_WIDTH 780
#define SMALL_HEIGHT 200

#define BT_TYPE_MANUAL (bt_manual_get_type ())
G_DECLARE_FINAL_TYPE (BtManual, bt_manual, BT, MANUAL, GtkWindow)

typedef struct {
    const BtPage *page;
    double offset; /* how far it was scrolled when it was left */
} Visit;

struct _BtManual {
    GtkWindow parent;
    BtBook *book;
    GArray *history; /* Visit */
    size_t present;  /* in the history */
    GStrv words;     /* that are searched for */
    GtkWidget *search, *list, *scroller, *view, *on_top;
    GSignalGroup *opener;
};

G_DEFINE_FINAL_TYPE (BtManual, bt_manual, GTK_TYPE_WINDOW)

static Visit *present_visit (const BtManual *self)
{
    return &g_array_index (self->history, Visit, self->present);
}

/* Of the scrolled window that it is, or lies in. */
static GtkAdjustment *adjustment_of (GtkWidget *widget)
{
    GtkWidget *scroller = gtk_widget_get_ancestor (widget, GTK_TYPE_SCROLLED_WINDOW);
    return gtk_scrolled_window_get_vadjustment (GTK_SCROLLED_WINDOW (scroller));
}

static gboolean reveal_row (GtkWidget *row, GdkFrameClock *clock G_GNUC_UNUSED,
                            gpointer data G_GNUC_UNUSED)
{
    GtkAdjustment *adjustment = adjustment_of (row);
    GtkAllocation place;

    if (gtk_widget_get_height (row) == 0)
        return G_SOURCE_CONTINUE;
    gtk_widget_get_allocation (row, &place);
    gtk_adjustment_clamp_page (adjustment, place.y,
                               place.y + gtk_adjustment_get_page_size (adjustment) / 3);
    return G_SOURCE_REMOVE;
}

static void list_pages (BtManual *self)
{
    GtkWidget *row =
        bt_contents_list_pages (GTK_LIST_BOX (self->list), self->book, present_visit (self)->page);

    if (row != NULL)
        gtk_widget_add_tick_callback (row, reveal_row, NULL, NULL);
    else
        gtk_adjustment_set_value (adjustment_of (self->list), 0);
}

static void show_visit (BtManual *self, const char *address)
{
    const Visit *visit = present_visit (self);
    const char *name = bt_page_title (visit->page);
    g_autofree char *title = g_str_equal (visit->page->path, BT_BOOK_START)
                                 ? g_strdup (_ ("Manual"))
                                 : g_strconcat (name, " – ", _ ("Manual"), NULL);

    gtk_window_set_title (GTK_WINDOW (self), title);
    bt_widget_set_label (self->scroller, name);
    /* The link or row that has the focus is about to go. */
    gtk_window_set_focus (GTK_WINDOW (self), self->scroller);
    bt_page_view_show (BT_PAGE_VIEW (self->view), visit->page, address, visit->offset, self->words);
    if (self->words == NULL)
        list_pages (self);
    gtk_widget_action_set_enabled (GTK_WIDGET (self), "manual.back", self->present > 0);
    gtk_widget_action_set_enabled (GTK_WIDGET (self), "manual.forward",
                                   self->present + 1 < self->history->len);
}

static void go (BtManual *self, const char *address)
{
    const BtPage *page = bt_book_page (self->book, address);
    const Visit visit = { page != NULL ? page : bt_book_page (self->book, BT_BOOK_START), 0 };

    if (self->history->len > 0) {
        present_visit (self)->offset = gtk_adjustment_get_value (adjustment_of (self->scroller));
        g_array_set_size (self->history, (guint)++self->present);
    }
    g_array_append_val (self->history, visit);
    show_visit (self, address);
}

static gboolean go_later (gpointer data)
{
    BtManual *self = data;
    g_autofree char *address = g_object_steal_data (data, "address");

    if (address != NULL && gtk_widget_get_visible (data))
        go (self, address);
    return G_SOURCE_REMOVE;
}

/* Going destroys the link or row that asked for it, which must first finish with its event. */
static void on_go (GtkWidget *self, const char *action G_GNUC_UNUSED, GVariant *address)
{
    g_object_set_data_full (G_OBJECT (self), "address", g_variant_dup_string (address, NULL),
                            g_free);
    g_idle_add_full (G_PRIORITY_HIGH, go_later, g_object_ref (self), g_object_unref);
}

static void on_step (GtkWidget *widget, const char *action, GVariant *parameter G_GNUC_UNUSED)
{
    BtManual *self = BT_MANUAL (widget);

    present_visit (self)->offset = gtk_adjustment_get_value (adjustment_of (self->scroller));
    self->present = g_str_equal (action, "manual.back") ? self->present - 1 : self->present + 1;
    show_visit (self, present_visit (self)->page->path);
}

static void on_find (GtkWidget *self, const char *action G_GNUC_UNUSED,
                     GVariant *parameter G_GNUC_UNUSED)
{
    gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (BT_MANUAL (self)->on_top), false);
    gtk_widget_grab_focus (BT_MANUAL (self)->search);
    gtk_editable_select_region (GTK_EDITABLE (BT_MANUAL (self)->search), 0, -1);
}

static void on_escape (BtManual *self)
{
    if (self->words == NULL) {
        gtk_window_close (GTK_WINDOW (self));
        return;
    }
    gtk_editable_set_text (GTK_EDITABLE (self->search), "");
    present_visit (self)->offset = gtk_adjustment_get_value (adjustment_of (self->scroller));
    show_visit (self, present_visit (self)->page->path);
}

static void on_search (BtManual *self)
{
    g_strfreev (self->words);
    self->words = bt_book_split_query (gtk_editable_get_text (GTK_EDITABLE (self->search)));
    if (self->words[0] == NULL) {
        g_clear_pointer (&self->words, g_strfreev);
        list_pages (self);
        return;
    }
    bt_contents_list_findings (GTK_LIST_BOX (self->list), self->book, self->words);
    gtk_adjustment_set_value (adjustment_of (self->list), 0);
}

static void on_search_entered (BtManual *self)
{
    GtkListBoxRow *first = gtk_list_box_get_row_at_index (GTK_LIST_BOX (self->list), 0);

    if (self->words != NULL && first != NULL)
        gtk_widget_activate (GTK_WIDGET (first));
}

static gboolean on_page_key (BtManual *self, guint key)
{
    GtkAdjustment *adjustment = adjustment_of (self->scroller);

    /* From a scrolled window itself, GTK would pass over all that it holds. */
    if (key == GDK_KEY_Tab && gtk_widget_is_focus (self->scroller))
        return bt_page_view_focus_link (BT_PAGE_VIEW (self->view),
                                        gtk_adjustment_get_value (adjustment));
    if (key != GDK_KEY_Up && key != GDK_KEY_Down)
        return false;
    gtk_adjustment_set_value (adjustment, gtk_adjustment_get_value (adjustment) +
                                              (key == GDK_KEY_Up ? -48 : 48));
    return true;
}

static void on_button (GtkGestureSingle *gesture)
{
    gtk_widget_activate_action (
        gtk_event_controller_get_widget (GTK_EVENT_CONTROLLER (gesture)),
        gtk_gesture_single_get_button (gesture) == 8 ? "manual.back" : "manual.forward", NULL);
}

static void follow_opener (BtManual *self)
{
    g_autoptr (GtkWindow) opener = g_signal_group_dup_target (self->opener);

    gtk_window_set_transient_for (
        GTK_WINDOW (self),
        gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (self->on_top)) ? opener : NULL);
}

/* A small screen has no room for two windows. A few lines above the design will do for a tutorial.
 */
static void on_top_toggled (BtManual *self)
{
    const bool small = gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (self->on_top));

    follow_opener (self);
    gtk_widget_set_visible (gtk_widget_get_parent (self->search), !small);
    gtk_window_unmaximize (GTK_WINDOW (self));
    gtk_window_set_default_size (GTK_WINDOW (self), small ? SMALL_WIDTH : FULL_WIDTH,
                                 small ? SMALL_HEIGHT : FULL_HEIGHT);
    gtk_window_present (GTK_WINDOW (self));
}

static GtkWidget *make_header (BtManual *self)
{
    GtkWidget *header = gtk_header_bar_new (), *row = bt_row_new (0);

    bt_pack (row, bt_icon_button_new ("go-previous-symbolic", _ ("Go Back"), "manual.back", false));
    bt_pack (row,
             bt_icon_button_new ("go-next-symbolic", _ ("Go Forward"), "manual.forward", false));
    bt_pack (row, bt_icon_button_new ("go-home-symbolic", _ ("Contents"),
                                      "manual.go::" BT_BOOK_START, false));
    gtk_header_bar_pack_start (GTK_HEADER_BAR (header), row);
    self->on_top = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "label", _ ("Keep on Top"),
                                 "focus-on-click", false, "tooltip-text",
                                 _ ("Make the manual small and keep it above the design"), NULL);
    g_signal_connect_swapped (self->on_top, "toggled", G_CALLBACK (on_top_toggled), self);
    gtk_header_bar_pack_end (GTK_HEADER_BAR (header), self->on_top);
    return header;
}

static GtkWidget *make_side_bar (BtManual *self)
{
    GtkWidget *column = bt_column_new (0),
              *nothing = bt_text_new (_ ("Nothing found"), "dim-label");

    self->search =
        bt_pack (column, g_object_new (GTK_TYPE_SEARCH_ENTRY, "name", "manual-search",
                                       "placeholder-text", _ ("Search the manual"), NULL));
    bt_widget_set_label (self->search, _ ("Search the manual"));
    g_signal_connect_swapped (self->search, "changed", G_CALLBACK (on_search), self);
    g_signal_connect_swapped (self->search, "activate", G_CALLBACK (on_search_entered), self);
    g_signal_connect_swapped (self->search, "stop-search", G_CALLBACK (on_escape), self);
    self->list = g_object_new (GTK_TYPE_LIST_BOX, "name", "contents", "selection-mode",
                               GTK_SELECTION_NONE, NULL);
    bt_widget_set_label (self->list, _ ("Contents"));
    g_object_set (nothing, "halign", GTK_ALIGN_CENTER, "margin-top", 24, NULL);
    gtk_list_box_set_placeholder (GTK_LIST_BOX (self->list), nothing);
    bt_pack (column, bt_scroller_new (self->list));
    g_object_set (column, "width-request", 260, "hexpand", false, NULL);
    gtk_widget_add_css_class (column, "bt-sidebar");
    return column;
}

static void bt_manual_init (BtManual *self)
{
    GtkWidget *row = bt_row_new (0);
    GtkEventController *keys = gtk_event_controller_key_new ();

    self->book = bt_book_new ();
    self->history = g_array_new (false, false, sizeof (Visit));
    self->opener = g_signal_group_new (GTK_TYPE_WINDOW);
    g_signal_group_connect_swapped (self->opener, "unrealize", G_CALLBACK (gtk_window_destroy),
                                    self);
    bt_pack (row, make_side_bar (self));
    self->view = g_object_new (BT_TYPE_PAGE_VIEW, NULL);
    self->scroller = bt_pack (row, g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", self->view,
                                                 "hexpand", true, "width-request", 420, NULL));
    gtk_widget_add_css_class (self->scroller, "view");
    gtk_viewport_set_scroll_to_focus (GTK_VIEWPORT (gtk_widget_get_parent (self->view)), true);
    g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_page_key), self);
    gtk_widget_add_controller (self->scroller, keys);
    for (guint button = 8; button <= 9; button++) {
        GtkEventController *click = g_object_new (GTK_TYPE_GESTURE_CLICK, "button", button,
                                                  "propagation-phase", GTK_PHASE_CAPTURE, NULL);
        g_signal_connect (click, "pressed", G_CALLBACK (on_button), NULL);
        gtk_widget_add_controller (GTK_WIDGET (self), click);
    }
    g_object_set (self, "child", row, "titlebar", make_header (self), "default-width", FULL_WIDTH,
                  "default-height", FULL_HEIGHT, NULL);
    /* In a group of its own, it still scrolls while the design shows a dialog. */
    g_autoptr (GtkWindowGroup) group = gtk_window_group_new ();
    gtk_window_group_add_window (group, GTK_WINDOW (self));
    gtk_widget_add_css_class (GTK_WIDGET (self), "bt-manual");
}

static void dispose (GObject *object)
{
    BtManual *self = BT_MANUAL (object);

    if (self->opener != NULL)
        g_signal_handlers_disconnect_by_data (self->search, self);
    g_clear_object (&self->opener);
    G_OBJECT_CLASS (bt_manual_parent_class)->dispose (object);
}

static void finalize (GObject *object)
{
    BtManual *self = BT_MANUAL (object);

    g_strfreev (self->words);
    g_array_unref (self->history);
    bt_book_free (self->book);
    G_OBJECT_CLASS (bt_manual_parent_class)->finalize (object);
}

static gboolean on_escape_key (GtkWidget *self, GVariant *arguments G_GNUC_UNUSED,
                               gpointer data G_GNUC_UNUSED)
{
    on_escape (BT_MANUAL (self));
    return true;
}

static void bt_manual_class_init (BtManualClass *klass)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS (klass);

    G_OBJECT_CLASS (klass)->dispose = dispose;
    G_OBJECT_CLASS (klass)->finalize = finalize;
    gtk_widget_class_install_action (widget, "manual.go", "s", on_go);
    gtk_widget_class_install_action (widget, "manual.back", NULL, on_step);
    gtk_widget_class_install_action (widget, "manual.forward", NULL, on_step);
    gtk_widget_class_install_action (widget, "manual.find", NULL, on_find);
    gtk_widget_class_add_binding_action (widget, GDK_KEY_Left, GDK_ALT_MASK, "manual.back", NULL);
    gtk_widget_class_add_binding_action (widget, GDK_KEY_Right, GDK_ALT_MASK, "manual.forward",
                                         NULL);
    gtk_widget_class_add_binding_action (widget, GDK_KEY_F1, 0, "manual.go", "s", BT_BOOK_START);
    gtk_widget_class_add_binding_action (widget, GDK_KEY_f, GDK_CONTROL_MASK, "manual.find", NULL);
    gtk_widget_class_add_binding_action (widget, GDK_KEY_w, GDK_CONTROL_MASK, "window.close", NULL);
    gtk_widget_class_add_binding (widget, GDK_KEY_Escape, 0, on_escape_key, NULL);
}

/* Unless it is kept on top, it can lie behind the design while one works. */
static BtManual *obtain (GtkWindow *opener)
{
    g_autoptr (GList) windows = gtk_window_list_toplevels ();
    BtManual *self = NULL;

    for (const GList *link = windows; link != NULL; link = link->next)
        if (BT_IS_MANUAL (link->data))
            self = link->data;
    if (self == NULL)
        self = g_object_new (BT_TYPE_MANUAL, NULL);
    else
        gtk_editable_set_text (GTK_EDITABLE (self->search), "");
    g_signal_group_set_target (self->opener, opener);
    follow_opener (self);
    return self;
}

void bt_manual_show (GtkWindow *opener, const char *address)
{
    BtManual *self = obtain (opener);

    go (self, address);
    gtk_window_present (GTK_WINDOW (self));
}

void bt_manual_show_type (GtkWindow *opener, const char *name)
{
    const char *address = bt_book_address_of_type (obtain (opener)->book, name);
    bt_manual_show (opener, address != NULL ? address : BT_BOOK_START);
}
