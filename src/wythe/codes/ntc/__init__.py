"""What the two editions of the Italian code share."""
