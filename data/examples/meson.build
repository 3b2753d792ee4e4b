# The copies in the build folder are what an uninstalled planner offers.
example_files = []
foreach name : ['cluster.weber', 'factory-plan.svg', 'factory.weber', 'supply-chain.weber']
  example_files += fs.copyfile(name, install: true, install_dir: weber_datadir / 'examples')
endforeach
