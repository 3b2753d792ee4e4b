# GLPK is under the GPL and comes without a pkg-config file. No other module links it.
glpk_dep = cc.find_library('glpk', has_headers: ['glpk.h'], required: get_option('glpk'))
if glpk_dep.found()
  sources += files('model.c', 'plugin.c', 'search.c', 'simplex.c')
  dependencies += [glpk_dep]
endif
