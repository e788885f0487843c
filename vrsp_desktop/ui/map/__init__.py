"""The map: land, sites and routes, on screen and as a picture."""
