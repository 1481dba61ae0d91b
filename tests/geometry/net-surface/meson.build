test_programs += [['geometry', 'net-surface',
  files(
    'main.c',
    'shapes.c',
    'test-control.c',
    'test-cubic.c',
    'test-grid.c',
    'test-poles.c',
    'test-spiral.c',
    'test-twists.c',
  ),
  [geometry]]]
