"""The frame that every experiment runs on: steps, fits, uncertainty and formula trees. No I/O and no prose."""
