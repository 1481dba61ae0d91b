#include "mesh/mesh-formats.h"

#include "export.h"

#define CAP_OPTION                                                                                 \
    {                                                                                              \
        .name = "cap", .label = N_ ("Cap flat ends"),                                              \
        .help = N_ ("Close each flat open end with a lid, so that a slicer gets a solid"),         \
        .initial = {                                                                               \
            .kind = BT_VALUE_FLAG                                                                  \
        }                                                                                          \
    }

const BtProperty bt_stl_options[] = {
    [BT_MESH_OPTION_CAP] = CAP_OPTION,
    [BT_MESH_OPTION_TEXT] = { .name = "ascii",
                              .label = N_ ("As text"),
                              .help = N_ ("Write STL as text, which is five times as large but "
                                          "keeps every digit"),
                              .initial = { .kind = BT_VALUE_FLAG } },
    { 0 },
};

const BtProperty bt_obj_options[] = { [BT_MESH_OPTION_CAP] = CAP_OPTION, { 0 } };

static void tell_of_openings (const BtTriangles *mesh, const BtWriteOptions *options)
{
    const size_t flat = mesh->flat_openings, others = mesh->openings - flat;

    if (mesh->caps > 0)
        bt_export_warn (
            options,
            g_dngettext (NULL, "%zu flat end is capped", "%zu flat ends are capped", mesh->caps),
            mesh->caps);
    if (flat > 0)
        bt_export_warn (options,
                        g_dngettext (NULL, "the mesh is open at %zu flat end; cap it for a slicer",
                                     "the mesh is open at %zu flat ends; cap them for a slicer",
                                     flat),
                        flat);
    if (others > 0)
        bt_export_warn (
            options,
            g_dngettext (NULL, "the mesh is not watertight: it has %zu rim that no flat cap closes",
                         "the mesh is not watertight: it has %zu rims that no flat cap closes",
                         others),
            others);
    if (mesh->tangled > 0)
        bt_export_warn (
            options,
            g_dngettext (NULL, "at %zu edge of the mesh, surfaces branch or have no one outside",
                         "at %zu edges of the mesh, surfaces branch or have no one outside",
                         mesh->tangled),
            mesh->tangled);
}

BtTriangles *bt_export_triangles (const BtDocument *document, const GArray *ids, double rounding,
                                  BtWriteOptions *options, GError **error)
{
    const BtTessellation wishes = { options->tolerance, rounding,
                                    options->values[BT_MESH_OPTION_CAP]->flag };
    const double unit = bt_unit_millimetres (options->unit);
    g_auto (BtExportPatches) patches = bt_export_patches (document, ids);
    BtTriangles *mesh = bt_tessellate ((const BtSurface *const *)patches.surfaces->pdata,
                                       patches.surfaces->len, &wishes, error);
    if (mesh == NULL)
        return NULL;
    for (size_t i = 0; i < mesh->vertices->len; i++) {
        BtVec3 *vertex = &g_array_index (mesh->vertices, BtVec3, i);
        *vertex = bt_vec3 (vertex->x / unit, vertex->y / unit, vertex->z / unit);
    }
    bt_export_reach (options, mesh->reached);
    tell_of_openings (mesh, options);
    return mesh;
}

void bt_mesh_append_vector (GString *out, BtVec3 vector)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];

    for (BtAxis axis = BT_AXIS_X; axis <= BT_AXIS_Z; axis++) {
        g_string_append_c (out, ' ');
        g_string_append (out, g_ascii_dtostr (text, sizeof text, bt_vec3_get (vector, axis) + 0.0));
    }
    g_string_append_c (out, '\n');
}
