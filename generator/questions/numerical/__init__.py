"""Questions put to a bent shape that was found numerically."""
