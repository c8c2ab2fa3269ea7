"""The manual's examples and links, packaging, types and the released interface."""
