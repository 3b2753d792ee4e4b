subdir('examples')
if have_gui
  subdir('desktop')
  subdir('icons')
endif
install_subdir('experiments', install_dir: weber_datadir)
