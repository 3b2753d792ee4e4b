sources += files('branching.c', 'components.c', 'frontier.c', 'plugin.c', 'reduce.c', 'search.c')
dependencies += [network_dep, threads_dep]
