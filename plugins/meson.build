# Each folder sets `sources`, and `dependencies` if it has any beyond libweber. Empty sources leave
# the plugin out. The modules see the public headers only, and all land in this build folder.
subdir('elimination')
subdir('network')
plugin_modules = {}
foreach id : [
  'annealing',
  'apx',
  'apx-k',
  'apxga',
  'auto',
  'branch-and-bound',
  'cycle',
  'dual',
  'expansion',
  'ilp',
  'k-chain',
  'k-tree',
  'tabu',
  'tree',
  'vns',
]
  sources = []
  dependencies = []
  subdir(id)
  if sources.length() > 0
    plugin_modules += {
      id: shared_module(
        id,
        sources,
        name_prefix: '',
        dependencies: [weber_dep, dependencies],
        gnu_symbol_visibility: 'hidden',
        install: true,
        install_dir: plugin_dir,
      ),
    }
  endif
endforeach

plugins = []
foreach id, module : plugin_modules
  plugins += module
endforeach
