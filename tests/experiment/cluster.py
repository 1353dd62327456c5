"""What a user does on a Slurm cluster. Run as `python -m tests.experiment.cluster SCENE` beside one."""

import os
import re
import shlex
import shutil
import signal
import subprocess
import sys
from contextlib import contextmanager, suppress
from importlib.util import find_spec
from pathlib import Path

import psutil
import pytest

from tests.experiment.running import COMMAND, PLUGINS, SMALL, wait_until

SUBMIT = [*COMMAND, "run", *SMALL, "-m", "hydra/launcher=slurm"]
STALLING = [f"plugins={PLUGINS / 'counted.py'}", "algorithms=stalls", "n=[20,30]"]


def slurm_prefix() -> list[str]:
    """GIRTHBENCH_WITH_SLURM names a command that runs its arguments beside a cluster."""
    if not find_spec("submitit"):
        pytest.skip("the extra `slurm` is not installed")
    if wrapper := os.environ.get("GIRTHBENCH_WITH_SLURM"):
        return shlex.split(wrapper)
    if not (
        shutil.which("sbatch") and (os.environ.get("SLURM_CONF") or Path("/etc/slurm/slurm.conf").exists())
    ):
        pytest.skip("no Slurm cluster is configured, and GIRTHBENCH_WITH_SLURM is not set")
    if subprocess.run(["scontrol", "ping"], capture_output=True).returncode:
        pytest.skip("the Slurm cluster does not answer")
    return []


def slurm(*command):
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def fact(job, name):
    return re.search(rf"\b{name}=(\S+)", slurm("scontrol", "show", "job", job))[1]


@contextmanager
def stalled_jobs(count):
    """The submitting process and its jobs' ids, once each job has logged a trial and hangs in the next."""
    Path("stall").touch()
    shards = [f"seeds={count}", f"shards={count}", f"shard=range({count})"]
    with subprocess.Popen([*SUBMIT, *STALLING, *shards]) as submitter:
        try:
            wait_until(lambda: len(list(Path().glob("stalled-*"))) == count or submitter.poll() is not None)
            yield submitter, sorted(path.parent.name for path in Path().glob("out/launcher/*/*/*/*_log.err"))
        finally:
            submitter.kill()


def terminate():
    """SIGTERM reaches the first job's tasks through Slurm, and each process of the second directly."""
    with stalled_jobs(2) as (submitter, (first, second)):
        slurm("scancel", "--signal=TERM", first)
        listed = slurm("scontrol", "listpids", fact(second, "JobId")).splitlines()[1:]
        processes = [psutil.Process(int(line.split()[0])) for line in listed]
        for process in [process for process in processes if not process.name().startswith("slurmstepd")]:
            with suppress(psutil.NoSuchProcess):
                process.send_signal(signal.SIGTERM)
        for job in (first, second):
            wait_until(lambda job=job: fact(job, "JobState") not in ("RUNNING", "COMPLETING"))
            assert (fact(job, "JobState"), fact(job, "Restarts")) == ("PENDING", "1")
        Path("stall").unlink()
        for job in (first, second):  # Slurm would hold a requeued job for two minutes
            slurm("scontrol", "update", f"JobId={job}", "StartTime=now")
        assert submitter.wait(400) == 0


def cancel():
    with stalled_jobs(1) as (submitter, (job,)):
        assert fact(job, "MinMemoryNode") == "3G"
        slurm("scancel", job)
        wait_until(lambda: fact(job, "JobState") not in ("RUNNING", "COMPLETING"))
        assert (fact(job, "JobState"), fact(job, "Restarts")) == ("CANCELLED", "0")
        assert submitter.wait(400) == 1


def overflow_an_array():
    """Three jobs on a throw-away cluster whose arrays hold two."""
    with open(os.environ["SLURM_CONF"], "a") as settings:
        print("MaxArraySize=2", file=settings)
    slurm("scontrol", "reconfigure")
    wait_until(lambda: re.search(r"MaxArraySize\s*= 2\n", slurm("scontrol", "show", "config")))
    subprocess.run([*SUBMIT, "seeds=3", "shards=3", "shard=range(3)"], check=True)


if __name__ == "__main__":
    globals()[sys.argv[1]]()
