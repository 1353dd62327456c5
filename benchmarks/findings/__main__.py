"""python -m benchmarks.findings

Rewrites the numbers, tables and figures of the findings and the README. Then see if the words still fit.
"""

import sys

from benchmarks.findings import documents, drawings, numbers, tables
from benchmarks.findings.study import DOCUMENTS, ROOT


def main() -> int:
    drawings.draw_all(ROOT / "docs/findings")
    faults = []
    for name in DOCUMENTS:
        text = (ROOT / name).read_text(encoding="utf-8")
        text = documents.filled_in(text, tables.by_name(), numbers.by_name())
        (ROOT / name).write_text(text, encoding="utf-8")
        faults += [f"{name}, not from the logs: {words}" for words in documents.unbacked_numbers(text)]
    print("\n".join(faults) or "Every number is from the logs.")
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main())
