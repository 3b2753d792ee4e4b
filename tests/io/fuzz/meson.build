# The tests replay the kept inputs. In a build for fuzzing (see ./run here) libFuzzer drives instead.
fuzzing = '-fsanitize=fuzzer-no-link' in get_option('c_args')
foreach name, needs : {
  'placement': declare_dependency(sources: placement_sources, dependencies: cli_common_dep),
  'plan': experiment_dep,
  'runs': experiment_dep,
  'site': internal_dep,
}
  target = executable(
    'fuzz-' + name,
    ['fuzz-@0@.c'.format(name), 'fuzz.c', fuzzing ? [] : 'replay.c'],
    dependencies: needs,
    link_args: fuzzing ? '-fsanitize=fuzzer' : [],
    override_options: test_options,
  )
  test('io-fuzz-' + name, target, args: meson.current_source_dir() / 'inputs' / name, env: test_env)
endforeach
