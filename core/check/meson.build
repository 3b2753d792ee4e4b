check_dep = internal_dep
