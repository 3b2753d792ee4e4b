spectral_dep = declare_dependency(
  link_with: static_library(
    'spectral',
    'eigen.c',
    'mixture.c',
    'spectral.c',
    override_options: get_option('optimization') == '2' ? ['optimization=3'] : [],
    dependencies: weber_dep,
    gnu_symbol_visibility: 'hidden',
  ),
)
sources += files('plugin.c', 'prices.c')
dependencies += [network_dep, spectral_dep]
