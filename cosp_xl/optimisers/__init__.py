"""Ways to find a schedule. Importing this package loads neither numba nor a solver."""
