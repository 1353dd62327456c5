"""What a Slurm job needs beyond submitit: enough memory, a requeue on SIGTERM, and readable failures."""

import math
import os
import re
import shutil
import signal
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from omegaconf import DictConfig

from girthbench.compose.values import quote, raw_value
from girthbench.errors import InputError, PluginError
from girthbench.experiment.planning.plan import Plan
from girthbench.runner.status import say
from girthbench.support.limits import estimated_bytes

_TERMINATED = 128 + signal.SIGTERM
_DEFAULT_MAX_ARRAY_SIZE = 1001
_JOB_MB_PER_WORKER = 2000
_DRIVER_MB = 500
_WAY_TO_THE_CLUSTER = ("SLURM_CONF", "SLURM_CONF_SERVER", "SLURM_CLUSTERS", "SLURM_JWT")

# Lines for the batch script. SIGTERM may reach the script, the run, or both. `scancel` sends it too, but
# only after the job has left the state RUNNING, and such a job must stay cancelled.
_REQUEUE_ON_SIGTERM = f"""
girthbench_terminated=
girthbench_job=$SLURM_JOB_ID
[ -z "$SLURM_ARRAY_TASK_ID" ] || girthbench_job="$SLURM_ARRAY_JOB_ID"_"$SLURM_ARRAY_TASK_ID"
girthbench_requeue() {{
    [ $? = {_TERMINATED} ] || [ -n "$girthbench_terminated" ] || return 0
    scontrol show job "$girthbench_job" | grep -E "JobState=RUNNING|PreemptTime=[0-9]" > /dev/null || return 0
    scontrol requeue "$girthbench_job"
}}
trap girthbench_terminated=1 TERM
trap girthbench_requeue EXIT
""".strip().splitlines()


def job_memory_gb(workers: int, memory_mb: int | None) -> int:
    """What a cluster job asks for: its workers' limits, a tenth to spare, and room for the driver."""
    each = _JOB_MB_PER_WORKER if memory_mb is None else float(memory_mb)
    return math.ceil((float(workers) * each / 0.9 + _DRIVER_MB) / 1000)


def settle_memory(launcher: DictConfig) -> None:
    """sbatch takes one request for memory, so the preset's gives way to any other."""
    if _has_preset_memory(launcher):
        others = [key for key in ("mem_per_cpu", "mem_per_gpu") if raw_value(launcher, key)]
        if others or any(key.startswith("mem") for key in launcher.additional_parameters):
            launcher.mem_gb = None


def launcher_overrides(master: DictConfig, plans: list[Plan], jobs: int) -> list[str]:
    """Settings for a Slurm launcher that depend on the jobs; none for another launcher."""
    launcher = master.hydra.launcher
    if not _is_slurm(launcher):
        return []
    for program in ("sbatch", "srun"):
        if not shutil.which(program):
            raise InputError(f"this machine is not part of a Slurm cluster: it has no `{program}`.")
    setup = [*_REQUEUE_ON_SIGTERM, *(launcher.setup or [])]
    lines = [f"hydra.launcher.setup=[{','.join(map(quote, setup))}]"]
    # All jobs of an array get the same resources, so the preset asks for what the largest needs.
    if raw_value(launcher, "cpus_per_task") == "${workers}":
        lines.append(f"hydra.launcher.cpus_per_task={max(plan.config.workers for plan in plans)}")
    if _has_preset_memory(launcher):
        lines.append(f"hydra.launcher.mem_gb={max(map(_memory_gb, plans))}")
    in_one_array = min(jobs, master.hydra.sweeper.max_batch_size or jobs)
    if jobs > 1 and in_one_array > (most := _max_array_size()):
        say(
            f"note: this cluster's MaxArraySize is {most:,}, so the jobs go in {math.ceil(jobs / most)} "
            "arrays, one after the other. Keep this command running."
        )
        lines.append(f"hydra.sweeper.max_batch_size={most}")
    return lines


@contextmanager
def exit_on_sigterm() -> Iterator[None]:
    """In a job that submitit started, which would ignore SIGTERM, end the run so that it is queued again."""
    if os.environ.get("SUBMITIT_EXECUTOR") != "slurm":
        yield
        return

    def stop(*_: object) -> None:
        signal.signal(signal.SIGTERM, signal.SIG_IGN)
        sys.exit(_TERMINATED)

    before = signal.signal(signal.SIGTERM, stop)
    yield
    signal.signal(signal.SIGTERM, before)


@contextmanager
def submitting(launcher: DictConfig) -> Iterator[None]:
    """Keep this command's own allocation from the jobs, and notice when one of them dies."""
    if not _is_slurm(launcher):
        yield
        return
    from submitit.slurm.slurm import SlurmJob

    from girthbench.compose.slurm_queue import QueueWatcher

    SlurmJob.watcher = QueueWatcher(delay_s=60)
    # A job inherits these variables, and its srun refuses those that contradict the job's own request.
    prefixes = ("SLURM_", "SLURMD_", "SRUN_") if "SLURM_JOB_ID" in os.environ else ("SLURM_MEM_PER_",)
    names = [name for name in os.environ if name.startswith(prefixes) and name not in _WAY_TO_THE_CLUSTER]
    hidden = {name: os.environ.pop(name) for name in names}
    try:
        yield
    finally:
        os.environ.update(hidden)


@contextmanager
def explaining_failures() -> Iterator[None]:
    try:
        yield
    except RuntimeError as error:
        if not type(error).__module__.startswith("submitit"):
            raise
        if isinstance(error.__cause__, subprocess.CalledProcessError):
            reason = "for the reason above" if str(error) else "and gave no reason"  # submitit has printed it
            raise InputError(
                f"sbatch rejected the submission, {reason}. "
                "Change the request with hydra.launcher.KEY=VALUE, such as partition, account, mem_gb or "
                "timeout_min."
            ) from None
        raise PluginError(
            f"a job did not finish: {error}\nFinished trials are logged, and any other jobs go on. "
            "When they have ended, run the same command again to do what is missing."
        ) from None


def _is_slurm(launcher: DictConfig) -> bool:
    return bool(launcher._target_.endswith("SlurmLauncher"))


def _has_preset_memory(launcher: DictConfig) -> bool:
    return "job_memory_gb" in str(raw_value(launcher, "mem_gb"))


def _memory_gb(plan: Plan) -> int:
    """Without `memory_mb`, a worker gets room for twice the largest graph."""
    config = plan.config
    largest = estimated_bytes(*plan.largest_size) // 10**6
    return max(
        job_memory_gb(config.workers, config.memory_mb),
        job_memory_gb(config.workers, config.memory_mb or 2 * largest),
    )


def _max_array_size() -> int:
    try:
        shown = subprocess.run(["scontrol", "show", "config"], capture_output=True, text=True, timeout=60)
    except (OSError, subprocess.TimeoutExpired):
        return _DEFAULT_MAX_ARRAY_SIZE
    found = re.search(r"^MaxArraySize\s*=\s*(\d+)", shown.stdout, re.MULTILINE)
    return max(int(found[1]), 1) if found else _DEFAULT_MAX_ARRAY_SIZE  # 0 forbids arrays
