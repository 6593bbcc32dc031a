"""Compiled kernels. They hold no code clause, allocate nothing and print nothing."""
