sites_dep = declare_dependency(
  link_with: static_library('sites', 'sites.c', dependencies: draw_dep),
  include_directories: include_directories('.'),
  dependencies: draw_dep,
)
unit_tests += {'draw': {'sources': files('test-draw.c'), 'dependencies': [sites_dep, xml_dep]}}

if have_gui
  rig_dep = declare_dependency(
    link_with: static_library('rig', 'rig.c', dependencies: editing_dep),
    dependencies: [editing_dep, sites_dep],
  )
  unit_tests += {
    'editor': {'sources': files('test-editor.c'), 'dependencies': rig_dep},
    'comparison': {'sources': files('test-comparison.c'), 'dependencies': [rig_dep, comparison_dep]},
  }
endif
