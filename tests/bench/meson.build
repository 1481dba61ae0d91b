subdir('peers')

benchmark('scaling', executable('bench-scaling', 'scaling.c', dependencies: geometry), timeout: 300)

benchmark('scaling-cli', find_program('python3'), timeout: 900,
  args: [files('scaling-cli.py'), executable('bench-cost', 'cost.c'), cli])

benchmark('fewest-points',
  executable('bench-fewest-points', 'fewest-points.c', dependencies: geometry,
    c_args: '-DBT_CASES="@0@"'.format(meson.project_source_root() / 'tests/cases')),
  timeout: 300)

benchmark('fill-drag',
  executable('bench-fill-drag', 'fill-drag.c', '../geometry/fill/holes.c', dependencies: geometry),
  timeout: 300)

benchmark('bridge-drag',
  executable('bench-bridge-drag', 'bridge-drag.c', dependencies: geometry),
  timeout: 300)

benchmark('surface-analysis',
  executable('bench-surface-analysis', 'surface-analysis.c', dependencies: geometry))
subdir('window')

benchmark('seams', executable('bench-seams', 'seams.c', dependencies: geometry))

benchmark('star-drag', executable('bench-star-drag', 'star-drag.c', dependencies: geometry))

benchmark('panel-drag',
  executable('bench-panel-drag', 'panel-drag.c', '../geometry/rails/pairs.c',
    dependencies: geometry))

benchmark('pattern-drag',
  executable('bench-pattern-drag', 'pattern-drag.c', '../geometry/patterns/blanks.c',
    dependencies: geometry))

benchmark('cone-splines',
  executable('bench-cone-splines', 'cone-splines.c', '../geometry/cone-splines/panels.c',
    '../geometry/fixtures.c', dependencies: geometry))

benchmark('cone-trim',
  executable('bench-cone-trim', 'cone-trim.c', '../geometry/cone-splines/panels.c',
    '../geometry/fixtures.c', dependencies: geometry))

subdir('drags')

benchmark('errors', executable('bench-errors', 'errors.c', dependencies: geometry))
