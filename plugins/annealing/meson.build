sources = files('annealing.c', 'chain.c')
