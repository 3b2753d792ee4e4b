unit_tests += {'solvers': {'sources': files('test-solvers.c'), 'suite': 'threads'}}
