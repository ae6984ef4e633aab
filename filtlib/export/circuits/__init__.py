"""An analog filter as a chain of op-amp stages: their parts and their schematic."""
