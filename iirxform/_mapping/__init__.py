"""Say which frequencies land where, solve for that mapping, and find a root's images."""
