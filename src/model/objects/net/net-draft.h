#pragma once

#include "objects/net/net-surface.h"

/* A net of more points than this is worth such a draft. */
#define BT_NET_DRAFT_POINTS 20000

/* The draft of a large interpolating net of which an edit has moved a few points: its last full
 * surface, displaced to pass through them at the same stations. NULL where that does not apply, and
 * the whole is then to be computed. */
BtShape *bt_net_draft (const BtObject *object);
