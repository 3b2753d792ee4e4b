public_headers += ['format.h', 'generate.h']
