#pragma once

#include "job.h"

/* The options of edge inspection. The first, which chooses the hairs, is for plots alone. */
extern const BtProperty bt_edge_options[];

/* Puts those that were given into the display settings of the job's document. */
void bt_job_take_edge_options (BtJob *job);

/* Reports how `objects`, an array of BtObject, meet. */
void bt_job_report_edges (BtJob *job, const GPtrArray *objects);
