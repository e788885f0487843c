"""OpenStreetMap extracts, prepared once for truck routing, street addresses and drawing."""
