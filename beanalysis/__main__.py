from beanalysis.cli import main

main()
