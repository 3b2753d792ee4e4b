unit_tests += {
  'proofs': {'sources': files('bands.c', 'test-proofs.c')},
}
