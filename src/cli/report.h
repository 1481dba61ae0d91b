#pragma once

#include "figure.h"

/* Keys with their values, in the order of adding. Keys are not copied. */
typedef struct BtReport BtReport;

typedef enum {
    BT_LIST_TABLE,  /* as text, a line for each row */
    BT_LIST_BLOCKS, /* as text, a paragraph for each */
} BtListStyle;

BtReport *bt_report_new (void);
void bt_report_free (BtReport *report);

void bt_report_add_text (BtReport *report, const char *key, const char *text);
/* In millimetres. What is not finite is null in JSON. */
void bt_report_add_number (BtReport *report, const char *key, BtFigureKind kind, double value);
/* A list of x, y and z in JSON. */
void bt_report_add_position (BtReport *report, const char *key, BtVec3 position);
void bt_report_add_figures (BtReport *report, const BtObject *object);

/* The report owns the list, and the list its rows. */
GPtrArray *bt_report_add_list (BtReport *report, const char *key, BtListStyle style);
BtReport *bt_report_add_row (GPtrArray *list);

/* One line whose numbers read back exactly. */
char *bt_report_to_json (const BtReport *report);
char *bt_report_to_text (const BtReport *report);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BtReport, bt_report_free)
