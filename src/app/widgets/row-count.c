#include "widgets/row-count.h"

struct _BtRowCount {
    GObject parent;
    guint count;
};

static GType get_item_type (GListModel *model G_GNUC_UNUSED)
{
    return G_TYPE_OBJECT;
}

static guint get_n_items (GListModel *model)
{
    return BT_ROW_COUNT (model)->count;
}

static gpointer get_item (GListModel *model, guint position)
{
    return position < get_n_items (model) ? g_object_new (G_TYPE_OBJECT, NULL) : NULL;
}

static void list_model_init (GListModelInterface *list)
{
    list->get_item_type = get_item_type;
    list->get_n_items = get_n_items;
    list->get_item = get_item;
}

G_DEFINE_FINAL_TYPE_WITH_CODE (BtRowCount, bt_row_count, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (G_TYPE_LIST_MODEL, list_model_init))

static void bt_row_count_class_init (BtRowCountClass *klass G_GNUC_UNUSED)
{
}

static void bt_row_count_init (BtRowCount *self G_GNUC_UNUSED)
{
}

BtRowCount *bt_row_count_new (void)
{
    return g_object_new (BT_TYPE_ROW_COUNT, NULL);
}

void bt_row_count_set (BtRowCount *self, guint count)
{
    const guint had = self->count, kept = MIN (had, count);

    self->count = count;
    if (count != had)
        g_list_model_items_changed (G_LIST_MODEL (self), kept, had - kept, count - kept);
}
