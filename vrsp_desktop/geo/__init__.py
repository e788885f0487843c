"""Towns, roads and the base map."""
