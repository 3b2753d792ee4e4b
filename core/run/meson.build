core_sources += files(
  'board.c',
  'comparison.c',
  'context.c',
  'machine.c',
  'memory.c',
  'options.c',
  'params.c',
  'pool.c',
  'registry.c',
  'result.c',
  'run.c',
  'solver.c',
)
public_headers += ['options.h', 'plugin.h', 'registry.h', 'result.h', 'run.h']
