#include "monkey.h"
#include "window/entries.h"

/* How many selections an item is offered, and how many once it has refused those. */
#define ATTEMPTS 12
#define FURTHER_ATTEMPTS 200
#define TRIES_ON_A_KIND_OF_SCENE 5

typedef struct {
    const char *name;
    BtCommand command; /* or a recipe, or else it has a stand-in */
    const BtRecipe *recipe;
    bool for_curves;
    int tries[2];     /* on scenes of curves, and of surfaces; the most once it has worked there */
    GPtrArray *makes; /* of BtObjectType: those that it was the first to make */
} Item;

static void item_clear (Item *item)
{
    g_ptr_array_unref (item->makes);
}

static void add_item (Monkey *self, Item item)
{
    item.makes = g_ptr_array_new ();
    g_array_append_val (self->items, item);
    goals_add (self->goals, "menus", item.name);
}

void read_menus (Monkey *self)
{
    self->items = g_array_new (false, false, sizeof (Item));
    g_array_set_clear_func (self->items, (GDestroyNotify)item_clear);
    for (BtMenu menu = BT_MENU_EDIT; menu <= BT_MENU_SHEET; menu++)
        for (const BtEntry *entry = bt_entries (menu); entry->action != NULL; entry++)
            add_item (self,
                      (Item){ entry->action, entry->edit, .for_curves = menu <= BT_MENU_CURVE });
    for (const BtRecipe *recipe = bt_recipes (); recipe->name != NULL; recipe++)
        add_item (self, (Item){ recipe->name, .recipe = recipe, .for_curves = true });
}

static bool run_command (Monkey *self, const Item *item)
{
    g_autoptr (GError) error = NULL;
    const size_t mark = mark_edits (self);
    const bool done = item->command (self->desk.editor, &error);

    if (done != (error == NULL))
        g_error ("%s must fail if and only if it says why", item->name);

    if (done && bt_editor_mode (self->desk.editor) == BT_MODE_EDGES) {
        const size_t before = mark_edits (self);
        pick_edges (self);
        if (has_edited (self, before))
            goals_reach (self->goals, "pointer", "pick edges");
    }
    return has_edited (self, mark) || (done && g_str_has_prefix (item->name, "select-"));
}

static bool run_recipe (Monkey *self, const BtRecipe *recipe)
{
    bt_editor_place (self->desk.editor, recipe);
    const size_t count = bt_document_count (self->desk.document);
    use_mode (self, BT_MODE_PLACE);
    return !bt_editor_is_busy (self->desk.editor) &&
           bt_document_count (self->desk.document) > count;
}

static bool has_maker (const Monkey *self, const BtObjectType *type)
{
    for (size_t i = 0; i < self->items->len; i++)
        if (g_ptr_array_find (g_array_index (self->items, Item, i).makes, type, NULL))
            return true;
    return false;
}

static bool use_item (Monkey *self, const Item *item, size_t attempts)
{
    const BtDocument *document = self->desk.document;
    const size_t count = bt_document_count (document);
    bool done = false;

    if (g_test_verbose ())
        g_test_message ("  %s", item->name);
    for (size_t i = 0; i < attempts && !done && bt_document_count (document) <= count; i++) {
        if (i > 0 || one_in (self, 2))
            select_something (self);
        done = item->command != NULL  ? run_command (self, item)
               : item->recipe != NULL ? run_recipe (self, item->recipe)
                                      : run_stand_in (self, item->name);
    }
    if (done)
        goals_reach (self->goals, "menus", item->name);
    for (size_t i = count; i < bt_document_count (document); i++)
        if (!has_maker (self, bt_document_get (document, i)->type))
            g_ptr_array_add (item->makes, (void *)bt_document_get (document, i)->type);
    return done;
}

void use_menu (Monkey *self, bool only_for_curves)
{
    Item *item;

    do
        item = &g_array_index (self->items, Item, below (self, self->items->len));
    while (only_for_curves && !item->for_curves);
    use_item (self, item, ATTEMPTS);
}

static bool is_wanted (const Monkey *self, const Item *item)
{
    for (size_t i = 0; i < item->makes->len; i++)
        if (goals_want (self->goals, ((const BtObjectType *)item->makes->pdata[i])->name, NULL))
            return true;
    return goals_want (self->goals, "menus", item->name);
}

void use_wanted_menus (Monkey *self, bool on_surfaces)
{
    const size_t count = self->items->len, objects = bt_document_count (self->desk.document);

    for (size_t i = 0; i < 2 * count; i++) {
        Item *item = &g_array_index (self->items, Item, below (self, count));
        /* A command may make one type from curves and another from surfaces. */
        int *tries = &item->tries[on_surfaces];
        if (!is_wanted (self, item) &&
            (item->command == NULL || *tries >= TRIES_ON_A_KIND_OF_SCENE))
            continue;
        *tries += use_item (self, item, ATTEMPTS) ? TRIES_ON_A_KIND_OF_SCENE : 1;
        if (bt_document_count (self->desk.document) != objects)
            return;
    }
    use_menu (self, false);
}

void retry_refused_menus (Monkey *self)
{
    for (size_t i = 0; i < self->items->len; i++) {
        const Item *item = &g_array_index (self->items, Item, i);
        if (item->tries[0] + item->tries[1] > 1 && goals_want (self->goals, "menus", item->name))
            use_item (self, item, FURTHER_ATTEMPTS);
    }
}
