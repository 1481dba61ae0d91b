xvfb = find_program('xvfb-run', required: false)
screen = ['--auto-servernum', '--server-args=-screen 0 1280x720x24']

start_empty = executable('bench-start-empty', 'start-empty.c', 'first-frame.c', c_args: app_args,
  dependencies: [dependency('gtk4', include_type: 'system'), dependency('epoxy')])
start_batten = executable('bench-start-batten', 'start-batten.c', 'first-frame.c',
  dependencies: app)
large = executable('bench-large', 'large.c', dependencies: app)

if xvfb.found()
  benchmark('start-up', xvfb,
    args: [screen, 'python3', files('start-up.py'), start_empty, start_batten], timeout: 600)
  benchmark('large', xvfb, args: [screen, large], timeout: 600)
endif
