"""Figures: laid out once as shapes, then written as SVG, TikZ or Typst."""
