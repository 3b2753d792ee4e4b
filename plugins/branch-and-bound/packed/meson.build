sources += files('bounding.c', 'choice.c', 'layout.c', 'packed.c', 'subproblem.c')

# Rows are as short as a site has positions, so vectors wider than AVX2 would mostly hold padding.
foreach width, flags : vector_widths
  if width != 'avx512'
    dependencies += declare_dependency(
      link_with: static_library(
        'packed-' + width,
        'ascend.c',
        'certify.c',
        c_args: [flags, '-DWIDTH=' + width],
        dependencies: weber_dep,
        gnu_symbol_visibility: 'hidden',
      ),
    )
  endif
endforeach
