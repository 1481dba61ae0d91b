#include "export.h"
#include "mesh/mesh-formats.h"

GBytes *bt_obj_write (const BtDocument *document, const GArray *ids, BtWriteOptions *options,
                      GError **error)
{
    g_autoptr (BtTriangles) mesh = bt_export_triangles (document, ids, 0, options, error);
    if (mesh == NULL)
        return NULL;

    g_auto (BtExportPatches) patches = bt_export_patches (document, ids);
    GString *out = g_string_new (NULL);
    g_string_printf (out, "# Batten " BT_VERSION ", unit %s\n",
                     bt_export_unit_property.choices[options->unit].name);
    for (size_t i = 0; i < mesh->vertices->len; i++)
        bt_mesh_append_vector (g_string_append (out, "v"),
                               g_array_index (mesh->vertices, BtVec3, i));
    for (size_t i = 0; i < mesh->triangles->len; i++) {
        const BtTriangle *triangle = bt_triangle_at (mesh, i);
        if (i == 0 || triangle->source != triangle[-1].source) {
            g_autofree char *name =
                g_strdup (triangle->source < patches.names->len
                              ? (const char *)patches.names->pdata[triangle->source]
                              : "Caps");
            /* These would start another name, start a comment and continue the line. */
            g_string_append_printf (out, "g %s\n", g_strdelimit (name, " #\\", '_'));
        }
        g_string_append_printf (out, "f %u %u %u\n", triangle->corners[0] + 1,
                                triangle->corners[1] + 1, triangle->corners[2] + 1);
    }
    return g_string_free_to_bytes (out);
}
