"""Input files named by `url` and `sha256`."""

import hashlib
import logging
import os
import re
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any
from urllib.parse import unquote, urlsplit

from girthbench.errors import InputError
from girthbench.experiment.config import Config, as_list

if TYPE_CHECKING:
    from rich.progress import Progress

_SILENT_SECONDS = 30  # after which a server is given up


@dataclass(frozen=True)
class Download:
    """A file on the web, and its place in the cache."""

    url: str
    sha256: str
    path: Path

    def verify(self) -> None:
        with self.path.open("rb") as stream:
            found = hashlib.file_digest(stream, "sha256").hexdigest()
        if found != self.sha256:
            raise InputError(
                f"{self.path} has the SHA-256 {found}, but its entry says {self.sha256}. Remove the file to "
                "download it again; or, to keep it, set GIRTHBENCH_DATA to another folder."
            )


def data_folder() -> Path:
    if named := os.environ.get("GIRTHBENCH_DATA"):
        return Path(named).expanduser().absolute()
    import pooch

    return Path(pooch.os_cache("girthbench"))


def parse_download(entry: dict[str, Any]) -> Download:
    url, sha256 = str(entry["url"]), str(entry.get("sha256")).lower().removeprefix("sha256:")
    if "path" in entry:
        raise InputError(f"an entry of files has either `path` or `url`, and that of {url} has both.")
    try:
        parts = urlsplit(url)
        name = unquote(parts.path).rpartition("/")[2] if parts.scheme in ("http", "https") else ""
    except ValueError:
        name = ""
    if name in ("", ".", "..") or not name.isprintable():
        raise InputError(f"a url starts with http:// or https:// and ends in a file name, unlike {url!r}.")
    if not re.fullmatch("[0-9a-f]{64}", sha256):
        raise InputError(
            f"the entry of {url} needs `sha256`: the 64 characters that `sha256sum {name}` prints."
        )
    return Download(url, sha256, data_folder() / name)


def missing_downloads(config: Config) -> list[Download]:
    entries = (entry for entry in as_list(config.files) if isinstance(entry, dict) and "url" in entry)
    by_path: dict[Path, Download] = {}
    for download in map(parse_download, entries):
        if (other := by_path.setdefault(download.path, download)).sha256 != download.sha256:
            raise InputError(
                f"{other.url} and {download.url} differ, but would both be kept as {download.path}. "
                "Download one yourself, and give its `path`."
            )
    return [download for path, download in by_path.items() if not path.exists()]


def download_files(missing: list[Download]) -> None:
    """Fetch the files into the cache, and verify them."""
    import pooch
    from rich.console import Console
    from rich.progress import BarColumn, DownloadColumn, Progress, TextColumn

    console = Console(stderr=True, highlight=False, markup=False, soft_wrap=True)
    pooch.get_logger().setLevel(logging.WARNING)
    for done, download in enumerate(missing):
        console.print(f"Downloading {download.url} ({done + 1} of {len(missing)})")
        columns = TextColumn("{task.description}", markup=False), BarColumn(), DownloadColumn()
        with Progress(*columns, console=console, transient=True, disable=not console.is_terminal) as progress:
            fetch = pooch.HTTPDownloader(_Bar(progress, download.path.name), timeout=_SILENT_SECONDS)
            try:
                pooch.retrieve(download.url, download.sha256, download.path.name, data_folder(), None, fetch)
            except (OSError, ValueError) as error:
                advice = _describe_missing(missing[done:])
                raise InputError(f"cannot download {download.url}: {_reason(error)}.\n{advice}") from None


def _describe_missing(downloads: list[Download]) -> str:
    lines = (f"  {download.path.name}  from {download.url}" for download in downloads)
    return f"Put these files in {data_folder()}, or in a folder that GIRTHBENCH_DATA names:\n" + "\n".join(
        lines
    )


def _reason(error: Exception) -> str:
    import requests

    if isinstance(error, requests.HTTPError) and error.response is not None:
        return f"the server answered {error.response.status_code} {error.response.reason}"
    if isinstance(error, requests.ConnectionError | requests.Timeout):
        return "the server cannot be reached"
    if found := re.search(r"but got (\w+)", str(error)):
        return f"what came has the SHA-256 {found[1]}, not the entry's, and was not kept"
    return str(error).rstrip(".")


class _Bar:
    """A rich progress bar with the methods of tqdm's that pooch calls."""

    def __init__(self, progress: "Progress", name: str) -> None:
        self._progress, self._task = progress, progress.add_task(name, total=None)
        self.total = 0

    def update(self, count: int) -> None:
        self._progress.update(self._task, advance=count, total=self.total or None)

    def reset(self) -> None:
        self._progress.reset(self._task)

    def close(self) -> None:
        pass
