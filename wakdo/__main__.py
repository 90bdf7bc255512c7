from wakdo.cli import main

main()
