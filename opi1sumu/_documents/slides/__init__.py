"""Notebooks as self-contained reveal.js decks."""
