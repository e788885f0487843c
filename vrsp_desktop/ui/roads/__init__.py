"""Road distances, road shapes and street tiles. No server hears anything until the user asks."""
