"""The tabs that we write, described as plain data for either back end to draw."""
