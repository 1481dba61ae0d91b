#pragma once

#include "document.h"

/* An object that is built on itself, or NULL. It follows each link of the document once. */
const BtObject *bt_document_find_loop (const BtDocument *document);
