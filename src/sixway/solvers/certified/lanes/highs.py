"""HiGHS, with every status checked."""

import threading
from typing import Any

import highspy

ERROR = highspy.HighsStatus.kError


class Highs:
    """A silent model. A call that HiGHS refuses raises a RuntimeError.

    The option `threads` is left alone, because HiGHS keeps its pool of threads between models and
    refuses one that asks for another size. With `parallel` off, the size changes no result.
    """

    def __init__(self, **options: object) -> None:
        self.model = highspy.Highs()
        for name, value in {"output_flag": False, "parallel": "off", **options}.items():
            self.call("setOptionValue", name, value)

    def call(self, method: str, *arguments: Any) -> None:
        """Call a method of the model that returns a status."""
        if getattr(self.model, method)(*arguments) == ERROR:
            raise RuntimeError(f"HiGHS refused {method}, with the status {self.status}")

    def run(self) -> str:
        """Solve, and return the status."""
        # A numerical failure has a status of its own. Without one, HiGHS has not even started.
        outcome = self.model.run()
        if threading.current_thread() is not threading.main_thread():
            self.model.resetThreadScheduler(False)  # or on Windows it can deadlock as it ends
        if outcome == ERROR and self.status == "kNotset":
            raise RuntimeError("HiGHS refused to run")
        return self.status

    @property
    def status(self) -> str:
        """The name of the model's status, such as kOptimal."""
        return str(self.model.getModelStatus().name)
