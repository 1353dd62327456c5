"""Follow docs/tutorial.md step by step, and see what it says a reader will see."""

import re
import shlex
from pathlib import Path

import pandas as pd
import pytest

import girthbench as gb
from tests.experiment.running import girthbench

pytestmark = pytest.mark.slow

TUTORIAL = (Path(__file__).parents[2] / "docs" / "tutorial.md").read_text()
PAPER, RUN, HUNT, RUN_ON_BUG, REPLAY, HUNT_AGAIN, RUN_AGAIN = (
    shlex.split(line) for line in re.findall(r"^girthbench (.*)", TUTORIAL, re.M)
)
PLUGIN, CORRECTION, FIGURE = re.findall(r"^```python\n(.*?)^```", TUTORIAL, re.M | re.S)


def test_the_papers_experiment_tells_its_story(tmp_path: Path) -> None:
    assert "warning" not in girthbench(tmp_path, *PAPER, "seeds=1", "repeats=1").stderr
    folder = tmp_path / "results/paper"
    trials = gb.load_results(folder)
    assert set(trials.status) == {"ok"}
    worst = trials[trials.algorithm == "ducoffe_thm1"].groupby("family").ratio.max()
    assert (worst.affine_plane, worst.tight_hubs) == pytest.approx((1, 2), abs=0.01)

    fits = pd.read_csv(folder / "exponents.csv").query("family == 'affine_plane' and metric == 'work'")
    fits = fits.dropna(subset="exponent").set_index("algorithm")
    assert fits.predicted.ducoffe_thm1 == pytest.approx(1.67, abs=0.005)
    assert fits.exponent.ducoffe_thm1 == pytest.approx(1.8, abs=0.05)
    assert fits.exponent.ducoffe_thm1 < fits.exponent.lingas_lundell < fits.exponent.orlin_sedeno_noda

    page = (folder / "report.html").read_text()
    assert page.count("<figcaption>") == 8
    assert all(f"<code>{name}</code>" in page for name in {*trials.algorithm, *trials.family})
    assert re.search(r"raising the largest weight M.*lowering ε", page, re.S)


def test_a_new_algorithm_is_debugged_and_drawn(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    plugin = tmp_path / "mine.py"
    plugin.write_text(PLUGIN)
    girthbench(tmp_path, *RUN, "report=false")
    fault = girthbench(tmp_path, *HUNT, status=1).stdout.splitlines()[0]
    assert f"`{fault}`" in TUTORIAL
    trial = girthbench(tmp_path, *RUN_ON_BUG, "report=false", status=1).stderr.split()[-1]

    plugin.write_text(PLUGIN.replace("    break\n", "    breakpoint()\n            break\n"))
    replay = [trial if word == "TRIAL" else word for word in REPLAY]
    assert "(Pdb) True" in girthbench(tmp_path, *replay, input="p bool(weight < best / 2)\nc\n").stdout

    plugin.write_text(re.sub(r" *if 3 \* weight.*\n", CORRECTION, PLUGIN))
    girthbench(tmp_path, *HUNT_AGAIN)
    girthbench(tmp_path, *RUN_AGAIN)
    everything = gb.load_results(tmp_path / "results/mine", superseded=True)
    assert set(everything.algorithm[everything.superseded]) == {"lightest_first"}
    page = (tmp_path / "results/mine/report.html").read_text()
    assert f"{everything.superseded.sum()} of algorithm lightest_first" in page

    monkeypatch.chdir(tmp_path)
    exec(FIGURE, {})
    assert Path("time.pdf").read_bytes().startswith(b"%PDF")
    assert Path("results/mine/tables/overview.tex").exists()
