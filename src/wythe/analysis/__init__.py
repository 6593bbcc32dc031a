"""Frame in, response out: gravity, modes and pushovers."""
