round_trip_source = files('round-trip.c')
unit_tests += {
  'sheets-cells': {'sources': files('test-cells.c'), 'dependencies': sheets_dep},
  'sheets-round-trip': {
    'sources': [files('test-round-trip.c'), round_trip_source],
    'dependencies': sheets_dep,
  },
}
script_tests += {
  'sheets-import': {'script': files('test_import.py'), 'depends': cli_programs},
  'sheets-limits': {'script': files('test_limits.py'), 'depends': cli_programs},
  'sheets-outputs': {'script': files('test_outputs.py'), 'depends': cli_programs},
  'sheets-workbooks': {'script': files('test_workbooks.py'), 'depends': cli_programs},
}
benchmark(
  'sheets',
  python,
  args: files('scaling.py'),
  env: test_env,
  depends: cli_programs,
  timeout: 600,
)

subdir('fuzz')
