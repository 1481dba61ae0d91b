#pragma once

#include "document.h"

/* A checkpoint is a document that shares the inputs of another as they were after its last finished
 * step, and so holds nothing of an edit that is under way. It has no shapes. Taking one costs a
 * pointer for each object, and another thread may write it while the original is edited. */
BtDocument *bt_checkpoint_new (const BtDocument *document);

/* Whether no object has been edited between two checkpoints of one document. */
bool bt_checkpoint_same (const BtDocument *a, const BtDocument *b);

/* Like bt_document_is_modified, but an edit that is under way does not count. */
bool bt_document_has_unsaved_steps (const BtDocument *document);

/* Says that no file holds the document, nor any state that undo can reach. Emits "changed". */
void bt_document_mark_unsaved (BtDocument *self);
