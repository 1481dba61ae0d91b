#include "views/shading.h"

#include "editing/sight.h"
#include "objects/cones/forming.h"
#include "ramp.h"
#include "study.h"
#include "views/gl-mesh.h"
#include "views/program.h"
#include "views/still-shading.h"
/* The stripes are what an eye at this many times the size of the scene sees reflected. With a
 * parallel view a flat face would be one colour all over. */
#define EYE_DISTANCE 2.5

/* These two are repeated in surface.frag. */
#define RAMP_STEPS 32
typedef enum {
    LOOK_PLAIN,
    LOOK_ZEBRA,
    LOOK_HIGHLIGHTS,
    LOOK_MAP
} Look;

struct BtShading {
    GLuint program;
    BtGlTarget target;
    BtStillShading still;
    double limit;       /* of the map in this frame, or 0 */
    GHashTable *meshes; /* from the key of an object's patch to BtGlMesh */
};

BtShading *bt_shading_new (GError **error)
{
    if (epoxy_gl_version () < (epoxy_is_desktop_gl () ? 32 : 30)) {
        bt_fail (error, BT_ERROR_UNSUPPORTED, _ ("it needs OpenGL 3.2 or OpenGL ES 3.0"));
        return NULL;
    }
    const GLuint program = bt_program_new ("surface", error);
    if (program == 0)
        return NULL;

    BtShading *self = g_new0 (BtShading, 1);
    self->program = program;
    self->meshes = g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free,
                                          (GDestroyNotify)bt_gl_mesh_free);
    return self;
}

void bt_shading_free (BtShading *shading)
{
    g_hash_table_unref (shading->meshes);
    bt_gl_target_clear (&shading->target);
    bt_still_shading_clear (&shading->still);
    glDeleteProgram (shading->program);
    g_free (shading);
}

static void set_vector (const BtShading *self, const char *name, BtVec3 value)
{
    glUniform3f (glGetUniformLocation (self->program, name), (float)value.x, (float)value.y,
                 (float)value.z);
}

static BtVec3 seen (const BtViewport *viewport, BtVec3 vector)
{
    return bt_vec3 (bt_vec3_dot (vector, viewport->right), bt_vec3_dot (vector, viewport->up),
                    bt_vec3_dot (vector, bt_viewport_towards (viewport)));
}

/* The shaders work in the viewer's axes, about the middle of the scene and in units of its size. */
static void set_camera (const BtShading *self, const BtViewport *viewport, BtBox bounds)
{
    const double size = bt_box_size (bounds);
    const BtVec3 middle = bt_viewport_project (viewport, bt_box_centre (bounds));

    set_vector (self, "right", viewport->right);
    set_vector (self, "up", viewport->up);
    set_vector (self, "eye", bt_vec3 (0, 0, EYE_DISTANCE));
    set_vector (self, "zoom",
                bt_vec3 (2 * size * viewport->scale / viewport->width,
                         2 * size * viewport->scale / viewport->height, -1));
    set_vector (
        self, "shift",
        bt_vec3 (2 * middle.x / viewport->width - 1, 1 - 2 * middle.y / viewport->height, 0));
}

/* Highlight lines come from lamps that are fixed in space: at an angle of 0 they run the way in
 * which the surfaces are longest, and at 90° the way in which they are second longest. */
static void set_lamps (const BtShading *self, const BtScene *scene, double angle)
{
    const BtBox bounds = bt_study_bounds (scene->document);
    const BtVec3 sides = bt_vec3_sub (bounds.max, bounds.min);
    BtAxis order[] = { BT_AXIS_X, BT_AXIS_Y, BT_AXIS_Z };

    for (size_t pass = 0; pass < 3; pass++) {
        const BtAxis a = order[pass % 2], b = order[pass % 2 + 1];
        if (bt_vec3_get (sides, b) > 1.01 * bt_vec3_get (sides, a)) {
            order[pass % 2] = b;
            order[pass % 2 + 1] = a;
        }
    }
    set_vector (
        self, "lamps",
        seen (scene->viewport, bt_vec3_step (bt_vec3_scale (bt_vec3_axis (order[0]), cos (angle)),
                                             sin (angle), bt_vec3_axis (order[1]))));
    set_vector (self, "zenith", seen (scene->viewport, bt_vec3_axis (order[2])));
}

static void set_analysis (const BtShading *self, const BtScene *scene)
{
    const double angle =
        bt_document_display (scene->document, BT_DISPLAY_STRIPE_ANGLE)->number * G_PI / 180;
    float ramp[RAMP_STEPS + 1][3];

    for (int i = 0; i <= RAMP_STEPS; i++) {
        const BtColour colour = bt_ramp_colour (2.0 * i / RAMP_STEPS - 1);
        ramp[i][0] = (float)colour.red;
        ramp[i][1] = (float)colour.green;
        ramp[i][2] = (float)colour.blue;
    }
    glUniform3fv (glGetUniformLocation (self->program, "ramp"), RAMP_STEPS + 1, ramp[0]);
    glUniform1f (glGetUniformLocation (self->program, "stripes"),
                 (float)bt_document_display (scene->document, BT_DISPLAY_STRIPES)->number);
    set_vector (self, "stack", bt_vec3 (-sin (angle), cos (angle), 0));
    if (bt_document_shading (scene->document) == BT_SHADING_HIGHLIGHTS)
        set_lamps (self, scene, angle);
}

/* False if the patch has no map. */
static bool update_values (BtGlMesh *mesh, const BtObject *object, size_t patch, BtShadingMode mode,
                           double limit)
{
    if (!bt_shading_is_map (mode) || !(limit > 0) || bt_object_forming (object) != 1)
        return false;
    /* An error changes with the reference too. */
    if (mesh->values.kind == (int)mode && mesh->values.limit == limit && mode != BT_SHADING_ERROR)
        return true;

    g_autofree double *values = bt_study_values (object, patch);
    if (values != NULL)
        bt_gl_mesh_set_values (mesh, (int)mode, values, limit);
    return values != NULL;
}

static void draw_patch (BtShading *self, const BtScene *scene, const BtObject *object, size_t patch,
                        BtBox bounds)
{
    const BtTheme *theme = scene->theme;
    const double size = bt_box_size (bounds);
    const BtColour tint = object->problem != NULL ? theme->backdrop : theme->accent;
    const double share =
        object->problem != NULL                                                              ? 0.6
        : scene->selection != NULL && bt_selection_has_object (scene->selection, object->id) ? 0.22
                                                                                             : 0;
    const guint64 key = (guint64)patch << 32 | object->id;
    BtGlMesh *mesh = g_hash_table_lookup (self->meshes, &key);

    if (mesh == NULL) {
        mesh = g_new0 (BtGlMesh, 1);
        g_hash_table_insert (self->meshes, g_memdup2 (&key, sizeof key), mesh);
    }
    mesh->used = true;

    const BtViewport *viewport = scene->viewport;
    const BtShape *shape = bt_shape_patch (bt_object_shown_shape (object), patch);
    if (!bt_sight_may_cover (shape, viewport,
                             (BtBox){ .max = { viewport->width, viewport->height, 0 } }))
        return;
    bt_gl_mesh_update (mesh, shape, viewport->scale);
    set_vector (
        self, "centre",
        bt_vec3_scale (seen (scene->viewport, bt_vec3_sub (mesh->centre, bt_box_centre (bounds))),
                       1 / size));
    set_vector (self, "paint",
                bt_vec3_lerp (bt_vec3 (theme->body.red, theme->body.green, theme->body.blue),
                              bt_vec3 (tint.red, tint.green, tint.blue), share));
    glUniform1f (glGetUniformLocation (self->program, "size"), (float)(mesh->size / size));
    const BtShadingMode mode =
        object->problem == NULL ? bt_document_shading (scene->document) : BT_SHADING_PLAIN;
    const bool mapped = update_values (mesh, object, patch, mode, self->limit);
    glUniform1i (glGetUniformLocation (self->program, "look"),
                 mapped                          ? LOOK_MAP
                 : mode == BT_SHADING_ZEBRA      ? LOOK_ZEBRA
                 : mode == BT_SHADING_HIGHLIGHTS ? LOOK_HIGHLIGHTS
                                                 : LOOK_PLAIN);
    bt_gl_mesh_draw (mesh, mapped);
}

static gboolean is_unused (gpointer id G_GNUC_UNUSED, gpointer value, gpointer data G_GNUC_UNUSED)
{
    BtGlMesh *mesh = value;
    const bool used = mesh->used;
    mesh->used = false;
    return !used;
}

static void draw_surfaces (BtShading *self, const BtScene *scene, BtBox bounds, bool still)
{
    for (size_t i = 0; bt_box_size (bounds) > 0 && i < bt_document_count (scene->document); i++) {
        const BtObject *object = bt_document_get (scene->document, i);
        if (bt_surface_is_still (scene, object) != still || !bt_study_shows (object))
            continue;
        for (size_t k = 0; k < bt_shape_patch_count (object->shape); k++)
            draw_patch (self, scene, object, k, bounds);
    }
}

void bt_shading_draw (BtShading *shading, const BtScene *scene, int width, int height)
{
    const BtColour backdrop = scene->theme->backdrop;
    BtBox bounds;
    GLint destination = 0;
    const BtStillState still =
        bt_still_shading_check (&shading->still, scene, width, height, &bounds);
    shading->limit = bt_shading_is_map (bt_document_shading (scene->document))
                         ? bt_study_limit (scene->document)
                         : 0;
    glGetIntegerv (GL_DRAW_FRAMEBUFFER_BINDING, &destination);
    glViewport (0, 0, width, height);
    glEnable (GL_DEPTH_TEST);
    glUseProgram (shading->program);
    set_analysis (shading, scene);
    if (bt_box_size (bounds) > 0)
        set_camera (shading, scene->viewport, bounds);
    if (still != BT_STILL_READY) {
        bt_gl_target_bind (still == BT_STILL_STALE ? &shading->still.target : &shading->target,
                           width, height);
        glClearColor ((float)backdrop.red, (float)backdrop.green, (float)backdrop.blue, 1);
        glClear (GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        draw_surfaces (shading, scene, bounds, true);
    }
    if (still != BT_STILL_UNUSED) {
        bt_gl_target_bind (&shading->target, width, height);
        glBindFramebuffer (GL_READ_FRAMEBUFFER, shading->still.target.framebuffer);
        glBlitFramebuffer (0, 0, width, height, 0, 0, width, height,
                           GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT, GL_NEAREST);
        glBindFramebuffer (GL_READ_FRAMEBUFFER, shading->target.framebuffer);
    }
    draw_surfaces (shading, scene, bounds, false);
    if (still != BT_STILL_READY)
        g_hash_table_foreach_remove (shading->meshes, is_unused, NULL);

    glBindFramebuffer (GL_DRAW_FRAMEBUFFER, (GLuint)destination);
    glBlitFramebuffer (0, 0, width, height, 0, 0, width, height, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer (GL_FRAMEBUFFER, (GLuint)destination);
}

static cairo_surface_t *read_image (int width, int height)
{
    cairo_surface_t *image = cairo_image_surface_create (CAIRO_FORMAT_RGB24, width, height);
    const size_t columns = (size_t)width, rows = (size_t)height;
    g_autofree guint8 *pixels = g_malloc0_n (columns * rows, 4);
    guint32 *data = (guint32 *)cairo_image_surface_get_data (image);

    glReadPixels (0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    for (size_t i = 0; data != NULL && i < columns * rows; i++)
        data[(rows - 1 - i / columns) * columns + i % columns] =
            (guint32)pixels[4 * i] << 16 | (guint32)pixels[4 * i + 1] << 8 | pixels[4 * i + 2];
    cairo_surface_mark_dirty (image);
    return image;
}

cairo_surface_t *bt_shading_capture (BtShading *shading, const BtScene *scene, int width,
                                     int height)
{
    GLuint framebuffer = 0, colours = 0;
    cairo_surface_t *image = NULL;

    glGenFramebuffers (1, &framebuffer);
    glGenRenderbuffers (1, &colours);
    glBindFramebuffer (GL_FRAMEBUFFER, framebuffer);
    glBindRenderbuffer (GL_RENDERBUFFER, colours);
    glRenderbufferStorage (GL_RENDERBUFFER, GL_RGBA8, width, height);
    glFramebufferRenderbuffer (GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, colours);
    if (glCheckFramebufferStatus (GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE) {
        bt_shading_draw (shading, scene, width, height);
        image = read_image (width, height);
    }
    glDeleteFramebuffers (1, &framebuffer);
    glDeleteRenderbuffers (1, &colours);
    return image;
}
