gui_dependencies += experiment_dep
gui_sources += files('experiment-window.c', 'summary-table.c')
gui_sources += gnome.compile_resources(
  'experiment-resources',
  'experiment.gresource.xml',
  c_name: 'experiment',
)
