public_headers += ['kernel.h']
