"""What a run was made with. Results get published, so no host names and no folders of this machine."""

import json
import os
import platform
import re
import subprocess
import sys
from contextlib import suppress
from datetime import UTC, datetime
from importlib import metadata
from pathlib import Path

import girthbench
from girthbench.store.jsonl import Record
from girthbench.support.libraries import is_library
from girthbench.support.limits import machine_bytes

_PACKAGES = (
    "hydra-core",
    "igraph",
    "llvmlite",
    "matplotlib",
    "networkx",
    "numba",
    "numpy",
    "pandas",
    "scipy",
)


def environment(command: str, plugins: list[Path], has_own_code: bool) -> Record:
    return {
        "command": command,
        "started": datetime.now(UTC).isoformat(timespec="seconds"),
        "cpu": _cpu_model(),
        "cores": os.cpu_count(),
        "memory_mb": machine_bytes() // 10**6,
        "platform": platform.platform(),
        "python": platform.python_version(),
        "packages": {"girthbench": girthbench.__version__} | _versions(has_own_code),
        "commit": _own_commit(),
        "plugin_commits": {path.name: _commit_of(path) for path in plugins},
    }


def is_other_release(logged: Record) -> bool:
    """Whether girthbench's code, if it differs from that of a logged run, was upgraded and not edited."""
    if is_library(Path(girthbench.__file__)) or logged["packages"]["girthbench"] != girthbench.__version__:
        return True
    then, now = ((commit or "").removesuffix("-dirty") for commit in (logged.get("commit"), _own_commit()))
    return then != now


def _cpu_model() -> str:
    with suppress(OSError):
        if model := re.search(r"^model name\s*:\s*(.+)", Path("/proc/cpuinfo").read_text(), re.MULTILINE):
            return model[1].strip()
    return _output(["sysctl", "-n", "machdep.cpu.brand_string"]) or platform.machine()


def _versions(has_own_code: bool) -> dict[str, str]:
    names = set(_PACKAGES)
    if has_own_code:  # which may have imported any library
        providers = metadata.packages_distributions()
        names.update(name for module in providers.keys() & sys.modules.keys() for name in providers[module])
    versions = {}
    for name in sorted(names - {"girthbench"}):
        with suppress(metadata.PackageNotFoundError):
            versions[name] = metadata.version(name)
    return versions


def _own_commit() -> str | None:
    """Of the checkout, or of the git URL that pip installed from."""
    home = Path(girthbench.__file__).parent
    if (home.parent / ".git").exists():
        # Rerunning the reference study changes tracked results, which says nothing about the code.
        return _commit_of(home, home.parent / "algorithms", home.parent / "generators")
    with suppress(metadata.PackageNotFoundError, KeyError):
        origin = json.loads(metadata.distribution("girthbench").read_text("direct_url.json") or "{}")
        return str(origin["vcs_info"]["commit_id"])
    return None


def _commit_of(*paths: Path) -> str | None:
    git = ["git", "--no-optional-locks", "--literal-pathspecs", "-C", str(paths[0].parent)]
    commit = _output([*git, "rev-parse", "HEAD"])
    if commit and _output([*git, "status", "--porcelain", "--", *map(str, paths)]):
        return f"{commit}-dirty"
    return commit or None


def _output(command: list[str]) -> str:
    try:
        return subprocess.run(command, capture_output=True, text=True, check=True, timeout=10).stdout.strip()
    except (OSError, subprocess.SubprocessError):
        return ""
