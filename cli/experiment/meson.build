mpi_dep = dependency('ompi-c', required: get_option('mpi'), include_type: 'system')
cli_programs += executable(
  'weber-experiment',
  'main.c',
  mpi_dep.found() ? 'ranks-mpi.c' : 'ranks-none.c',
  dependencies: [cli_common_dep, experiment_dep, mpi_dep],
  install: true,
  install_dir: cli_libexecdir,
  kwargs: finds_libweber,
)
