# One source, built once for each way in which a plugin can be wrong. "sound" has no fault.
faulty_plugins = []
foreach fault : [
  'sound',
  'no-symbol',
  'wrong-abi',
  'bad-param',
  'lies-about-cost',
  'out-of-range',
  'breaks-rules',
  'false-bound',
  'false-optimum',
  'false-infeasible',
  'unrepeatable',
  'ignores-stop',
  'global-state',
  'crashes',
  'hangs',
]
  faulty_plugins += shared_module(
    fault,
    'faulty.c',
    name_prefix: '',
    c_args: ['-DFAULT="@0@"'.format(fault), '-DIS_' + fault.underscorify().to_upper()],
    dependencies: weber_dep,
    override_options: test_options,
  )
endforeach

faulty_plugins += shared_module(
  'probe',
  'probe.c',
  name_prefix: '',
  dependencies: weber_dep,
  override_options: test_options,
)
