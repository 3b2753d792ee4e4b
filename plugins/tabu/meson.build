sources = files('board.c', 'breed.c', 'slide.c', 'swaps.c', 'tabu.c', 'walk.c')
foreach width, flags : vector_widths
  dependencies += declare_dependency(
    link_with: static_library(
      'tabu-loops-' + width,
      ['board-loops.c', 'swap-loops.c'],
      c_args: [flags, '-DBOARD_LOOPS=board_loops_' + width, '-DSWAP_LOOPS=swap_loops_' + width],
      dependencies: weber_dep,
      gnu_symbol_visibility: 'hidden',
    ),
  )
endforeach
