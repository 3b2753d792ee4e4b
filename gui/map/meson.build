gui_sources += files('map-view.c')
