#pragma once

#include "document.h"

/* Bridges, fills and matches that meet a source of the match or star `id` meet what stands in for
 * that source instead, unless the stand-in is built on them. */
void bt_take_over_joins (BtDocument *document, BtId id);

/* The reverse, before `id` is removed. Does nothing unless that is a match, a companion or a star.
 */
void bt_give_back_joins (BtDocument *document, BtId id);
