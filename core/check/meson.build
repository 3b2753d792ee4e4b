check_lib = static_library('check', files('sample.c', 'enumerate.c'), dependencies: internal_dep)
check_dep = declare_dependency(link_with: check_lib, dependencies: internal_dep)
