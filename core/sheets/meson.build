sheets_dep = internal_dep
