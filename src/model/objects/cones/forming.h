#pragma once

#include "document.h"

/* One object of cones at a time can be shown part of the way from flat (0) to formed (1). That is
 * for the eye alone: it is neither an edit nor saved, and the object's shape stays the formed one.
 * A change emits "display-changed". */
void bt_document_show_forming (BtDocument *document, BtId cones, double progress);

/* 1 for all but that object. */
double bt_object_forming (const BtObject *object);

/* What the 3D view shows of the object. It has as many patches as the object's shape. */
const BtShape *bt_object_shown_shape (const BtObject *object);
