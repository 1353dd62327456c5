"""girthbench replay DIR TRIAL"""

from girthbench.cli.options import add_plugin_option, parser_for


def main(argv: list[str]) -> int:
    parser = parser_for("replay")
    parser.add_argument(
        "folder", metavar="DIR", help="a result folder; the plugin files that it names are run"
    )
    parser.add_argument("trial", metavar="TRIAL", help="an id from trials.csv, or its start")
    add_plugin_option(parser)
    parser.add_argument("--file", metavar="FILE", help="the trial's input file, if it has moved")
    parser.add_argument("-o", "--output", metavar="FILE", help="also write the trial's graph here")
    parser.add_argument(
        "--debug", action="store_true", help="run it in this process, without limits, for pdb and profilers"
    )
    options = parser.parse_args(argv)

    from girthbench.experiment.replay import replay_trials
    from girthbench.support.text import printable_lines

    (replay,) = replay_trials(
        options.folder, [options.trial], options.plugin, options.file, options.output, options.debug
    )
    print(printable_lines(replay.account()))
    return 0 if replay.matches else 1
