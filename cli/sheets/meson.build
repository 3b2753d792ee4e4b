cli_programs += executable(
  'weber-sheets',
  files('import.c', 'layout.c', 'main.c', 'report.c', 'tables.c'),
  placement_sources,
  dependencies: [cli_common_dep, report_dep],
  install: true,
  install_dir: cli_libexecdir,
  kwargs: finds_libweber,
)
