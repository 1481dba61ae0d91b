geometry_support = files('fixtures.c')

test_programs += [['geometry', 'kernels', geometry_support + files('test-kernels.c'), [geometry]]]

test_programs += [['geometry', 'engine',
  geometry_support + files(
    'main.c',
    'test-airfoils.c',
    'test-auto.c',
    'test-curve.c',
    'test-deviation.c',
    'test-drag.c',
    'test-interpolate.c',
    'test-queries.c',
    'test-revolve.c',
    'test-surface.c',
    'test-survey.c',
  ),
  [geometry]]]

test_programs += [['geometry', 'ruled', files('test-ruled.c'), [geometry]]]

test_programs += [['geometry', 'nearest', geometry_support + files('test-nearest.c'), [geometry]]]
