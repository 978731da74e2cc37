"""Ends this process, and whatever it started, when the wrapper has gone."""

import os
import signal
import threading


def end_with_parent() -> None:
    """The wrapper holds our standard input open, so its end shows even after a SIGKILL."""
    threading.Thread(target=_wait_for_end_of_input, daemon=True).start()


def _wait_for_end_of_input() -> None:
    while os.read(0, 4096):
        pass
    # The wrapper makes us the leader of a group, which takes in a running pip.
    if os.getpgrp() == os.getpid():
        os.killpg(0, signal.SIGKILL)
    os._exit(1)
