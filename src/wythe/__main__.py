from wythe.cli.main import main

main()
