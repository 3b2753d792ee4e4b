script_tests += {
  'experiment': {'script': files('test_experiment.py'), 'depends': [cli_programs, faulty_plugins]},
}
