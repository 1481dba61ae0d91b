#pragma once

#include "core/box.h"

#define BT_TREE_WIDTH 8

/* A box with axes of its own. Round a smooth piece of size h it is only as thick as h², so that
 * even from far away few pieces are in doubt. */
typedef struct {
    BtVec3 centre, axes[3];
    double halves[3];
    BtVec3 along, across; /* what the axes were chosen to follow */
} BtTurnedBox;

/* Any two directions give a box that holds the points; those of the piece give a thin one. */
BtTurnedBox bt_turned_box_of (const BtVec3 *points, size_t count, BtVec3 along, BtVec3 across);

/* The boxes of a node's children, side by side for vector instructions. */
typedef struct {
    double centre[3][BT_TREE_WIDTH], axes[3][3][BT_TREE_WIDTH], halves[3][BT_TREE_WIDTH];
    gint64 children[BT_TREE_WIDTH]; /* a node, or -1 - leaf */
} BtTreeNode;

/* A hierarchy over a grid of leaves; box-walk.h searches it. The root is node 0. */
typedef struct {
    BtTreeNode *nodes;
    size_t count;
} BtBoxTree;

/* Leaf `row * columns + column` is asked for its box once. */
typedef BtTurnedBox (*BtLeafBox) (gconstpointer data, size_t row, size_t column);

/* The grid must not be empty. */
void bt_box_tree_init (BtBoxTree *tree, size_t rows, size_t columns, BtLeafBox leaf_box,
                       gconstpointer data);
void bt_box_tree_clear (BtBoxTree *tree);
