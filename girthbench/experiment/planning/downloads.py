"""Input files named by `url` and `sha256`."""

import gzip
import hashlib
import os
import re
import shutil
import ssl
import zlib
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any
from urllib.parse import unquote, urlsplit

from platformdirs import user_cache_path

from girthbench.errors import InputError, NoNetworkError
from girthbench.experiment.config import Config, as_list
from girthbench.support.atomic import replacing

if TYPE_CHECKING:
    from rich.console import Console

_SILENT_SECONDS = 30  # after which a server is given up


@dataclass(frozen=True)
class Download:
    """A file on the web, and its place in the cache."""

    url: str
    sha256: str
    path: Path

    def verify(self) -> None:
        if (found := _sha256(self.path)) != self.sha256:
            raise InputError(
                f"{self.path} has the SHA-256 {found}, but its entry says {self.sha256}. Remove the file to "
                "download it again; or, to keep it, set GIRTHBENCH_DATA to another folder."
            )


def data_folder() -> Path:
    if named := os.environ.get("GIRTHBENCH_DATA"):
        return Path(named).expanduser().absolute()
    return user_cache_path("girthbench")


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
    import requests
    from rich.console import Console
    from urllib3.exceptions import HTTPError as BrokenTransfer

    console = Console(stderr=True, highlight=False, markup=False, soft_wrap=True)
    for done, download in enumerate(missing):
        console.print(f"Downloading {download.url} ({done + 1} of {len(missing)})")
        try:
            _fetch(download, console)
        except (OSError, ValueError, BrokenTransfer) as error:
            is_offline = isinstance(error, requests.ConnectionError | requests.Timeout)
            kind, reason = InputError, str(error).rstrip(".")
            if isinstance(error, requests.exceptions.SSLError):
                reason = _describe_insecure(error)
            elif is_offline:
                kind, reason = NoNetworkError, "the server cannot be reached"
            elif isinstance(error, BrokenTransfer):
                reason = "the transfer broke off"
            advice = _describe_missing(missing[done:])
            raise kind(f"cannot download {download.url}: {reason}.\n{advice}") from None


def _fetch(download: Download, console: "Console") -> None:
    import requests
    from rich.progress import BarColumn, DownloadColumn, Progress

    download.path.parent.mkdir(parents=True, exist_ok=True)
    as_stored = {"Accept-Encoding": "identity"}
    with (
        requests.get(download.url, headers=as_stored, stream=True, timeout=_SILENT_SECONDS) as response,
        replacing(download.path) as arrived,
    ):
        if not response.ok:
            raise InputError(f"the server answered {response.status_code} {response.reason}")
        length = response.headers.get("Content-Length", "")
        columns, is_hidden = (BarColumn(), DownloadColumn()), not console.is_terminal
        with Progress(*columns, console=console, transient=True, disable=is_hidden) as progress:
            bar = progress.add_task("", total=int(length) if length.isdecimal() else None)
            with arrived.open("wb") as stream:
                for chunk in response.raw.stream(decode_content=False):
                    progress.advance(bar, stream.write(chunk))
        # Servers say this both of a stored .gz and of a file that they compress on the way. The hash tells.
        if "gzip" in response.headers.get("Content-Encoding", "").lower():
            _unzip_if_meant(arrived, download.sha256)
        if (found := _sha256(arrived)) != download.sha256:
            raise InputError(f"what came has the SHA-256 {found}, not the entry's, and was not kept")


def _unzip_if_meant(path: Path, sha256: str) -> None:
    with suppress(gzip.BadGzipFile, EOFError, zlib.error), gzip.open(path) as unzipped:
        if hashlib.file_digest(unzipped, "sha256").hexdigest() == sha256:
            unzipped.rewind()
            with replacing(path) as plain, plain.open("wb") as stream:
                shutil.copyfileobj(unzipped, stream)


def _sha256(path: Path) -> str:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def _describe_insecure(error: BaseException) -> str:
    cause: BaseException | None = error
    while cause and not isinstance(cause, ssl.SSLCertVerificationError):
        cause = cause.__cause__ or cause.__context__
    if not isinstance(cause, ssl.SSLCertVerificationError):
        return "the server answers, but no secure connection can be agreed with it"
    return (
        f"the server's certificate was refused ({cause.verify_message.rstrip('.')}). If your institution "
        "signs certificates itself, set REQUESTS_CA_BUNDLE to the file of its authority"
    )


def _describe_missing(downloads: list[Download]) -> str:
    lines = [f"Put these files in {data_folder()}, or in a folder that GIRTHBENCH_DATA names:"]
    return "\n".join([*lines, *(f"  {download.path.name}  from {download.url}" for download in downloads)])
