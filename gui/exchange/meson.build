gui_dependencies += report_dep
gui_sources += files(
  'draft.c',
  'exchange.c',
  'export-dialog.c',
  'import-dialog.c',
  'import-sheet.c',
  'print.c',
)
gui_sources += gnome.compile_resources(
  'exchange-resources',
  'exchange.gresource.xml',
  c_name: 'exchange',
)
