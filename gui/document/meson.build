document_dep = declare_dependency(
  include_directories: include_directories('..'),
  dependencies: [internal_dep, dependency('gio-2.0', include_type: 'system')],
)
