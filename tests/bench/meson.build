subdir('kernel')
subdir('public')
subdir('rivals')
subdir('draw')
