#include "objects/cones/miss.h"

#include "objects/common.h"
#include "objects/cones/fitting.h"

/* How the problem of a missed tolerance starts. Its fault spans the least error. */
#define MISSED N_ ("the tolerance cannot be met")
#define MOST_RAISES 4

double bt_cones_round_up (BtUnit shown, double length, int digits)
{
    const double unit = bt_unit_millimetres (shown),
                 scale = pow (10, digits - 1 - floor (log10 (length / unit)));
    return ceil (length / unit * scale) / scale * unit;
}

/* From the worst place of the designed panel towards the cones, as long as the error. */
static BtFault worst_gap (const BtConePanel *panel)
{
    BtVec3 way = bt_vec3 (0, 0, INFINITY);

    for (size_t i = 0; i < panel->cones->len; i++) {
        const BtCone *cone = bt_cones_at (panel->cones, i);
        const BtConeFoot foot = bt_cone_foot (cone, panel->worst, cone->length / 2);
        const BtVec3 to_foot = bt_vec3_sub (
            bt_cone_point (cone, CLAMP (foot.s, 0, cone->length), foot.v), panel->worst);
        if (i == 0 || bt_vec3_length (to_foot) < bt_vec3_length (way))
            way = bt_vec3_is_zero (to_foot) ? cone->normal : to_foot;
    }
    return (BtFault){ panel->worst,
                      bt_vec3_step (panel->worst, panel->reached, bt_vec3_unit (way)) };
}

void bt_cones_fail_tolerance (BtUnit unit, const BtConePanel *panel, GError **error)
{
    const double size = bt_unit_millimetres (unit);
    g_autofree char *least =
        bt_length_format (bt_cones_round_up (unit, panel->reached, 3), unit, 3);
    g_autofree char *x = bt_number_format (panel->worst.x / size, 4);
    g_autofree char *y = bt_number_format (panel->worst.y / size, 4);
    g_autofree char *z = bt_number_format (panel->worst.z / size, 4);
    g_autofree char *noise = bt_length_format (panel->cloud.noise, unit, 2);
    g_autofree char *cause =
        panel->cloud.outliers != NULL && panel->reached < 1.5 * panel->cloud.noise
            ? g_strdup_printf (_ ("; the points have a noise of %s"), noise)
            : g_strdup ("");

    bt_fail_at (error, BT_ERROR_TOLERANCE, worst_gap (panel),
                _ ("%s: the least error that cones reach on this panel is %s, at (%s, %s, %s)%s"),
                _ (MISSED), least, x, y, z, cause);
}

void bt_cones_warn_of_miss (BtShape *shape, BtUnit unit)
{
    g_autofree char *reached = bt_length_format (shape->panel->reached, unit, 2);

    shape->remark = g_strdup_printf (_ ("this draft is %s off, beyond the tolerance"), reached);
    bt_shape_add_fault (shape, worst_gap (shape->panel));
}

/* 0 unless it has missed its tolerance. */
static double least_error (const BtObject *object)
{
    return object->fault != NULL && g_str_has_prefix (object->problem, _ (MISSED))
               ? bt_vec3_distance (object->fault->from, object->fault->to)
               : 0;
}

static double tolerance_for (const BtObject *object, double reached)
{
    return bt_cones_round_up (bt_document_unit (object->document), reached / BT_CONE_FIT_SHARE, 2);
}

void bt_cones_dials (const BtObject *object, const BtSelection *selection G_GNUC_UNUSED,
                     GArray *list)
{
    BtDial accept = { .kind = BT_DIAL_BUTTON,
                      .help = N_ ("Raise the tolerance to the least error that cones reach") };

    if (!(least_error (object) > 0))
        return;
    g_autofree char *length = bt_length_format (tolerance_for (object, least_error (object)),
                                                bt_document_unit (object->document), 2);
    g_snprintf (accept.label, sizeof accept.label, _ ("Accept %s"), length);
    g_array_append_val (list, accept);
}

/* The search takes another course at another tolerance, so the new one is tried out. */
bool bt_cones_turn (const BtObject *object, const BtDial *dial G_GNUC_UNUSED,
                    double value G_GNUC_UNUSED, BtInputs *edited, GError **error)
{
    double reached = least_error (object);

    if (!(reached > 0))
        return bt_fail (error, BT_ERROR_INVALID, _ ("there is no error to accept"));
    for (int i = 0; i < MOST_RAISES; i++) {
        const BtShape *source = bt_object_linked (object, BT_CONES_SOURCE)->shape;
        edited->values[BT_CONES_TOLERANCE].number = tolerance_for (object, reached);
        g_autoptr (BtConePanel) quick = bt_cones_fit (edited, source, BT_EFFORT_QUICK, NULL, NULL);
        if (bt_cones_meet (quick, edited))
            break;
        g_autoptr (BtConePanel) panel = bt_cones_fit (edited, source, BT_EFFORT_FULL, NULL, NULL);
        if (panel == NULL || bt_cones_meet (panel, edited))
            break;
        reached = panel->reached;
    }
    return true;
}
