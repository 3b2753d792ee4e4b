subdir('plugins')
unit_tests += {
  'registry': {'sources': files('test-registry.c'), 'depends': faulty_plugins},
  'run': {'sources': files('test-run.c'), 'depends': faulty_plugins, 'suite': 'threads'},
}
