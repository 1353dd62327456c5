"""Every number in the README and the findings is what the study's logs say."""

import pytest

from benchmarks.findings import documents, numbers, tables
from benchmarks.findings.study import DOCUMENTS, ROOT


def test_the_numbers_match_the_logs():
    from_logs = tables.by_name(), numbers.by_name()
    for name in DOCUMENTS:
        text = (ROOT / name).read_text(encoding="utf-8")
        assert documents.filled_in(text, *from_logs) == text
        assert documents.unbacked_numbers(text) == []


def test_a_changed_number_and_an_added_one_are_caught():
    text = "Theorem 1 is 56<!--lead--> times as fast at a factor of 2."
    assert documents.filled_in(text, {}, {"lead": "55"}) == text.replace("56", "55")
    assert documents.unbacked_numbers(text) == []
    assert len(documents.unbacked_numbers(text + " On grids it is 3.")) == 1
    with pytest.raises(KeyError):
        documents.filled_in(text, {}, {})
