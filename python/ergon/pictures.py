"""Pictures, which show themselves in a notebook."""

import os
import subprocess
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from .errors import Error, InputError, Undecided
from .files import write_whole


@dataclass(frozen=True, repr=False)
class Picture:
    """A graph in Graphviz's language, or a plot as SVG. `str` gives that text."""

    text: str

    @property
    def is_plot(self) -> bool:
        return self.text.lstrip().startswith("<")

    def svg(self, timeout: float | None = None) -> str:
        """A graph is laid out by Graphviz's `dot`, which has to be installed."""
        if self.is_plot:
            return self.text
        try:
            done = subprocess.run(["dot", "-Tsvg"], input=self.text.encode(), capture_output=True, timeout=timeout)
        except OSError as error:
            raise InputError("SVG needs Graphviz's 'dot' (the package graphviz)") from error
        except subprocess.TimeoutExpired as error:
            raise Undecided("Graphviz's 'dot' reached the time limit") from error
        if done.returncode != 0:
            raise InputError("Graphviz's 'dot' failed on this model")
        return done.stdout.decode()

    def save(self, path: str | os.PathLike[str]) -> None:
        """As `.svg` or, for a graph, as `.dot`."""
        suffix = Path(path).suffix.lower()
        if suffix != ".svg" and (self.is_plot or suffix not in (".dot", ".gv")):
            raise InputError("a picture is saved as .svg, and a graph also as .dot")
        write_whole(path, self.svg() if suffix == ".svg" else self.text)

    def __str__(self) -> str:
        return self.text

    def _repr_svg_(self) -> str:
        return self.svg()


def svg_if_easy(draw: Callable[[], Picture]) -> str | None:
    """For what is shown without being asked for. Without a picture, a notebook shows the text."""
    most_lines, seconds = 400, 5
    try:
        picture = draw()
        return picture.svg(seconds) if picture.is_plot or picture.text.count("\n") <= most_lines else None
    except Error:
        return None
