unit_tests += {
  'site': {'sources': files('test-site.c')},
  'instance': {'sources': files('test-instance.c')},
  'geometry': {'sources': files('test-geometry.c')},
}
