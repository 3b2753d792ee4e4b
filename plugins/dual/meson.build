sources += files('plugin.c', 'prices.c')
dependencies += network_dep
