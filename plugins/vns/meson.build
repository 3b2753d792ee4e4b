sources = files('vns.c')
