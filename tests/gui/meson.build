foreach name : ['history', 'safety', 'sheet']
  unit_tests += {
    'planner-' + name: {
      'sources': files('fixture.c', 'test-@0@.c'.format(name)),
      'dependencies': sheet_dep,
      'depends': faulty_plugins,
    },
  }
endforeach

script_tests += {
  'planner': {
    'script': files('test_planner.py'),
    'depends': [planner, cli_programs, faulty_plugins],
    'suite': 'screen',
  },
}
