"""Real distances and road shapes, from a prepared map or an OSRM server that the user names."""

# OSRM's stock profile is a car, so its driving times are multiplied for a truck.
USUAL_SLOWDOWN, LEAST_SLOWDOWN, MOST_SLOWDOWN = 1.2, 0.5, 5.0
