public_headers += ['graph.h']
