"""Bytes, to YAML with positions, to values and units, to a validated Problem."""

from .claims import Claimed, read_claim
from .decoding import decode
from .json_schema import schema
from .limits import MAX_VARIANTS
from .quantities import with_method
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
