#pragma once

#include "document.h"

/* Where unsaved work belongs. */
typedef struct {
    char *name;
    char *uri;   /* of the file that it saves to, or NULL */
    char *stamp; /* that file's when it was last read or written (stamp.h), or NULL */
} BtOrigin;

void bt_origin_clear (BtOrigin *origin);

/* A recovery copy: a folder inside a `store`, with the document and its origin. Whoever has a
 * BtRecovery holds the folder's lock, which the system lets go when the process ends in any way.
 * One thread at a time may use it. */
typedef struct BtRecovery BtRecovery;

/* Nothing is on the disk until the first write. */
BtRecovery *bt_recovery_new (const char *store);
/* The copies that nobody holds, newest first: an array that owns its BtRecovery. */
GPtrArray *bt_recovery_find_abandoned (const char *store);
/* Lets go of the copy and leaves it on the disk. */
void bt_recovery_free (BtRecovery *self);

/* On failure the last copy stays as it was. */
bool bt_recovery_write (BtRecovery *self, const BtDocument *document, const BtOrigin *origin,
                        GError **error);
/* Deletes the copy, if there is one. A later write makes another. */
void bt_recovery_discard (BtRecovery *self);

/* The rest is for abandoned copies. An origin that cannot be read is that of an untitled one. */
const BtOrigin *bt_recovery_origin (const BtRecovery *self);
GDateTime *bt_recovery_time (const BtRecovery *self);
/* The document, marked as modified. Fails as "path:line: cause", and deletes nothing. */
BtDocument *bt_recovery_read (const BtRecovery *self, GError **error);

/* Calls `look` with the document, unless it is large or damaged, or an earlier look never returned:
 * a design that has brought the program down must not do so again at every start. */
void bt_recovery_preview (const BtRecovery *self,
                          void (*look) (const BtDocument *document, gpointer data), gpointer data);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BtRecovery, bt_recovery_free)
