#!/usr/bin/env python
from wakdo.cli import main

if __name__ == "__main__":
    main()
