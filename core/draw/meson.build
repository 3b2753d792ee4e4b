draw_dep = internal_dep
