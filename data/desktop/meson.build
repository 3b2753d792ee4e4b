desktop_file = i18n.merge_file(
  input: app_id + '.desktop.in',
  output: app_id + '.desktop',
  type: 'desktop',
  po_dir: meson.project_source_root() / 'po',
  install: true,
  install_dir: get_option('datadir') / 'applications',
)
metainfo_file = i18n.merge_file(
  input: app_id + '.metainfo.xml.in',
  output: app_id + '.metainfo.xml',
  po_dir: meson.project_source_root() / 'po',
  install: true,
  install_dir: get_option('datadir') / 'metainfo',
)
install_data(app_id + '.xml', install_dir: get_option('datadir') / 'mime' / 'packages')

# A desktop sees none of the above until its caches are refreshed. A package manager does that itself.
refresh = {
  'update_desktop_database': 'update-desktop-database',
  'update_mime_database': 'update-mime-database',
}
foreach job, program : refresh
  if find_program(program, required: false).found()
    gnome.post_install(kwargs: {job: true})
  endif
endforeach
