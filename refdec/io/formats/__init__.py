"""One module for each format of mesh file. Each has `parse(data, path)`, which returns a `Draft`."""
