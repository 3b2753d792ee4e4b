# What the solvers from the papers share: each module links its own copy.
elimination_dep = declare_dependency(
  link_with: static_library(
    'elimination',
    'approximation.c',
    'exact.c',
    'relaxation.c',
    dependencies: weber_dep,
    gnu_symbol_visibility: 'hidden',
  ),
  include_directories: include_directories('.'),
)
