"""Prototypes, designs, order estimates and FIR filters."""
