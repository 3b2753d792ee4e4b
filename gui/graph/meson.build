gui_sources += files('graph-view.c')
