public_headers += ['moves.h']
