"""The ways of solving a beam, each carried out by the steps that it records."""
