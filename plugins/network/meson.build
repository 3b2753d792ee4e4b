# The dual ascent and its data, which the plugins dual and branch-and-bound share.
network_args = cc.get_supported_arguments('-frounding-math')
network_variants = []
if host_machine.cpu_family() == 'x86_64'
  network_variants += static_library(
    'network-avx2',
    'passes.c',
    c_args: [network_args, '-DPASSES_AVX2', '-mavx2', '-mfma'],
    dependencies: weber_dep,
    gnu_symbol_visibility: 'hidden',
  )
endif
network_dep = declare_dependency(
  include_directories: include_directories('..'),
  link_with: static_library(
    'network',
    'dominance.c',
    'momentum.c',
    'network.c',
    'passes.c',
    'root.c',
    'rounding.c',
    'workspace.c',
    c_args: network_args,
    dependencies: weber_dep,
    gnu_symbol_visibility: 'hidden',
    link_with: network_variants,
  ),
)
