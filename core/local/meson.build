core_sources += files('descend.c', 'rate.c', 'repair.c', 'setup.c', 'table.c')
public_headers += ['moves.h']

# The flags of each vector width, for files that are compiled once for each and chosen at run time.
# Without fused multiply-add, all widths give the same digits.
vector_widths = {'portable': ['-ffp-contract=off']}
if host_machine.cpu_family() == 'x86_64'
  vector_widths += {
    'avx2': ['-ffp-contract=off', '-mavx2'],
    'avx512': ['-ffp-contract=off', '-mavx512f'],
  }
endif

foreach width, flags : vector_widths
  core_dependencies += declare_dependency(
    link_with: static_library(
      'rows-' + width,
      'rows.c',
      c_args: [flags, '-fno-trapping-math', '-DROW_LOOPS=weber_row_loops_' + width],
      override_options: get_option('optimization') == '2' ? ['optimization=3'] : [],
      include_directories: [public_include, private_include],
      dependencies: gobject_dep,
      gnu_symbol_visibility: 'hidden',
    ),
  )
endforeach
