"""The settings for Sphinx, which runs this file in a process of its own."""

from operator import methodcaller

project = html_title = "opi1sumu"
extensions = ["myst_nb"]
nb_execution_mode = "off"
myst_enable_extensions = ["dollarmath"]
myst_dmath_double_inline = True
smartquotes = False

# Links name a heading as Jupyter does.
myst_heading_anchors = 6
myst_heading_slug_func = methodcaller("replace", " ", "-")

mathjax_path = "mathjax.js"
# The menu would fetch further parts of MathJax.
mathjax3_config = {"options": {"enableMenu": False}}

html_theme = "sphinx_book_theme"
html_theme_options = {
    "home_page_in_toc": True,
    "navbar_persistent": [],
    "toc_title": "On this page",
    "footer_content_items": [],
    # It would offer the pages' sources, which are not the notebooks.
    "use_download_button": False,
    "use_fullscreen_button": False,
}
html_context = {"default_mode": "auto"}
html_static_path = ["static"]
html_css_files = ["book.css"]
html_js_files = [
    # The scripts share one scope, and each may use those before it.
    "typeset.js",
    "formulas.js",
    "scrolling.js",
    "enlarging.js",
    "stepper.js",
    "matching.js",
    "found.js",
    "sections.js",
    "moved.js",
    "printing.js",
]
html_favicon = "static/icon.svg"
html_copy_source = html_use_index = False
# A snippet is fetched, which a page on disk may not do, and would show raw TeX.
html_show_search_summary = False
