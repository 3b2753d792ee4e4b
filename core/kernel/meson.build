core_sources += files('path.c')
public_headers += ['kernel.h']
