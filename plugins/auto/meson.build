sources += files('plugin.c', 'team.c')
dependencies += threads_dep
