"""What all documents share: loading, running, MathJax, printing and safe writing."""
