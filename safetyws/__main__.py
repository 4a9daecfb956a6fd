"""`python -m safetyws` runs the command line."""

from safetyws.cli.main import main

if __name__ == "__main__":
    main()
