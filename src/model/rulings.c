#include "rulings.h"

#include "figure.h"

const BtRuledSurvey *bt_shape_rulings (const BtShape *patch)
{
    if (patch->rulings == NULL)
        ((BtShape *)patch)->rulings = bt_ruled_survey_new (patch->surface);
    return patch->rulings;
}

const BtStrain *bt_shape_strain (const BtShape *patch)
{
    if (patch->strain == NULL)
        ((BtShape *)patch)->strain = bt_strain_new (patch->surface, bt_shape_mesh (patch));
    return patch->strain;
}

void bt_shape_warn_of_regression (BtShape *shape)
{
    if (shape->remark != NULL || shape->panel != NULL)
        return;
    for (size_t i = 0; i < bt_shape_patch_count (shape); i++) {
        const BtRuledSurvey *survey = bt_shape_rulings (bt_shape_patch (shape, i));
        if (!survey->enters)
            continue;
        bt_shape_add_fault (shape, (BtFault){ survey->entry, survey->entry });
        if (shape->remark == NULL)
            shape->remark = g_strdup_printf (
                _ ("the edge of regression enters the panel at (%.4g, %.4g, %.4g): the rulings "
                   "cross there, and a sheet would fold back on itself"),
                survey->entry.x, survey->entry.y, survey->entry.z);
    }
}

/* The type of the object may have given the figure already. */
static void add_once (GArray *figures, const char *key, const char *label, BtFigureKind kind,
                      double value)
{
    for (size_t i = 0; i < figures->len; i++)
        if (g_strcmp0 (g_array_index (figures, BtFigure, i).key, key) == 0)
            return;
    bt_figures_add (figures, key, label, kind, value);
}

void bt_shape_add_ruling_figures (const BtShape *shape, GArray *figures)
{
    double twist = 0, inflections = 0;
    bool flat = true;

    if (shape->panel != NULL)
        return;
    for (size_t i = 0; i < bt_shape_patch_count (shape); i++) {
        const BtRuledSurvey *survey = bt_shape_rulings (bt_shape_patch (shape, i));
        if (!survey->is_ruled)
            return;
        twist = fmax (twist, survey->most_twisted.twist);
        inflections += survey->inflections->len;
        flat = flat && survey->flat;
    }
    add_once (figures, "max_twist_degrees", flat ? NULL : N_ ("Largest twist"), BT_FIGURE_ANGLE,
              twist * 180 / G_PI);
    add_once (figures, "inflection_rulings", flat ? NULL : N_ ("Inflection rulings"),
              BT_FIGURE_COUNT, inflections);
}
