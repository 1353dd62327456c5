"""What one figure shows: a setting, and as many of its algorithms as can be told apart, under their names."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Generic, NamedTuple, TypeVar

import pandas as pd
from matplotlib.axes import Axes

from girthbench.analysis.catalogue import Catalogue, with_remark
from girthbench.analysis.parameters import plain_number
from girthbench.analysis.series import in_setting
from girthbench.errors import InputError
from girthbench.report import wording
from girthbench.report.figures.font import drawable
from girthbench.report.figures.style import Style, Styles

MOST_VARIANTS = 24
_MOST_WITH_OWN_EPSILON = 2
_LONGEST_NAME = 120  # letters; a name may take several lines

Statistics = TypeVar("Statistics", bound=Catalogue, covariant=True)


class Setting(NamedTuple):
    """A kind of graph with one M and one ε."""

    graphs: int
    M: float
    epsilon: float


_NO_SETTING = Setting(-1, math.nan, math.nan)  # for a figure over many kinds of graph


class Unsupported(InputError):
    """The trials hold nothing for this figure to show."""


@dataclass(frozen=True)
class View(Generic[Statistics]):
    """A figure's statistics, styles and names, and the user's axes if there are any."""

    statistics: Statistics
    styles: Styles
    setting: Setting = _NO_SETTING
    labels: Mapping[str, str] = field(default_factory=dict)
    axes: Sequence[Axes] = ()

    def rows(self, table: pd.DataFrame) -> pd.DataFrame:
        return in_setting(table, self.setting)

    def limit(self, variants: Collection[int]) -> pd.Index:
        """Of too many variants, the first of each algorithm are kept."""
        listed = self.statistics.variants.loc[sorted(set(variants))]
        return listed.groupby("algorithm").cumcount().sort_values(kind="stable").index[:MOST_VARIANTS]

    def select(self, rows: pd.DataFrame, *remarks: str) -> tuple[pd.DataFrame, str, dict[int, str]]:
        """The rows to draw, a title, and each variant's name. ε is named with the few that use it, if any."""
        kept = self.limit(rows.variant)
        names = {variant: self.name(variant) for variant in sorted(kept)}
        users = self.statistics.epsilon_users(self.setting.graphs, kept)
        if (
            len(users) <= _MOST_WITH_OWN_EPSILON
            and len(users) < len(kept)
            and not pd.isna(self.setting.epsilon)
        ):
            names |= {variant: self.name(variant, self.setting.epsilon) for variant in users}
            users = []
        words = [self.title(users), *remarks]
        if len(kept) < rows.variant.nunique():
            words.append(f"{len(kept)} of {rows.variant.nunique():,} algorithms")
        return rows[rows.variant.isin(kept)].sort_values("variant", kind="stable"), ", ".join(words), names

    def title(self, among: Collection[int] = ()) -> str:
        graphs = self.statistics.graphs.loc[self.setting.graphs]
        after = self.statistics.setting_label(self.setting, "display", among).removeprefix(graphs.display)
        return self.graphs_name(self.setting.graphs) + after

    def graphs_name(self, graphs: int) -> str:
        row = self.statistics.graphs.loc[graphs]
        return self._relabel(row, row.family).replace("\n", " ")

    def name(self, variant: int, epsilon: float = math.nan) -> str:
        row = self.statistics.variants.loc[variant]
        name = self._relabel(row, row.algorithm)
        if not math.isnan(epsilon):
            name = with_remark(name, f"ε={plain_number(epsilon)}", row.suffix)
        return drawable(name, _LONGEST_NAME)

    def entrant_name(self, entrant: Any) -> str:
        return self.name(entrant.variant, entrant.epsilon if entrant.several else math.nan)

    def line(self, variant: int, shift: int = 0) -> Style:
        row = self.statistics.variants.loc[variant]
        return self.styles.of(row.algorithm, row.params, shift)

    def marker(self, variant: int, shift: int = 0) -> Style:
        return self.line(variant, shift) | {"linestyle": "none"}

    def _relabel(self, row: pd.Series, plugin: str) -> str:
        """The user may rename a plugin, which keeps its parameters, or one variant as a whole."""
        if row.label != plugin and row.label in self.labels:
            return self.labels[row.label]
        return self.labels[plugin] + row.suffix if plugin in self.labels else row.display


def sizes_named(n: pd.Series) -> str:
    return f"n={wording.size_range(n.min(), n.max())}"


def seeds_named(seeds: pd.Series) -> str:
    """How the points were averaged, for a caption."""
    seeds = seeds[seeds > 0]
    if not seeds.max() > 1:
        return "one trial for each point"
    return f"geometric means of {wording.size_range(seeds.min(), seeds.max())} seeds with their range"
