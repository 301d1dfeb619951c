"""Drawing a beam with its supports, loads and dimensions."""
