"""Turns shader nodes into glTF materials, and bakes what those cannot hold."""
