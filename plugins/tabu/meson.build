sources = files('breed.c', 'slide.c', 'swaps.c', 'tabu.c', 'walk.c')
foreach width, flags : vector_widths
  dependencies += declare_dependency(
    link_with: static_library(
      'swap-loops-' + width,
      'swap-loops.c',
      c_args: [flags, '-DSWAP_LOOPS=swap_loops_' + width],
      dependencies: weber_dep,
      gnu_symbol_visibility: 'hidden',
    ),
  )
endforeach
