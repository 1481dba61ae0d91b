#pragma once

#include "document.h"

/* For bt_document_remove, which works out what goes along with an object: removes this one alone,
 * whatever links to it. */
void bt_document_take_out (BtDocument *self, const BtObject *object);
