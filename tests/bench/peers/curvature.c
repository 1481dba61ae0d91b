#include "core/cpu.h"
#include "curve/frames.h"
#include "evaluate-occt.h"
#include "harness.h"
#include "rows.h"
#include "shapes.h"

#define COUNT 1000000
#define BATCH 64

typedef enum {
    BATTEN,
    FRAMES,
    SISL,
    OCCT,
    OTHER,
    ANSWERS
} Answer;

typedef struct {
    BtCurve *curve;
    SISLCurve *sisl;
    OcctCurve *occt;
    double *parameters, *answers[ANSWERS];
} Work;

static void run_batten (void *data)
{
    const Work *work = data;
    bt_curve_curvatures (work->curve, work->parameters, COUNT, work->answers[BATTEN]);
}

/* Works out whole frames, with position and torsion, and keeps the curvature. */
static void run_frames (void *data)
{
    const Work *work = data;
    const BtCurve *curve = work->curve;
    BtSpan span = { .end = -INFINITY };
    double xs[BATCH];
    BtFrame frames[BATCH];

    for (size_t first = 0, count = 0; first < COUNT; first += count) {
        const double *at = work->parameters + first;
        if (at[0] >= span.end)
            bt_span_init (&span, curve, bt_basis_find_span (&curve->basis, at[0]));
        const double scale = 2 / (span.end - span.start);
        count = 0;
        do
            xs[count] = (at[count] - span.start) * scale - 1;
        while (++count < MIN (BATCH, COUNT - first) && at[count] < span.end);
        bt_span_frames (&span, xs, count, frames);
        for (size_t k = 0; k < count; k++)
            work->answers[FRAMES][first + k] = frames[k].curvature;
    }
}

static void run_sisl_derivatives (void *data)
{
    const Work *work = data;
    int span = 0, status = 0;

    for (size_t i = 0; i < COUNT; i++) {
        BtVec3 d[3];
        s1221 (work->sisl, 2, work->parameters[i], &span, (double *)d, &status);
        const BtVec3 cross = bt_vec3_cross (d[1], d[2]);
        const double square = bt_vec3_dot (d[1], d[1]);
        work->answers[SISL][i] = sqrt (bt_vec3_dot (cross, cross) / (square * square * square));
    }
}

static void run_sisl_curvature (void *data)
{
    const Work *work = data;
    int status = 0;

    s2550 (work->sisl, work->parameters, COUNT, work->answers[OTHER], &status);
}

static void run_occt_cached (void *data)
{
    const Work *work = data;
    occt_curvatures_cached (work->occt, work->parameters, COUNT, work->answers[OCCT]);
}

static void run_occt_props (void *data)
{
    const Work *work = data;
    occt_curvatures_props (work->occt, work->parameters, COUNT, work->answers[OTHER]);
}

static double difference (const Work *work, Answer peer)
{
    double largest = 0;

    for (size_t i = 0; i < COUNT; i++) {
        const double apart = fabs (work->answers[BATTEN][i] / work->answers[peer][i] - 1);
        largest = isnan (apart) ? INFINITY : fmax (largest, apart);
    }
    return largest;
}

void bench_curvature (void)
{
    static const BenchRoute routes[] = {
        { "Batten bt_curve_curvatures", run_batten, false },
        { "Batten bt_span_frames, with position, frame and torsion", run_frames, true },
        { "SISL s1221", run_sisl_derivatives, false },
        { "SISL s2550", run_sisl_curvature, false },
        { "Open CASCADE GeomAdaptor_Curve::D2", run_occt_cached, false },
        { "Open CASCADE GeomLProp_CLProps", run_occt_props, false },
    };
    g_autoptr (BtCurve) curve = bench_curve (1000);
    g_autofree double *numbers = g_new0 (double, (size_t)(ANSWERS + 1) * COUNT);
    Work work = { curve, bench_sisl_curve (curve), bench_occt_curve (curve), numbers, { NULL } };

    for (size_t k = 0; k < ANSWERS; k++)
        work.answers[k] = numbers + (k + 1) * COUNT;
    for (size_t i = 0; i < COUNT; i++)
        work.parameters[i] = (double)i / (COUNT - 1);
    bench_row ("Curvature at 1,000,000 points of a cubic of 1,000", 5, routes,
               G_N_ELEMENTS (routes), &work);
    bench_note ("Batten's path is %s", bt_cpu_path_name (bt_cpu_path ()));
    bench_agree ("Whole frames, relative", difference (&work, FRAMES), 1e-8);
    bench_agree ("SISL, relative", difference (&work, SISL), 1e-8);
    bench_agree ("Open CASCADE, relative", difference (&work, OCCT), 1e-8);
    freeCurve (work.sisl);
    occt_curve_free (work.occt);
}
