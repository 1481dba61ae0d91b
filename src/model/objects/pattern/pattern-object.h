#pragma once

#include "document.h"
#include "pattern/pattern.h"
#include "viewport.h"

/* The flat pattern of a cones object. It has no place in space: the canvas shows it below the
 * model, facing the viewer. */
extern const BtObjectType bt_pattern_type;

enum {
    BT_PATTERN_CONES,
    BT_PATTERN_FACE,
    BT_PATTERN_ALLOWANCE,
    BT_PATTERN_THICKNESS,
    BT_PATTERN_SHEET_SIDE,
    BT_PATTERN_K_FACTOR,
    BT_PATTERN_MARKS,
    BT_PATTERN_GUIDES,
    BT_PATTERN_LABELS,
    BT_PATTERN_TEXT_HEIGHT,
    BT_PATTERN_ARC_TOLERANCE,
    BT_PATTERN_TURN,
    BT_PATTERN_SHIFT_RIGHT,
    BT_PATTERN_SHIFT_UP,
    BT_PATTERN_EDGES,
    BT_PATTERN_CURVES,
};

static inline bool bt_object_is_pattern (const BtObject *object)
{
    return object != NULL && object->type->yields == BT_YIELDS_PATTERN;
}

/* Whether the canvas draws it as a pattern. */
static inline bool bt_pattern_is_shown (const BtObject *object)
{
    return bt_object_is_pattern (object) && object->shape != NULL && !object->inputs->hidden;
}

/* Named after the panel. The cones need not be computed yet. */
BtInputs *bt_pattern_inputs (const BtObject *cones);

/* A pattern of these cones, for choice the one with `name`, which may be NULL; or NULL. */
const BtObject *bt_pattern_of (const BtObject *cones, const char *name);

/* Draws the curve on the pattern, or takes it off. */
void bt_pattern_set_curve (BtInputs *edited, BtId curve, bool drawn);
bool bt_pattern_has_curve (const BtInputs *inputs, BtId curve);

/* From the pattern's own coordinates to its place on the canvas, in the plane that the document is
 * shown in. The object has a shape. */
BtTransform bt_pattern_placement (const BtObject *object);

/* Of the shown patterns where they lie on the canvas. */
BtBox bt_patterns_bounds (const BtDocument *document);
/* Of all that the canvas shows. */
BtBox bt_canvas_bounds (const BtDocument *document);

/* The last of the shown patterns under the pixel, or NULL. A solid view shows none. */
const BtObject *bt_pattern_under (const BtDocument *document, const BtViewport *viewport, double x,
                                  double y);

/* Parts of the type's description. */
void bt_pattern_handles (const BtObject *object, const BtSelection *selection, GArray *handles);
void bt_pattern_move (const BtObject *object, const BtMove *moves, size_t count, BtInputs *edited);
bool bt_pattern_reset_handles (const BtObject *object, const BtHandleKey *keys, size_t count,
                               BtInputs *edited);
void bt_pattern_figures (const BtObject *object, GArray *list);
void bt_pattern_dials (const BtObject *object, const BtSelection *selection, GArray *list);
bool bt_pattern_turn_dial (const BtObject *object, const BtDial *dial, double value,
                           BtInputs *edited, GError **error);

/* The allowance of an edge, counted from 0. */
double bt_pattern_allowance (const BtInputs *inputs, size_t edge);
