#include "objects/picture.h"

#include "core/similarity.h"
#include "input-limits.h"
#include "objects/common.h"

#include <string.h>

#define SHARE_OF_VIEW 0.8

enum {
    IMAGE,
    OPACITY,
    LOCKED,
    ORIGIN,
    RIGHT,
    UP,
    WIDTH,
    HEIGHT,
    MARKS
};

static const char *const mark_columns[] = { "right", "up", NULL };

static const BtProperty properties[] = {
    [IMAGE] = { .name = "png", .label = N_ ("Image"), .initial = { .kind = BT_VALUE_BYTES } },
    [OPACITY] = { .name = "opacity",
                  .label = N_ ("Opacity"),
                  .help = N_ ("How strongly the picture shows"),
                  .initial = { BT_VALUE_NUMBER, .number = 0.5 },
                  .min = 0.05,
                  .max = 1,
                  .slider = true },
    [LOCKED] = { .name = "locked",
                 .label = N_ ("Locked"),
                 .help = N_ ("Keep the picture in place while tracing"),
                 .initial = { .kind = BT_VALUE_FLAG } },
    [ORIGIN] = { .name = "origin",
                 .label = N_ ("Bottom left"),
                 .help = N_ ("Where the bottom left corner lies"),
                 .initial = { .kind = BT_VALUE_POSITION },
                 .advanced = true },
    [RIGHT] = { .name = "right",
                .label = N_ ("Bottom edge"),
                .help = N_ ("From the bottom left corner to the bottom right"),
                .initial = { BT_VALUE_POSITION, .vector = { 100, 0, 0 } },
                .advanced = true },
    [UP] = { .name = "up",
             .label = N_ ("Left edge"),
             .help = N_ ("From the bottom left corner to the top left"),
             .initial = { BT_VALUE_POSITION, .vector = { 0, 100, 0 } },
             .advanced = true },
    /* In pixels. They belong to the image, so they have no label and no field. */
    [WIDTH] = { .name = "width",
                .initial = { BT_VALUE_INTEGER, .integer = 1 },
                .min = 1,
                .max = G_MAXINT32 },
    [HEIGHT] = { .name = "height",
                 .initial = { BT_VALUE_INTEGER, .integer = 1 },
                 .min = 1,
                 .max = G_MAXINT32 },
    /* In shares of the edges, so that they stay on their pixels. */
    [MARKS] = { .name = "marks",
                .label = N_ ("Marks"),
                .initial = { .kind = BT_VALUE_ROWS },
                .row = "mark",
                .columns = mark_columns },
};

static const double first_marks[4] = { 0.25, 0.5, 0.75, 0.5 };

static const double *marks_of (const BtInputs *inputs)
{
    const GArray *marks = inputs->values[MARKS].array;
    return marks != NULL && marks->len == 4 ? (const double *)marks->data : first_marks;
}

static GArray *edit_marks (BtInputs *edited)
{
    g_autoptr (GArray) marks = g_array_new (false, false, sizeof (double));

    g_array_append_vals (marks, marks_of (edited), 4);
    bt_inputs_set (edited, MARKS, (BtValue){ BT_VALUE_ROWS, .array = marks });
    return edited->values[MARKS].array;
}

BtInputs *bt_picture_inputs (const char *name, GBytes *png, int width, int height,
                             const BtViewport *viewport)
{
    BtInputs *inputs = bt_inputs_new (&bt_picture_type, name);
    BtValue *values = inputs->values;

    bt_inputs_set (inputs, IMAGE, (BtValue){ BT_VALUE_BYTES, .bytes = png });
    values[WIDTH].integer = width = MAX (width, 1);
    values[HEIGHT].integer = height = MAX (height, 1);
    const double pixel =
        SHARE_OF_VIEW *
        fmin (fmax (viewport->width, 1) / width, fmax (viewport->height, 1) / height) /
        viewport->scale;
    values[RIGHT].vector = bt_vec3_scale (viewport->right, width * pixel);
    values[UP].vector = bt_vec3_scale (viewport->up, height * pixel);
    values[ORIGIN].vector =
        bt_vec3_step (bt_vec3_reject (viewport->centre, bt_viewport_towards (viewport)), -0.5,
                      bt_vec3_add (values[RIGHT].vector, values[UP].vector));
    edit_marks (inputs);
    return inputs;
}

static BtVec3 place_of (const BtInputs *inputs, double right, double up)
{
    return bt_vec3_step (
        bt_vec3_step (inputs->values[ORIGIN].vector, right, inputs->values[RIGHT].vector), up,
        inputs->values[UP].vector);
}

static BtVec3 mark_of (const BtInputs *inputs, size_t index)
{
    return place_of (inputs, marks_of (inputs)[2 * index], marks_of (inputs)[2 * index + 1]);
}

void bt_picture_corners (const BtObject *picture, BtVec3 corners[4])
{
    for (int i = 0; i < 4; i++)
        corners[i] = place_of (picture->inputs, i == 1 || i == 2, i < 2);
}

GBytes *bt_picture_png (const BtObject *picture)
{
    return bt_object_value (picture, IMAGE)->bytes;
}

double bt_picture_opacity (const BtObject *picture)
{
    return bt_object_value (picture, OPACITY)->number;
}

bool bt_picture_is_locked (const BtObject *picture)
{
    return bt_object_value (picture, LOCKED)->flag;
}

guint64 bt_png_count_pixels (GBytes *png)
{
    guint32 size[2] = { 0, 0 };

    if (g_bytes_get_size (png) >= 24)
        memcpy (size, (const char *)g_bytes_get_data (png, NULL) + 16, sizeof size);
    return (guint64)GUINT32_FROM_BE (size[0]) * GUINT32_FROM_BE (size[1]);
}

static bool check (const BtObject *object, BtBox box, GError **error)
{
    static const char signature[] = "\x89PNG\r\n\x1a\n";
    GBytes *png = bt_picture_png (object);
    const GArray *marks = bt_object_value (object, MARKS)->array;
    const BtVec3 normal = bt_vec3_cross (bt_object_value (object, RIGHT)->vector,
                                         bt_object_value (object, UP)->vector);

    if (png == NULL || g_bytes_get_size (png) < sizeof signature ||
        memcmp (g_bytes_get_data (png, NULL), signature, sizeof signature - 1) != 0)
        return bt_fail (error, BT_ERROR_INVALID, _ ("its image is missing or is not a PNG"));
    if (bt_png_count_pixels (png) > BT_LIMIT_PICTURE_PIXELS)
        return bt_fail (error, BT_ERROR_INVALID, _ ("its image has more than %d million pixels"),
                        BT_LIMIT_PICTURE_PIXELS / 1000000);
    if ((marks != NULL && marks->len != 0 && marks->len != 4) ||
        !bt_vec3_in_range (mark_of (object->inputs, 0)) ||
        !bt_vec3_in_range (mark_of (object->inputs, 1)))
        return bt_fail (error, BT_ERROR_INVALID, _ ("it needs two marks, within ±1e15 mm"));
    if (bt_vec3_length (normal) <= bt_box_size (box) * bt_box_resolution (box))
        return bt_fail (error, BT_ERROR_DEGENERATE, _ ("its edges span no area"));
    return true;
}

static BtShape *compute (const BtObject *object, GError **error)
{
    BtVec3 corners[4];

    bt_picture_corners (object, corners);
    return check (object, bt_box_of (corners, 4), error)
               ? bt_shape_from_extent (bt_box_of (corners, 4))
               : NULL;
}

static void figures (const BtObject *object, GArray *list)
{
    const double width = bt_vec3_length (bt_object_value (object, RIGHT)->vector);

    bt_figures_add (list, "width", N_ ("Width"), BT_FIGURE_LENGTH, width);
    bt_figures_add (list, "height", N_ ("Height"), BT_FIGURE_LENGTH,
                    bt_vec3_length (bt_object_value (object, UP)->vector));
    bt_figures_add (list, "pixels_across", N_ ("Pixels across"), BT_FIGURE_COUNT,
                    bt_object_value (object, WIDTH)->integer);
    bt_figures_add (list, "pixels_down", N_ ("Pixels down"), BT_FIGURE_COUNT,
                    bt_object_value (object, HEIGHT)->integer);
    bt_figures_add (list, "pixel_size", N_ ("One pixel"), BT_FIGURE_LENGTH,
                    width / bt_object_value (object, WIDTH)->integer);
}

static void handles (const BtObject *object, const BtSelection *selection G_GNUC_UNUSED,
                     GArray *list)
{
    for (size_t i = 0; i < 2 && bt_object_is_sound (object) && !bt_picture_is_locked (object);
         i++) {
        const BtHandle handle = { .key = { object->id, 1, i },
                                  .kind = BT_HANDLE_PARAMETER,
                                  .label = i == 0 ? N_ ("First mark") : N_ ("Second mark"),
                                  .position = mark_of (object->inputs, i),
                                  .anchored = i == 1,
                                  .anchor = mark_of (object->inputs, 0) };
        g_array_append_val (list, handle);
    }
}

/* A mark stays on the picture. */
static void move (const BtObject *object, const BtMove *moves, size_t count, BtInputs *edited)
{
    const BtVec3 right = edited->values[RIGHT].vector, up = edited->values[UP].vector;
    const BtVec3 normal = bt_vec3_cross (right, up);
    double *marks = (double *)edit_marks (edited)->data;

    for (size_t i = 0; i < count && bt_object_is_sound (object); i++) {
        const BtVec3 offset =
            bt_vec3_scale (bt_vec3_sub (moves[i].target, edited->values[ORIGIN].vector),
                           1 / bt_vec3_dot (normal, normal));
        marks[2 * moves[i].key.index] =
            CLAMP (bt_vec3_dot (bt_vec3_cross (offset, up), normal), 0, 1);
        marks[2 * moves[i].key.index + 1] =
            CLAMP (bt_vec3_dot (bt_vec3_cross (right, offset), normal), 0, 1);
    }
}

static void transform (const BtObject *object, const BtTransform *map, BtInputs *edited)
{
    if (bt_picture_is_locked (object))
        return;
    bt_inputs_transform_position (edited, ORIGIN, map);
    for (size_t edge = RIGHT; edge <= UP; edge++)
        edited->values[edge].vector = bt_transform_vector (map, edited->values[edge].vector);
}

static double mark_distance (const BtInputs *inputs)
{
    return bt_vec3_distance (mark_of (inputs, 0), mark_of (inputs, 1));
}

static void dials (const BtObject *object, const BtSelection *selection G_GNUC_UNUSED, GArray *list)
{
    BtDial dial = {
        .kind = BT_DIAL_FIELD,
        .help = N_ ("Drag the marks onto two places whose true distance you know, and type that"),
        .measure = BT_VALUE_LENGTH,
        .value = mark_distance (object->inputs),
        .max = BT_MAX_COORDINATE,
        .disabled = bt_picture_is_locked (object)
    };

    g_strlcpy (dial.label, _ ("Distance between the marks"), sizeof dial.label);
    if (bt_object_is_sound (object))
        g_array_append_val (list, dial);
}

static bool turn (const BtObject *object, const BtDial *dial G_GNUC_UNUSED, double value,
                  BtInputs *edited, GError **error)
{
    if (!bt_object_is_sound (object) || bt_picture_is_locked (object))
        return bt_fail (error, BT_ERROR_INVALID,
                        _ ("a locked or broken picture cannot be calibrated"));
    if (mark_distance (edited) <= bt_box_resolution (bt_shape_bounds (object->shape)))
        return bt_fail (error, BT_ERROR_DEGENERATE, _ ("drag the two marks apart first"));
    if (!(value > 0))
        return bt_fail (error, BT_ERROR_INVALID, _ ("the distance must be more than zero"));

    const BtTransform scaling =
        bt_transform_scaling (mark_of (edited, 0), value / mark_distance (edited));
    transform (object, &scaling, edited);
    return true;
}

const BtObjectType bt_picture_type = {
    .name = "picture",
    .label = N_ ("Picture"),
    .icon = "bt-picture-symbolic",
    .yields = BT_YIELDS_PICTURE,
    .properties = properties,
    .property_count = G_N_ELEMENTS (properties),
    .compute = compute,
    .figures = figures,
    .handles = handles,
    .move = move,
    .dials = dials,
    .turn = turn,
    .transform = transform,
};
