benchmark(
  'rivals',
  python,
  args: files('rivals.py'),
  env: test_env,
  depends: [weber, plugins],
  timeout: 1800,
)
