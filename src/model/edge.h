#pragma once

#include "analysis/seams.h"
#include "document.h"

/* Names an edge of a surface, an end of a curve or a whole curve, for objects that join others. */

/* These combine into a set. */
typedef enum {
    BT_EDGE_OF_SURFACE = 1 << 0,
    BT_EDGE_CURVE_END = 1 << 1,
    BT_EDGE_WHOLE_CURVE = 1 << 2,
} BtEdgeKind;

/* The ends of a curve, as values of BtEdge. */
#define BT_EDGE_START BT_EDGE_U_START
#define BT_EDGE_END BT_EDGE_U_END

typedef struct {
    BtId object; /* 0 names nothing */
    BtEdgeKind kind;
    size_t patch; /* see bt_shape_patch; 0 for a curve */
    BtEdge edge;  /* BT_EDGE_START for a whole curve */
} BtEdgeRef;

static inline bool bt_edge_ref_equal (BtEdgeRef a, BtEdgeRef b)
{
    return a.object == b.object && a.kind == b.kind && a.patch == b.patch && a.edge == b.edge;
}

/* The surface that has the edge, borrowed. Fails with BT_ERROR_INVALID if the object is missing, is
 * no surface or has no such patch. */
const BtSurface *bt_edge_ref_surface (const BtDocument *document, BtEdgeRef ref, GError **error);

/* A new reference to the edge of the surface, running with its parameter, or to the curve that is
 * meant or has the end. Fails like bt_edge_ref_surface. */
BtCurve *bt_edge_ref_curve (const BtDocument *document, BtEdgeRef ref, GError **error);

/* The end, or the middle of the edge or curve. The reference must be valid. */
BtVec3 bt_edge_ref_position (const BtDocument *document, BtEdgeRef ref);

/* Appends to an array of BtEdgeRef what a sound object has of the `kinds`. Poles, the seam of a
 * closed surface and the ends of a closed curve are left out. */
void bt_object_list_edges (const BtObject *object, BtEdgeKind kinds, GArray *edges);

/* The edge or end of `a` and that of `b` which lie nearest to each other on average. With one
 * object twice they are two different ones. False if there is no such pair of one kind. */
bool bt_edges_nearest (const BtObject *a, const BtObject *b, BtEdgeKind kinds, BtEdgeRef pair[2]);

/* By BtEdge: "u-start", "u-end", "v-start", "v-end"; and "start", "end". */
extern const BtChoice bt_edge_choices[], bt_end_choices[];

/* One edge takes three properties in a row: a link, BT_EDGE_PROPERTY and BT_PATCH_PROPERTY. One end
 * takes two: a link and BT_END_PROPERTY. */
#define BT_EDGE_PROPERTY(name_, label_)                                                            \
    {                                                                                              \
        .name = (name_), .label = (label_), .help = N_ ("Which edge of the surface"),              \
        .initial = { .kind = BT_VALUE_CHOICE }, .choices = bt_edge_choices                         \
    }
#define BT_PATCH_PROPERTY(name_, label_)                                                           \
    {                                                                                              \
        .name = (name_), .label = (label_),                                                        \
        .help = N_ ("Which patch, from 1, if the surface has several"),                            \
        .initial = { BT_VALUE_INTEGER, .integer = 1 }, .min = 1, .max = 100000, .advanced = true   \
    }
#define BT_END_PROPERTY(name_, label_)                                                             \
    {                                                                                              \
        .name = (name_), .label = (label_), .help = N_ ("Which end of the curve"),                 \
        .initial = { .kind = BT_VALUE_CHOICE }, .choices = bt_end_choices                          \
    }

/* `link` is the first of those properties. */
BtEdgeRef bt_inputs_edge (const BtInputs *inputs, size_t link);
void bt_inputs_set_edge (BtInputs *inputs, size_t link, BtEdgeRef ref);

/* A list of surface edges and whole curves takes two properties in a row: BT_VALUE_LINKS, which
 * names each object once, and BT_VALUE_ROWS with these columns: "source" (the place among the
 * links), "patch" and "edge" (a BtEdge), all from 0. */
extern const char *const bt_edge_columns[];
