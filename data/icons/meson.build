foreach folder, name : {'scalable': app_id + '.svg', 'symbolic': app_id + '-symbolic.svg'}
  install_data(
    folder / 'apps' / name,
    install_dir: get_option('datadir') / 'icons' / 'hicolor' / folder / 'apps',
  )
endforeach
if find_program('gtk4-update-icon-cache', 'gtk-update-icon-cache', required: false).found()
  gnome.post_install(gtk_update_icon_cache: true)
endif
