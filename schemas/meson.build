install_data('experiment-1.xsd', 'weber-1.xsd', install_dir: weber_datadir / 'schemas')
