#include "display.h"

#include "inspection.h"
#include "study.h"
#include "viewport.h"

static const BtChoice units[] = {
    [BT_UNIT_MM] = { "mm", N_ ("Millimetres"), NULL },
    [BT_UNIT_CM] = { "cm", N_ ("Centimetres"), NULL },
    [BT_UNIT_M] = { "m", N_ ("Metres"), NULL },
    [BT_UNIT_IN] = { "in", N_ ("Inches"), NULL },
    { 0 },
};

static const BtChoice planes[] = {
    [BT_PLANE_TOP] = { "top", N_ ("Top"), NULL },
    [BT_PLANE_FRONT] = { "front", N_ ("Front"), NULL },
    [BT_PLANE_SIDE] = { "side", N_ ("Side"), NULL },
    { 0 },
};

const BtChoice bt_shading_choices[] = {
    [BT_SHADING_PLAIN] = { "plain", N_ ("Plain"), NULL },
    [BT_SHADING_HIGHLIGHTS] = { "highlights", N_ ("Highlight lines"),
                                N_ ("Like zebra stripes, but they stay in place as you turn the "
                                    "view") },
    [BT_SHADING_GAUSSIAN] = { "gaussian", N_ ("Gaussian curvature"),
                              N_ ("Red on domes and in bowls, blue on saddles, pale where it "
                                  "unrolls flat") },
    [BT_SHADING_MEAN] = { "mean", N_ ("Mean curvature"),
                          N_ ("Red where it bulges, blue where it is hollow") },
    [BT_SHADING_LARGEST] = { "largest", N_ ("Largest curvature"),
                             N_ ("The larger principal curvature: shows ridges") },
    [BT_SHADING_SMALLEST] = { "smallest", N_ ("Smallest curvature"),
                              N_ ("The smaller principal curvature: blue wherever there is a "
                                  "hollow") },
    [BT_SHADING_ERROR] = { "error", N_ ("Error from reference"),
                           N_ ("Red outside the reference surface, blue inside it") },
    [BT_SHADING_STRAIN] = { "strain", N_ ("Stretch to form"),
                            N_ ("Where it is not developable: red where a flat sheet must stretch "
                                "to take this shape, blue where it must shrink") },
    { 0 },
};

static const BtChoice lines[] = {
    [BT_LINES_STATIONS] = { "station", N_ ("Station"), NULL },
    [BT_LINES_BUTTOCKS] = { "buttock", N_ ("Buttock"), NULL },
    [BT_LINES_WATERLINES] = { "waterline", N_ ("Waterline"), NULL },
    [BT_LINES_U] = { "u", N_ ("Along u"), NULL },
    [BT_LINES_V] = { "v", N_ ("Along v"), NULL },
    { 0 },
};

#define SWITCH(name, label, help)                                                                  \
    {                                                                                              \
        name, label, help, .initial = {.kind = BT_VALUE_FLAG }                                     \
    }
#define COUNT(name, label, count)                                                                  \
    {                                                                                              \
        name, label, .initial = { BT_VALUE_INTEGER, .integer = (count) }, .min = 1,                \
                     .max = BT_MAX_SECTIONS                                                        \
    }
#define SPACING(name, label)                                                                       \
    {                                                                                              \
        name, label, .initial = { .kind = BT_VALUE_LENGTH }, .max = BT_MAX_COORDINATE              \
    }

const BtProperty bt_display_properties[BT_DISPLAY_COUNT] = {
    [BT_DISPLAY_UNIT] = { .name = "unit",
                          .initial = { .kind = BT_VALUE_CHOICE },
                          .choices = units },
    [BT_DISPLAY_PLANE] = { .name = "plane",
                           .initial = { .kind = BT_VALUE_CHOICE },
                           .choices = planes },
    [BT_DISPLAY_GRID] = { .name = "grid", .initial = { BT_VALUE_FLAG, .flag = true } },
    [BT_DISPLAY_SNAP] = { .name = "snap", .initial = { BT_VALUE_FLAG, .flag = true } },
    [BT_DISPLAY_SNAP_GRID] = { .name = "snap-to-grid", .initial = { .kind = BT_VALUE_FLAG } },
    [BT_DISPLAY_ALONG_NORMAL] = { .name = "along-normal", .initial = { .kind = BT_VALUE_FLAG } },
    [BT_DISPLAY_SOFT] = { .name = "soft", .initial = { .kind = BT_VALUE_FLAG } },
    [BT_DISPLAY_REACH] = { .name = "reach",
                           .initial = { BT_VALUE_NUMBER, .number = 2 },
                           .min = 1,
                           .max = 24 },
    [BT_DISPLAY_COMB] = { .name = "comb", .initial = { BT_VALUE_FLAG, .flag = true } },
    [BT_DISPLAY_COMB_SCALE] = { .name = "comb-scale",
                                .initial = { BT_VALUE_NUMBER, .number = 1 },
                                .min = 0.05,
                                .max = 20 },
    [BT_DISPLAY_COMB_DENSITY] = { .name = "comb-density",
                                  .initial = { BT_VALUE_NUMBER, .number = 1 },
                                  .min = 0.25,
                                  .max = 4 },
    [BT_DISPLAY_POLYGON] = { .name = "polygon", .initial = { .kind = BT_VALUE_FLAG } },
    [BT_DISPLAY_ZEBRA] = { .name = "zebra", .initial = { BT_VALUE_FLAG, .flag = true } },
    [BT_DISPLAY_STRIPES] = { .name = "stripes",
                             .initial = { BT_VALUE_NUMBER, .number = 12 },
                             .min = 3,
                             .max = 48 },
    [BT_DISPLAY_STRIPE_ANGLE] = { .name = "stripe-angle",
                                  .initial = { .kind = BT_VALUE_ANGLE },
                                  .max = 180 },
    [BT_DISPLAY_SHADING] = { .name = "shading",
                             .initial = { .kind = BT_VALUE_CHOICE },
                             .choices = bt_shading_choices },
    [BT_DISPLAY_MAP_RANGE] = { .name = "map-range",
                               .initial = { BT_VALUE_NUMBER, .number = 1 },
                               .min = 0.02,
                               .max = 50 },
    [BT_DISPLAY_DIRECTIONS] =
        SWITCH ("directions", N_ ("Principal directions"),
                N_ ("The long stroke runs the way in which the surface bends most")),
    [BT_DISPLAY_RULINGS] =
        SWITCH ("rulings", N_ ("Rulings"),
                N_ ("The straight lines of all ruled surfaces, selected or not")),
    [BT_DISPLAY_STATIONS] = SWITCH ("stations", N_ ("Stations"), N_ ("Cuts at constant x")),
    [BT_DISPLAY_BUTTOCKS] = SWITCH ("buttocks", N_ ("Buttocks"), N_ ("Cuts at constant y")),
    [BT_DISPLAY_WATERLINES] = SWITCH ("waterlines", N_ ("Waterlines"), N_ ("Cuts at constant z")),
    [BT_DISPLAY_U_COMBS] = SWITCH ("u-combs", N_ ("Combs along u"),
                                   N_ ("On the surface's own lines in its first direction")),
    [BT_DISPLAY_V_COMBS] = SWITCH ("v-combs", N_ ("Combs along v"),
                                   N_ ("On the surface's own lines in its second direction")),
    [BT_DISPLAY_STATION_COUNT] = COUNT ("station-count", N_ ("Number of stations"), 19),
    [BT_DISPLAY_BUTTOCK_COUNT] = COUNT ("buttock-count", N_ ("Number of buttocks"), 9),
    [BT_DISPLAY_WATERLINE_COUNT] = COUNT ("waterline-count", N_ ("Number of waterlines"), 7),
    [BT_DISPLAY_STATION_SPACING] = SPACING ("station-spacing", N_ ("Spacing of stations")),
    [BT_DISPLAY_BUTTOCK_SPACING] = SPACING ("buttock-spacing", N_ ("Spacing of buttocks")),
    [BT_DISPLAY_WATERLINE_SPACING] = SPACING ("waterline-spacing", N_ ("Spacing of waterlines")),
    [BT_DISPLAY_SECTION_COMBS] = SWITCH ("section-combs", N_ ("Combs on these sections"),
                                         N_ ("Scale and density are those of the curvature comb")),
    [BT_DISPLAY_PLOT_ALONG] = { .name = "plot-along",
                                .initial = { .kind = BT_VALUE_CHOICE },
                                .choices = lines },
    [BT_DISPLAY_EDGES] =
        SWITCH ("edges", N_ ("Inspect edges"), N_ ("Shows how well surfaces and curves meet")),
    [BT_DISPLAY_EDGE_MEASURE] = { .name = "edge-measure",
                                  .initial = { BT_VALUE_CHOICE, .integer = BT_SEAM_ANGLE },
                                  .choices = bt_seam_measure_choices },
    [BT_DISPLAY_GAP_TOLERANCE] = { "gap-tolerance", N_ ("Gap (G0)"),
                                   N_ ("The widest gap that counts as closed"),
                                   .initial = { .kind = BT_VALUE_LENGTH },
                                   .max = BT_MAX_COORDINATE },
    [BT_DISPLAY_ANGLE_TOLERANCE] = { "angle-tolerance", N_ ("Angle (G1)"),
                                     N_ ("The largest angle that counts as tangent"),
                                     .initial = { .kind = BT_VALUE_ANGLE }, .max = 180 },
    [BT_DISPLAY_CURVATURE_TOLERANCE] = { "curvature-tolerance", N_ ("Curvature jump (G2)"),
                                         N_ ("The largest jump that counts as smooth"),
                                         .initial = { .kind = BT_VALUE_NUMBER },
                                         .max = BT_MAX_COORDINATE },
    [BT_DISPLAY_EDGE_REACH] = { "edge-reach", N_ ("Search distance"),
                                N_ ("Edges that are further apart are not taken for a join"),
                                .initial = { .kind = BT_VALUE_LENGTH }, .max = BT_MAX_COORDINATE },
};
