"""beamsheet serve"""

import signal
import threading
import webbrowser
from argparse import Namespace
from contextlib import closing, suppress

from ..rendering.environment import environment
from ..web.app import create_app
from ..web.followed_file import FollowedFile
from ..web.server import listen, server_on
from ..web.worker import Worker
from .arguments import SUCCESS


def run(options: Namespace) -> int:
    environment(options.templates)
    file = FollowedFile(options.file) if options.file else None
    is_new = file is not None and file.read().digest is None
    for stop in (signal.SIGINT, signal.SIGTERM):
        signal.signal(stop, signal.default_int_handler)
    with listen(options.port) as listener, closing(Worker()) as worker, suppress(KeyboardInterrupt):
        host, port = listener.getsockname()
        address = f"http://{host}:{port}/"
        server = server_on(listener, create_app(port, worker, file, options.templates))
        if is_new:
            print(f"{options.file} does not exist yet; Save will create it")
        print(f"beamsheet is at {address} (Ctrl-C stops it)", flush=True)
        if not options.no_browser:
            # A browser that runs in the terminal does not return until it is closed.
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        server.serve_forever()
    print("stopped")
    return SUCCESS
