sources = files('cut.c', 'expansion.c', 'move.c')
