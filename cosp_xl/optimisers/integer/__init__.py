"""Integer programming. The models are built and solved in a process of their own."""
