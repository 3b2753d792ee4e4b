script_tests += {
  'commands': {'script': files('test_commands.py'), 'depends': [cli_programs, faulty_plugins]},
  'manual': {'script': files('test_manual.py'), 'depends': cli_programs},
}
