fuzz_targets = declare_dependency(dependencies: io,
  link_with: static_library('fuzz-targets', 'promises.c', 'quantities.c', 'targets.c', dependencies: io))

test_programs += [['fuzz', 'replay', files('test-replay.c'), [fuzz_targets]]]

# Any compiler builds this, so that it is checked with the rest. Only clang can link it.
fuzz_driver = static_library('fuzz-driver', 'libfuzzer.c', 'mutate.c', dependencies: io)

if get_option('fuzzer')
  executable('batten-fuzz', link_whole: fuzz_driver, link_args: '-fsanitize=fuzzer', dependencies: fuzz_targets)
endif
