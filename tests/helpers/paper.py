"""Read a PDF as a person sees it."""

from contextlib import closing

import numpy as np
from pypdfium2 import PdfDocument


def last_page_share(pdf):
    """Return how far down its last page a PDF is printed on, above the page number."""
    with closing(PdfDocument(pdf)) as pages:
        grey = np.array(pages[len(pages) - 1].render().to_pil().convert("L"))
    inked = np.flatnonzero((grey[: int(0.93 * len(grey))] < 200).any(axis=1))
    return inked.max(initial=0) / len(grey)
