"""The compiled search that the hyper-heuristic, the matheuristic, auto, repair and suggestions share."""
