"""A different, solved version of each problem for every student."""
