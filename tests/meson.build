sanitized = get_option('b_sanitize') != 'none'
test_env = environment({
  'G_DEBUG': 'fatal-criticals',
  'G_SLICE': 'always-malloc',
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'G_TEST_BUILDDIR': meson.current_build_dir(),
  'LANGUAGE': '',
  'LC_ALL': 'C.UTF-8',
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'support' / 'leaks.supp',
  'PYTHONDONTWRITEBYTECODE': '1',
  'PYTHONPATH': meson.current_source_dir() / 'support',
  'WEBER_SANITIZED': sanitized.to_string(),
  'WEBER_BUILD_ROOT': meson.project_build_root(),
  'WEBER_SOURCE_ROOT': meson.project_source_root(),
  'WEBER_PLUGIN_PATH': '',
  'XDG_DATA_HOME': meson.current_build_dir() / 'home' / 'data',
})

# Warnings are errors in the product's source alone.
test_options = ['werror=false']

subdir('support')

# A folder adds GLib test programs as NAME: {sources, and optionally dependencies, depends, suite}.
# The suite "threads" also runs under ThreadSanitizer. A folder declares any other test itself.
unit_tests = {}
# Scripts on support/harness.py go here as NAME: {script, and optionally depends, suite}.
script_tests = {}
foreach folder : [
  'model',
  'run',
  'kernel',
  'solvers',
  'exact',
  'local',
  'proof',
  'ilp',
  'io',
  'cli',
  'draw',
  'sheets',
  'experiment',
  'kit',
  'bench',
]
  subdir(folder)
endforeach
if have_gui
  subdir('gui')
endif

foreach name, unit : unit_tests
  test(
    name,
    executable(
      'test-' + name,
      unit['sources'],
      dependencies: [support_dep, unit.get('dependencies', [])],
      override_options: test_options,
    ),
    protocol: 'tap',
    args: ['--tap'],
    env: test_env,
    depends: [plugins, unit.get('depends', [])],
    suite: unit.get('suite', []),
    timeout: 600,
  )
endforeach

foreach name, scripted : script_tests
  test(
    name,
    python,
    args: scripted['script'],
    protocol: 'tap',
    env: test_env,
    depends: [plugins, scripted.get('depends', [])],
    suite: scripted.get('suite', []),
    timeout: 600,
  )
endforeach
