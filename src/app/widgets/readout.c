#include "widgets/readout.h"

#include "widgets/parts.h"

struct _BtReadout {
    GtkWidget parent;
    PangoLayout *layout; /* it follows the widget's font by itself */
    int width;           /* that it asks for */
};

G_DEFINE_FINAL_TYPE (BtReadout, bt_readout, GTK_TYPE_WIDGET)

static void measure (GtkWidget *widget, GtkOrientation orientation, int other G_GNUC_UNUSED,
                     int *least, int *natural, int *least_baseline, int *natural_baseline)
{
    BtReadout *self = BT_READOUT (widget);
    int width, height;

    pango_layout_get_pixel_size (self->layout, &width, &height);
    self->width = MAX (self->width, width);
    *least = *natural = orientation == GTK_ORIENTATION_HORIZONTAL ? self->width : height;
    *least_baseline = *natural_baseline = -1;
}

static void take_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
    PangoLayout *layout = BT_READOUT (widget)->layout;
    int width, height;

    pango_layout_get_pixel_size (layout, &width, &height);
    const int left = gtk_widget_get_direction (widget) == GTK_TEXT_DIR_RTL
                         ? 0
                         : gtk_widget_get_width (widget) - width,
              top = (gtk_widget_get_height (widget) - height) / 2;
    gtk_snapshot_render_layout (snapshot, gtk_widget_get_style_context (widget), left, top, layout);
}

static void finalize (GObject *object)
{
    g_object_unref (BT_READOUT (object)->layout);
    G_OBJECT_CLASS (bt_readout_parent_class)->finalize (object);
}

static void bt_readout_init (BtReadout *self)
{
    PangoAttrList *attributes = pango_attr_list_new ();

    self->layout = gtk_widget_create_pango_layout (GTK_WIDGET (self), NULL);
    pango_attr_list_insert (attributes, pango_attr_font_features_new ("tnum"));
    pango_layout_set_attributes (self->layout, attributes);
    pango_attr_list_unref (attributes);
}

static void bt_readout_class_init (BtReadoutClass *klass)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS (klass);

    G_OBJECT_CLASS (klass)->finalize = finalize;
    widget->measure = measure;
    widget->snapshot = take_snapshot;
    gtk_widget_class_set_css_name (widget, "label");
    gtk_widget_class_set_accessible_role (widget, GTK_ACCESSIBLE_ROLE_LABEL);
}

GtkWidget *bt_readout_new (void)
{
    return g_object_new (BT_TYPE_READOUT, NULL);
}

void bt_readout_set (GtkWidget *readout, const char *text, bool steady)
{
    BtReadout *self = BT_READOUT (readout);
    int width;

    if (!g_str_equal (bt_readout_text (readout), text)) {
        pango_layout_set_text (self->layout, text, -1);
        bt_widget_set_label (readout, text);
        gtk_widget_queue_draw (readout);
    }
    pango_layout_get_pixel_size (self->layout, &width, NULL);
    if (steady ? width > self->width : width != self->width) {
        self->width = width;
        gtk_widget_queue_resize (readout);
    }
}

const char *bt_readout_text (GtkWidget *readout)
{
    return pango_layout_get_text (BT_READOUT (readout)->layout);
}
