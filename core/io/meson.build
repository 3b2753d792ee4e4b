public_headers += ['format.h', 'generate.h']

# Text and XML input and JSON output, which the programs also use for placements and plans. Expat streams like
# libxml2's SAX reader but loads no ICU, which would double the start-up time of a solve.
expat_dep = dependency('expat', include_type: 'system')
input_sources = files('decode.c', 'input.c', 'json.c', 'number.c', 'quantity.c', 'xml.c')
input_lib = static_library(
  'input',
  input_sources,
  include_directories: [public_include, private_include],
  dependencies: [gobject_dep, math_dep, expat_dep],
  gnu_symbol_visibility: 'hidden',
)
input_dep = declare_dependency(link_with: [input_lib, base_lib], dependencies: expat_dep)

core_dependencies += input_dep
core_sources += files(
  'ctap.c',
  'formats.c',
  'generate.c',
  'gqap.c',
  'linear-model.c',
  'lp.c',
  'matrix.c',
  'mps.c',
  'number-list.c',
  'qaplib.c',
  'qsap.c',
  'tap.c',
  'wcsp-read.c',
  'wcsp-write.c',
  'weber-read.c',
  'weber-syntax.c',
  'weber-write.c',
)
