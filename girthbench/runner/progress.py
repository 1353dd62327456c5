"""A run's progress: a bar in a terminal or a notebook, and elsewhere a line now and then."""

import html
import sys
import threading
import time
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

from girthbench.runner.status import in_notebook, say, tally
from girthbench.store.ids import Trial
from girthbench.support.text import printable_lines

_SECONDS_BETWEEN_LINES = 10.0
_SECONDS_BETWEEN_FRAMES = 0.5

# Takes the number of trials done, their total, and a description.
_Show = Callable[[int, int, str], None]


@contextmanager
def showing_progress(total: int) -> Iterator[Callable[[Trial, str], None]]:
    """Yields the function to call with each finished trial and its status."""
    statuses: Counter[str] = Counter()
    lock = threading.Lock()
    if total and in_notebook():
        display = _notebook_bar
    else:
        display = _terminal_bar if total and Console(stderr=True).is_terminal else _lines

    with display(total) as show:

        def on_trial(trial: Trial, status: str) -> None:
            size = "" if trial.graph.size is None else f" n={trial.graph.size}"
            with lock:
                statuses[status] += 1
                text = printable_lines(f"{tally(statuses)}; at {trial.graph.family}{size}")
                show(statuses.total(), max(total, statuses.total()), text)

        yield on_trial


@contextmanager
def _terminal_bar(total: int) -> Iterator[_Show]:
    description = TextColumn("{task.description}", markup=False)
    columns = BarColumn(), MofNCompleteColumn(), TimeElapsedColumn(), description
    with Progress(*columns, console=Console(stderr=True), transient=True, refresh_per_second=2) as bar:
        task = bar.add_task("starting", total=total)
        yield lambda done, total, text: bar.update(task, completed=done, total=total, description=text)


@contextmanager
def _notebook_bar(total: int) -> Iterator[_Show]:
    """Plain HTML, which needs no widget extension."""
    latest = [0, total, "starting"]
    over = threading.Event()

    def frame() -> dict[str, str]:
        done, total, text = latest
        line = f"{done:,}/{total:,} trials: {text}"
        bar = f'<progress value="{done}" max="{total}"></progress>'
        return {"text/plain": line, "text/html": f"{bar} {html.escape(line)}"}

    def show(*progress: int | str) -> None:
        latest[:] = progress

    def redraw() -> None:
        while not over.wait(_SECONDS_BETWEEN_FRAMES):
            handle.update(frame(), raw=True)

    handle = sys.modules["IPython.display"].display(frame(), raw=True, display_id=True)
    drawing = threading.Thread(target=redraw, daemon=True)
    drawing.start()
    try:
        yield show
    finally:
        over.set()
        drawing.join()
        handle.update(frame(), raw=True)


@contextmanager
def _lines(total: int) -> Iterator[_Show]:
    spoke = time.monotonic()

    def show(done: int, total: int, text: str) -> None:
        nonlocal spoke
        if time.monotonic() - spoke > _SECONDS_BETWEEN_LINES:
            spoke = time.monotonic()
            say(f"{done:,}/{total:,} trials: {text}")

    yield show
