# It reads the window's menus, but opens no window.
test_programs += [['model', 'random-edits',
  files('../desk.c', 'checks.c', 'goals.c', 'inspector.c', 'main.c', 'menus.c', 'monkey.c',
    'objects.c', 'pointer.c', 'round.c', 'scenes.c', 'stand-ins.c'),
  [app]]]
