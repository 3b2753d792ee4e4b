spectral_alone = shared_module(
  'spectral-alone',
  'spectral-alone.c',
  name_prefix: '',
  dependencies: [weber_dep, spectral_dep],
  override_options: test_options,
)
unit_tests += {
  'proofs': {'sources': files('bands.c', 'test-proofs.c')},
  'spectral': {'sources': files('test-spectral.c'), 'depends': spectral_alone},
  'auto': {'sources': files('bands.c', 'test-auto.c'), 'suite': 'threads'},
}
script_tests += {'optima': {'script': files('test_optima.py'), 'depends': weber}}
