#include "core/error.h"
#include "pattern/drawing.h"

/* The room that a letter needs, in text heights. It is enough for capitals of that height. */
#define LETTER_WIDTH 0.85
#define LINE_HEIGHT 1.5
#define SHRINK 0.7
#define SIZES 4
/* Radians: a segment that bends less is called flat. */
#define FLAT 1e-4
/* A radius below this share of the one at the other end is that of a tip. */
#define AT_TIP 0.01

typedef struct {
    BtVec3 from, to;
    bool is_ruling;
} Obstacle;

typedef struct {
    const BtPatternDrawing *drawing;
    GArray *obstacles;
    GArray *rooms; /* of Room */
    bool over_rulings;
} Lettering;

typedef struct {
    BtVec3 centre, along;
    double half[2];
} Room;

static void list_obstacles (Lettering *self)
{
    const GArray *lines = self->drawing->pattern->lines;

    for (size_t i = 0; i < lines->len; i++) {
        const BtPatternLine *line = &g_array_index (lines, BtPatternLine, i);
        g_autoptr (GArray) points = bt_chain_points (line->arcs, 0.05);
        for (size_t k = 1; k < points->len; k++) {
            const Obstacle obstacle = { g_array_index (points, BtVec3, k - 1),
                                        g_array_index (points, BtVec3, k),
                                        line->layer == BT_LAYER_BEND };
            g_array_append_val (self->obstacles, obstacle);
        }
    }
}

static double extent_along (const Room *room, BtVec3 axis)
{
    return room->half[0] * fabs (bt_vec3_dot (room->along, axis)) +
           room->half[1] * fabs (bt_vec3_cross (room->along, axis).z);
}

/* Rectangles meet unless the direction of one of their sides parts them. */
static bool rooms_meet (const Room *a, const Room *b)
{
    const BtVec3 way = bt_vec3_sub (b->centre, a->centre);
    const BtVec3 axes[] = { bt_flat_left (a->along), a->along, bt_flat_left (b->along), b->along };

    for (int i = 0; i < 4; i++)
        if (fabs (bt_vec3_dot (way, axes[i])) >
            extent_along (a, axes[i]) + extent_along (b, axes[i]))
            return false;
    return true;
}

static bool is_crossed (const Room *room, const Obstacle *obstacle)
{
    const BtVec3 along = bt_vec3_scale (bt_vec3_sub (obstacle->to, obstacle->from), 0.5);
    /* Neither need be a unit vector for the test. */
    const Room line = { bt_vec3_add (obstacle->from, along), along, { 1, 0 } };
    return rooms_meet (room, &line);
}

static bool try_place (Lettering *self, const char *text, BtVec3 centre, BtVec3 along,
                       double height)
{
    const Room room = { centre,
                        along,
                        { height * (LETTER_WIDTH * (double)g_utf8_strlen (text, -1) + 0.5) / 2,
                          height * LINE_HEIGHT / 2 } };

    for (size_t i = 0; i < self->rooms->len; i++)
        if (rooms_meet (&room, &g_array_index (self->rooms, Room, i)))
            return false;
    for (size_t i = 0; i < self->obstacles->len; i++) {
        const Obstacle *obstacle = &g_array_index (self->obstacles, Obstacle, i);
        if (!(obstacle->is_ruling && self->over_rulings) && is_crossed (&room, obstacle))
            return false;
    }
    if (!bt_chain_contains (self->drawing->outline, centre))
        return false;

    const BtPatternLabel label = { g_strdup (text), centre, atan2 (along.y, along.x), height };
    g_array_append_val (self->drawing->pattern->labels, label);
    g_array_append_val (self->rooms, room);
    return true;
}

/* At `share` of the segment's length, along its ruling or across it. */
static bool try_segment (Lettering *self, const char *text, size_t segment, double share,
                         bool across, double height)
{
    static const double places[] = { 0.5, 0.7, 0.3, 0.84, 0.16 };
    const BtDevelopment *development = self->drawing->development;
    const double s = share * bt_cones_at (development->panel->cones, segment)->length;
    double ends[2];

    if (!bt_drawing_ruling (self->drawing, segment, s, ends))
        return false;
    for (size_t i = 0; i < G_N_ELEMENTS (places); i++) {
        const BtFlatJet jet = bt_development_place (development, segment, s,
                                                    ends[0] + places[i] * (ends[1] - ends[0]));
        if (try_place (self, text, jet.point, across ? bt_flat_left (jet.velocity) : jet.velocity,
                       height))
            return true;
    }
    return false;
}

static char *format_radius (double radius, double unit)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    const double value = radius / (unit > 0 ? unit : 1);
    return g_strdup (
        g_ascii_formatd (text, sizeof text, value >= 100 && value < 1e15 ? "%.0f" : "%.3g", value));
}

/* The radii are those of the designed surface, at the ends of the middle ruling. */
static char *describe_segment (const BtPatternDrawing *drawing, size_t segment)
{
    const BtCone *cone = bt_cones_at (drawing->development->panel->cones, segment);
    double ends[2], radii[2];

    if (fabs (cone->bend) * cone->length < FLAT)
        return g_strdup_printf (_ ("%zu: flat"), segment + 1);
    if (!bt_drawing_ruling (drawing, segment, cone->length / 2, ends))
        ends[0] = ends[1] = 0;
    for (int i = 0; i < 2; i++)
        radii[i] = (1 + cone->fan * ends[i]) / fabs (cone->bend);
    for (int i = 0; i < 2; i++)
        radii[i] = radii[i] < AT_TIP * radii[1 - i] ? 0 : radii[i];

    g_autofree char *least =
        format_radius (fmin (radii[0], radii[1]), drawing->options->label_unit);
    g_autofree char *most = format_radius (fmax (radii[0], radii[1]), drawing->options->label_unit);
    const char *way = (cone->bend > 0) != drawing->development->mirrored ? _ ("up") : _ ("down");
    return g_str_equal (least, most)
               ? g_strdup_printf ("%zu: R%s %s", segment + 1, least, way)
               : g_strdup_printf ("%zu: R%s-%s %s", segment + 1, least, most, way);
}

static void label_segment (Lettering *self, size_t segment)
{
    static const double shares[] = { 0.5, 0.54, 0.71, 0.29 };
    g_autofree char *whole = describe_segment (self->drawing, segment);
    g_autofree char *number = g_strdup_printf ("%zu", segment + 1);

    for (int attempt = 0; attempt < 2 * SIZES; attempt++) {
        const double height = 0.8 * self->drawing->text_height * pow (SHRINK, attempt % SIZES);
        for (size_t i = 0; i < 2 * G_N_ELEMENTS (shares); i++)
            if (try_segment (self, attempt < SIZES ? whole : number, segment, shares[i / 2],
                             i % 2 == 1, height))
                return;
    }
}

/* From the middle segment outwards. It crosses bend lines rather than get too small. */
static void label_name (Lettering *self, const char *name)
{
    static const double shares[] = { 0.46, 0.21, 0.79 };
    const size_t count = self->drawing->development->flat->len;

    for (int attempt = 0; attempt < 2 * SIZES; attempt++) {
        const int size = attempt < 2 ? attempt : attempt - 2;
        const double height = 1.3 * self->drawing->text_height * pow (SHRINK, size);
        self->over_rulings = attempt >= 2;
        for (size_t i = 0; i < MIN (count, 9); i++) {
            const size_t segment = i % 2 == 0 ? count / 2 + i / 2 : count / 2 - (i + 1) / 2;
            for (size_t k = 0; k < 2 * G_N_ELEMENTS (shares); k++)
                if (try_segment (self, name, segment, shares[k % 3], k < 3, height))
                    return;
        }
    }
}

static bool try_edge (Lettering *self, const char *text, size_t edge, double share, double height)
{
    const BtPatternDrawing *drawing = self->drawing;
    double rest = share * g_array_index (drawing->development->panel->edges, BtSizes, edge).formed;

    for (size_t i = 0; i < drawing->outline->len; i++) {
        const BtArc *arc = bt_arcs_get (drawing->outline, i);
        if (g_array_index (drawing->edge_of, size_t, i) != edge)
            continue;
        if (rest <= arc->length) {
            const BtVec3 tangent = bt_arc_tangent (arc, rest);
            return try_place (self, text,
                              bt_vec3_step (bt_arc_point (arc, rest), 1.1 * height,
                                            bt_drawing_inwards (drawing, tangent)),
                              tangent, height);
        }
        rest -= arc->length;
    }
    return false;
}

static void label_edge (Lettering *self, size_t edge)
{
    static const double shares[] = { 0.42, 0.58, 0.25, 0.75, 0.46, 0.54, 0.1, 0.9 };
    /* Translators: short for edge; cut into patterns, so ASCII. */
    g_autofree char *text = g_strdup_printf (_ ("E%zu"), edge + 1);

    for (int size = 0; size < SIZES; size++)
        for (size_t i = 0; i < G_N_ELEMENTS (shares); i++)
            if (try_edge (self, text, edge, shares[i],
                          0.8 * self->drawing->text_height * pow (SHRINK, size)))
                return;
}

void bt_drawing_add_labels (const BtPatternDrawing *self)
{
    g_autoptr (GArray) obstacles = g_array_new (false, false, sizeof (Obstacle));
    g_autoptr (GArray) rooms = g_array_new (false, false, sizeof (Room));
    Lettering lettering = { self, obstacles, rooms, false };

    list_obstacles (&lettering);
    for (size_t i = 0; i < self->development->flat->len; i++)
        label_segment (&lettering, i);
    if (self->options->name != NULL && *self->options->name != '\0')
        label_name (&lettering, self->options->name);
    lettering.over_rulings = false;
    for (size_t i = 0; i < self->development->panel->edges->len; i++)
        label_edge (&lettering, i);
}
