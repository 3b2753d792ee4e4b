gui_sources += files('map-view-plan.c', 'map-view.c')
gui_sources += gnome.compile_resources('map-resources', 'map.gresource.xml')
