#pragma once

#include "window/window.h"

/* What the window selects and turns its views to without being asked. */

/* Puts `document` into the editor, with its subject selected and the views fitted to it. Returns
 * the layout that suits it, for bt_window_set_layout. */
const char *bt_window_reveal_document (BtWindow *window, BtDocument *document);

/* How the designer is looking at a document. */
typedef struct {
    struct {
        BtViewport viewport;
        BtVec3 vertical;
        bool keeps_fit;
    } views[2];
    BtValue plane;
    const char *layout;
    BtId active;
} BtOutlook;

BtOutlook bt_window_outlook (const BtWindow *window);
/* For another version of the same document. */
void bt_window_restore_outlook (BtWindow *window, const BtOutlook *outlook);

/* After a change: brings a new surface or pattern into view. */
void bt_window_reveal_additions (BtWindow *window);
