local_sites = files('sites.c')
unit_tests += {
  'moves': {'sources': [files('test-moves.c'), local_sites]},
  'searches': {'sources': [files('test-searches.c'), local_sites]},
  'search-threads': {'sources': [files('test-search-threads.c'), local_sites], 'suite': 'threads'},
}
