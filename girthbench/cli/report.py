"""`girthbench report DIR`"""

from girthbench.cli.options import parser_for


def main(argv: list[str]) -> int:
    parser = parser_for("report")
    parser.add_argument("folder", metavar="DIR", help="a result folder, as written by `girthbench run`")
    parser.add_argument("--all-figures", action="store_true", help="draw every setting of a large sweep")
    arguments = parser.parse_args(argv)

    from girthbench.cli.output.summary import print_summary
    from girthbench.report.build import build_report
    from girthbench.store.rows import open_index
    from girthbench.store.superseded import describe_superseded
    from girthbench.support.text import printable_lines

    build_report(arguments.folder, arguments.all_figures)
    print_summary(arguments.folder)
    if lines := describe_superseded(open_index(arguments.folder)):
        print(printable_lines("\n".join(lines)))
    return 0
