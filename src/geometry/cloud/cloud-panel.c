#include "cloud/cloud-panel.h"

#include "cloud/cloud-outline.h"

#include <gio/gio.h>

static BtConeCloud sum_up (const BtCloudFit *fit, size_t given)
{
    const double band = bt_cloud_fit_band (fit);
    BtConeCloud cloud = { .outliers = g_array_copy (fit->strays), .noise = fit->noise };
    size_t counted = 0;

    for (size_t i = 0; i < fit->count; i++) {
        const double distance = fabs (fit->feet[i].height);
        if (distance > band) {
            g_array_append_val (cloud.outliers, fit->points[i]);
            continue;
        }
        counted++;
        cloud.rms += distance * distance;
        cloud.farthest = MAX (cloud.farthest, distance);
    }
    cloud.rms = sqrt (cloud.rms / (double)MAX (counted, 1));
    cloud.inliers = given - cloud.outliers->len;
    return cloud;
}

static BtConePanel *trim (BtCloudFit *fit, bool draft)
{
    g_autoptr (BtSurface) surface = bt_cloud_outline (fit);
    g_autoptr (BtRuled) ruled = surface != NULL ? bt_ruled_new (surface, NULL) : NULL;
    if (ruled == NULL || ruled->along != BT_U)
        return NULL;

    g_autoptr (GArray) joints = g_array_new (false, false, sizeof (double));
    double along = 0;
    g_array_append_val (joints, along);
    for (size_t i = 0; i < fit->cones->len; i++) {
        along += bt_cones_at (fit->cones, i)->length;
        g_array_append_val (joints, along);
    }

    const BtConeFit spline = { .cones = fit->cones, .joints = joints, .relaxed = true };
    return bt_cone_panel_new (&spline, ruled, MAX (fit->tolerance, fit->error), draft, NULL);
}

BtConePanel *bt_cloud_panel_new (const BtVec3 *points, size_t count, double tolerance, bool draft,
                                 BtProgress *progress, GError **error)
{
    g_autoptr (GArray) shuffled = bt_cloud_shuffle (points, count);
    g_autoptr (BtCloudSheet) sheet = bt_cloud_sheet_new (shuffled, error);
    if (sheet == NULL)
        return NULL;

    g_autoptr (BtCloudFit) fit = bt_cloud_fit_new (sheet, shuffled, tolerance, draft, progress);
    if (progress != NULL && g_cancellable_set_error_if_cancelled (progress->cancellable, error))
        return NULL;

    /* A spline that is off by a fiftieth of the size has lost its way, and has no outline. */
    if (fit != NULL && fit->error > MAX (tolerance, sheet->size / 50)) {
        bt_fail_at (error, BT_ERROR_UNSOLVABLE, (BtFault){ fit->worst, fit->worst },
                    _ ("the best cones miss these points by %.0f %% of their size; the surface is "
                       "probably curved both ways"),
                    100 * fit->error / sheet->size);
        return NULL;
    }

    BtConePanel *panel = fit != NULL && fit->clear ? trim (fit, draft) : NULL;
    if (panel == NULL) {
        const BtVec3 place = fit != NULL ? fit->worst : sheet->points[0];
        bt_fail_at (
            error, BT_ERROR_UNSOLVABLE, (BtFault){ place, place },
            _ ("no smooth sheet of cones covers these points; the surface may be creased, bent "
               "more tightly than the points show, or curved both ways"));
        return NULL;
    }
    panel->reached = fit->error;
    panel->worst = fit->worst;
    panel->cloud = sum_up (fit, count);
    return panel;
}

double bt_cloud_usual_tolerance (const BtVec3 *points, size_t count)
{
    g_autoptr (GArray) shuffled = bt_cloud_shuffle (points, count);
    g_autoptr (BtCloudSheet) sheet = bt_cloud_sheet_new (shuffled, NULL);

    return sheet != NULL ? MAX (sheet->noise, 1e-4 * sheet->size) : 0;
}
