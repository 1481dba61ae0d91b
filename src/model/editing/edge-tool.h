#pragma once

#include "edge.h"
#include "editing/editor.h"

/* Lets the designer point at the edges or curve ends that a command is to work on. */

#define BT_EDGE_REQUEST_HINTS 3

typedef struct {
    BtEdgeKind kinds;   /* the set of those that it accepts */
    bool alike;         /* the first pick decides the kind of the rest */
    size_t least, most; /* it ends by itself at `most`, and on Enter from `least` */
    /* Untranslated sentences: what to click first, second and so on. The last one given repeats. */
    const char *hints[BT_EDGE_REQUEST_HINTS];
    /* Whether these, at least `least`, need no Enter, as when they close a loop. May be NULL. */
    bool (*is_complete) (const BtDocument *document, const BtEdgeRef *edges, size_t count);
    /* Acts as a command does, on edges in the order of picking. If it fails, the designer is told
     * why and the picking goes on. */
    bool (*done) (BtEditor *editor, const BtEdgeRef *edges, size_t count, GError **error);
} BtEdgeRequest;

/* For a command to call. If the request is for a pair and two objects are selected, it acts at
 * once on their nearest edges or ends, in the order of selection; if it takes whole curves and
 * enough curves and nothing else are selected, on those. Otherwise as bt_editor_pick_edges. */
bool bt_editor_ask_edges (BtEditor *editor, const BtEdgeRequest *request, GError **error);

/* Enters BT_MODE_EDGES. `request` is not copied. Fails if there is too little to pick from. */
bool bt_editor_pick_edges (BtEditor *editor, const BtEdgeRequest *request, GError **error);

/* The rest is for the editor and the views. */

struct BtEdgePicking {
    const BtEdgeRequest *request;
    GArray *offered, *picked; /* of BtEdgeRef */
    BtEdgeRef hover;
    char *hint;
};

void bt_edge_picking_free (BtEdgePicking *self);
/* Brings it up to date with the document and with its own picks. */
void bt_edge_picking_refresh (BtEdgePicking *self, const BtDocument *document);

/* These need BT_MODE_EDGES. */
void bt_edge_picking_hover (BtEditor *editor, const BtViewport *viewport, const BtPointer *pointer);
/* Picks or unpicks. False if nothing is under the pointer. */
bool bt_edge_picking_press (BtEditor *editor, const BtViewport *viewport, const BtPointer *pointer);
/* The same for the edge that is lit. */
bool bt_edge_picking_take (BtEditor *editor);
void bt_edge_picking_step_back (BtEditor *editor);
void bt_edge_picking_finish (BtEditor *editor);
