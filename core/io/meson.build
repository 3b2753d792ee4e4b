public_headers += ['format.h']
