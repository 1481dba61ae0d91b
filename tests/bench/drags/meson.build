xvfb = find_program('xvfb-run', required: false)

drags = executable('bench-drags',
  'blend.c',
  'crowds.c',
  'documents.c',
  'fill.c',
  'frame.c',
  'long-curve.c',
  'main.c',
  'many-curves.c',
  'nets.c',
  'panel.c',
  'path.c',
  'spiral.c',
  c_args: '-DBT_SOURCE="@0@"'.format(meson.project_source_root()),
  dependencies: app)

if xvfb.found()
  benchmark('drags', xvfb, args: ['--auto-servernum', '--server-args=-screen 0 1280x720x24', drags],
    timeout: 600)
endif
