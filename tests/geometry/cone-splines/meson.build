test_programs += [['geometry', 'cone-splines',
  geometry_support + files(
    'panels.c',
    'test-fits.c',
    'test-joins.c',
    'test-trims.c',
  ),
  [geometry]]]
