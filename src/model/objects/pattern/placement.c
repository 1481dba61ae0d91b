#include "objects/pattern/pattern-object.h"
#include "pattern/chain.h"

/* Gaps, as shares of the size of the model and of a blank. */
#define BELOW_MODEL 0.08
#define BETWEEN 0.04
/* Degrees. */
#define TURN_STEP 15
#define TURN_SNAP 2

enum {
    MOVE,
    TURN
};

/* Of the control points, which hold the shapes and are quick to find. */
static BtBox model_bounds (const BtDocument *document)
{
    BtBox box = bt_box_empty ();

    for (size_t i = 0; i < bt_document_count (document); i++) {
        const BtObject *object = bt_document_get (document, i);
        const BtShape *shape = object->shape;
        /* The panel that cones stand for holds still while their segments come and go. */
        if (shape == NULL || (object->inputs->hidden && !object->superseded) ||
            bt_object_is_pattern (object) || shape->panel != NULL)
            continue;
        box = bt_box_union (box, shape->curve != NULL               ? shape->curve->bounds
                                 : bt_shape_patch_count (shape) > 0 ? bt_shape_hull (shape)
                                                                    : bt_shape_bounds (shape));
    }
    return bt_box_is_empty (box) ? (BtBox){ 0 } : box;
}

/* The patterns lie in rows below the model, in their order, before they are moved or turned. */
static BtTransform placement_for (const BtObject *object, const BtInputs *inputs)
{
    const BtDocument *document = object->document;
    const BtBox model = model_bounds (document);
    BtViewport view;
    double longest = 0, x = 0, y = BELOW_MODEL * bt_box_size (model), row = 0;

    bt_viewport_look_at (&view, (BtPlane)bt_document_display (document, BT_DISPLAY_PLANE)->integer);
    for (size_t i = 0; i < bt_document_count (document); i++)
        if (bt_pattern_is_shown (bt_document_get (document, i)))
            longest = fmax (longest, bt_document_get (document, i)->shape->pattern->blank.x);
    for (size_t i = 0; i < bt_document_count (document); i++) {
        const BtObject *other = bt_document_get (document, i);
        if (other->id != object->id && !bt_pattern_is_shown (other))
            continue;
        const BtVec3 blank = other->shape->pattern->blank;
        if (x > 0 && x + blank.x > 1.2 * fmax (longest, bt_box_size (model))) {
            y += row + BETWEEN * longest;
            x = row = 0;
        }
        if (other->id == object->id)
            break;
        x += blank.x + BETWEEN * longest;
        row = fmax (row, blank.y);
    }

    const BtVec3 towards = bt_viewport_towards (&view);
    const BtVec3 corner = bt_vec3_step (
        bt_vec3_step (bt_vec3_reject (model.min, towards),
                      x + inputs->values[BT_PATTERN_SHIFT_RIGHT].number, view.right),
        inputs->values[BT_PATTERN_SHIFT_UP].number - y - object->shape->pattern->blank.y, view.up);
    return (BtTransform){ { { view.right.x, view.up.x, towards.x },
                            { view.right.y, view.up.y, towards.y },
                            { view.right.z, view.up.z, towards.z } },
                          .to = corner };
}

BtTransform bt_pattern_placement (const BtObject *object)
{
    return placement_for (object, object->inputs);
}

/* From the canvas back to the pattern. */
static BtVec3 own_place (const BtTransform *placement, BtVec3 point)
{
    const BtVec3 way = bt_vec3_sub (point, placement->to);
    return bt_vec3 (bt_vec3_dot (way, bt_transform_vector (placement, bt_vec3 (1, 0, 0))),
                    bt_vec3_dot (way, bt_transform_vector (placement, bt_vec3 (0, 1, 0))), 0);
}

BtBox bt_patterns_bounds (const BtDocument *document)
{
    BtBox box = bt_box_empty ();

    for (size_t i = 0; i < bt_document_count (document); i++) {
        const BtObject *object = bt_document_get (document, i);
        if (!bt_pattern_is_shown (object))
            continue;
        const BtTransform placement = bt_pattern_placement (object);
        box = bt_box_add (box, bt_transform_point (&placement, object->shape->pattern->bounds.min));
        box = bt_box_add (box, bt_transform_point (&placement, object->shape->pattern->bounds.max));
    }
    return box;
}

BtBox bt_canvas_bounds (const BtDocument *document)
{
    return bt_box_union (bt_document_bounds (document), bt_patterns_bounds (document));
}

const BtObject *bt_pattern_under (const BtDocument *document, const BtViewport *viewport, double x,
                                  double y)
{
    for (size_t i = bt_document_count (document); !viewport->solid && i-- > 0;) {
        const BtObject *object = bt_document_get (document, i);
        if (!bt_pattern_is_shown (object))
            continue;
        const BtTransform placement = bt_pattern_placement (object);
        const BtVec3 place =
            own_place (&placement, bt_viewport_unproject (viewport, x, y, placement.to));
        const GArray *cut = g_array_index (object->shape->pattern->lines, BtPatternLine, 0).arcs;
        if (bt_chain_contains (cut, place) || bt_chain_distance (cut, place) * viewport->scale < 4)
            return object;
    }
    return NULL;
}

/* In the pattern's coordinates: on the long axis of the blank, `share` of its length from the
 * middle. */
static BtVec3 on_axis (const BtObject *object, const BtInputs *inputs, double share)
{
    const BtVec3 blank = object->shape->pattern->blank;
    const double turn = inputs->values[BT_PATTERN_TURN].number * G_PI / 180;
    return bt_vec3_step (bt_vec3_scale (blank, 0.5), share * blank.x,
                         bt_vec3 (cos (turn), sin (turn), 0));
}

static const double handle_shares[] = { [MOVE] = -0.53, [TURN] = 0.56 };

void bt_pattern_handles (const BtObject *object, const BtSelection *selection, GArray *handles)
{
    if (object->shape == NULL || selection == NULL)
        return;

    const BtTransform placement = bt_pattern_placement (object);
    for (size_t i = MOVE; i <= TURN; i++) {
        const BtHandle handle = {
            .key = { object->id, 1, i },
            .kind = BT_HANDLE_PARAMETER,
            .label = i == MOVE ? N_ ("Move the pattern") : N_ ("Turn the pattern"),
            .position =
                bt_transform_point (&placement, on_axis (object, object->inputs, handle_shares[i])),
            .anchor = bt_transform_point (&placement, on_axis (object, object->inputs, 0.5)),
            .anchored = i == TURN,
        };
        g_array_append_val (handles, handle);
    }
}

void bt_pattern_move (const BtObject *object, const BtMove *moves, size_t count, BtInputs *edited)
{
    for (size_t i = 0; i < count && object->shape != NULL; i++) {
        const BtTransform placement = placement_for (object, edited);
        const bool moved = moves[i].key.index == MOVE;
        const BtVec3 way = bt_vec3_sub (own_place (&placement, moves[i].target),
                                        on_axis (object, edited, moved ? handle_shares[MOVE] : 0));
        const double turn = atan2 (way.y, way.x) * 180 / G_PI, off = remainder (turn, TURN_STEP);
        if (moved) {
            edited->values[BT_PATTERN_SHIFT_RIGHT].number += way.x;
            edited->values[BT_PATTERN_SHIFT_UP].number += way.y;
        } else {
            edited->values[BT_PATTERN_TURN].number = fabs (off) < TURN_SNAP ? turn - off : turn;
        }
    }
}

bool bt_pattern_reset_handles (const BtObject *object G_GNUC_UNUSED, const BtHandleKey *keys,
                               size_t count, BtInputs *edited)
{
    for (size_t i = 0; i < count; i++) {
        if (keys[i].index == TURN)
            edited->values[BT_PATTERN_TURN].number = 0;
        else
            edited->values[BT_PATTERN_SHIFT_RIGHT].number =
                edited->values[BT_PATTERN_SHIFT_UP].number = 0;
    }
    return true;
}
