#pragma once

#include "join/match.h"
#include "objects/match/match.h"

/* What the types of match.h have in common. */

enum {
    BT_COMPANION_MATCH,
    BT_COMPANION_SOURCE
};

extern const BtChoice bt_match_continuities[];

bool bt_match_is_shared (const BtObject *object);
/* Whether it has shape parameters of the first order, or of the second. */
bool bt_match_is_geometric (const BtObject *object);
bool bt_match_is_g2 (const BtObject *object);

#define BT_MATCH_SLIDER(name_, label_, help_, applies_, advanced_)                                 \
    {                                                                                              \
        .name = (name_), .label = (label_), .help = (help_),                                       \
        .initial = { .kind = BT_VALUE_NUMBER }, .min = -2, .max = 2, .slider = true,               \
        .applies = (applies_), .advanced = (advanced_)                                             \
    }

/* What was picked with the pointer is seldom changed, and so is kept under Advanced. */
#define BT_MATCH_LINK(name_, label_, help_)                                                        \
    {                                                                                              \
        .name = (name_), .label = (label_), .help = (help_), .initial = { .kind = BT_VALUE_LINK }, \
        .advanced = true                                                                           \
    }
#define BT_MATCH_PLACE(name_, label_, help_, choices_)                                             \
    {                                                                                              \
        .name = (name_), .label = (label_), .help = (help_),                                       \
        .initial = { .kind = BT_VALUE_CHOICE }, .choices = (choices_), .advanced = true            \
    }

/* clang-format off */
#define BT_MATCH_PROPERTIES                                                                        \
    { .name = "continuity", .label = N_ ("Continuity"),                                            \
      .help = N_ ("How smoothly the two sides meet"),                                              \
      .initial = { BT_VALUE_CHOICE, .integer = BT_CONTINUITY_G1 },                                 \
      .choices = bt_match_continuities },                                                          \
    { .name = "reach", .label = N_ ("Reach"),                                                      \
      .help = N_ ("How far in the change fades out: 1 is all the way to the far side"),            \
      .initial = { BT_VALUE_NUMBER, .number = 0.5 }, .min = 0.01, .max = 1, .slider = true },      \
    { .name = "share", .label = N_ ("Share"),                                          \
      .help = N_ ("How much of the way the neighbour goes"),                                       \
      .initial = { .kind = BT_VALUE_NUMBER }, .min = 0, .max = 1, .slider = true,                  \
      .applies = bt_match_is_shared },                                                             \
    { .name = "stretch", .label = N_ ("Stretch"),                                                  \
      .help = N_ ("How long it keeps to the neighbour's direction: a factor on Kahmann's α. 1 is " \
                  "the least movement"),                                                           \
      .initial = { BT_VALUE_NUMBER, .number = 1 }, .min = 0.2, .max = 5, .slider = true,           \
      .logarithmic = true, .applies = bt_match_is_geometric },                                     \
    BT_MATCH_SLIDER ("bias", N_ ("Bias"),                                                          \
                     N_ ("How long it keeps to the neighbour's curvature: a change to Kahmann's "  \
                         "r. 0 is the least movement"), bt_match_is_g2, false)
/* clang-format on */

BtMatchOptions bt_match_common_options (const BtObject *object);
bool bt_match_check_pair (const BtObject *object, GError **error);
bool bt_match_supersedes (const BtObject *object, BtId source);
void bt_match_figures (const BtObject *object, GArray *figures);

/* The name for what stands in for `source`. */
char *bt_match_name (const BtObject *source);

/* The shape of the object of `edge`, with the curve or patch replaced by that side of `match`. */
BtShape *bt_match_side_shape (const BtDocument *document, BtEdgeRef edge, const BtMatch *match,
                              size_t side);
/* That of side 0, which takes over `match`, with its warnings. NULL gives NULL. */
BtShape *bt_match_shape (const BtObject *object, BtMatch *match);

/* Adds to the remark, and takes over `text`. */
void bt_match_remark (BtShape *shape, char *text);

/* Which corners of `edge` end an edge that is matched already. */
void bt_match_find_held (const BtDocument *document, BtEdgeRef edge, bool held[2]);
/* Warns of the other matches along the patch of `edge` that are worse off with `shape`, the new one
 * of `object`, in its place. */
void bt_match_warn_of_spoiling (const BtObject *object, BtEdgeRef edge, BtShape *shape);
