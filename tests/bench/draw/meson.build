if have_gui
  benchmark(
    'draw',
    executable('bench-draw', 'drag.c', dependencies: rig_dep, override_options: test_options),
    env: test_env,
    timeout: 600,
  )
endif
