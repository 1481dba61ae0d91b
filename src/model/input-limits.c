#include "input-limits.h"

char *bt_limit_name (const char *name)
{
    const char *end = name;

    for (int i = 0; i < BT_LIMIT_NAME && *end != '\0'; i++)
        end = g_utf8_next_char (end);
    return g_strndup (name, (size_t)(end - name));
}
