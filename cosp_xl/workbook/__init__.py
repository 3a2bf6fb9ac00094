"""Cells in, tabs out: the one parser, the one tab renderer and the file back end."""
