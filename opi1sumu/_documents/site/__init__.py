"""The book as a static web site, and as one printed handout."""
