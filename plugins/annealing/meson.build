sources = files('annealing.c', 'chain.c', 'prices.c')
