#pragma once

#include "objects/net/net-surface.h"

/* See BtObjectType. A moved point takes along its mirror image and the points of the edges that
 * lie on top of it. Where two matching points are both moved, the one on the higher side counts. */
void bt_net_handles_list (const BtObject *object, const BtSelection *selection, GArray *handles);
void bt_net_handles_move (const BtObject *object, const BtMove *moves, size_t count,
                          BtInputs *edited);
/* Removes the whole rows and columns among the keys, and resets the arrows. */
bool bt_net_handles_remove (const BtObject *object, const BtHandleKey *keys, size_t count,
                            BtInputs *edited);
void bt_net_dials (const BtObject *object, const BtSelection *selection, GArray *dials);
bool bt_net_turn (const BtObject *object, const BtDial *dial, double value, BtInputs *edited,
                  GError **error);

BtHandle bt_net_handle (const BtObject *object, size_t index);

/* Flags the rows (BT_U) or columns of which the keys name every point, and counts them. The flags
 * are freed by the caller; `flags` may be NULL. */
size_t bt_net_whole_lines (const BtInputs *inputs, BtDirection direction, const BtHandleKey *keys,
                           size_t count, bool **flags);

/* Whether the keys name one row or column and nothing else. */
bool bt_net_keys_are_line (const BtInputs *inputs, const BtHandleKey *keys, size_t count,
                           BtDirection *direction, size_t *line);
