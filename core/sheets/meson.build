sheets_dependencies = [
  internal_dep,
  expat_dep,
  json_dep,
  cc.find_library('csv', has_headers: 'csv.h'),
  dependency('libarchive', include_type: 'system'),
  dependency('uchardet', include_type: 'system'),
  dependency('xlsxwriter', include_type: 'system'),
]
sheets_sources = files(
  'book.c',
  'cell-text.c',
  'clipboard.c',
  'encoding.c',
  'grid.c',
  'package.c',
  'read-delimited.c',
  'read-geojson.c',
  'read-xlsx.c',
  'spelling.c',
  'vocabulary.c',
  'workbook.c',
)
sheets_lib = static_library(
  'sheets',
  sheets_sources,
  dependencies: sheets_dependencies,
  gnu_symbol_visibility: 'hidden',
)
sheets_dep = declare_dependency(link_with: sheets_lib, dependencies: sheets_dependencies)
