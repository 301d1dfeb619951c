"""The local page of `beamsheet serve`."""
