core_sources += files('library.c')
public_headers += ['base.h', 'random.h']

# Helpers that libweber and the programs each link in, so that none of them is public.
base_lib = static_library(
  'base',
  files('atomic-file.c', 'numbers.c', 'paths.c'),
  include_directories: [public_include, private_include],
  dependencies: [gobject_dep, math_dep],
  gnu_symbol_visibility: 'hidden',
)
base_dep = declare_dependency(link_with: base_lib, include_directories: private_include)

# Its presence tells a library that it runs from a build folder; see paths.c.
configure_file(output: 'uninstalled', configuration: configuration_data())
