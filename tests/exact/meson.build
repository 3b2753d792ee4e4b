unit_tests += {
  'exact': {'sources': files('test-exact.c'), 'dependencies': shapes_dep},
  'exact-threads': {
    'sources': files('test-threads.c'),
    'dependencies': shapes_dep,
    'suite': 'threads',
  },
  'apx': {'sources': files('test-apx.c'), 'dependencies': shapes_dep},
}
