"""beamsheet schema"""

import json
from argparse import Namespace

from ..reading import schema
from .arguments import SUCCESS


def run(_: Namespace) -> int:
    print(json.dumps(schema(), indent=2))
    return SUCCESS
