"""Read a schedule back from the two grids, by name, however they have been edited."""
