from geartrain.cli import main

main()
