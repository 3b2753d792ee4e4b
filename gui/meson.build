subdir('document')

# Each folder adds to these: its files, its own gnome.compile_resources() under resource_prefix, and
# the libraries that it needs. Headers are included from here, as "document/document.h".
resource_prefix = '/org/weber/Planner'
gui_sources = []
gui_dependencies = [document_dep, draw_dep, sheets_dep, gtk_dep, adwaita_dep]

subdir('map')
subdir('graph')
subdir('compare')
subdir('exchange')
subdir('experiment')
