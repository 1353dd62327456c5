"""Learn from Slurm's queue that a job has died. submitit asks the accounting, which many clusters lack."""

import os

from submitit.slurm.slurm import SlurmInfoWatcher

_LEFT_THE_QUEUE = "ENDED"
# Not PREEMPTED: such a job may be queued again, and otherwise it leaves the queue.
_FINAL = (
    "BOOT_FAIL",
    "CANCELLED",
    "COMPLETED",
    "DEADLINE",
    "FAILED",
    "NODE_FAIL",
    "OUT_OF_MEMORY",
    "TIMEOUT",
)


class QueueWatcher(SlurmInfoWatcher):
    """What submitit asks for the state of a job whose result has not appeared."""

    def _make_command(self) -> list[str]:
        every_job = ["--all", "--array", "--states=all", f"--user={os.getuid()}"]
        return ["squeue", "--noheader", "--format=%i %T", *every_job]

    def read_info(self, string: bytes | str) -> dict[str, dict[str, str]]:
        text = string if isinstance(string, str) else string.decode()
        listed = (line.partition(" ") for line in text.splitlines())
        seen_before = {job: {"State": _LEFT_THE_QUEUE} for job in self._info_dict}
        return seen_before | {job: {"State": state} for job, _, state in listed}

    def is_done(self, job_id: str, mode: str = "standard") -> bool:
        return self.get_state(job_id, mode) in (*_FINAL, _LEFT_THE_QUEUE)
