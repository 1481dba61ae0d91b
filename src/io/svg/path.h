#pragma once

#include "curve/curve.h"

/* Collects the segments of paths, in user units, and makes one exact curve of each subpath.
 * Segments without length are left out. */
typedef struct {
    GPtrArray *curves; /* of BtCurve: the subpaths that are finished */
    GPtrArray *pieces; /* of BtCurve: the segments of the present one */
    BtVec3 start, position;
    size_t segments;
    bool overflowed; /* a point was out of range, so that the curves are of no use */
} BtSvgPath;

void bt_svg_path_init (BtSvgPath *path);
void bt_svg_path_clear (BtSvgPath *path);

/* Finishes the present subpath too. */
void bt_svg_path_move (BtSvgPath *path, BtVec3 to);
void bt_svg_path_line (BtSvgPath *path, BtVec3 to);
/* As the command A, with the rotation in degrees. */
void bt_svg_path_arc (BtSvgPath *path, BtVec3 radii, double rotation, bool large, bool sweep,
                      BtVec3 to);
void bt_svg_path_close (BtSvgPath *path);

/* Adds the `d` of a path, or the `points` of a polyline. Fail with BT_ERROR_PARSE. */
bool bt_svg_path_parse (BtSvgPath *path, const char *text, GError **error);
bool bt_svg_path_parse_points (BtSvgPath *path, const char *text, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (BtSvgPath, bt_svg_path_clear)
