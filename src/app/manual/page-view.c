#include "manual/page-view.h"

#include "manual/blocks.h"

#include <math.h>

#define WIDEST 800
#define MARGIN 28

struct _BtPageView {
    GtkWidget parent;
    GtkWidget *target; /* to scroll to, or NULL for the top */
    double offset;
    guint tick;
};

G_DEFINE_FINAL_TYPE (BtPageView, bt_page_view, GTK_TYPE_WIDGET)

/* Pictures shrink to the column but do not grow. A table with many columns may be wider. */
static GtkAllocation size_child (GtkWidget *child, int column)
{
    GtkAllocation size = { 0 };
    int least, natural;

    gtk_widget_measure (child, GTK_ORIENTATION_HORIZONTAL, -1, &least, &natural, NULL, NULL);
    size.width = GTK_IS_PICTURE (child) ? MIN (natural, column) : MAX (least, column);
    gtk_widget_measure (child, GTK_ORIENTATION_VERTICAL, size.width, NULL, &size.height, NULL,
                        NULL);
    return size;
}

static int column_width (int width)
{
    return CLAMP (width - 2 * MARGIN, 1, WIDEST);
}

/* With NULL, the height of the page. */
static int top_of (GtkWidget *self, const GtkWidget *block, int width)
{
    int y = MARGIN;

    for (GtkWidget *child = gtk_widget_get_first_child (self); child != block;
         child = gtk_widget_get_next_sibling (child))
        y += size_child (child, column_width (width)).height;
    return block != NULL ? y : y + MARGIN;
}

static GtkSizeRequestMode get_request_mode (GtkWidget *self G_GNUC_UNUSED)
{
    return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void measure (GtkWidget *self, GtkOrientation orientation, int width, int *least,
                     int *natural, int *least_baseline, int *natural_baseline)
{
    *least = 0;
    if (orientation == GTK_ORIENTATION_VERTICAL)
        *least = top_of (self, NULL, width > 0 ? width : WIDEST);
    else
        for (GtkWidget *child = gtk_widget_get_first_child (self); child != NULL;
             child = gtk_widget_get_next_sibling (child)) {
            int needed;
            gtk_widget_measure (child, orientation, -1, &needed, NULL, NULL, NULL);
            *least = MAX (*least, needed + 2 * MARGIN);
        }
    *natural = *least;
    *least_baseline = *natural_baseline = -1;
}

static void size_allocate (GtkWidget *self, int width, int height G_GNUC_UNUSED,
                           int baseline G_GNUC_UNUSED)
{
    int y = MARGIN;

    for (GtkWidget *child = gtk_widget_get_first_child (self); child != NULL;
         child = gtk_widget_get_next_sibling (child)) {
        GtkAllocation place = size_child (child, column_width (width));
        place.x = (width - MAX (place.width, column_width (width))) / 2;
        place.y = y;
        gtk_widget_size_allocate (child, &place, -1);
        y += place.height;
    }
}

/* Runs before the frame's layout, so that a page never shows from its top first. */
static gboolean on_tick (GtkWidget *widget, GdkFrameClock *clock G_GNUC_UNUSED,
                         gpointer data G_GNUC_UNUSED)
{
    BtPageView *self = BT_PAGE_VIEW (widget);
    GtkWidget *viewport = gtk_widget_get_parent (widget);
    GtkAdjustment *adjustment = gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (viewport));
    int least;

    if (gtk_widget_get_width (viewport) == 0)
        return G_SOURCE_CONTINUE;
    gtk_widget_measure (widget, GTK_ORIENTATION_HORIZONTAL, -1, &least, NULL, NULL, NULL);
    const int width = MAX (least, gtk_widget_get_width (viewport));
    gtk_adjustment_set_upper (
        adjustment, fmax (top_of (widget, NULL, width), gtk_adjustment_get_page_size (adjustment)));
    gtk_adjustment_set_value (
        adjustment,
        self->offset + (self->target != NULL ? top_of (widget, self->target, width) : 0));
    self->tick = 0;
    return G_SOURCE_REMOVE;
}

static void remove_blocks (GtkWidget *self)
{
    while (gtk_widget_get_first_child (self) != NULL)
        gtk_widget_unparent (gtk_widget_get_first_child (self));
}

void bt_page_view_show (BtPageView *self, const BtPage *page, const char *address, double offset,
                        char *const *words)
{
    GtkWidget *widget = GTK_WIDGET (self);

    remove_blocks (widget);
    self->target = NULL;
    self->offset = offset;
    for (size_t i = 0; i < page->blocks->len; i++) {
        const BtBlock *block = page->blocks->pdata[i];
        GtkWidget *child = bt_block_widget_new (block, words);
        gtk_widget_set_parent (child, widget);
        if (i > 0 && g_strcmp0 (block->address, address) == 0)
            self->target = child;
    }
    if (self->tick == 0)
        self->tick = gtk_widget_add_tick_callback (widget, on_tick, NULL, NULL);
}

bool bt_page_view_focus_link (BtPageView *self, double offset)
{
    for (GtkWidget *child = gtk_widget_get_first_child (GTK_WIDGET (self)); child != NULL;
         child = gtk_widget_get_next_sibling (child)) {
        GtkAllocation place;
        gtk_widget_get_allocation (child, &place);
        if (place.y + place.height > offset && gtk_widget_child_focus (child, GTK_DIR_TAB_FORWARD))
            return true;
    }
    return false;
}

static void dispose (GObject *object)
{
    remove_blocks (GTK_WIDGET (object));
    G_OBJECT_CLASS (bt_page_view_parent_class)->dispose (object);
}

static void bt_page_view_init (BtPageView *self)
{
    gtk_widget_set_name (GTK_WIDGET (self), "page");
}

static void bt_page_view_class_init (BtPageViewClass *klass)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS (klass);

    G_OBJECT_CLASS (klass)->dispose = dispose;
    widget->get_request_mode = get_request_mode;
    widget->measure = measure;
    widget->size_allocate = size_allocate;
    gtk_widget_class_set_accessible_role (widget, GTK_ACCESSIBLE_ROLE_GROUP);
}
