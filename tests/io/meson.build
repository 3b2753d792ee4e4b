unit_tests += {
  'io-formats': {'sources': files('test-formats.c'), 'dependencies': input_dep},
  'io-generate': {'sources': files('test-generate.c')},
}
script_tests += {
  'io-files': {'script': files('test_files.py'), 'depends': weber},
  'io-refusals': {'script': files('test_refusals.py'), 'depends': weber},
}
benchmark('io', python, args: files('scaling.py'), env: test_env, depends: weber, timeout: 600)
subdir('fuzz')
