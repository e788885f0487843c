"""The day as arrays, the compiled evaluator of a route, and how kernels are compiled."""
