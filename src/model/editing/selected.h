#pragma once

#include "editing/editor.h"

/* The selected objects that yield `wanted`, in the order of choosing: an array of BtObject, and one
 * of BtId. */
GPtrArray *bt_editor_selected (const BtEditor *self, BtYield wanted);
GArray *bt_editor_selected_ids (const BtEditor *self, BtYield wanted);
