#include "ruled/ruled-survey.h"

#define LINES 28
#define STATIONS 240
/* Rulings that twist more pass each other too far apart to have an envelope. */
#define MOST_TWIST (G_PI / 180)

static BtRuledLine line_of (const BtRuling *ruling)
{
    return (BtRuledLine){ { ruling->ends[0], ruling->ends[1] }, ruling->twist };
}

static void add_line (GArray *lines, const BtRuled *ruled, double t)
{
    const BtRuling ruling = bt_ruled_at (ruled, t);
    const BtRuledLine line = line_of (&ruling);
    g_array_append_val (lines, line);
}

static double stride (const BtRuling *from, const BtRuling *to)
{
    return bt_vec3_length (
               bt_vec3_reject (bt_vec3_sub (to->ends[0], from->ends[0]), from->cone.ruling)) +
           bt_vec3_length (
               bt_vec3_reject (bt_vec3_sub (to->ends[1], from->ends[1]), from->cone.ruling));
}

static void space_lines (GArray *lines, const BtRuled *ruled, const BtRuling *rulings, size_t count)
{
    double total = 0, walked = 0;
    for (size_t i = 1; i < count; i++)
        total += stride (&rulings[i - 1], &rulings[i]);
    add_line (lines, ruled, ruled->start);
    for (size_t i = 1; i < count; i++) {
        const double step = stride (&rulings[i - 1], &rulings[i]);
        while (lines->len < LINES && total * lines->len / LINES < walked + step) {
            const double share = (total * lines->len / LINES - walked) / step;
            add_line (lines, ruled, rulings[i - 1].t + share * (rulings[i].t - rulings[i - 1].t));
        }
        walked += step;
    }
    if (!ruled->closed)
        add_line (lines, ruled, ruled->end);
}

/* An unbroken piece of the edge of regression, as pairs of BtVec3. */
typedef struct {
    GArray *whole;
    GArray *near; /* the part within a ruling's length of the panel */
} Run;

/* The rulings of a plank are almost parallel, and meet in scraps of curve far from it, which say
 * nothing about it. So a piece stays whole only if it belongs to a third of the `count` rulings. */
static void end_run (const Run *run, GArray *pairs, size_t count)
{
    const GArray *kept = run->whole->len / 2 >= count / 3 ? run->whole : run->near;

    g_array_append_vals (pairs, kept->data, kept->len);
    g_array_set_size (run->whole, 0);
    g_array_set_size (run->near, 0);
}

static void trace_regression (GArray *pairs, const BtRuled *ruled, const BtRuling *rulings,
                              size_t count)
{
    BtVec3 ends[2] = { 0 };
    bool had = false;
    g_autoptr (GArray) whole = g_array_new (false, false, sizeof (BtVec3));
    g_autoptr (GArray) near = g_array_new (false, false, sizeof (BtVec3));
    const Run run = { whole, near };
    for (const BtRuling *ruling = rulings; ruling < rulings + count; ruling++) {
        ends[0] = ends[1];
        const bool has = ruling->length > 0 && ruling->twist < MOST_TWIST &&
                         fabs (ruling->warp) < 0.05 * fabs (ruling->cone.fan) &&
                         bt_ruling_regression (ruling, &ends[1], NULL) &&
                         bt_vec3_distance (ends[1], ruling->cone.origin) < 2 * ruled->size;
        /* Where the rails' curvature jumps, so does the point of regression. */
        if (has && had && bt_vec3_distance (ends[0], ends[1]) < 0.25 * ruled->size) {
            g_array_append_vals (whole, ends, 2);
            if (fmax (bt_vec3_distance (ends[0], ruling->cone.origin),
                      bt_vec3_distance (ends[1], ruling->cone.origin)) < 1.5 * ruling->length)
                g_array_append_vals (near, ends, 2);
        } else {
            end_run (&run, pairs, count);
        }
        had = has;
    }
    end_run (&run, pairs, count);
}

BtRuledSurvey *bt_ruled_survey_new (const BtSurface *surface)
{
    g_autoptr (BtRuled) ruled = bt_ruled_new (surface, NULL);
    BtRuledSurvey *survey = g_new0 (BtRuledSurvey, 1);
    survey->lines = g_array_new (false, false, sizeof (BtRuledLine));
    survey->inflections = g_array_new (false, false, sizeof (BtRuledLine));
    survey->regression = g_array_new (false, false, sizeof (BtVec3));
    if (ruled == NULL)
        return survey;

    g_autoptr (GArray) stations = bt_ruled_stations (ruled, STATIONS, 2);
    g_autofree BtRuling *rulings = g_new0 (BtRuling, stations->len);
    BtRuling deepest;
    for (size_t i = 0; i < stations->len; i++)
        rulings[i] = bt_ruled_at (ruled, g_array_index (stations, double, i));
    survey->is_ruled = true;
    survey->closed = ruled->closed;
    survey->flat = bt_ruled_is_flat (ruled);
    survey->enters = bt_ruled_regression_enters (ruled, &deepest) &&
                     bt_ruling_regression (&deepest, &survey->entry, NULL);
    space_lines (survey->lines, ruled, rulings, stations->len);
    trace_regression (survey->regression, ruled, rulings, stations->len);
    if (survey->flat)
        return survey;

    g_autoptr (GArray) inflections = bt_ruled_inflections (ruled);
    const BtRuling worst = bt_ruled_most_twisted (ruled);
    survey->most_twisted = line_of (&worst);
    for (size_t i = 0; i < inflections->len; i++)
        add_line (survey->inflections, ruled, g_array_index (inflections, double, i));
    return survey;
}

void bt_ruled_survey_free (BtRuledSurvey *survey)
{
    g_array_unref (survey->lines);
    g_array_unref (survey->inflections);
    g_array_unref (survey->regression);
    g_free (survey);
}
