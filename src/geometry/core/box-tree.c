#include "core/box-tree.h"

typedef struct {
    size_t first[2], count[2];
} Block;

typedef struct {
    BtBoxTree *tree;
    size_t columns;
    BtLeafBox leaf_box;
    gconstpointer data;
} Builder;

static BtVec3 unit_or (BtVec3 vector, double least, BtVec3 otherwise)
{
    const double square = bt_vec3_dot (vector, vector);
    return square > least && square < 1e300 ? bt_vec3_scale (vector, 1 / sqrt (square)) : otherwise;
}

static void choose_axes (BtTurnedBox *box)
{
    const double along = bt_vec3_dot (box->along, box->along);
    const double across = bt_vec3_dot (box->across, box->across);
    const BtVec3 first =
        unit_or (along >= across ? box->along : box->across, 1e-200, bt_vec3 (1, 0, 0));
    BtVec3 normal = bt_vec3_cross (first, along >= across ? box->across : box->along);

    if (!(bt_vec3_dot (normal, normal) > 1e-12 * MIN (along, across) + 1e-200))
        normal =
            bt_vec3_cross (first, fabs (first.x) < 0.6 ? bt_vec3 (1, 0, 0) : bt_vec3 (0, 1, 0));
    box->axes[0] = first;
    box->axes[1] = unit_or (bt_vec3_cross (normal, first), 0, bt_vec3 (0, 1, 0));
    box->axes[2] = bt_vec3_cross (first, box->axes[1]);
}

/* `low` and `high` are measured along the axes from the box's present centre. */
static void set_extent (BtTurnedBox *box, const double low[3], const double high[3])
{
    const BtVec3 from = box->centre;
    const double rounding = 2 * DBL_EPSILON * (fabs (from.x) + fabs (from.y) + fabs (from.z));

    for (int k = 0; k < 3; k++) {
        box->centre = bt_vec3_step (box->centre, (low[k] + high[k]) / 2, box->axes[k]);
        box->halves[k] = (high[k] - low[k]) / 2 + rounding;
    }
}

BtTurnedBox bt_turned_box_of (const BtVec3 *points, size_t count, BtVec3 along, BtVec3 across)
{
    BtTurnedBox box = { .centre = points[0], .along = along, .across = across };
    double low[3], high[3];

    choose_axes (&box);
    for (int k = 0; k < 3; k++) {
        double least = 0, most = 0;
        for (size_t i = 1; i < count; i++) {
            const double at = bt_vec3_dot (bt_vec3_sub (points[i], points[0]), box.axes[k]);
            least = MIN (least, at);
            most = MAX (most, at);
        }
        low[k] = least;
        high[k] = most;
    }
    set_extent (&box, low, high);
    return box;
}

static BtTurnedBox unite (const BtTurnedBox *parts, size_t count)
{
    BtTurnedBox box = { .centre = parts[0].centre };
    double low[3] = { 0 }, high[3] = { 0 };

    for (size_t i = 0; i < count; i++) {
        box.along = bt_vec3_add (box.along, parts[i].along);
        box.across = bt_vec3_add (box.across, parts[i].across);
    }
    choose_axes (&box);
    for (size_t i = 0; i < count; i++) {
        for (int k = 0; k < 3; k++) {
            const double at = bt_vec3_dot (bt_vec3_sub (parts[i].centre, box.centre), box.axes[k]);
            double reach = 0;
            for (int m = 0; m < 3; m++)
                reach += parts[i].halves[m] * fabs (bt_vec3_dot (parts[i].axes[m], box.axes[k]));
            low[k] = MIN (low[k], at - reach);
            high[k] = MAX (high[k], at + reach);
        }
    }
    set_extent (&box, low, high);
    return box;
}

static bool is_leaf (Block block)
{
    return block.count[0] == 1 && block.count[1] == 1;
}

/* Halves the block up to three times. The odd halvings come first, so that the many nodes near the
 * leaves are full. */
static size_t divide (Block block, Block parts[BT_TREE_WIDTH])
{
    guint needed = 0;
    size_t count = 1;

    for (int d = 0; d < 2; d++)
        needed += block.count[d] > 1 ? g_bit_storage (block.count[d] - 1) : 0;
    parts[0] = block;
    for (guint round = 0; round <= (needed + 2) % 3; round++) {
        for (size_t i = count; i-- > 0;) {
            if (is_leaf (parts[i]))
                continue;
            const int d = parts[i].count[1] > parts[i].count[0];
            parts[count] = parts[i];
            parts[i].count[d] /= 2;
            parts[count].first[d] += parts[i].count[d];
            parts[count++].count[d] -= parts[i].count[d];
        }
    }
    return count;
}

static size_t count_nodes (Block block)
{
    Block parts[BT_TREE_WIDTH];
    size_t nodes = 1;

    for (size_t i = divide (block, parts); i-- > 0;)
        nodes += is_leaf (parts[i]) ? 0 : count_nodes (parts[i]);
    return nodes;
}

static void store_child (BtTreeNode *node, size_t slot, const BtTurnedBox *box)
{
    node->centre[0][slot] = box->centre.x;
    node->centre[1][slot] = box->centre.y;
    node->centre[2][slot] = box->centre.z;
    for (int k = 0; k < 3; k++) {
        node->axes[k][0][slot] = box->axes[k].x;
        node->axes[k][1][slot] = box->axes[k].y;
        node->axes[k][2][slot] = box->axes[k].z;
        node->halves[k][slot] = box->halves[k];
    }
}

static BtTurnedBox build (const Builder *builder, Block block)
{
    static const BtTurnedBox nowhere = { .halves = { -INFINITY } };
    BtTreeNode *node = &builder->tree->nodes[builder->tree->count++];
    Block parts[BT_TREE_WIDTH];
    BtTurnedBox boxes[BT_TREE_WIDTH];
    const size_t count = divide (block, parts);

    for (size_t i = 0; i < count; i++) {
        const size_t row = parts[i].first[0], column = parts[i].first[1];
        if (is_leaf (parts[i])) {
            node->children[i] = -1 - (gint64)(row * builder->columns + column);
            boxes[i] = builder->leaf_box (builder->data, row, column);
        } else {
            node->children[i] = (gint64)builder->tree->count;
            boxes[i] = build (builder, parts[i]);
        }
    }
    for (size_t i = 0; i < BT_TREE_WIDTH; i++)
        store_child (node, i, i < count ? &boxes[i] : &nowhere);
    return unite (boxes, count);
}

void bt_box_tree_init (BtBoxTree *tree, size_t rows, size_t columns, BtLeafBox leaf_box,
                       gconstpointer data)
{
    const Block whole = { .count = { rows, columns } };

    *tree = (BtBoxTree){ g_aligned_alloc (count_nodes (whole), sizeof (BtTreeNode), 64), 0 };
    build (&(Builder){ tree, columns, leaf_box, data }, whole);
}

void bt_box_tree_clear (BtBoxTree *tree)
{
    g_clear_pointer (&tree->nodes, g_aligned_free);
}
