#pragma once

#include "job.h"

/* Loads the inputs and returns their cones, configured by the options and sound. They are made from
 * a ruled surface or from two rails; cones that an input already has are taken over, with their
 * tolerance unless the options give another. */
const BtObject *bt_job_make_cones (BtJob *job, GError **error);

/* Reports the lists `edges` and `rolling` of cones or a pattern. */
void bt_job_report_panel (BtJob *job, const BtObject *object);
