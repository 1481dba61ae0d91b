#include "surface/grid.h"
#include "core/cpu.h"
#include "core/parallel.h"
#include "evaluate-occt.h"
#include "fill-kernel.h"
#include "harness.h"
#include "rows.h"
#include "shapes.h"

#include <time.h>

#define SIDE ((size_t)1000)
#define BYTES (SIDE * SIDE * sizeof (BtJet))

G_STATIC_ASSERT (SIDE % BT_BLOCK == 0);

typedef struct {
    BtSurface *surface;
    SISLSurf *sisl;
    OcctSurface *occt;
    double parameters[SIDE];
    BtJetBlock *blocks;
    BtVec3 *sisl_jets, *sisl_normals, *occt_jets;
} Work;

static BtGrid *new_grid (const Work *work, BtGridLine lines[2][SIDE])
{
    for (BtDirection d = BT_U; d <= BT_V; d++) {
        const BtBasis *basis = &work->surface->bases[d];
        for (size_t i = 0; i < SIDE; i++)
            bt_grid_line_init (&lines[d][i], basis, bt_basis_find_span (basis, work->parameters[i]),
                               work->parameters[i]);
    }
    return bt_grid_new (work->surface, lines[BT_U], SIDE, lines[BT_V], SIDE, 2);
}

static void run_batten (void *data)
{
    const Work *work = data;
    BtGridLine lines[2][SIDE];
    g_autoptr (BtGrid) grid = new_grid (work, lines);

    bt_grid_store (grid, work->blocks);
}

static void run_batten_rows (void *data)
{
    BtGridLine lines[2][SIDE];
    g_autoptr (BtGrid) grid = new_grid (data, lines);
    g_autoptr (BtGridReader) reader = bt_grid_reader_new (grid);

    for (size_t row = 0; row < SIDE; row++)
        bt_grid_read (reader, row);
}

static void run_sisl (void *data)
{
    Work *work = data;
    int status = 0;

    s1506 (work->sisl, 2, SIDE, work->parameters, SIDE, work->parameters, (double *)work->sisl_jets,
           (double *)work->sisl_normals, &status);
}

static void run_occt (void *data)
{
    const Work *work = data;
    occt_grid (work->occt, work->parameters, SIDE, (double *)work->occt_jets);
}

/* Each derivative is compared with its own greatest size. In SISL's answer u varies fastest. */
static double difference (const Work *work, const BtVec3 *jets, size_t u_stride, size_t v_stride)
{
    double apart[BT_JET_PARTS] = { 0 }, sizes[BT_JET_PARTS] = { 0 }, largest = 0;

    for (size_t i = 0; i < SIDE; i++) {
        for (size_t j = 0; j < SIDE; j++) {
            for (BtJetPart part = 0; part < BT_JET_PARTS; part++) {
                const BtVec3 theirs = jets[(i * u_stride + j * v_stride) * BT_JET_PARTS + part];
                const double distance =
                    bt_vec3_distance (theirs, bt_row_part (work->blocks, i * SIDE + j, part));
                apart[part] = isnan (distance) ? INFINITY : MAX (apart[part], distance);
                sizes[part] = MAX (sizes[part], bt_vec3_length (theirs));
            }
        }
    }
    for (BtJetPart part = 0; part < BT_JET_PARTS; part++)
        largest = fmax (largest, apart[part] / sizes[part]);
    return largest;
}

static double wall_seconds (void (*run) (void *data), Work *work, unsigned threads)
{
    gint64 best = G_MAXINT64;

    bt_parallel_use_threads (threads);
    for (int round = 0; round < 40; round++) {
        const gint64 start = g_get_monotonic_time ();
        run (work);
        const gint64 spent = g_get_monotonic_time () - start;
        best = MIN (best, spent);
    }
    return 1e-6 * (double)best;
}

/* The limit is the fastest of the ways to write as many bytes and work nothing out. */
static void note_limit (Work *work, double seconds)
{
    double limit = INFINITY;

    for (int round = 0; round < 10 * FILL_WAYS; round++) {
        const clock_t start = clock ();
        BT_KERNEL_PICK (bench_fill)
        ((double *)work->blocks, BYTES / sizeof (double), (FillWay)(round % FILL_WAYS));
        limit = fmin (limit, (double)(clock () - start) / CLOCKS_PER_SEC);
    }
    bench_note (
        "only filling the %zu MB takes %.2f ms (%.1f GB/s): Batten is at %.0f%% of that limit",
        BYTES / 1000000, 1e3 * limit, 1e-9 * BYTES / limit, 100 * limit / seconds);
}

static void note_threads (Work *work)
{
    const double one = wall_seconds (run_batten, work, 1), two = wall_seconds (run_batten, work, 2);

    bench_note ("by the clock: one thread %.2f ms, two threads %.2f ms, %.2fx", 1e3 * one,
                1e3 * two, one / two);
    bt_parallel_use_threads (1);
}

void bench_grid (void)
{
    static const BenchRoute routes[] = {
        { "Batten bt_grid_store", run_batten, false },
        { "Batten bt_grid_read, keeping only one row", run_batten_rows, true },
        { "SISL s1506", run_sisl, false },
        { "Open CASCADE GeomAdaptor_Surface::D2, cell by cell", run_occt, false },
    };
    g_autoptr (BtSurface) surface = bench_surface (100);
    Work work = { .surface = surface,
                  .sisl = bench_sisl_surface (surface),
                  .occt = bench_occt_surface (surface),
                  .blocks = g_aligned_alloc (1, BYTES, _Alignof(BtJetBlock)),
                  .sisl_jets = g_malloc (BYTES),
                  .sisl_normals = g_new (BtVec3, SIDE * SIDE),
                  .occt_jets = g_malloc (BYTES) };

    for (size_t i = 0; i < SIDE; i++)
        work.parameters[i] = (double)i / (SIDE - 1);
    bt_parallel_use_threads (1);
    const double seconds =
        bench_row ("Point and two orders of derivatives, 1000 x 1000 of a bicubic", 5, routes,
                   G_N_ELEMENTS (routes), &work);
    bench_note ("Batten's path is %s", bt_cpu_path_name (bt_cpu_path ()));
    bench_agree ("SISL, relative", difference (&work, work.sisl_jets, 1, SIDE), 1e-9);
    bench_agree ("Open CASCADE, relative", difference (&work, work.occt_jets, SIDE, 1), 1e-9);
    note_limit (&work, seconds);
    note_threads (&work);

    freeSurf (work.sisl);
    occt_surface_free (work.occt);
    g_aligned_free (work.blocks);
    g_free (work.sisl_jets);
    g_free (work.sisl_normals);
    g_free (work.occt_jets);
}
