#pragma once

#include "study.h"

/* What the lines and the maps of a study share. */

#define BT_MAX_WEIGHED 5000

typedef struct {
    guint64 stamp;
    int count;
    double spacing, typical;
    GArray *trace;
} BtLineFamily;

typedef struct {
    BtProbe probe;
    guint64 bounds_stamp, limit_stamp;
    GHashTable *references; /* the ids of what shown objects are measured against, or NULL */
    guint64 references_version;
    BtBox bounds;
    BtShadingMode mode; /* of `limit` */
    double limit;
    BtLineFamily families[BT_LINES_COUNT];
} BtStudy;

typedef struct {
    double value, weight;
} BtWeighed;

BtStudy *bt_study_of (const BtDocument *document);

/* Changes when a surface or its reference does, and when an edit starts or ends. */
guint64 bt_study_stamp (const BtDocument *document);

/* The probe if it is on this surface, and else one in its middle. */
BtProbe bt_study_probe_for (const BtObject *surface);

/* The value that `share` of the weight does not exceed; or if that is 0, the first above it. */
double bt_weighed_quantile (GArray *samples, double share);
