sources = files('plugin.c')
dependencies = [elimination_dep]
