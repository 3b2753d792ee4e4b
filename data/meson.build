if have_gui
  subdir('desktop')
endif
