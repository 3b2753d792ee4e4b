if 'ilp' in plugin_modules
  unit_tests += {'ilp': {'sources': files('test-ilp.c')}}
endif
