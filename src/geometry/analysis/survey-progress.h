#pragma once

#include "analysis/survey.h"
#include "core/progress.h"

/* bt_survey_new for another thread to wait for. NULL if `progress` is cancelled meanwhile. */
BtSurvey *bt_survey_new_with_progress (const BtCurve *curve, BtProgress *progress);
