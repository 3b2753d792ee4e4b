# What outside authors get beside the library and its headers.
import('pkgconfig').generate(
  name: 'weber',
  description: 'Placing linked objects on positions at least cost',
  libraries: ['-L${libdir}', '-lweber', '-lm'],
  requires: 'gobject-2.0',
  variables: [
    'plugindir=${libdir}/weber/plugins',
    'templatedir=${prefix}' / weber_datadir / 'template',
  ],
)

install_subdir('template', install_dir: weber_datadir)

typelib = []
scanner = find_program('g-ir-scanner', required: get_option('introspection'))
if scanner.found() and dependency('gobject-introspection-1.0', required: get_option('introspection')).found()
  introspection = gnome.generate_gir(
    libweber,
    sources: public_header_files,
    namespace: 'Weber',
    nsversion: '1',
    header: 'weber/weber.h',
    export_packages: 'weber',
    includes: 'GObject-2.0',
    include_directories: public_include,
    extra_args: ['--warn-all', '--quiet'],
    install: true,
  )
  typelib = introspection[1]

  docgen = find_program('gi-docgen', required: get_option('reference'))
  if docgen.found()
    custom_target(
      'reference',
      input: introspection[0],
      output: 'reference',
      command: [
        docgen,
        'generate',
        '--quiet',
        '--no-namespace-dir',
        '--config', files('reference.toml'),
        '--output-dir=@OUTPUT@',
        '@INPUT@',
      ],
      install: true,
      install_dir: get_option('datadir') / 'doc' / 'weber',
    )
  endif
endif
