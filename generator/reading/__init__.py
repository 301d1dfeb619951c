"""Bytes, to YAML with positions, to values and units, to a validated Problem."""

from .claims.claims import Claimed, read_claim
from .document.decoding import decode
from .problem.quantities import with_method
from .schema.json_schema import schema
from .size_limits import MAX_VARIANTS
from .source import PROBLEM_SUFFIXES, Source, method_named, read_file, read_mapping, read_text

__all__ = [
    "MAX_VARIANTS",
    "PROBLEM_SUFFIXES",
    "Claimed",
    "Source",
    "decode",
    "method_named",
    "read_claim",
    "read_file",
    "read_mapping",
    "read_text",
    "schema",
    "with_method",
]
