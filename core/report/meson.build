report_dep = internal_dep
