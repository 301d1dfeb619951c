"""The slips that students make, by the stage of the working at which they make them."""

from importlib import import_module
from pkgutil import iter_modules

from ..rules import RULES

__all__ = ["RULES"]

# Importing a topic enters its rules.
for _topic in iter_modules(__path__):
    import_module(f".{_topic.name}", __name__)
