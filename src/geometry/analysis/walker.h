#pragma once

#include "analysis/survey.h"

#define BT_WALKER_BATCH 128

/* Evaluates a curve by arc length, keeping the last span at hand. It starts as { survey }. On a
 * closed curve distances wrap round; on an open one they stop at its ends. */
typedef struct {
    const BtSurvey *survey;
    BtSpan span;
} BtWalker;

double bt_walker_wrap (const BtWalker *walker, double distance);

BtFrame bt_walker_frame (BtWalker *walker, double distance);

/* For up to BT_WALKER_BATCH distances; fastest when each is close to the one before. */
void bt_walker_frames (BtWalker *walker, const double *distances, size_t count, BtFrame *frames);
