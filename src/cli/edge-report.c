#include "edge-report.h"

#include "inspection.h"

/* After the first, in the order of the display settings. */
const BtProperty bt_edge_options[] = {
    { .name = "edges",
      .help = "Draw hairs of this figure where surfaces or curves meet",
      .initial = { .kind = BT_VALUE_CHOICE },
      .choices = bt_seam_measure_choices },
    { .name = "gap-tolerance",
      .help = "The widest gap of a G0 join; 0 suits the size of the design",
      .initial = { .kind = BT_VALUE_LENGTH },
      .max = BT_MAX_COORDINATE },
    { .name = "angle-tolerance",
      .help = "The largest angle of a G1 join; 0 stands for 0.05 degrees",
      .initial = { .kind = BT_VALUE_ANGLE },
      .max = 180 },
    { .name = "curvature-tolerance",
      .help = "The largest curvature jump of a G2 join, in 1/mm; 0 suits the size of the design",
      .initial = { .kind = BT_VALUE_NUMBER },
      .max = BT_MAX_COORDINATE },
    { .name = "edge-reach",
      .help = "How far apart edges may be and still count as a join; 0 is 1% of the edge",
      .initial = { .kind = BT_VALUE_LENGTH },
      .max = BT_MAX_COORDINATE },
    { 0 },
};

static const struct {
    const char *key, *place_key;
    BtFigureKind kind;
    double factor;
} figures[BT_SEAM_MEASURES] = {
    { "gap", "gap_at", BT_FIGURE_LENGTH, 1 },
    { "angle_degrees", "angle_at", BT_FIGURE_NUMBER, 180 / G_PI },
    { "curvature_jump", "curvature_jump_at", BT_FIGURE_CURVATURE, 1 },
};

void bt_job_take_edge_options (BtJob *job)
{
    for (BtDisplay i = 0; bt_edge_options[i].name != NULL; i++) {
        const BtValue *value = bt_arguments_value (job->arguments, &bt_edge_options[i]);
        if (value != NULL)
            bt_document_set_display (job->document, BT_DISPLAY_EDGE_MEASURE + i, *value);
        if (value != NULL && i == 0)
            bt_document_set_display (job->document, BT_DISPLAY_EDGES,
                                     (BtValue){ BT_VALUE_FLAG, .flag = true });
    }
}

static void add_name (BtReport *row, const BtInspection *inspection, const BtSeam *seam,
                      size_t side, bool with_patch)
{
    const BtInspectedPart *part = bt_inspection_part (inspection, seam, side);

    bt_report_add_text (row, side == 0 ? "first" : "second",
                        bt_document_find (inspection->document, part->object)->inputs->name);
    if (with_patch)
        bt_report_add_number (row, side == 0 ? "first_patch" : "second_patch", BT_FIGURE_COUNT,
                              part->patch > 0 ? (double)part->patch : NAN);
}

static void add_seam (BtReport *row, const BtInspection *inspection, const BtSeam *seam,
                      bool with_patches)
{
    static const char *const edges[] = { "u0", "u1", "v0", "v1" }, *const ends[] = { "start",
                                                                                     "end" };
    const bool is_curve = bt_inspection_part (inspection, seam, 0)->is_curve;

    for (size_t side = 0; side < 2; side++) {
        add_name (row, inspection, seam, side, with_patches && !is_curve);
        if (is_curve)
            bt_report_add_text (row, side == 0 ? "first_end" : "second_end",
                                ends[seam->edges[side] == BT_EDGE_U_END]);
        else
            bt_report_add_text (row, side == 0 ? "first_edge" : "second_edge",
                                edges[seam->edges[side]]);
    }
    for (BtSeamMeasure i = 0; i < BT_SEAM_MEASURES; i++)
        bt_report_add_number (row, figures[i].key, figures[i].kind,
                              seam->values[i] * figures[i].factor);
    bt_report_add_text (row, "continuity",
                        bt_grade_choices[bt_inspection_grade (inspection, seam)].name);
    if (is_curve)
        bt_report_add_position (row, "at", seam->places[BT_SEAM_GAP]);
}

static void add_worst (BtReport *row, const BtInspection *inspection, BtSeamMeasure measure,
                       bool with_patches)
{
    const BtSeam *seam = bt_inspection_worst (inspection, measure);

    bt_report_add_text (row, "figure", figures[measure].key);
    bt_report_add_number (row, "value", figures[measure].kind,
                          seam->values[measure] * figures[measure].factor);
    bt_report_add_number (row, "tolerance", figures[measure].kind,
                          inspection->tolerances[measure] * figures[measure].factor);
    add_name (row, inspection, seam, 0, with_patches);
    add_name (row, inspection, seam, 1, with_patches);
    bt_report_add_position (row, "at", seam->places[measure]);
}

void bt_job_report_edges (BtJob *job, const GPtrArray *objects)
{
    g_autoptr (BtInspection) inspection = bt_inspection_new (job->document, objects);
    GPtrArray *edges = bt_report_add_list (job->report, "edges", BT_LIST_TABLE),
              *closing = bt_report_add_list (job->report, "closing_edges", BT_LIST_TABLE),
              *ends = bt_report_add_list (job->report, "curve_ends", BT_LIST_TABLE),
              *worst = bt_report_add_list (job->report, "worst", BT_LIST_TABLE);
    /* JSON has the same keys every time. A table leaves out what would make it too wide. */
    const bool full = job->arguments->json;
    bool with_patches = full;

    for (size_t i = 0; i < inspection->parts->len; i++)
        with_patches =
            with_patches || g_array_index (inspection->parts, BtInspectedPart, i).patch > 0;
    for (size_t i = 0; i < inspection->seams->len; i++) {
        const BtSeam *seam = bt_inspection_seam (inspection, i);
        const bool is_curve = bt_inspection_part (inspection, seam, 0)->is_curve;
        BtReport *row = bt_report_add_row (is_curve                                 ? ends
                                           : seam->surfaces[0] == seam->surfaces[1] ? closing
                                                                                    : edges);
        add_seam (row, inspection, seam, with_patches);
        for (BtSeamMeasure k = 0; k < BT_SEAM_MEASURES && full && !is_curve; k++)
            bt_report_add_position (row, figures[k].place_key, seam->places[k]);
    }
    for (BtSeamMeasure i = 0; i < BT_SEAM_MEASURES && inspection->seams->len > 0; i++)
        add_worst (bt_report_add_row (worst), inspection, i, with_patches);
}
