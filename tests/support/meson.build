support_dep = internal_dep
