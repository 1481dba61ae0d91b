io_support = files('random-values.c', 'support.c')

test_programs += [
  ['io', 'formats', [io_support, files(
    'main.c', 'test-disk.c', 'test-document.c', 'test-json.c', 'test-many-numbers.c',
    'test-recovery.c', 'test-refusals.c', 'test-table.c')],
    [io]],
  ['io', 'cad', files('test-cad.c'), [io]],
  ['io', 'dxf', files('test-dxf.c'), [io]],
  ['io', 'limits', files('test-limits.c'), [io]],
  ['io', 'locale', files('test-locale.c'), [io]],
  # A program of its own, because it replaces the list of object types.
  ['io', 'value-kinds', [io_support, files('test-value-kinds.c')], [io]],
]
