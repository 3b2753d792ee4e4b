# weber links only libweber and GLib, so that it starts in a few milliseconds. Commands that need
# heavier libraries are programs of their own, which it runs in its place; see main.c.
cli_include = include_directories('.')
cli_libexecdir = get_option('libexecdir') / 'weber'
subdir('common')

placement_sources = files('json-read.c', 'placement.c')
weber = executable(
  'weber',
  files(
    'breakdown.c',
    'check-plugin.c',
    'compare.c',
    'convert.c',
    'evaluate.c',
    'generate.c',
    'heap.c',
    'info.c',
    'main.c',
    'metric.c',
    'results.c',
    'solve.c',
    'solvers.c',
  ),
  placement_sources,
  dependencies: [cli_common_dep, check_dep],
  install: true,
  kwargs: finds_libweber,
)

# Each folder adds its program to this.
cli_programs = [weber]
subdir('experiment')
subdir('sheets')

install_data(
  'completion.bash',
  rename: 'weber',
  install_dir: get_option('datadir') / 'bash-completion' / 'completions',
)
