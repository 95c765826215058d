"""Words. A sequence is a circuit in its word graph, which gives the exact law and the shuffle."""
