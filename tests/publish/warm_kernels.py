"""Forks a build's kernels from one process that has made their imports, which take seconds.

Each is still a new process that has run nothing. Except on Linux, they start as usual.
"""

import multiprocessing
import os
import sys
import threading
from contextlib import nullcontext
from unittest import mock

IMPORTS = [
    "ipykernel.kernelapp",
    "ipykernel.debugger",
    "fishrpa.assessment",
    "fishrpa.publish.reading",
    "fishrpa.report.page.chapter",
]
# Matplotlib reads this as it is imported, which is too early for a kernel to have set it.
INLINE = {"MPLBACKEND": "module://matplotlib_inline.backend_inline"}


def warm_kernels():
    if sys.platform != "linux":
        return nullcontext()
    return mock.patch("jupyter_client.provisioning.local_provisioner.launch_kernel", Forked)


class Forked:
    """The little of a Popen that Jupyter uses."""

    stdin = stdout = stderr = None

    def __init__(self, command, env, **options):
        context = multiprocessing.get_context("forkserver")
        context.set_forkserver_preload(IMPORTS)
        ready, sender = context.Pipe(duplex=False)
        arguments = command[command.index("-f") :]
        self._process = context.Process(target=_serve, args=(arguments, env, sender))
        with ready, sender, mock.patch.dict(os.environ, env | INLINE):
            self._process.start()
            sender.close()
            # Jupyter will signal its process group, which must no longer be pytest's.
            self.pid = ready.recv()
        self._lock = threading.Lock()

    def poll(self):
        with self._lock:  # its status can be read only once
            return self._process.exitcode

    wait = poll  # Jupyter polls until it has ended

    def send_signal(self, number):
        if self.poll() is None:
            os.kill(self.pid, number)


def _serve(arguments, environment, sender):
    from ipykernel.kernelapp import IPKernelApp

    def end_with_pytest():
        multiprocessing.parent_process().join()
        os._exit(1)

    os.setsid()
    sender.send(os.getpid())
    os.environ.clear()
    os.environ.update(environment)
    threading.Thread(target=end_with_pytest, daemon=True).start()
    IPKernelApp.launch_instance(arguments)
