#include "core/error.h"

typedef struct {
    BtFault fault;
    bool placed;
} BtErrorPrivate;

static void bt_error_private_init (BtErrorPrivate *self)
{
    self->placed = false;
}

static void bt_error_private_copy (const BtErrorPrivate *from, BtErrorPrivate *to)
{
    *to = *from;
}

static void bt_error_private_clear (BtErrorPrivate *self G_GNUC_UNUSED)
{
}

G_DEFINE_EXTENDED_ERROR (BtError, bt_error)

const BtFault *bt_error_fault (const GError *error)
{
    const BtErrorPrivate *own =
        error != NULL && error->domain == BT_ERROR ? bt_error_get_private (error) : NULL;
    return own != NULL && own->placed ? &own->fault : NULL;
}

bool bt_fail_at (GError **error, BtError code, BtFault fault, const char *format, ...)
{
    if (error != NULL) {
        va_list arguments;
        va_start (arguments, format);
        GError *made = g_error_new_valist (BT_ERROR, (int)code, format, arguments);
        va_end (arguments);
        *bt_error_get_private (made) = (BtErrorPrivate){ fault, true };
        g_propagate_error (error, made);
    }
    return false;
}

bool bt_fail (GError **error, BtError code, const char *format, ...)
{
    if (error != NULL) {
        va_list arguments;
        va_start (arguments, format);
        g_propagate_error (error, g_error_new_valist (BT_ERROR, (int)code, format, arguments));
        va_end (arguments);
    }
    return false;
}
