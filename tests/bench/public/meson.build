benchmark(
  'public',
  python,
  args: files('public.py'),
  env: test_env,
  depends: [weber, plugins],
  timeout: 1800,
)
