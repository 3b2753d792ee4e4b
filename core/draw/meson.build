draw_dependencies = [
  internal_dep,
  pangocairo_dep,
  dependency('cairo-svg', include_type: 'system'),
  dependency('gdk-pixbuf-2.0', include_type: 'system'),
  dependency('librsvg-2.0', version: '>=2.52', include_type: 'system'),
]
draw_lib = static_library(
  'draw',
  files(
    'axis.c',
    'chart.c',
    'image.c',
    'lettering.c',
    'palette.c',
    'rect.c',
    'shapes.c',
  ),
  dependencies: draw_dependencies,
  gnu_symbol_visibility: 'hidden',
)
draw_dep = declare_dependency(link_with: draw_lib, dependencies: draw_dependencies)
