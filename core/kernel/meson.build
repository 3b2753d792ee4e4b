core_sources += files(
  'contraction.c',
  'eliminate.c',
  'path.c',
  'plan.c',
  'schedule.c',
  'split.c',
  'step.c',
)
public_headers += ['kernel.h']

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
  foreach cell, bits : {'float': '32', 'double': '64'}
    core_dependencies += declare_dependency(
      link_with: static_library(
        'loops-@0@-@1@'.format(width, cell),
        'loops.c',
        c_args: [flags, '-DCELL_BITS=' + bits, '-DLOOPS=loops_@0@_@1@'.format(width, cell)],
        override_options: get_option('optimization') == '2' ? ['optimization=3'] : [],
        include_directories: [public_include, private_include],
        dependencies: gobject_dep,
        gnu_symbol_visibility: 'hidden',
      ),
    )
  endforeach
endforeach
