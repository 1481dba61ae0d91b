test_env = environment({
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'BATTEN_SAMPLES': meson.project_source_root() / '../shared/samples',
  'G_DEBUG': 'fatal-warnings',
  'G_SLICE': 'always-malloc',
  'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1',
})

# Each folder adds [suite, name, sources, dependencies] for its GLib test programs.
test_programs = []
subdir('geometry')
subdir('geometry/fairing')
subdir('geometry/arcs')
subdir('geometry/cone-splines')
subdir('geometry/fill')
subdir('geometry/relax')
subdir('geometry/rails')
subdir('geometry/net-surface')
subdir('geometry/patterns')
subdir('geometry/surface-analysis')
subdir('model')
subdir('model/nets')
subdir('model/point-kinds')
subdir('model/basic')
subdir('model/random-edits')
subdir('io')
subdir('io/text')
subdir('render')
subdir('app')
subdir('fuzz')

foreach program : test_programs
  test(program[1],
    executable('test-@0@-@1@'.format(program[0], program[1]), program[2], dependencies: program[3]),
    suite: program[0], env: test_env, protocol: 'tap', timeout: 300)
endforeach

subdir('bench')
subdir('gui')
