/* What is reported about a panel of cones. */

#include "cone/cone-rolling.h"
#include "objects/common.h"
#include "objects/cones/cones.h"

const BtChoice bt_roll_kinds[] = {
    [BT_ROLL_PLANE] = { "plane", N_ ("Flat"), NULL },
    [BT_ROLL_CYLINDER] = { "cylinder", N_ ("Cylinder"), NULL },
    [BT_ROLL_CONE] = { "cone", N_ ("Cone"), NULL },
    { 0 },
};

const BtChoice bt_roll_directions[] = {
    { "down", N_ ("down"), NULL },
    { "up", N_ ("up"), NULL },
    { 0 },
};

static double beyond_rounding (BtSizes sizes)
{
    const double difference = sizes.formed - sizes.designed;
    return fabs (difference) > 1e-11 * sizes.designed ? difference : 0;
}

static void add_cloud_figures (const BtConeCloud *cloud, GArray *figures)
{
    /* Nothing is known of the sheet between the points. */
    static const BtChoice estimate = { .name = "estimate" };
    const BtFigure kind = { "position_error_kind", NULL, BT_FIGURE_CHOICE, 0, &estimate };

    g_array_append_val (figures, kind);
    bt_figures_add (figures, "inliers", N_ ("Inliers"), BT_FIGURE_COUNT, (double)cloud->inliers);
    bt_figures_add (figures, "outliers", N_ ("Outliers"), BT_FIGURE_COUNT, cloud->outliers->len);
    bt_figures_add (figures, "noise", N_ ("Noise"), BT_FIGURE_LENGTH, cloud->noise);
    bt_figures_add (figures, "inlier_rms", NULL, BT_FIGURE_LENGTH, cloud->rms);
    bt_figures_add (figures, "inlier_distance", N_ ("Farthest inlier"), BT_FIGURE_LENGTH,
                    cloud->farthest);
}

void bt_cone_panel_add_figures (const BtConePanel *panel, GArray *figures)
{
    double largest = 0;

    for (size_t i = 0; i < panel->edges->len; i++) {
        const double difference = beyond_rounding (g_array_index (panel->edges, BtSizes, i));
        largest = fabs (difference) > fabs (largest) ? difference : largest;
    }
    bt_figures_add (figures, "segments", N_ ("Segments"), BT_FIGURE_COUNT, panel->cones->len);
    bt_figures_add (figures, "position_error",
                    panel->cloud.outliers != NULL ? N_ ("Estimated error") : N_ ("Position error"),
                    BT_FIGURE_LENGTH, panel->reached);
    bt_figures_add (figures, "edge_length_difference", N_ ("Largest edge change"), BT_FIGURE_LENGTH,
                    largest);
    bt_figures_add (figures, "area_difference", N_ ("Area change"), BT_FIGURE_AREA,
                    beyond_rounding (panel->area));
    bt_figures_add (figures, "designed_area", NULL, BT_FIGURE_AREA, panel->area.designed);
    if (panel->cloud.outliers != NULL)
        add_cloud_figures (&panel->cloud, figures);
}
