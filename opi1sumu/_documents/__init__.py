"""Make things from the notebooks: modules and figures, decks, the site, answers."""
