"""The literate pipeline. Nothing here may import an extracted module."""
