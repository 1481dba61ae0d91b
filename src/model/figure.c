#include "figure.h"

#include "object.h"
#include "rulings.h"

void bt_figures_add (GArray *figures, const char *key, const char *label, BtFigureKind kind,
                     double value)
{
    const BtFigure figure = { key, label, kind, value, NULL };
    g_array_append_val (figures, figure);
}

static void add_curve_figures (GArray *figures, const BtObject *object)
{
    const BtSurvey *survey = bt_shape_survey (object->shape);
    const BtDeviation *deviation = bt_object_deviation (object);
    const double sharpest = fabs (survey->sharpest.curvature);

    if (deviation != NULL) {
        bt_figures_add (figures, "position_error", N_ ("Position error"), BT_FIGURE_LENGTH,
                        deviation->position_error);
        if (!deviation->position_only)
            bt_figures_add (figures, "curvature_error_percent", N_ ("Curvature error"),
                            BT_FIGURE_PERCENT, deviation->curvature_error_percent);
    }
    bt_figures_add (figures, "length", N_ ("Length"), BT_FIGURE_LENGTH, survey->length);
    if (bt_shape_area (object->shape) > 0)
        bt_figures_add (figures, "enclosed_area", N_ ("Enclosed area"), BT_FIGURE_AREA,
                        bt_shape_area (object->shape));
    if (sharpest > 0)
        bt_figures_add (figures, "min_radius", N_ ("Smallest radius"), BT_FIGURE_LENGTH,
                        1 / sharpest);
    bt_figures_add (figures, "max_curvature", NULL, BT_FIGURE_CURVATURE, sharpest);
    /* Arcs have no torsion, and their curvature is all steps. */
    if (object->shape->arcs != NULL) {
        bt_figures_add (figures, "inflections", N_ ("Inflections"), BT_FIGURE_COUNT,
                        survey->inflections->len);
        return;
    }
    bt_figures_add (figures, "max_torsion", survey->planar ? NULL : N_ ("Largest torsion"),
                    BT_FIGURE_CURVATURE, survey->max_torsion);
    bt_figures_add (figures, "inflections", N_ ("Inflections"), BT_FIGURE_COUNT,
                    survey->inflections->len);
    bt_figures_add (figures, "curvature_extrema", N_ ("Curvature peaks and dips"), BT_FIGURE_COUNT,
                    survey->extrema->len);
    /* It has no unit, and on a circle it is the sum of the rounding errors. */
    bt_figures_add (figures, "unfairness", N_ ("Unfairness"), BT_FIGURE_NUMBER,
                    survey->unfairness < 1e-9 ? 0 : survey->unfairness);
    bt_figures_add (figures, "control_points", N_ ("Control points"), BT_FIGURE_COUNT,
                    (double)survey->curve->basis.count);
    bt_figures_add (figures, "degree", NULL, BT_FIGURE_COUNT, survey->curve->basis.degree);
}

/* Caps could close a bent sheet too, but nobody thinks of it as a vessel. */
static bool is_open_sheet (const BtShape *shape)
{
    return bt_shape_volume (shape).enclosure == BT_ENCLOSES_CAPPED &&
           bt_shape_rulings (shape)->is_ruled && !bt_shape_rulings (shape)->closed;
}

static void add_volume (GArray *figures, const BtShape *shape)
{
    const BtVolume found = bt_shape_volume (shape);
    static const BtChoice enclosures[] = {
        [BT_ENCLOSES_CLOSED] = { "closed", N_ ("Volume"), NULL },
        [BT_ENCLOSES_CAPPED] = { "capped", N_ ("Volume, ends capped"), NULL },
        [BT_ENCLOSES_TO_PLANE] = { "to-centreplane", N_ ("Volume to centreplane"), NULL },
    };
    const BtFigure how = { "enclosure", NULL, BT_FIGURE_CHOICE, 0, &enclosures[found.enclosure] };

    if (found.enclosure == BT_ENCLOSES_NOTHING)
        return;
    bt_figures_add (figures, "volume", is_open_sheet (shape) ? NULL : how.choice->label,
                    BT_FIGURE_VOLUME, found.volume);
    g_array_append_val (figures, how);
}

static void add_surface_figures (GArray *figures, const BtObject *object)
{
    const BtShape *shape = object->shape;
    const BtGap *gap = bt_object_gap (object);
    double sharpest = 0, gaussian[] = { INFINITY, -INFINITY };
    size_t control_points = 0;
    int degrees[] = { 0, 0 };

    for (size_t i = 0; i < bt_shape_patch_count (shape); i++) {
        const BtSurface *surface = bt_shape_patch (shape, i)->surface;
        const BtExtremes extremes =
            bt_relief_extremes (bt_shape_relief (bt_shape_patch (shape, i)), surface,
                                bt_shape_mesh (bt_shape_patch (shape, i)));
        sharpest = fmax (sharpest, extremes.sharpest);
        gaussian[0] = fmin (gaussian[0], extremes.gaussian[0]);
        gaussian[1] = fmax (gaussian[1], extremes.gaussian[1]);
        control_points += bt_surface_count (surface);
        for (BtDirection d = BT_U; d <= BT_V; d++)
            degrees[d] = MAX (degrees[d], surface->bases[d].degree);
    }

    if (gap != NULL)
        bt_figures_add (figures, "position_error", N_ ("Position error"), BT_FIGURE_LENGTH,
                        gap->largest);
    bt_shape_add_ruling_figures (shape, figures);
    bt_figures_add (figures, "area", N_ ("Area"), BT_FIGURE_AREA, bt_shape_area (shape));
    if (shape->surface != NULL)
        add_volume (figures, shape);
    if (sharpest > 0)
        bt_figures_add (figures, "min_radius", N_ ("Smallest radius"), BT_FIGURE_LENGTH,
                        1 / sharpest);
    /* Cones have no Gaussian curvature, and nobody edits their control points. */
    const bool free_form = shape->panel == NULL;
    bt_figures_add (figures, "min_gaussian", free_form ? N_ ("Least Gaussian") : NULL,
                    BT_FIGURE_GAUSSIAN, gaussian[0]);
    bt_figures_add (figures, "max_gaussian", free_form ? N_ ("Greatest Gaussian") : NULL,
                    BT_FIGURE_GAUSSIAN, gaussian[1]);
    bt_figures_add (figures, "control_points", free_form ? N_ ("Control points") : NULL,
                    BT_FIGURE_COUNT, (double)control_points);
    bt_figures_add (figures, "degree_u", NULL, BT_FIGURE_COUNT, degrees[BT_U]);
    bt_figures_add (figures, "degree_v", NULL, BT_FIGURE_COUNT, degrees[BT_V]);
}

GArray *bt_object_figures (const BtObject *object)
{
    GArray *figures = g_array_new (false, false, sizeof (BtFigure));

    if (!bt_object_is_sound (object))
        return figures;
    if (object->type->figures != NULL)
        object->type->figures (object, figures);
    if (object->shape->curve != NULL)
        add_curve_figures (figures, object);
    if (bt_shape_patch_count (object->shape) > 0)
        add_surface_figures (figures, object);
    return figures;
}

/* Nobody reads a hull's volume in cubic millimetres. NULL where the display unit serves. */
static char *format_large (const BtFigure *figure, BtUnit unit)
{
    const double millions = figure->value / 1e6;

    if ((figure->kind != BT_FIGURE_AREA && figure->kind != BT_FIGURE_VOLUME) ||
        (unit != BT_UNIT_MM && unit != BT_UNIT_CM) || !(fabs (millions) >= 1))
        return NULL;
    const bool cubic_metres = figure->kind == BT_FIGURE_VOLUME && fabs (millions) >= 1000;
    g_autofree char *number = bt_number_format (cubic_metres ? millions / 1000 : millions, 5);
    return g_strconcat (number,
                        cubic_metres                     ? " m³"
                        : figure->kind == BT_FIGURE_AREA ? " m²"
                                                         : " L",
                        NULL);
}

char *bt_figure_format (const BtFigure *figure, BtUnit unit)
{
    char *large = format_large (figure, unit);
    if (large != NULL)
        return large;
    const double size = bt_unit_millimetres (unit);
    const double scale = figure->kind == BT_FIGURE_AREA        ? 1 / (size * size)
                         : figure->kind == BT_FIGURE_VOLUME    ? 1 / (size * size * size)
                         : figure->kind == BT_FIGURE_GAUSSIAN  ? size * size
                         : figure->kind == BT_FIGURE_CURVATURE ? size
                                                               : 1;
    g_autofree char *number =
        bt_number_format (figure->value * scale, figure->kind == BT_FIGURE_COUNT ? 12 : 4);

    switch (figure->kind) {
    case BT_FIGURE_LENGTH:
        /* Lengths this small are errors, or rounding; more digits would only distract. */
        return bt_length_format (figure->value, unit,
                                 fabs (figure->value) < 1e-9   ? 1
                                 : fabs (figure->value) < 1e-3 ? 3
                                                               : 5);
    case BT_FIGURE_CURVATURE:
        return g_strdup_printf ("%s /%s", number, bt_unit_symbol (unit));
    case BT_FIGURE_AREA:
        return g_strdup_printf ("%s %s²", number, bt_unit_symbol (unit));
    case BT_FIGURE_VOLUME:
        return g_strdup_printf ("%s %s³", number, bt_unit_symbol (unit));
    case BT_FIGURE_GAUSSIAN:
        return g_strdup_printf ("%s /%s²", number, bt_unit_symbol (unit));
    case BT_FIGURE_CHOICE:
        return g_strdup (_ (figure->choice->label));
    case BT_FIGURE_ANGLE:
        return g_strconcat (fabs (figure->value) < 1e-9 ? "0" : number, "°", NULL);
    case BT_FIGURE_PERCENT:
        return g_strdup_printf ("%s %%", number);
    default:
        return g_steal_pointer (&number);
    }
}
