"""Plays each action in Blender, and writes down what moves."""
