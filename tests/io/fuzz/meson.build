# The tests replay the kept inputs. In a build for fuzzing (see ./run here) libFuzzer drives instead.
fuzzing = '-fsanitize=fuzzer-no-link' in get_option('c_args')
fuzz_dep = declare_dependency(
  sources: files('fuzz.c') + (fuzzing ? [] : files('replay.c')),
  include_directories: include_directories('.'),
  link_args: fuzzing ? '-fsanitize=fuzzer' : [],
)
foreach name, needs : {
  'placement': declare_dependency(sources: placement_sources, dependencies: cli_common_dep),
  'plan': experiment_dep,
  'runs': experiment_dep,
  'site': internal_dep,
}
  target = executable(
    'fuzz-' + name,
    'fuzz-@0@.c'.format(name),
    dependencies: [fuzz_dep, needs],
    override_options: test_options,
  )
  test('io-fuzz-' + name, target, args: meson.current_source_dir() / 'inputs' / name, env: test_env)
endforeach
