# All that needs no display.
document_dependencies = [wording_dep, sheets_dep, dependency('gio-2.0', include_type: 'system')]
document_lib = static_library(
  'document',
  files(
    'blame.c',
    'changes.c',
    'document-compute.c',
    'document-files.c',
    'document-history.c',
    'document-selection.c',
    'document.c',
    'edits.c',
    'fields.c',
    'session.c',
    'solver-host.c',
    'solving.c',
    'summary.c',
  ),
  include_directories: include_directories('..'),
  dependencies: document_dependencies,
)
document_dep = declare_dependency(
  link_with: document_lib,
  include_directories: include_directories('..'),
  dependencies: document_dependencies,
)
