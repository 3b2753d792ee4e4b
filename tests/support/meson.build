support_lib = static_library(
  'support',
  'support.c',
  dependencies: check_dep,
  override_options: test_options,
)
support_dep = declare_dependency(
  link_with: support_lib,
  include_directories: include_directories('.'),
  dependencies: check_dep,
)
