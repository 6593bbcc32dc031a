"""The methods that an engineer runs."""
