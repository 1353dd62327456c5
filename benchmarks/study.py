"""Run the study behind the findings, and compare it with the committed one.

python -m benchmarks.study OUT [KEY=VALUE ...]
"""

import argparse
import sys
import time
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from omegaconf import OmegaConf

import girthbench as gb
from girthbench.errors import InputError, NoNetworkError

REFERENCE = Path(__file__).resolve().parents[1] / "results/reference"
EXPERIMENTS = (
    *("scaling", "weights", "epsilon", "dense", "ratios"),  # the paper's claims
    *("families", "factors", "real", "four_thirds", "directed"),
)
# A file in each result folder: how long the experiment took, with its graphs and its report.
SECONDS = "seconds.txt"
# The same code gives the same values in these columns, on any machine.
_REPEATABLE = ["status", "graph_hash", "weight", "work"]


def run_all(out: Path, experiments: tuple[str, ...], keys: dict[str, Any]) -> list[str]:
    """Returns the experiments that were run."""
    done = []
    for name in experiments:
        began, is_new = time.monotonic(), not (out / name).exists()
        try:
            gb.run(name, out=out / name, **keys)
        except NoNetworkError as error:
            print(f"Skipping {name}, whose files cannot be downloaded now. {error}")
            continue
        seconds = round(time.monotonic() - began)
        print(f"{name} took {seconds} s.\n")
        if is_new and (out / name).exists():  # a resumed run says nothing of the whole
            (out / name / SECONDS).write_text(f"{seconds}\n")
        done.append(name)
    return done


def compare(reference: pd.DataFrame, trials: pd.DataFrame) -> tuple[bool, str]:
    """Whether the trials that both have agree, and a line that says so and gives their times as a ratio."""
    ours, theirs = trials.set_index("trial"), reference.set_index("trial")
    shared = ours.index.intersection(theirs.index)
    # Whether a trial passes its time limit depends on the machine.
    shared = shared[(ours.status[shared] != "timeout") & (theirs.status[shared] != "timeout")]
    if shared.empty:
        return False, "has none of the reference's trials"
    ours, theirs = ours.loc[shared], theirs.loc[shared]
    differing = ours[_REPEATABLE].compare(theirs[_REPEATABLE])
    line = f"{len(shared):,} of {len(reference):,} trials; "
    if len(differing):
        columns = " or ".join(differing.columns.unique(0))
        line += f"{len(differing):,} DIFFER in {columns}, the first being {differing.index[0]}"
    else:
        line += "weights and work are equal"
    undisturbed = ~(ours.disturbed.fillna(False) | theirs.disturbed.fillna(False))
    ratios = (ours.seconds / theirs.seconds)[undisturbed & (ours.status == "ok")].dropna()
    if len(ratios):
        low, middle, high = np.percentile(ratios, [10, 50, 90])
        line += f"; time over the reference's {middle:.2f} (80% of trials from {low:.2f} to {high:.2f})"
    return differing.empty, line


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("out", type=Path, help="gets a result folder for each experiment")
    parser.add_argument("keys", nargs="*", metavar="KEY=VALUE", help="for every experiment, as in workers=2")
    arguments = parser.parse_args()
    keys: Any = OmegaConf.to_container(OmegaConf.from_dotlist(arguments.keys))
    try:
        done = run_all(arguments.out, EXPERIMENTS, keys)
    except InputError as error:
        print(error, file=sys.stderr)
        return 2
    if arguments.out.resolve() == REFERENCE or keys.get("dry_run"):
        return 0
    print("Compared with results/reference:")
    all_agree = True
    for name in EXPERIMENTS:
        agree, line = True, "skipped"
        if name in done:
            agree, line = compare(gb.load_results(REFERENCE / name), gb.load_results(arguments.out / name))
        print(f"  {name:<10}{line}")
        all_agree &= agree
    return 0 if all_agree else 1


if __name__ == "__main__":
    sys.exit(main())
