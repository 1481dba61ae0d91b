#pragma once

/* From now on, the controls that GTK leaves nameless for screen readers are named after their
 * surroundings when they show: scrolled areas and their bars, rows of lists, and menu buttons. */
void bt_names_supply (void);
