#pragma once

#include <gtk/gtk.h>
#include <stdbool.h>

typedef enum {
    BT_NOTICE_HINT,    /* goes away by itself */
    BT_NOTICE_WARNING, /* these two stay until they are dismissed or replaced */
    BT_NOTICE_ERROR,
} BtNoticeKind;

/* The one place of a window for messages. It belongs in an overlay. */
GtkWidget *bt_notice_new (GtkWindow *window);

/* Shows the message in the window of `widget`. NULL takes the message away. */
void bt_notify (GtkWidget *widget, BtNoticeKind kind, const char *message);

/* Adds a button for `action`, a detailed name, to the message on show. */
void bt_notice_offer (GtkWindow *window, const char *label, const char *action);

/* Whether a warning or an error is on show. */
bool bt_notice_is_lasting (GtkWindow *window);

/* Takes the message away if it is only a hint. */
void bt_notice_drop_hint (GtkWindow *window);

/* The text with a capital first letter. */
char *bt_sentence (const char *text);
