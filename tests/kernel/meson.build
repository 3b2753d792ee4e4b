# Sites of a given shape, for the tests of the exact solvers too.
shapes_dep = declare_dependency(
  link_with: static_library(
    'shapes',
    'shapes.c',
    dependencies: support_dep,
    override_options: test_options,
  ),
  include_directories: include_directories('.'),
)

unit_tests += {
  'graph': {'sources': files('test-graph.c'), 'dependencies': shapes_dep},
  'kernel': {'sources': files('test-kernel.c'), 'dependencies': shapes_dep},
}
