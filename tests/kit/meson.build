kit_folder = meson.project_source_root() / 'kit'
kit_programs = [
  executable(
    'embed',
    kit_folder / 'examples' / 'embed.c',
    dependencies: weber_dep,
    override_options: test_options,
  ),
]
foreach id, source : {
  'my-solver': kit_folder / 'template' / 'my-solver.c',
  'shaker': kit_folder / 'examples' / 'shaker.c',
  'frozen': 'version-1' / 'frozen-plugin.c',
}
  kit_programs += shared_module(
    id,
    source,
    name_prefix: '',
    dependencies: weber_dep,
    gnu_symbol_visibility: 'hidden',
    override_options: test_options,
  )
endforeach

script_tests += {
  'kit': {'script': files('test_kit.py'), 'depends': [weber, kit_programs, typelib]},
  'check-plugin': {
    'script': files('test_check_plugin.py'),
    'depends': [weber, kit_programs, faulty_plugins],
  },
  'translations': {'script': files('test_translations.py'), 'depends': [weber, translations]},
}
if have_gui
  script_tests += {
    'desktop': {'script': files('test_desktop.py'), 'depends': [desktop_file, metainfo_file]},
  }
endif
