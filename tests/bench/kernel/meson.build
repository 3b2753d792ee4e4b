peak_programs = []
foreach width, flags : vector_widths
  peak_programs += executable(
    'peak-' + width,
    'peak.c',
    c_args: [flags, '-DCELL_BITS=64'],
    dependencies: internal_dep,
    override_options: test_options,
  )
endforeach

benchmark(
  'kernel',
  python,
  args: files('kernel.py'),
  env: test_env,
  depends: [weber, plugins, peak_programs],
  timeout: 1800,
)
