"""One reader for each form that `detect` tells apart."""
