#pragma once

#include "document.h"

/* Keeps the shapes of a document up to date. During an edit it looks only at the families of the
 * objects that were touched: those joined to them by being built on one another. */
typedef struct {
    guint64 clock;
    guint64 touches;      /* how many edits it has noted */
    bool rewired;         /* objects or links have come or gone since the last pass */
    GHashTable *families; /* BtId to a GPtrArray of BtObject in the document's order, or NULL */
    GHashTable *touched;  /* a set of BtId */
} BtRecomputer;

void bt_recomputer_init (BtRecomputer *self);
void bt_recomputer_clear (BtRecomputer *self);

/* Notes an edit. `from` is NULL for an object that is added, `to` for one that is removed. */
void bt_recomputer_touch (BtRecomputer *self, const BtInputs *from, const BtInputs *to);

/* Computes the outdated objects, each after its sources. With `refine`, starts the refinements that
 * are due. */
void bt_recompute (BtRecomputer *self, const BtDocument *document, bool refine);

/* Whether bt_document_refine_in_background has been called. */
bool bt_document_refines_in_background (const BtDocument *document);

/* A number that grows with every edit, update and refinement, for what is derived from all objects.
 */
guint64 bt_document_version (const BtDocument *document);

/* Whether the edit that is under way has recomputed the object. */
bool bt_object_is_changing (const BtObject *object);
