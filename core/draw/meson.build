draw_dep = declare_dependency(dependencies: [internal_dep, pangocairo_dep])
