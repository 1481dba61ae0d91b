#include "shape.h"

#include "analysis/outside.h"
#include "curve/enclosed-area.h"
#include "curve/extent.h"
#include "curve/thin.h"
#include "objects/fill/filling.h"
#include "pattern/pattern.h"
#include "ruled/ruled-survey.h"
#include "shape-lineage.h"
#include "surface/area.h"
#include "surveying.h"

/* Fine enough that stripes drawn from interpolated normals show no facets. */
#define MESH_ANGLE (2.5 * G_PI / 180)
#define MESH_MAX_LINES 400
#define DRAFT_MAX_LINES 64
/* For the draft of one patch among several, and of one that is ruled besides. */
#define PATCH_MAX_LINES 40
#define STRIP_MAX_LINES 12

typedef struct {
    BtShape shape;
    BtLineage lineage;
    BtSurveying *surveying;
} Private;

static BtShape *shape_new (void)
{
    return (BtShape *)g_atomic_rc_box_new0 (Private);
}

BtLineage *bt_shape_lineage (const BtShape *shape)
{
    return &((Private *)shape)->lineage;
}

BtSurveying **bt_shape_surveying (const BtShape *shape)
{
    return &((Private *)shape)->surveying;
}

BtShape *bt_shape_from_curve (BtCurve *curve)
{
    if (curve == NULL)
        return NULL;
    BtShape *shape = shape_new ();
    shape->curve = curve;
    return shape;
}

BtShape *bt_shape_from_surface (BtSurface *surface)
{
    if (surface == NULL)
        return NULL;
    BtShape *shape = shape_new ();
    shape->surface = surface;
    return shape;
}

BtShape *bt_shape_from_patches (GPtrArray *surfaces)
{
    g_autoptr (GPtrArray) taken = surfaces;

    if (taken == NULL)
        return NULL;
    if (taken->len == 1)
        return bt_shape_from_surface (bt_surface_ref (taken->pdata[0]));

    BtShape *shape = shape_new ();
    g_autofree double *outwards = g_new (double, taken->len);
    bt_patches_outwards ((const BtSurface *const *)taken->pdata, taken->len, outwards);
    shape->patches = g_ptr_array_new_full (taken->len, (GDestroyNotify)bt_shape_unref);
    for (size_t i = 0; i < taken->len; i++) {
        BtShape *patch = bt_shape_from_surface (bt_surface_ref (taken->pdata[i]));
        patch->outwards = outwards[i];
        g_ptr_array_add (shape->patches, patch);
    }
    return shape;
}

BtShape *bt_shape_from_points (BtPointCurve *through)
{
    BtShape *shape = shape_new ();
    shape->curve = bt_curve_ref (through->curve);
    shape->through = *through;
    *through = (BtPointCurve){ 0 };
    return shape;
}

BtShape *bt_shape_from_extent (BtBox extent)
{
    BtShape *shape = shape_new ();
    shape->extent = extent;
    return shape;
}

BtShape *bt_shape_ref (const BtShape *shape)
{
    return g_atomic_rc_box_acquire ((BtShape *)shape);
}

static void shape_clear (BtShape *shape)
{
    g_clear_pointer (&shape->curve, bt_curve_unref);
    g_clear_pointer (&shape->surface, bt_surface_unref);
    g_clear_pointer (&shape->patches, g_ptr_array_unref);
    g_clear_pointer (&shape->faults, g_array_unref);
    g_clear_pointer (&shape->survey, bt_survey_unref);
    g_clear_pointer (&shape->mesh, bt_mesh_free);
    g_clear_pointer (&shape->relief, bt_relief_free);
    g_clear_pointer (&shape->gap, bt_gap_free);
    g_clear_pointer (&shape->rulings, bt_ruled_survey_free);
    g_clear_pointer (&shape->plates, g_array_unref);
    g_free (shape->strain);
    g_free (shape->volume);
    g_clear_pointer (&shape->arcs, bt_arc_spline_free);
    bt_point_curve_clear (&shape->through);
    g_clear_pointer (&shape->stretches, g_array_unref);
    g_clear_pointer (&shape->misses, g_array_unref);
    g_clear_pointer (&shape->struts, g_array_unref);
    g_clear_pointer (&shape->deviation, bt_deviation_free);
    g_clear_pointer (&shape->match, bt_match_free);
    g_clear_pointer (&shape->dots, g_array_unref);
    g_clear_pointer (&shape->editable, bt_inputs_unref);
    g_clear_pointer (&shape->filling, bt_filling_free);
    g_clear_pointer (&shape->panel, bt_cone_panel_unref);
    g_clear_pointer (&shape->pattern, bt_pattern_unref);
    bt_lineage_clear (bt_shape_lineage (shape));
    g_clear_pointer (bt_shape_surveying (shape), bt_surveying_drop);
    g_free (shape->remark);
    g_free (shape->net_stations[BT_U]);
    g_free (shape->net_stations[BT_V]);
}

void bt_shape_unref (BtShape *shape)
{
    g_atomic_rc_box_release_full (shape, (GDestroyNotify)shape_clear);
}

size_t bt_shape_patch_count (const BtShape *shape)
{
    if (shape == NULL)
        return 0;
    return shape->patches != NULL ? shape->patches->len : shape->surface != NULL;
}

const BtShape *bt_shape_patch (const BtShape *shape, size_t index)
{
    return shape->patches != NULL ? shape->patches->pdata[index] : shape;
}

BtBox bt_shape_hull (const BtShape *shape)
{
    BtBox box = bt_box_empty ();

    for (size_t i = 0; i < bt_shape_patch_count (shape); i++)
        box = bt_box_union (box, bt_shape_patch (shape, i)->surface->bounds);
    return box;
}

void bt_shape_add_fault (BtShape *shape, BtFault fault)
{
    if (shape->faults == NULL)
        shape->faults = g_array_new (false, false, sizeof (BtFault));
    g_array_append_val (shape->faults, fault);
}

const BtSurvey *bt_shape_survey (const BtShape *shape)
{
    if (shape->survey == NULL && *bt_shape_surveying (shape) != NULL)
        ((BtShape *)shape)->survey = bt_surveying_wait (*bt_shape_surveying (shape));
    if (shape->survey == NULL) {
        g_autoptr (BtCurve) curve =
            shape->draft && shape->curve->basis.count > BT_DRAFT_CURVE_POINTS
                ? bt_curve_thin (shape->curve)
                : bt_curve_ref (shape->curve);
        ((BtShape *)shape)->survey = bt_survey_new (curve);
    }
    return shape->survey;
}

static size_t most_lines (const BtShape *shape)
{
    const BtBasis *bases = shape->surface->bases;

    if (!shape->draft && !shape->coarse)
        return MESH_MAX_LINES;
    if (shape->outwards == 0)
        return DRAFT_MAX_LINES;
    return MIN (bases[BT_U].degree, bases[BT_V].degree) == 1 ? STRIP_MAX_LINES : PATCH_MAX_LINES;
}

const BtMesh *bt_shape_mesh (const BtShape *shape)
{
    if (shape->mesh == NULL)
        ((BtShape *)shape)->mesh = bt_mesh_new (shape->surface, MESH_ANGLE, most_lines (shape));
    return shape->mesh;
}

const BtRelief *bt_shape_relief (const BtShape *shape)
{
    if (shape->relief == NULL)
        ((BtShape *)shape)->relief =
            bt_relief_new (shape->surface, bt_shape_mesh (shape), shape->outwards);
    return shape->relief;
}

BtVolume bt_shape_volume (const BtShape *shape)
{
    if (shape->volume == NULL) {
        const BtVolume volume = bt_surface_volume (shape->surface);
        ((BtShape *)shape)->volume = g_memdup2 (&volume, sizeof volume);
    }
    return *shape->volume;
}

const BtGap *bt_shape_gap (const BtShape *shape, const BtSurface *reference, bool thorough)
{
    BtGap **gap = &((BtShape *)shape)->gap;

    if (*gap == NULL || (*gap)->reference != reference || (thorough && !(*gap)->thorough)) {
        g_clear_pointer (gap, bt_gap_free);
        *gap = bt_gap_new (shape->surface, bt_shape_mesh (shape), reference, thorough);
    }
    return *gap;
}

double bt_shape_area (const BtShape *shape)
{
    double *area = &((BtShape *)shape)->area;

    if (*area == 0 && shape->patches != NULL)
        for (size_t i = 0; i < shape->patches->len; i++)
            *area += bt_shape_area (shape->patches->pdata[i]);
    else if (*area == 0 && shape->surface != NULL)
        *area = bt_surface_area (shape->surface);
    else if (*area == 0 && (shape->curve == NULL || !bt_curve_enclosed_area (shape->curve, area)))
        *area = -1;
    return fmax (*area, 0);
}

BtBox bt_shape_bounds (const BtShape *shape)
{
    BtBox box = bt_box_empty ();

    if (shape->curve != NULL) {
        if (bt_box_size (shape->extent) == 0)
            ((BtShape *)shape)->extent = bt_curve_extent (shape->curve);
        box = shape->extent;
    } else if (shape->surface != NULL && shape->draft) {
        box = shape->surface->bounds;
    } else if (shape->surface != NULL) {
        if (bt_box_size (shape->extent) == 0) {
            const BtMesh *mesh = bt_shape_mesh (shape);
            for (size_t i = 0; i < mesh->counts[BT_U] * mesh->counts[BT_V]; i++)
                box = bt_box_add (box, mesh->vertices[i].position);
            ((BtShape *)shape)->extent = box;
        }
        box = shape->extent;
    } else if (shape->patches != NULL) {
        for (size_t i = 0; i < shape->patches->len; i++)
            box = bt_box_union (box, bt_shape_bounds (shape->patches->pdata[i]));
    } else if (shape->pattern != NULL) {
        box = shape->pattern->bounds;
    } else {
        box = shape->extent;
    }
    return box;
}
