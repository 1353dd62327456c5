import csv
import html
import io
import json
import math
import os
import re
import shutil
import subprocess

import matplotlib.image
import pandas as pd
import pytest

from girthbench.analysis.summary import Summary
from girthbench.report.build import write_report
from girthbench.report.snapshot import Snapshot
from girthbench.store.ids import Ingredient
from girthbench.store.loading import as_frame
from girthbench.store.superseded import Superseded
from tests.analysis.synthetic import exact_series, full_sweep, on_files, series, trial, unfinished

# An old matplotlib uses names that a new pyparsing deprecates.
pytestmark = pytest.mark.filterwarnings("error", "ignore::DeprecationWarning:matplotlib")

MARKUP = "<b>$x_1 & 50%"
FORMULA = '=1+1,"é\\{~^#}图\n[*]'


def report(folder, rows, **asked):
    write_report(folder, Snapshot(Summary(as_frame(rows)), asked))
    return html.unescape(re.sub(r"<[^>]*>", "", (folder / "report.html").read_text()))


def two_exact(family):
    return [trial(family=family, algorithm=name, declared_guarantee=1) for name in ("one", "other")]


def names(folder):
    return sorted(path.name for path in folder.iterdir())


@pytest.fixture(scope="module")
def awkward(tmp_path_factory):
    folder = tmp_path_factory.mktemp("awkward")
    algorithms = {("exact", ""): (2.5, 1), (MARKUP, ""): (2, 2), (FORMULA, ""): (1.5, 10)}
    rows = full_sweep(Ms=(10, 100, 1000), algorithms=algorithms, family=MARKUP)
    rows += series(lambda n: 1e9 / n, algorithm="[shrinks]", family=MARKUP, **{"-detail": -3})
    rows.append(unfinished("error", algorithm=MARKUP, family=FORMULA, message="<script>alert(1)</script>"))
    names = [MARKUP, FORMULA, *(f"a long name of algorithm {number}" for number in range(6))]
    rows += on_files(
        {name: [1.0 + place, 2.0, None if place else 3.0] for place, name in enumerate(names)}, name=FORMULA
    )
    asked = {"title": MARKUP, "description": MARKUP}
    docstrings = {Ingredient("algorithm", MARKUP): "<b>`<b>` n^<b>"}
    superseded = [Superseded(3, MARKUP, MARKUP)]
    write_report(folder, Snapshot(Summary(as_frame(rows)), asked, docstrings, superseded))
    return folder


def test_no_csv_cell_is_a_formula_and_negative_numbers_stay_numbers(awkward):
    for path in awkward.glob("*.csv"):
        for cell in (cell for row in csv.reader(io.StringIO(path.read_text())) for cell in row):
            assert not cell.startswith(("=", "+", "-", "@")) or all(map(float, cell.split()))
    trials = pd.read_csv(awkward / "trials.csv")
    assert {MARKUP, f"'{FORMULA}"} <= set(trials.algorithm)
    assert trials["'-detail"].min() == -3
    shrinking = pd.read_csv(awkward / "exponents.csv").sort_values("exponent").iloc[0]
    assert (shrinking.exponent, shrinking.slopes) == (-1, "-1.00 -1.00 -1.00")


def test_the_page_needs_no_other_file_and_names_stay_text(awkward):
    page = (awkward / "report.html").read_text()
    assert "<b>" not in page
    assert "<script>alert" not in page
    assert f"<h1>{html.escape(MARKUP)}</h1>" in page
    assert f"3 of {html.escape(MARKUP)}" in page
    assert all(link.startswith(("data:", "#")) for link in re.findall(r'(?:src|href)="([^"]*)"', page))
    assert page.index("<table") < page.index("Findings") < page.index("<svg") < page.index("alert(1)")


def test_each_figure_is_a_pdf_and_a_png_with_a_plain_name(awkward):
    drawn = names(awkward / "figures")
    assert all(re.fullmatch(r"[a-z0-9_-]+\.(pdf|png)", name) for name in drawn)
    assert {name.partition("-")[0] for name in drawn} == {
        "scaling",
        "sweep",
        "ratios",
        "tradeoff",
        "phases",
        "profile",
        "slowdowns",
        "versus",
    }
    assert (awkward / "report.html").read_text().count("<figcaption>") == len(drawn) / 2
    for path in (awkward / "figures").glob("*.png"):
        assert matplotlib.image.imread(path).shape[1] == 510
        assert path.with_suffix(".pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_the_tables_compile_with_booktabs_alone_and_fit_the_page(awkward, tmp_path):
    tables = sorted((awkward / "tables").iterdir())
    assert [path.stem for path in tables] == [
        "crossovers",
        "exponents",
        "instances",
        "overview",
        "ratios",
        "sensitivity",
        "slowdowns",
        "speeds",
    ]
    body = "\n".join(path.read_text(encoding="ascii") for path in tables)
    preamble = r"\documentclass{article}\usepackage{booktabs}\textwidth=16cm\begin{document}"
    (tmp_path / "paper.tex").write_text(f"{preamble}\n{body}\\end{{document}}")
    run = {"cwd": tmp_path, "capture_output": True, "text": True}
    compiled = subprocess.run(["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "paper.tex"], **run)
    assert compiled.returncode == 0, compiled.stdout
    assert "Overfull" not in compiled.stdout
    if shutil.which("pdftotext"):
        assert re.search(r"<b>\$x.1 & 50%", subprocess.run(["pdftotext", "paper.pdf", "-"], **run).stdout)


PROBE = """<iframe width="375" height="700"></iframe><pre></pre><script>
const frame = document.querySelector("iframe");
frame.onload = () => {
  frame.contentDocument.querySelectorAll("details").forEach((part) => (part.open = true));
  const page = frame.contentDocument, table = page.querySelector("#exponents table");
  const heading = table.rows[0].cells[4];
  const sorted = () => (heading.click(), [...table.tBodies[0].rows].map((row) => row.cells[4].dataset.key));
  document.querySelector("pre").textContent = JSON.stringify({
    up: sorted(), down: sorted(), width: page.documentElement.scrollWidth,
    loaded: [...page.querySelectorAll("svg")].every((image) => image.getBBox().width > 0),
  });
};
frame.srcdoc = PAGE;
</script>"""


@pytest.mark.skipif(not shutil.which("chromium"), reason="needs chromium")
def test_in_a_browser_the_tables_sort_and_the_page_fits_a_phone(awkward, tmp_path):
    page = json.dumps((awkward / "report.html").read_text()).replace("<", "\\u003c")
    (tmp_path / "probe.html").write_text(PROBE.replace("PAGE", page))
    flags = "headless disable-gpu disable-quic no-first-run disable-background-networking disable-sync"
    flags += " disable-component-update dump-dom" + " no-sandbox" * (os.geteuid() == 0)
    command = [
        "chromium",
        *(f"--{flag}" for flag in flags.split()),
        f"--user-data-dir={tmp_path / 'profile'}",
    ]
    shown = subprocess.run([*command, (tmp_path / "probe.html").as_uri()], capture_output=True, timeout=120)
    seen = json.loads(re.search(rb"<pre>(\{.*?\})</pre>", shown.stdout)[1])
    values = sorted(float(key) for key in seen["up"] if key)
    assert [float(key) for key in seen["up"][: len(values)]] == values
    assert [float(key) for key in seen["down"][: len(values)]] == values[::-1]
    assert values[0] == -1
    assert seen["width"] <= 375
    assert seen["loaded"]


def test_stale_files_go_and_the_users_own_stay(tmp_path):
    report(tmp_path, two_exact("old"))
    figures = tmp_path / "figures"
    shutil.copy(figures / "speed-old-uniform-m1000.pdf", figures / "speed-for-the-paper.pdf")
    (figures / "speed-new-uniform-m1000.png").write_bytes(b"mine")
    (tmp_path / "tables" / "mine.tex").write_text("mine")
    with pytest.warns(UserWarning, match="your own file"):
        report(tmp_path, two_exact("new"))
    assert names(figures) == [
        "speed-for-the-paper.pdf",
        "speed-new-uniform-m1000.pdf",
        "speed-new-uniform-m1000.png",
    ]
    assert (figures / "speed-new-uniform-m1000.png").read_bytes() == b"mine"
    assert names(tmp_path / "tables") == ["mine.tex", "overview.tex", "ratios.tex", "speeds.tex"]


def test_names_that_differ_only_in_case_or_symbols_get_their_own_figures(tmp_path):
    report(tmp_path, [row for name in ("a b", "A+B", "a.b") for row in two_exact(name)])
    assert len(list((tmp_path / "figures").glob("speed-*.pdf"))) == 3


def test_the_same_trials_give_the_same_bytes(tmp_path):
    rows, contents = two_exact("gnm"), []
    for _ in range(2):
        report(tmp_path, rows)
        contents.append({path: path.read_bytes() for path in tmp_path.rglob("*.*")})
    assert contents[0] == contents[1]


def test_the_findings_are_computed_and_wrong_answers_come_first(tmp_path):
    broken = trial(status="violation", weight=250.0, ratio=2.5, n=2000, seed=9, work=1_400_000, seconds=1.4)
    rows = [*exact_series(lambda n: n**2, bound=1.0), *series(lambda n: 700 * n), broken]
    words = report(tmp_path, rows)
    assert words.index("1 trial of approximate broke the guarantee") < words.index("The worst ratio")
    assert f"2.500, by approximate (guarantee 2) on gnm, uniform weights (trial {broken['trial']})" in words
    assert (
        "exact has the exponent 2.00 ± 0.00 on gnm, uniform weights, M=1000, where 0.00 is predicted" in words
    )


def test_an_experiment_chooses_its_figures_and_is_told_of_one_that_cannot_be_drawn(tmp_path):
    asked = [{"kind": "speed", "heading": "Who wins?", "family": "b"}, {"kind": "versus"}, "auto"]
    with pytest.warns(UserWarning, match="versus.*not drawn.*'algorithm' and 'rival'"):
        words = report(tmp_path, two_exact("a") + two_exact("b"), figures=asked)
    assert words.index("Who wins?") < words.index("speed-b.pdf") < words.index("speed-a-uniform-m1000.pdf")
    assert len(names(tmp_path / "figures")) == 4


def test_one_size_still_sets_the_times_side_by_side(tmp_path):
    exact = {"declared_guarantee": 1, "guarantee": 1.0}
    rows = [
        trial(algorithm="exact", seconds=0.5, **exact),
        trial(algorithm="igraph", work=None, seconds=4.0, **exact),
    ]
    words = report(
        tmp_path, [*rows, unfinished("skipped", algorithm="networkx", message="unit weights only")]
    )
    assert "exact (guarantee 1) is 8.0 times as fast as igraph (guarantee 1), in one timing each" in words
    assert "unit weights only" in words
    assert names(tmp_path / "figures") == ["speed-gnm-uniform-m1000.pdf", "speed-gnm-uniform-m1000.png"]


@pytest.mark.parametrize(
    "rows",
    [
        [],
        [unfinished("error", n=None, m=None, M=None, girth=None, graph_hash=None)],
        [unfinished("timeout", n=n, M=M) for n in (10, 20, 40) for M in (1, 2)],
        [trial(n=n, m=0, work=0, seconds=0.0, girth=math.inf, weight=math.inf) for n in (0, 1, 2, 3)],
        [trial(girth=None, ratio=None, guarantee=None, declared_guarantee=None, work=None)],
        [trial(girth=0.0, ratio=math.inf, guarantee=math.inf, M=M) for M in (1, 2**53)],
        [trial(weight=1e240, ratio=1e238, guarantee=None), trial(algorithm="other")],
    ],
    ids=["empty", "no graph", "timeouts", "forests", "no girth", "girth 0", "huge ratio"],
)
def test_degenerate_runs_still_get_every_file(tmp_path, rows):
    words = report(tmp_path, rows)
    assert len(pd.read_csv(tmp_path / "trials.csv")) == len(rows)
    assert {"exponent", "low", "high", "metric"} <= set(pd.read_csv(tmp_path / "exponents.csv"))
    assert not re.search(r"\b(nan|None\b[^.:]|inf)\b", words.partition("const words")[0])
    assert all(row["trial"] in words for row in rows if row["status"] != "ok")


def test_a_set_of_files_opens_with_its_profile_and_has_the_best_in_bold(tmp_path):
    rows = on_files({"a": [1.0, 1.0, 2.0]}, clock="program") + on_files({"b": [2.0, None, 0.5]})
    words = report(tmp_path, rows)
    assert {name.partition("-")[0] for name in names(tmp_path / "figures")} == {
        "profile",
        "slowdowns",
        "versus",
    }
    assert words.index("Performance profile over 3 graphs") < words.index("Each algorithm's time over")
    assert "returned a lightest cycle every time" in words
    assert "The times of a are by the program's own clock" in words
    printed = (tmp_path / "tables" / "instances.tex").read_text()
    assert r"file1 & 20 & 400 & 100 & \textbf{1.00 s} & 1.000 & \textgreater{} 4 s &" in printed
    assert pd.read_csv(tmp_path / "instances.csv").girth.tolist() == [100] * 3


def test_two_unlike_runs_are_tabulated_apart(tmp_path):
    rows = [trial(algorithm="a", n=50, weight=190.0, ratio=1.9), trial(algorithm="a"), trial(algorithm="b")]
    assert "did not all run the same graphs" in report(tmp_path, rows)
    shared, others = (tmp_path / "tables" / "ratios.tex").read_text().split("other graphs")
    assert "1.900" not in shared
    assert re.search(r"a \$\\S\$ & 50\{--\}100 & 2 &.*1\.900", others)
