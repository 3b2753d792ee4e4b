subdir('document')

# Each folder adds to these: its files, its own gnome.compile_resources() under resource_prefix, and
# the libraries that it needs. Headers are included from here, as "document/document.h".
resource_prefix = '/org/weber/Planner'
gui_sources = []
gui_dependencies = [document_dep, draw_dep, sheets_dep, gtk_dep, adwaita_dep]

subdir('tables')
subdir('canvas')
subdir('map')
subdir('graph')
subdir('compare')
subdir('exchange')
subdir('experiment')

gui_sources += gnome.compile_resources('planner-resources', 'planner.gresource.xml')
gui_sources += files(
  'app/application.c',
  'app/plugins-window.c',
  'app/recovery.c',
  'app/settings.c',
  'inspector/inspector.c',
  'inspector/page-fields.c',
  'inspector/page-move.c',
  'inspector/page-relations.c',
  'inspector/page-scenario.c',
  'inspector/page-site.c',
  'inspector/page.c',
  'main.c',
  'sidebar/item-model.c',
  'sidebar/sidebar.c',
  'widgets/picker.c',
  'widgets/value-entry.c',
  'widgets/widgets.c',
  'window/status-bar.c',
  'window/welcome.c',
  'window/window-actions.c',
  'window/window-files.c',
  'window/window.c',
)

# The planner reads its own compiled copy of the schema; see app/settings.c.
settings_schema = custom_target(
  input: '..' / 'schemas' / app_id + '.gschema.xml',
  output: 'gschemas.compiled',
  command: [
    find_program('glib-compile-schemas'),
    '--strict',
    '--targetdir=@OUTDIR@',
    meson.project_source_root() / 'schemas',
  ],
  install: true,
  install_dir: weber_datadir,
)

planner = executable(
  'weber-planner',
  gui_sources,
  dependencies: gui_dependencies,
  link_depends: settings_schema,
  install: true,
  kwargs: finds_libweber,
)
