sources += files('branching.c', 'components.c', 'frontier.c', 'narrow.c', 'plugin.c', 'reduce.c', 'search.c')
dependencies += [network_dep, threads_dep]
subdir('packed')
