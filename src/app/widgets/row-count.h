#pragma once

#include <gio/gio.h>

/* A list model of blank items, for a view whose rows go by their position. It takes no memory for
 * the items, however many they are. */
#define BT_TYPE_ROW_COUNT (bt_row_count_get_type ())
G_DECLARE_FINAL_TYPE (BtRowCount, bt_row_count, BT, ROW_COUNT, GObject)

BtRowCount *bt_row_count_new (void);

/* Items come and go at the end. */
void bt_row_count_set (BtRowCount *self, guint count);
