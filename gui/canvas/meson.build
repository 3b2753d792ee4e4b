# The tools and the view state of maps and graphs, which need no display.
editing_lib = static_library(
  'editing',
  files(
    'camera.c',
    'describe.c',
    'editor-add.c',
    'editor-carry.c',
    'editor-keys.c',
    'editor-move.c',
    'editor-select.c',
    'editor.c',
    'map-edits.c',
    'nodes.c',
    'painter.c',
  ),
  dependencies: [document_dep, draw_dep],
)
editing_dep = declare_dependency(link_with: editing_lib, dependencies: [document_dep, draw_dep])

gui_dependencies += editing_dep
gui_sources += files(
  'canvas-input.c',
  'canvas.c',
  'controls.c',
  'stage-actions.c',
  'stage-input.c',
  'stage.c',
)
gui_sources += gnome.compile_resources(
  'canvas-resources',
  'canvas.gresource.xml',
  source_dir: ['.', 'icons', '../../data/icons'],
)
