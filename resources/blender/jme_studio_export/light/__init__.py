"""Lamps, the world, and light that Cycles bakes."""
