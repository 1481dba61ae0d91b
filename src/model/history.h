#pragma once

#include "difference.h"
#include "document.h"

/* One object's part in an undo step. */
typedef struct {
    BtId id;
    size_t position; /* in the list of objects */
    /* In the open step. `before` is NULL if it was added, `after` if it was removed. */
    BtInputs *before, *after;
    /* In the others: the side that the document is not on, against the side that it is on. NULL if
     * the object does not exist there. */
    BtDifference *other;
} BtChange;

typedef struct {
    char *label;
    GArray *changes; /* of BtChange, in the order they were made */
} BtStep;

typedef struct {
    GPtrArray *steps;
    size_t done;     /* steps[done ...] have been undone */
    ptrdiff_t saved; /* `done` when the document was saved; -1 once that state is out of reach */
    BtStep *open;
} BtHistory;

void bt_history_init (BtHistory *history);
void bt_history_clear (BtHistory *history);

void bt_history_open (BtHistory *history, const char *label);

/* Makes the last step the open one. False if it is not the latest, or leads to the saved state. */
bool bt_history_reopen (BtHistory *history, const BtDocument *document);

/* Changes to one object within a step are merged. Without an open step nothing is recorded, but the
 * steps that rest on `before` are made to do without it. */
void bt_history_record (BtHistory *history, size_t position, const BtInputs *before,
                        const BtInputs *after);

/* Closes the open step, and keeps it if `keep` and it changed anything. */
void bt_history_close (BtHistory *history, bool keep);

/* Gives the other side of a change in a closed step, and keeps the way back to `present`. Either is
 * NULL where the object does not exist. */
BtInputs *bt_change_cross (BtChange *change, const BtInputs *present);

/* The bytes that the closed steps keep alive, not counting the allocator's own. */
size_t bt_history_size (const BtHistory *history);
const BtHistory *bt_document_history (const BtDocument *document);
