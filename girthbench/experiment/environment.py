"""What a run was made with. Results get published, so no host names and no folders of this machine."""

import json
import os
import platform
import re
import subprocess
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


def environment(command: str, plugins: list[Path], libraries: set[str]) -> Record:
    """`libraries` are top-level modules whose packages are to be listed besides our own dependencies."""
    return {
        "command": command,
        "started": datetime.now(UTC).isoformat(timespec="seconds"),
        "cpu": _cpu_model(),
        "cores": os.cpu_count(),
        "memory_mb": machine_bytes() // 10**6,
        "platform": platform.platform(),
        "python": platform.python_version(),
        "packages": {"girthbench": girthbench.__version__} | _versions(libraries),
        "commit": _own_commit(),
        "plugin_commits": {path.name: _commit_of(path) for path in plugins},
    }


def requirements(environments: list[Record]) -> str:
    """The text of `requirements.txt` for these runs, oldest first. A package has its latest run's version."""
    latest = environments[-1]
    versions = {name: version for each in environments for name, version in each["packages"].items()}
    commit = f", commit {latest['commit']}" if latest.get("commit") else ""
    lines = [f"# For Python {latest['python']} and girthbench {versions.pop('girthbench')}{commit}."]
    for name, version in sorted(versions.items()):
        # A package index may have something else under that name.
        mark = "# Installed from a folder or a URL: " if _origin(name) else ""
        lines.append(f"{mark}{name}=={version}")
    return "\n".join(lines) + "\n"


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


def _versions(libraries: set[str]) -> dict[str, str]:
    names = set(_PACKAGES)
    if libraries:
        providers = metadata.packages_distributions()
        names.update(name for module in providers.keys() & libraries for name in providers[module])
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
    return _origin("girthbench").get("vcs_info", {}).get("commit_id")


def _origin(package: str) -> Record:
    """Where pip installed it from, if not from an index."""
    with suppress(metadata.PackageNotFoundError):
        read = metadata.distribution(package).read_text
        if "conda" not in (read("INSTALLER") or ""):  # whose packages name the folder that they were built in
            return dict(json.loads(read("direct_url.json") or "{}"))
    return {}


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
