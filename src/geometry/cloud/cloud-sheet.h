#pragma once

#include "cloud/quantile.h"
#include "core/error.h"

#define BT_CLOUD_LEAST_POINTS 30
#define BT_SHEET_NEIGHBOURS 24

/* A point that lies on a smooth sheet together with its neighbours. */
typedef struct {
    BtVec3 normal;                          /* of either sign */
    double radius;                          /* mm: of the neighbourhood */
    size_t neighbours[BT_SHEET_NEIGHBOURS]; /* nodes, the nearest first */
    size_t neighbour_count;
    size_t parent; /* an earlier node nearby; the first is its own */
} BtSheetNode;

/* What a point cloud says of its surface before any cone is fitted: a sample of the points that lie
 * on its largest connected sheet, ordered by their distance along it from its middle. */
typedef struct {
    BtVec3 *points;
    BtSheetNode *nodes;
    size_t count;
    double noise; /* mm: an upper estimate of the standard deviation across the sheet */
    double size;  /* mm: the diagonal of the bounds */
} BtCloudSheet;

/* The distinct points, shuffled into an order that depends on their coordinates alone. */
GArray *bt_cloud_shuffle (const BtVec3 *points, size_t count);

/* Samples the start of the shuffled points. Fails with BT_ERROR_TOO_FEW_POINTS, BT_ERROR_DEGENERATE
 * if they follow a curve, or BT_ERROR_UNSOLVABLE if most of them form no single sheet. */
BtCloudSheet *bt_cloud_sheet_new (const GArray *shuffled, GError **error);
void bt_cloud_sheet_free (BtCloudSheet *sheet);

size_t bt_cloud_sheet_nearest (const BtCloudSheet *sheet, BtVec3 point);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BtCloudSheet, bt_cloud_sheet_free)
