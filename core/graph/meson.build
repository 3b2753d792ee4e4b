core_sources += files(
  'adjacency.c',
  'bandwidth.c',
  'classify.c',
  'pairs.c',
  'span.c',
  'tournament.c',
  'treewidth.c',
  'weights.c',
)
public_headers += ['graph.h']
