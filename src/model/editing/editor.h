#pragma once

#include "editing/tool.h"
#include "recipe.h"

/* What a press on the canvas starts. */
typedef enum {
    BT_MODE_SELECT,
    BT_MODE_DRAW,
    BT_MODE_INSERT,
    BT_MODE_PLACE, /* entered through bt_editor_place */
    BT_MODE_MOVE,
    BT_MODE_ROTATE,
    BT_MODE_SCALE,
    BT_MODE_SPLIT,
    BT_MODE_EDGES, /* entered through edge-tool.h */
} BtMode;

typedef struct BtFairView BtFairView;
typedef struct BtEdgePicking BtEdgePicking;

/* What the views show besides the document. */
typedef struct {
    BtHit hover;
    BtSnap snap;
    bool has_position;
    BtVec3 position; /* of the pointer */
    BtBox band;      /* in the pixels of `band_viewport`, which is NULL without a band */
    const BtViewport *band_viewport;
    BtCurve *ghost;            /* a shape on offer, or the one just left */
    const BtFairView *fairing; /* borrowed, or NULL; see fairing/fairing.h */
    BtEdgePicking *edges;      /* NULL except in BT_MODE_EDGES */
    bool has_guide;
    BtVec3 guide[3]; /* a polyline that shows what a tool measures */
    size_t guide_count;
    char readout[64]; /* its distance, angle or factor; empty without one */
} BtFeedback;

/* Turns pointer events on any view into selection and tools. It emits "changed" when the document,
 * the selection or the mode has changed, and "feedback" when only the feedback has. */
#define BT_TYPE_EDITOR (bt_editor_get_type ())
G_DECLARE_FINAL_TYPE (BtEditor, bt_editor, BT, EDITOR, GObject)

BtEditor *bt_editor_new (void);

BtDocument *bt_editor_document (const BtEditor *self);
void bt_editor_set_document (BtEditor *self, BtDocument *document);

/* After changing the selection outside a tool, call bt_editor_selection_changed. */
BtSelection *bt_editor_selection (BtEditor *self);
void bt_editor_selection_changed (BtEditor *self);
void bt_editor_select (BtEditor *self, BtId id);

/* The object that the inspector shows, or NULL. */
const BtObject *bt_editor_active (const BtEditor *self);

/* The curve that the plot shows: the active object or a curve that it is built on, or NULL. */
const BtObject *bt_editor_focus_curve (const BtEditor *self);

/* The selected curves, or else the one that the plot shows: an array of BtObject. */
GPtrArray *bt_editor_selected_curves (const BtEditor *self);

/* The middle of the box round the selected handles, or else objects; the origin without either. */
BtVec3 bt_editor_selection_centre (BtEditor *self);

/* The handles on show: an array of BtHandle, valid until the next change. */
const GArray *bt_editor_handles (BtEditor *self);

BtFeedback *bt_editor_feedback (BtEditor *self);
void bt_editor_set_ghost (BtEditor *self, const BtCurve *ghost);
void bt_editor_set_hover (BtEditor *self, BtHit hover);

BtMode bt_editor_mode (const BtEditor *self);
void bt_editor_set_mode (BtEditor *self, BtMode mode);

/* Enters BT_MODE_PLACE: the next clicks make an object by `recipe`, which is not copied. */
void bt_editor_place (BtEditor *self, const BtRecipe *recipe);
/* NULL in any other mode. */
const BtRecipe *bt_editor_recipe (const BtEditor *self);

/* Enters BT_MODE_EDGES with nothing selected, and takes over `picking`. */
void bt_editor_start_picking (BtEditor *self, BtEdgePicking *picking);

/* Emits "refused" with the reason why a click or a key did nothing. */
void bt_editor_refuse (BtEditor *self, const char *message);

/* What the pointer will do, translated. */
const char *bt_editor_hint (BtEditor *self);

/* In a `solid` view, a press on nothing returns false and is left to the view, for orbiting. */
bool bt_editor_press (BtEditor *self, const BtViewport *viewport, const BtPointer *pointer,
                      bool solid);
void bt_editor_motion (BtEditor *self, const BtViewport *viewport, const BtPointer *pointer);
void bt_editor_release (BtEditor *self, const BtViewport *viewport, const BtPointer *pointer);
void bt_editor_leave (BtEditor *self);

bool bt_editor_is_busy (const BtEditor *self);
/* Commits the running tool, if any. */
void bt_editor_finish (BtEditor *self);
/* Enter: the same, or ends the picking of edges. */
void bt_editor_confirm (BtEditor *self);
/* Esc: reverts the running tool, or else leaves the mode, or else lets go of the selection. */
void bt_editor_cancel (BtEditor *self);
/* False if no tool is running and no edges are being picked. */
bool bt_editor_step_back (BtEditor *self);

/* Opens a transaction for a command, finishing whatever was under way. */
BtDocument *bt_editor_begin (BtEditor *self, const char *label);

/* A run of nudges makes one undo step. It lasts until the document or the selection changes in any
 * other way. */
BtDocument *bt_editor_begin_run (BtEditor *self, const char *label);
void bt_editor_commit_run (BtEditor *self);
