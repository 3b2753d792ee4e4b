project('my-solver', 'c', default_options: ['c_std=c11', 'buildtype=debugoptimized'])

weber = dependency('weber')

shared_module(
  'my-solver',
  'my-solver.c',
  name_prefix: '',
  dependencies: weber,
  gnu_symbol_visibility: 'hidden',
  install: true,
  install_dir: weber.get_variable(pkgconfig: 'plugindir'),
)
