subdir('examples')
if have_gui
  subdir('desktop')
  subdir('icons')
endif
