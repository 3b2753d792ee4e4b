install_man('weber.1')
if have_gui
  install_man('weber-planner.1')
endif
