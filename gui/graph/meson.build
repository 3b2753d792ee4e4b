gui_sources += files('graph-view.c', 'structure.c')
gui_sources += gnome.compile_resources('graph-resources', 'graph.gresource.xml')
