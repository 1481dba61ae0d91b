#pragma once

/* A folder that came with the running program, wherever that has been put: `installed` under the
 * share folder beside its bin folder, or else `built` under its build folder. NULL if there is
 * neither. */
char *bt_installation_find (const char *installed, const char *built);
