project(
  'weber',
  'c',
  version: '1.0.0',
  license: 'MIT',
  meson_version: '>=1.0.0',
  default_options: ['c_std=c11', 'warning_level=2', 'buildtype=debugoptimized'],
)

cc = meson.get_compiler('c')
fs = import('fs')
gnome = import('gnome')
i18n = import('i18n')

app_id = 'org.weber.Planner'
prefix = get_option('prefix')
private_libdir = get_option('libdir') / 'weber'
plugin_dir = private_libdir / 'plugins'
weber_datadir = get_option('datadir') / 'weber'

add_project_arguments(
  '-D_GNU_SOURCE',
  '-DG_LOG_DOMAIN="weber"',
  '-DGETTEXT_PACKAGE="weber"',
  cc.get_supported_arguments(
    '-fno-math-errno',
    '-Wno-unused-parameter',
    '-Wfloat-conversion',
    '-Wformat=2',
    '-Wmissing-prototypes',
    '-Wold-style-definition',
    '-Wpointer-arith',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wundef',
    '-Wvla',
    '-Wwrite-strings',
  ),
  language: 'c',
)

config = configuration_data()
config.set_quoted('WEBER_VERSION', meson.project_version())
config.set_quoted('WEBER_APP_ID', app_id)
config.set_quoted('WEBER_BINDIR', prefix / get_option('bindir'))
config.set_quoted('WEBER_LIBEXECDIR', prefix / get_option('libexecdir') / 'weber')
config.set_quoted('WEBER_PLUGINDIR', prefix / plugin_dir)
config.set_quoted('WEBER_DATADIR', prefix / weber_datadir)
config.set_quoted('WEBER_LOCALEDIR', prefix / get_option('localedir'))
configure_file(output: 'config.h', configuration: config)

# Installed programs find libweber under any prefix; system prefixes need no help.
# Given only an install_rpath, Meson pads the built program's with a relative folder, and the loader
# then looks for libraries under the current one.
rpath = prefix == '/usr' ? '' : prefix / get_option('libdir')
finds_libweber = {'install_rpath': rpath, 'build_rpath': rpath}

# Debian's interpreter comes first: it is the one that sees Debian's Python packages.
python = find_program('/usr/bin/python3', 'python3')

gobject_dep = dependency('gobject-2.0', version: '>=2.74', include_type: 'system')
gmodule_dep = dependency('gmodule-no-export-2.0', include_type: 'system')
xml_dep = dependency('libxml-2.0', include_type: 'system')
json_dep = dependency('json-glib-1.0', include_type: 'system')
pangocairo_dep = dependency('pangocairo', include_type: 'system')
math_dep = cc.find_library('m')
threads_dep = dependency('threads')
gtk_dep = dependency('gtk4', version: '>=4.8', required: get_option('gui'), include_type: 'system')
adwaita_dep = dependency(
  'libadwaita-1',
  version: '>=1.2',
  required: get_option('gui'),
  include_type: 'system',
)
have_gui = gtk_dep.found() and adwaita_dep.found()

subdir('core')
subdir('plugins')
subdir('cli')
if have_gui
  subdir('gui')
endif
subdir('kit')
subdir('schemas')
subdir('data')
subdir('po')
subdir('docs')
if get_option('tests')
  subdir('tests')
endif
