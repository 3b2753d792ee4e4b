experiment_dep = internal_dep
