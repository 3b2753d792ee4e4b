# libweber: each folder adds its sources, and its headers from include/weber/.
core_sources = []
core_dependencies = [gobject_dep, gmodule_dep, math_dep, threads_dep]
public_headers = ['weber.h']
public_include = include_directories('include')
private_include = include_directories('..', '.')

subdir('base')
subdir('model')
subdir('run')
subdir('graph')
subdir('kernel')
subdir('local')
subdir('io')

public_header_files = []
foreach header : public_headers
  public_header_files += files('include' / 'weber' / header)
endforeach
install_headers(public_header_files, subdir: 'weber')

libweber = shared_library(
  'weber',
  core_sources,
  include_directories: [public_include, private_include],
  dependencies: [core_dependencies, base_dep],
  gnu_symbol_visibility: 'hidden',
  link_args: cc.get_supported_link_arguments('-Wl,-Bsymbolic-functions'),
  version: meson.project_version(),
  install: true,
)
weber_dep = declare_dependency(
  link_with: libweber,
  include_directories: public_include,
  dependencies: [gobject_dep, math_dep],
)

# Private static libraries on top of the public API. They stay out of libweber so that a process
# that only solves does not pay for loading cairo, Pango and the spreadsheet libraries.
internal_dep = declare_dependency(dependencies: [weber_dep, base_dep])
subdir('check')
subdir('draw')
subdir('sheets')
subdir('report')
subdir('experiment')
