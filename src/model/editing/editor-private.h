#pragma once

#include "editing/editor.h"

/* Shared by editor.c, which keeps this state, and events.c, which runs the tools. */
struct _BtEditor {
    GObject parent;
    BtDocument *document;
    BtSelection selection;
    GArray *handles, *chief_handles; /* NULL until asked for */
    BtFeedback feedback;
    BtMode mode;
    const BtRecipe *recipe;
    BtTool *tool;
    bool in_run;
};

void bt_tool_free (BtTool *tool);
