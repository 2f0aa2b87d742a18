"""Torres and Torres: heterogeneous lectures and compactness constraints."""
