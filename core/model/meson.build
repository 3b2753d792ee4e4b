core_sources += files(
  'block.c',
  'compile.c',
  'conflict.c',
  'edge-tables.c',
  'evaluation.c',
  'geometry.c',
  'instance.c',
  'roads.c',
  'site-fields.c',
  'site-lists.c',
  'site.c',
)
public_headers += ['evaluation.h', 'geometry.h', 'instance.h', 'site.h']
