#include "objects/arcs.h"
#include "workshop/workshop.h"

#define LONGEST_NAME 60

enum {
    FLAT
};

const BtProperty bt_gcode_options[] = {
    [FLAT] = { .name = "flat",
               .label = N_ ("Lay flat"),
               .help = N_ ("Put the curves into the xy plane as the view shows them, instead of "
                           "keeping their place in space"),
               .initial = { .kind = BT_VALUE_FLAG } },
    { 0 },
};

/* A plane of the machine. An arc from its first axis to its second is anticlockwise. */
typedef struct {
    int code;
    BtAxis first, second, across;
} Plane;

static const Plane planes[] = {
    { 17, BT_AXIS_X, BT_AXIS_Y, BT_AXIS_Z },
    { 18, BT_AXIS_Z, BT_AXIS_X, BT_AXIS_Y },
    { 19, BT_AXIS_Y, BT_AXIS_Z, BT_AXIS_X },
};

/* Positions in the program are whole numbers of its last decimal, with x and y along the axes of
 * the plane. */
typedef struct {
    GString *out;
    BtWriteOptions *options;
    const Plane *plane;
    BtVec3 origin, axes[3];
    int decimals;
    double step; /* mm */
    BtVec3 at;
    double feed; /* that the next move has to name, or 0 */
} Program;

static BtVec3 to_steps (const Program *program, BtVec3 point)
{
    const BtVec3 offset = bt_vec3_sub (point, program->origin);
    return bt_vec3_scale (
        bt_vec3 (bt_vec3_dot (offset, program->axes[0]), bt_vec3_dot (offset, program->axes[1]), 0),
        1 / program->step);
}

static BtVec3 rounded (BtVec3 steps)
{
    return bt_vec3 (round (steps.x), round (steps.y), 0);
}

/* Always with a point, without which some controllers read thousandths. */
static void append_word (GString *out, char letter, double value, int decimals)
{
    char format[16], text[64];

    g_snprintf (format, sizeof format, "%%.%df", decimals);
    g_string_append_printf (out, " %c%s", letter,
                            g_ascii_formatd (text, sizeof text, format, value + 0.0));
}

/* `letters` are those of the three axes. */
static void append_pair (const Program *program, const char *letters, BtVec3 steps)
{
    for (BtAxis axis = BT_AXIS_X; axis <= BT_AXIS_Z; axis++)
        if (axis != program->plane->across)
            append_word (program->out, letters[axis],
                         (axis == program->plane->first ? steps.x : steps.y) /
                             pow (10, program->decimals),
                         program->decimals);
}

/* The centre as seen from the rounded start. It is moved onto the bisector of the rounded chord,
 * and then rounded in the way that leaves both radii most alike. */
static BtVec3 choose_centre (BtVec3 centre, BtVec3 chord)
{
    const BtVec3 half = bt_vec3_scale (chord, 0.5);
    const BtVec3 ideal =
        bt_vec3_add (half, bt_vec3_reject (bt_vec3_sub (centre, half), bt_vec3_unit (chord)));
    BtVec3 best = rounded (ideal);

    for (int i = 0; i < 4; i++) {
        const BtVec3 tried = bt_vec3 (floor (ideal.x) + (i & 1), floor (ideal.y) + (i >> 1), 0);
        if (fabs (bt_vec3_length (tried) - bt_vec3_distance (tried, chord)) <
            fabs (bt_vec3_length (best) - bt_vec3_distance (best, chord)) - 0.01)
            best = tried;
    }
    return best;
}

static void append_move (Program *program, const BtArc *arc)
{
    /* Rounding could turn nearly a full circle into nearly nothing. */
    if (arc->sweep > 1.51 * G_PI) {
        const BtArc first = bt_arc_part (arc, 0, arc->length / 2),
                    second = bt_arc_part (arc, arc->length / 2, arc->length);
        append_move (program, &first);
        append_move (program, &second);
        return;
    }
    /* And the other way round: an arc that ends where it starts is a full circle. */
    const BtVec3 end = rounded (to_steps (program, arc->end)),
                 chord = bt_vec3_sub (end, program->at);
    if (bt_vec3_is_zero (chord))
        return;

    const double height = 2 * arc->radius * pow (sin (arc->sweep / 4), 2);
    const bool straight = height < program->step / 2 || bt_vec3_length (chord) < 2;
    g_string_append (program->out, straight                                          ? "G1"
                                   : bt_vec3_dot (arc->normal, program->axes[2]) > 0 ? "G3"
                                                                                     : "G2");
    append_pair (program, "XYZ", end);
    const BtVec3 middle =
        bt_vec3_sub (to_steps (program, bt_arc_point (arc, arc->length / 2)), program->at);
    double miss = bt_vec3_segment_distance (middle, bt_vec3 (0, 0, 0), chord);
    if (!straight) {
        const BtVec3 centre = choose_centre (
            bt_vec3_sub (to_steps (program, bt_arc_centre (arc)), program->at), chord);
        append_pair (program, "IJK", centre);
        miss = fabs (bt_vec3_distance (middle, centre) - bt_vec3_length (centre));
    }
    bt_export_reach (program->options,
                     program->step *
                         fmax (miss, bt_vec3_distance (end, to_steps (program, arc->end))));
    if (program->feed > 0)
        append_word (program->out, 'F', program->feed, program->feed < 1 ? 5 : 2);
    g_string_append_c (program->out, '\n');
    program->feed = 0;
    program->at = end;
}

/* A bracket would end the comment, and some controllers obey comments that start with a keyword. */
static void append_name (GString *out, const char *name)
{
    g_autofree char *plain = g_str_to_ascii (name, "C");

    g_string_append (out, "(Path ");
    for (size_t i = 0; plain[i] != '\0' && i < LONGEST_NAME; i++)
        g_string_append_c (
            out, g_ascii_isalnum (plain[i]) || strchr (" -.", plain[i]) != NULL ? plain[i] : '_');
    g_string_append (out, ")\n");
}

/* NULL if the curve is parallel to none. */
static const Plane *find_plane (const BtCurve *curve)
{
    const BtVec3 extent = bt_vec3_sub (curve->bounds.max, curve->bounds.min);

    for (size_t i = 0; i < G_N_ELEMENTS (planes); i++)
        if (bt_vec3_get (extent, planes[i].across) <= 100 * bt_box_resolution (curve->bounds))
            return &planes[i];
    return NULL;
}

static bool choose_axes (Program *program, const BtObject *object, bool alone, GError **error)
{
    const BtSurvey *survey = bt_shape_survey (object->shape);
    const BtArc *first = bt_arcs_get (object->shape->arcs->arcs, 0);

    program->plane = find_plane (survey->curve);
    if (program->plane != NULL && program->options->values[FLAT]->flag) {
        /* As the top, front or side view shows it. */
        program->axes[0] = bt_vec3_axis (MIN (program->plane->first, program->plane->second));
        program->axes[1] = bt_vec3_axis (MAX (program->plane->first, program->plane->second));
        program->plane = &planes[0];
    } else if (program->plane != NULL) {
        program->axes[0] = bt_vec3_axis (program->plane->first);
        program->axes[1] = bt_vec3_axis (program->plane->second);
    } else if (!survey->planar) {
        return bt_fail (error, BT_ERROR_UNSUPPORTED,
                        _ ("“%s” does not lie in a plane, as the arcs of G-code must; write a "
                           "bending table (.csv) instead"),
                        object->inputs->name);
    } else if (!alone) {
        return bt_fail (error, BT_ERROR_UNSUPPORTED,
                        _ ("“%s” lies in a tilted plane; export it alone to have it laid flat"),
                        object->inputs->name);
    } else {
        program->plane = &planes[0];
        program->origin = first->start;
        program->axes[0] = first->tangent;
        program->axes[1] = bt_vec3_cross (survey->normal, first->tangent);
        g_string_append (program->out,
                         "(Laid flat from a tilted plane, starting at the origin along X)\n");
    }
    program->axes[2] = bt_vec3_cross (program->axes[0], program->axes[1]);
    return true;
}

/* `lifted` says whether the axis across the plane has to be named. */
static bool append_path (GString *out, const GPtrArray *objects, size_t index, bool lifted,
                         BtWriteOptions *options, GError **error)
{
    const BtObject *object = objects->pdata[index];
    const GArray *arcs = object->shape->arcs->arcs;
    const BtUnit unit = bt_arcs_gcode_unit (object->inputs);
    const int decimals = bt_object_value (object, BT_ARCS_DECIMALS)->integer;
    const BtVec3 start = bt_arcs_get (arcs, 0)->start;
    Program program = { .out = out,
                        .options = options,
                        .decimals = decimals,
                        .step = bt_unit_millimetres (unit) * pow (10, -decimals),
                        .feed = bt_object_value (object, BT_ARCS_FEED)->number /
                                bt_unit_millimetres (unit) };

    append_name (out, object->inputs->name);
    if (!choose_axes (&program, object, objects->len == 1, error))
        return false;
    program.at = rounded (to_steps (&program, start));
    g_string_append_printf (out, "G%d G%d G90 G94\nG0", unit == BT_UNIT_IN ? 20 : 21,
                            program.plane->code);
    append_pair (&program, "XYZ", program.at);
    if (lifted)
        append_word (out, "XYZ"[program.plane->across],
                     round (bt_vec3_get (start, program.plane->across) / program.step) /
                         pow (10, decimals),
                     decimals);
    g_string_append_c (out, '\n');
    for (size_t i = 0; i < arcs->len; i++)
        append_move (&program, bt_arcs_get (arcs, i));
    return program.feed == 0 ||
           bt_fail (error, BT_ERROR_TOLERANCE,
                    _ ("“%s” is too small for G-code with %d decimals; give it more"),
                    object->inputs->name, decimals);
}

/* Paths that all lie in one plane through the origin leave the depth to the operator. */
static bool needs_depth (const GPtrArray *objects)
{
    const Plane *common = NULL;

    for (size_t i = 0; i < objects->len; i++) {
        const BtCurve *curve = ((const BtObject *)objects->pdata[i])->shape->curve;
        const Plane *plane = find_plane (curve);
        if (plane != NULL && ((common != NULL && plane != common) ||
                              fabs (bt_vec3_get (curve->points[0], plane->across)) >
                                  100 * bt_box_resolution (curve->bounds)))
            return true;
        common = plane;
    }
    return false;
}

GBytes *bt_gcode_write (const BtDocument *document, const GArray *ids, BtWriteOptions *options,
                        GError **error)
{
    g_autoptr (GPtrArray) objects = bt_workshop_objects (document, ids, options, error);
    if (objects == NULL)
        return NULL;

    g_autoptr (GString) out = g_string_new (NULL);
    const bool lifted = !options->values[FLAT]->flag && needs_depth (objects);
    for (size_t i = 0; i < objects->len; i++)
        if (!append_path (out, objects, i, lifted, options, error))
            return NULL;
    g_string_append (out, "M2\n");
    return g_string_free_to_bytes (g_steal_pointer (&out));
}
