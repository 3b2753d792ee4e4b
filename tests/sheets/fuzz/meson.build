# tests/io/fuzz/run drives these with libFuzzer; the tests replay the kept inputs.
foreach name : ['cells', 'export', 'geojson', 'text', 'workbook']
  target = executable(
    'fuzz-' + name,
    ['fuzz-@0@.c'.format(name), 'tables.c', round_trip_source],
    dependencies: [fuzz_dep, sheets_dep],
    override_options: test_options,
  )
  inputs = meson.current_source_dir() / 'inputs' / name
  test('sheets-fuzz-' + name, target, args: inputs, env: test_env)
endforeach
