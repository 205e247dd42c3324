"""The command line. Each command imports what it needs, so that `--help` is quick."""

import signal
import subprocess
import sys
import time
import traceback
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from beanalysis import __version__, resources
from beanalysis.errors import InputError, Problem, ToolError, describe, nearest, visible

if TYPE_CHECKING:
    from beanalysis.analyses.results import Analysis

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)
StudyFile = Annotated[Path, typer.Argument(metavar="STUDY.yml", help="The study file.", show_default=False)]
Out = Annotated[Path, typer.Option("--out", metavar="DIR", help="A new folder for the output.")]
Replace = Annotated[bool, typer.Option("--replace", help="Replace an earlier package in that folder.")]
_STARTED = time.monotonic()


def _say(message: str) -> None:
    from rich.console import Console
    from rich.text import Text

    Console(stderr=True, soft_wrap=True).print(
        Text.assemble((f"[{time.monotonic() - _STARTED:5.1f} s] ", "dim"), message)
    )


def _analysis(path: Path) -> "Analysis":
    from beanalysis import analyses
    from beanalysis.inputs.load import load

    study = load(path)
    if study.warnings:
        print(describe(study.warnings), file=sys.stderr)
    return analyses.analyze(study)


def _version(asked: bool) -> None:
    if asked:
        print(f"beanalysis {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", help="Print the version.", callback=_version, is_eager=True)
    ] = False,
) -> None:
    """Statistical reports for FDA product-specific bioequivalence guidances."""


@app.command()
def render(study: StudyFile, out: Out, replace: Replace = False) -> None:
    """Write the whole package: PDF, Word, datasets and results."""
    from beanalysis.outputs.folder import check_free

    check_free(out, replace)
    _say(f"Reading and analyzing {study}")
    from beanalysis.outputs.package import write_package

    analysis = _analysis(study)
    write_package(analysis, out, _say, replace)
    _say(f"Done. Verdict: {analysis.verdict.replace('_', ' ')}")
    print(out.absolute() / "report.pdf")


@app.command()
def analyze(
    study: StudyFile, json: Annotated[bool, typer.Option("--json", help="Print results.json.")] = False
) -> None:
    """Print the criteria and the verdict. Needs no Quarto."""
    from beanalysis.outputs import manifest, terminal
    from beanalysis.tables import conclusion

    analysis = _analysis(study)
    if json:
        print(manifest.results_json(analysis), end="")
        return
    print(terminal.show(conclusion.criteria_table(analysis)))
    print(f"\nVerdict for study {analysis.study.spec.id}: {analysis.verdict.replace('_', ' ')}")
    for line in (*conclusion.reasons(analysis).items, *conclusion.flags(analysis).items):
        print(f"- {line}")


@app.command()
def check(
    study: StudyFile,
    out: Annotated[Path | None, typer.Option(metavar="FILE.xlsx", help="Also write them to a new workbook.")] = None,
) -> None:
    """Validate the study, and list every problem at once."""
    from beanalysis import analyses
    from beanalysis.inputs.load import load

    try:
        problems = analyses.analyze(load(study)).study.warnings
    except InputError as error:
        problems = error.problems
    problems = tuple(dict.fromkeys(problems))
    errors = sum(not problem.warning for problem in problems)
    if problems:
        print(describe(problems, most=None), file=sys.stderr)
    print(f"{study}: {errors} errors, {len(problems) - errors} warnings")
    if out:
        from beanalysis.outputs.spreadsheet import write_problems

        write_problems(problems, out)
    raise typer.Exit(2 if errors else 0)


@app.command()
def demo(
    name: Annotated[str, typer.Argument(help="An example; `list` names them all.")] = "dapsone",
    out: Annotated[Path | None, typer.Option("--out", metavar="DIR", help="[default: NAME-demo]")] = None,
    replace: Replace = False,
) -> None:
    """Render a bundled example, whose data are synthetic."""
    examples = {path.parent.name: path for path in sorted(resources.EXAMPLES.glob("*/study.yml"))}
    if name == "list":
        print("\n".join(examples))
    elif name in examples:
        render(examples[name], out or Path(f"{name}-demo"), replace)
    else:
        remedy = f"{nearest(name, examples)}The examples are {', '.join(examples)}."
        raise InputError(Problem("there is no such example", remedy, value=name))


@app.command()
def init(
    guidance: Annotated[str, typer.Argument(help="A guidance's name, or the path of a guidance file.")],
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="A new folder for the study.")],
    kind: Annotated[str | None, typer.Option(help="The kind of study, where the guidance has several.")] = None,
) -> None:
    """Start a study: a commented study file and empty data templates."""
    from beanalysis.outputs.starter import start_study

    start_study(guidance, kind, folder)
    print(f"Fill in {folder / 'study.yml'} and the tables beside it, then run `beanalysis check` on it.")


@app.command()
def overall(
    results: Annotated[
        list[Path], typer.Argument(help="The packages, or results.json files, of one product's studies.")
    ],
    out: Out,
    guidance: Annotated[Path | None, typer.Option(metavar="FILE", help="The guidance file, if it is your own.")] = None,
) -> None:
    """Write a product's overall conclusion: each recommended study, its verdict, and what is missing."""
    from beanalysis.outputs.overall import write_overall

    print(write_overall(results, guidance, out, _say).absolute())


@app.command(context_settings={"allow_extra_args": True, "ignore_unknown_options": True}, add_help_option=False)
def quarto(context: typer.Context) -> None:
    """Run the product's Quarto with the arguments given, to render a document by hand."""
    from beanalysis.outputs.quarto import find_quarto

    found = find_quarto(_say)
    raise typer.Exit(3 if subprocess.call([found.program, *context.args], env=found.environment) else 0)


def main() -> None:
    signal.signal(signal.SIGTERM, lambda number, frame: sys.exit(128 + number))
    for stream in (sys.stdout, sys.stderr):
        stream.reconfigure(errors="backslashreplace")  # type: ignore[union-attr]
    try:
        app(prog_name="beanalysis")
    except InputError as error:
        print(error, file=sys.stderr)
        sys.exit(2)
    except (ToolError, OSError, MemoryError) as error:
        print(f"error: {str(error) or 'out of memory'}", file=sys.stderr)
        sys.exit(3)
    except Exception as error:
        place = traceback.extract_tb(error.__traceback__)[-1]
        fault = visible(f"{error!r:.300} at {Path(place.filename).name}:{place.lineno}")
        print(
            f"error: a fault in beanalysis {__version__}, not in your data; please report it: {fault}", file=sys.stderr
        )
        sys.exit(3)
