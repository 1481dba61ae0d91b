#pragma once

#include "ruled/ruled.h"

typedef struct {
    BtVec3 ends[2];
    double twist; /* radians */
} BtRuledLine;

/* What is shown and reported of a surface's rulings. Unless `is_ruled`, the rest is empty. */
typedef struct BtRuledSurvey {
    bool is_ruled, flat, closed;
    GArray *lines;       /* of BtRuledLine, evenly spaced along the panel */
    GArray *inflections; /* of BtRuledLine */
    BtRuledLine most_twisted;
    /* Of BtVec3, in pairs: the edge of regression as short lines, where it is near the panel and
     * the rulings are all but free of twist. On a cone they have no length. */
    GArray *regression;
    bool enters; /* the edge of regression lies inside the panel, deepest at `entry` */
    BtVec3 entry;
} BtRuledSurvey;

BtRuledSurvey *bt_ruled_survey_new (const BtSurface *surface);
void bt_ruled_survey_free (BtRuledSurvey *survey);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BtRuledSurvey, bt_ruled_survey_free)
