#pragma once

#include "editing/commands.h"

/* An editor behind a top view of 800 × 600 pixels at 4 to the millimetre, worked with a pointer
 * that is told where to go in millimetres. */
typedef struct {
    BtEditor *editor;
    BtDocument *document;
    BtSelection *selection;
    BtFeedback *feedback;
    BtViewport view;
    BtPointer pointer; /* its modifiers stay as they are set */
} Desk;

void desk_init (Desk *desk);
void desk_clear (Desk *desk);

/* Registers a test that gets a fresh desk. */
void desk_test (const char *path, void (*test) (Desk *desk));

void hover (Desk *desk, double x, double y);
void press (Desk *desk, double x, double y);
void release (Desk *desk, double x, double y);
void click (Desk *desk, double x, double y);
void double_click (Desk *desk, double x, double y);
void drag (Desk *desk, double x, double y, double to_x, double to_y);
void run (Desk *desk, BtCommand command);
void refused (Desk *desk, BtCommand command, const char *words);

/* These add an object outside undo and leave the selection alone. The first takes over `inputs`. */
BtId add_object (Desk *desk, BtInputs *inputs);
BtId add_points (Desk *desk, const BtVec3 *positions, size_t count);
BtId add_curve (Desk *desk, BtCurve *curve);
/* Through (10, 10), (20, 30), (40, 40), (60, 30) and (70, 10). */
BtId add_arch (Desk *desk);

BtCurve *polyline (const BtVec3 *points, size_t count, bool closed);
/* Anticlockwise from its rightmost point. */
BtCurve *ellipse (BtVec3 centre, double a, double b);

const BtObject *object_of (const Desk *desk, BtId id);
/* Asserts that the object is sound. */
const BtCurve *curve_of (const Desk *desk, BtId id);
BtPoint point_of (const Desk *desk, BtId id, size_t index);
size_t point_count (const Desk *desk, BtId id);
BtId active (const Desk *desk);
BtVec3 end_of (const BtCurve *curve);
/* The first handle on show with this label. */
BtHandle handle_named (const Desk *desk, const char *label);

const BtValue *value_of (const Desk *desk, BtId id, const char *property);
void set (Desk *desk, BtId id, const char *property, BtValue value);
/* NaN if the object has no such figure. */
double figure_of (const Desk *desk, BtId id, const char *key);

#define assert_near(a, b, tolerance) g_assert_cmpfloat (fabs ((a) - (b)), <=, (tolerance))
#define assert_same_place(a, b, tolerance)                                                         \
    g_assert_cmpfloat (bt_vec3_distance ((a), (b)), <=, (tolerance))
#define assert_at(point, x, y) assert_same_place ((point), bt_vec3 ((x), (y), 0), 1e-9)
#define assert_mentions(text, words)                                                               \
    g_assert_cmpstr (g_strrstr ((text) != NULL ? (text) : "", (words)) != NULL ? (words) : (text), \
                     ==, (words))
#define assert_undo_label(desk, label)                                                             \
    g_assert_cmpstr (bt_document_undo_label ((desk)->document), ==, (label))

void add_bridge_tests (void);
void add_command_tests (void);
void add_curve_command_tests (void);
void add_document_tests (void);
void add_draft_tests (void);
void add_fill_tests (void);
void add_growth_tests (void);
void add_lighten_tests (void);
void add_live_object_tests (void);
void add_match_tests (void);
void add_offset_tests (void);
void add_patch_tests (void);
void add_picture_tests (void);
void add_place_tests (void);
void add_pointer_tests (void);
void add_sheet_draft_tests (void);
void add_snap_tests (void);
void add_stepping_tests (void);
void add_transform_tests (void);
void add_viewport_tests (void);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Desk, desk_clear)
