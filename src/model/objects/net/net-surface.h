#pragma once

#include "net/net-surface.h"
#include "object.h"

/* A surface made from a net of points. Rows and columns count from 0 here and in files, and from 1
 * in the window. */
extern const BtObjectType bt_net_type;

typedef enum {
    BT_SURFACE_POINTS, /* row by row */
    BT_SURFACE_COLUMNS,
    BT_SURFACE_KIND,
    BT_SURFACE_CLOSED_U,
    BT_SURFACE_CLOSED_V,
    BT_SURFACE_SYMMETRY,
    BT_SURFACE_REFERENCE,
    BT_SURFACE_TOLERANCE,
    BT_SURFACE_PARAMETERS,
    BT_SURFACE_AVERAGING,
    BT_SURFACE_MAGNITUDES,
    BT_SURFACE_TWIST,
    BT_SURFACE_DEGREE_U,
    BT_SURFACE_DEGREE_V,
    BT_SURFACE_KNOTS_U,
    BT_SURFACE_KNOTS_V,
    BT_SURFACE_TANGENTS_U, /* these three are in the order of BtNetVectorKind */
    BT_SURFACE_TANGENTS_V,
    BT_SURFACE_TWISTS,
} BtSurfaceProperty;

#define BT_SURFACE_PROPERTY_COUNT (BT_SURFACE_TWISTS + 1)

/* The parts of its handles. The index is the point's: row * columns + column. */
typedef enum {
    BT_NET_PART_POINT,
    BT_NET_PART_DU, /* these three are in the order of BtNetVectorKind */
    BT_NET_PART_DV,
    BT_NET_PART_TWIST,
} BtNetPart;

static inline bool bt_object_is_net (const BtObject *object)
{
    return object != NULL && object->type == &bt_net_type;
}

static inline BtNetKind bt_net_inputs_kind (const BtInputs *inputs)
{
    return (BtNetKind)inputs->values[BT_SURFACE_KIND].integer;
}

static inline bool bt_net_inputs_closed (const BtInputs *inputs, BtDirection direction)
{
    return inputs->values[BT_SURFACE_CLOSED_U + direction].flag;
}

/* Copies the points, vectors and closedness of `net`. The options are the defaults. */
BtInputs *bt_net_inputs (const char *name, const BtNet *net);

/* Replaces the points, vectors and closedness. Weights, pins and knots are lost. */
void bt_net_inputs_set (BtInputs *edited, const BtNet *net);

/* The points row by row, with the numbers of rows and columns. A ragged last row is not counted. */
const BtPoint *bt_net_inputs_points (const BtInputs *inputs, size_t counts[2]);

/* Gives `edited` its own points and returns them for changing. `counts` may be NULL. */
BtPoint *bt_net_inputs_edit_points (BtInputs *edited, size_t counts[2]);

/* The vectors that are set: a new array of BtNetVector. Those that name no point are left out. */
GArray *bt_net_inputs_vectors (const BtInputs *inputs);
void bt_net_inputs_set_vectors (BtInputs *edited, const BtNetVector *vectors, size_t count);

/* The inputs as the engine takes them. It borrows the knots from the inputs. */
typedef struct {
    BtNet net;
    BtNetOptions options;
    BtVec3 *positions; /* those of `net`, free to change */
    double *weights;
    GArray *vectors;
} BtNetView;

BtNetView bt_net_view (const BtInputs *inputs);
BtNetView bt_net_view_without_points (const BtInputs *inputs); /* or weights */
void bt_net_view_clear (BtNetView *view);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (BtNetView, bt_net_view_clear)
