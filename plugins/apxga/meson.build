sources = files('operators.c', 'plugin.c')
dependencies = [elimination_dep]
