"""Executing a notebook with papermill, on the Python that runs the workflow."""

import os
import socket
import sys
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, chdir, contextmanager
from pathlib import Path

import nbformat
import papermill
import zmq
from jupyter_client.kernelspec import NATIVE_KERNEL_NAME, KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from traitlets import default
from traitlets.config import Config

from sixway.base.files.atomic import protect_inputs, whole_file

START_TIMEOUT = 600  # seconds; on a cluster's shared disk, Python can take minutes to start
IN_THE_KERNEL = "import sixway.base.process; sixway.base.process.collect_seldom(); del sixway"


def seen_from(notebook: str, files: Iterable[str | Path]) -> str:
    """Paths as a parameter of a notebook: from its own folder, with spaces between."""
    return " ".join(os.path.relpath(file, Path(notebook).parent.resolve()) for file in files)


def execute(source: Path, executed: Path, parameters: Mapping[str, str]) -> None:
    """Run `source` in the folder of `executed`, as Jupyter will. The parameters arrive as text."""
    executed.parent.mkdir(parents=True, exist_ok=True)
    protect_inputs([executed], [source])
    # Papermill is given no paths: it would take braces in them for fields to fill in.
    notebook = nbformat.read(source, as_version=4)  # type: ignore[no-untyped-call]
    with chdir(executed.parent), _own_sockets() as config:
        notebook = papermill.execute_notebook(
            notebook,
            None,
            dict(parameters),
            kernel_name=NATIVE_KERNEL_NAME,
            language="python",
            progress_bar=False,
            start_timeout=START_TIMEOUT,
            stderr_file=sys.stderr,
            kernel_manager_class=_ThisPython,
            config=config,
            extra_arguments=[f"--IPKernelApp.exec_lines={IN_THE_KERNEL}"],
            shutdown_kernel="immediate",
        )
    with whole_file(executed) as draft:
        nbformat.write(notebook, draft)  # type: ignore[no-untyped-call]


class _ThisPython(AsyncKernelManager):
    """A manager that ignores installed kernels, so that the notebook runs on `sys.executable`."""

    @default("kernel_spec_manager")
    def _without_installed_kernels(self) -> KernelSpecManager:
        return KernelSpecManager(kernel_dirs=[])


@contextmanager
def _own_sockets() -> Iterator[Config]:
    """Settings for a kernel with sockets of its own: over TCP, notebooks race for free ports."""
    # A socket's path is limited to about 100 bytes, which a cluster's TMPDIR can exceed.
    for parent in (None, "/tmp") if zmq.has("ipc") and os.name == "posix" else ():
        with ExitStack() as stack:
            try:
                folder = stack.enter_context(tempfile.TemporaryDirectory(dir=parent))
                with socket.socket(socket.AF_UNIX) as trial:
                    trial.bind(f"{folder}/kernel-0")
            except OSError:
                continue
            yield Config(KernelManager={"transport": "ipc", "ip": f"{folder}/kernel"})
            return
    yield Config()
