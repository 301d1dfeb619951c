"""A drawing as SVG, TikZ or Typst."""
