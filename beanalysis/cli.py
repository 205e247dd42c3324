"""The command line. Each command imports what it needs, so that `--help` is quick."""

import gc
import signal
import subprocess
import sys
import time
import traceback
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from beanalysis import __version__
from beanalysis.core import resources
from beanalysis.core.errors import InputError, Problem, ToolError, describe, nearest, visible

if TYPE_CHECKING:
    from beanalysis.core.study import AnyStudy
    from beanalysis.kinds.common.kind import AnyJudgment

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)
StudyFile = Annotated[Path, typer.Argument(metavar="STUDY.yml", help="The study file.", show_default=False)]
Out = Annotated[Path, typer.Option("--out", metavar="DIR", help="A new folder for the output.")]
Replace = Annotated[bool, typer.Option("--replace", help="Replace what this command wrote there, if it is unedited.")]
_STARTED = time.monotonic()


def _say(message: str) -> None:
    from rich.console import Console
    from rich.text import Text

    Console(stderr=True, soft_wrap=True).print(
        Text.assemble((f"[{time.monotonic() - _STARTED:5.1f} s] ", "dim"), message)
    )


def _load(path: Path, blind: bool = False, prose: bool = False) -> "AnyStudy":
    from beanalysis.workflows.load import load

    study = load(path, blind, prose=prose)
    if study.warnings:
        print(describe(study.warnings), file=sys.stderr)
    for note in study.since_lock:
        print(f"warning: {note}\n  remedy: Run `beanalysis lock` again.", file=sys.stderr)
    return study


def _judge(path: Path, blind: bool = False) -> "AnyJudgment":
    from beanalysis.kinds.pipeline import judge

    return judge(_load(path, blind))


def _in_words(verdict: str) -> str:
    return verdict.replace("_", " ")


def _report(findings: dict[str, list[str]], same: str) -> None:
    for heading, lines in findings.items():
        if lines:
            print(visible("\n  ".join([f"{heading}:", *lines])))
    if any(findings.values()):
        raise typer.Exit(1)
    print(same)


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
        out = out or Path(f"{name}-demo")
        if replace and (out / "report.pdf").exists():
            from beanalysis.workflows.package import check_synthetic

            check_synthetic(out)
        render(examples[name], out, replace)
    else:
        remedy = f"{nearest(name, examples)}The examples are {', '.join(examples)}."
        raise InputError(Problem("there is no such example", remedy, value=name))


@app.command()
def init(
    guidance: Annotated[str, typer.Argument(help="A guidance's name, or the path of a guidance file.")],
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="A new folder for the study.")],
    kind: Annotated[str | None, typer.Option(help="The kind of study, where the guidance has several.")] = None,
    workflow: Annotated[
        bool, typer.Option("--workflow", help="Add a GitHub Actions workflow that verifies it.")
    ] = False,
    database: Annotated[
        Path | None, typer.Option("--from", metavar="FOLDER", help="Draft the study file from the data in this folder.")
    ] = None,
) -> None:
    """Start a study in a new folder. It gets a commented study file, empty tables, and the writer's files."""
    from beanalysis.workflows.starter import start_study

    can_be_planned = start_study(guidance, kind, folder, workflow, database)
    if database:
        print(f"Fill in each SETTLE in {folder / 'study.yml'}. `beanalysis check` on it lists those that remain.")
    else:
        print(f"Fill in {folder / 'study.yml'} and the tables beside it, then run `beanalysis check` on it.")
    if can_be_planned and not database:
        print("If the study has yet to begin, fill in `assumptions`, and run `beanalysis power` and `beanalysis plan`.")
    if not workflow:
        print("If the study will have a GitHub repository, --workflow adds a workflow that verifies its report.")


@app.command()
def power(
    study: StudyFile, json: Annotated[bool, typer.Option("--json", help="Print the values as JSON.")] = False
) -> None:
    """Find the sample size, or the power of a size. That is for the guidance's whole rule, and needs no data."""
    from beanalysis.workflows.power import power_json, power_text, sizing_of
    from beanalysis.workflows.settings import settings

    planned = settings(study, planning=True)
    sizing = sizing_of(planned, _say)
    print(power_json(planned, sizing).rstrip() if json else power_text(sizing))


@app.command()
def plan(study: StudyFile, out: Out, replace: Replace = False) -> None:
    """Write the statistical analysis plan. It has a shell of every table, and needs no data."""
    from beanalysis.workflows.plan import write_plan

    write_plan(study, out, _say, replace)
    _say(f"Done. Once it is signed, copy {out / 'plan.lock.json'} beside {study}: the report then lists any change.")
    print(out.absolute() / "sap.pdf")


@app.command()
def check(
    study: StudyFile,
    out: Annotated[Path | None, typer.Option(metavar="FILE.xlsx", help="Also write them to a new workbook.")] = None,
) -> None:
    """Validate the study, and list every problem by its cause."""
    from beanalysis.core.formats import number_of
    from beanalysis.workflows.check import is_only_planned, problems_of, problems_of_planning, write_problems

    problems = problems_of(study)
    if only_planned := is_only_planned(study, problems):
        problems = problems_of_planning(study)
    errors = sum(not problem.warning for problem in problems)
    if problems:
        print(describe(problems), file=sys.stderr)
    print(f"{study}: {number_of(errors, 'error')}, {number_of(len(problems) - errors, 'warning')}")
    if only_planned:
        print("It has no data yet, so only its settings and assumptions were checked.")
    if out:
        write_problems(problems, out)
    raise typer.Exit(2 if errors else 0)


@app.command()
def analyze(
    study: StudyFile, json: Annotated[bool, typer.Option("--json", help="Print results.json.")] = False
) -> None:
    """Print the criteria and the verdict. Needs no Quarto."""
    from beanalysis.kinds import pipeline
    from beanalysis.kinds.common.tables import conclusion
    from beanalysis.publishing import terminal
    from beanalysis.workflows.results_file import results_json

    judgment = _judge(study)
    if json:
        print(results_json(pipeline.analyze(judgment)), end="")
        return
    print(terminal.show(conclusion.criteria_table(judgment)))
    print(f"\nVerdict for study {judgment.study.spec.id}: {_in_words(judgment.verdict)}")
    for told in (conclusion.reasons, conclusion.second_analyses, conclusion.cautions):
        for line in told(judgment).items:
            print(f"- {line}")


@app.command()
def explain(study: StudyFile, subject: Annotated[str, typer.Argument(metavar="SUBJID")]) -> None:
    """Tell why a subject is in or out of each population. It also tells where each value came from."""
    from beanalysis.publishing import terminal
    from beanalysis.workflows.explain import explain

    tables = explain(_judge(study), subject)
    print("\n\n".join([f"Subject {subject}", *map(terminal.show, tables)]))


@app.command()
def keys(
    study: StudyFile, dry_run: Annotated[bool, typer.Option("--dry-run", help="Use dummy codes.")] = False
) -> None:
    """List the results and tables that a writer's text can refer to."""
    from beanalysis.workflows.keys import keys_of

    for key, text in keys_of(_judge(study, dry_run)).items():
        print(f"{key:<44} {text:.100}")


@app.command()
def review(study: StudyFile, out: Out, replace: Replace = False) -> None:
    """Write the blinded data review. It has the problems, the proposed exclusions, and a workbook for decisions."""
    from beanalysis.workflows.review import write_review

    _say(write_review(study, out, _say, replace))
    print(out.absolute() / "review.pdf")


@app.command()
def lock(
    study: StudyFile,
    reason: Annotated[str, typer.Option(help="Why; needed to relock.")] = "",
    by: Annotated[str, typer.Option(help="Who locks.")] = "",
) -> None:
    """Record the hashes of data, plan, guidance and decisions."""
    from beanalysis.workflows.locking import write_lock

    print(write_lock(study, reason, by))


@app.command()
def render(
    study: StudyFile,
    out: Out,
    replace: Replace = False,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Use dummy treatment codes, and judge nothing.")] = False,
    quick: Annotated[bool, typer.Option("--quick", help="Leave out the long listings and the datasets.")] = False,
    full_word: Annotated[bool, typer.Option("--full-word", help="Put the whole listings into the Word file.")] = False,
    filing: Annotated[bool, typer.Option("--filing", help="Add filing/: ADaM, define.xml and the rest.")] = False,
) -> None:
    """Write the whole package: PDF, Word, datasets and results."""
    from beanalysis.publishing.folder import check_free

    if quick and full_word:
        raise InputError(
            Problem("--quick leaves out the listings, and --full-word asks for them", "Give one of the two.")
        )
    if filing and (dry_run or quick):
        why = "a dry run has dummy treatment codes" if dry_run else "--quick leaves out the listings and the datasets"
        raise InputError(Problem(f"{why}, and is never filed", "Leave out --filing, or the other option."))
    check_free(out, replace)
    _say(f"Reading {study}")
    from beanalysis.workflows.package import FILING, FULL_WORD, QUICK, write_package

    options = [option for option, given in ((QUICK, quick), (FULL_WORD, full_word), (FILING, filing)) if given]
    verdict = write_package(_load(study, dry_run, prose=True), out, _say, replace, options)
    _say("Done. A dry run has no verdict." if dry_run else f"Done. Verdict: {_in_words(verdict)}")
    print(out.absolute() / "report.pdf")


@app.command()
def edits(
    study: StudyFile,
    edited: Annotated[Path, typer.Argument(metavar="EDITED.docx", help="A report.docx that a writer has changed.")],
) -> None:
    """Take a writer's changes in Word back into the study's text."""
    from beanalysis.workflows.edits import take_edits

    print(visible(take_edits(study, edited)))


@app.command()
def overall(
    results: Annotated[
        list[Path], typer.Argument(help="The packages, or results.json files, of one product's studies.")
    ],
    out: Out,
    guidance: Annotated[Path | None, typer.Option(metavar="FILE", help="The guidance file, if it is your own.")] = None,
    style: Annotated[
        Path | None, typer.Option(metavar="STUDY.yml", help="Take the house style and the signatories of this study.")
    ] = None,
    replace: Replace = False,
) -> None:
    """Write a product's overall conclusion. It has each recommended study, its verdict, and what is missing."""
    from beanalysis.workflows.overall import write_overall

    print(write_overall(results, guidance, out, _say, replace, style).absolute())


@app.command()
def verify(
    study: StudyFile,
    package: Annotated[Path, typer.Argument(metavar="DIR", help="A package; or a results.json, for numbers alone.")],
) -> None:
    """Make a package again, and compare. The numbers come first, and then the bytes."""
    from beanalysis.workflows.verify import verify

    same = "numbers and bytes" if package.is_dir() else "numbers"
    _report(verify(study, package, _say), f"Verified: the same {same}.")


@app.command()
def diff(
    first: Annotated[Path, typer.Argument(metavar="DIR1")], second: Annotated[Path, typer.Argument(metavar="DIR2")]
) -> None:
    """Tell what changed between two packages. That covers results, populations and sentences."""
    from beanalysis.workflows.diff import diff

    _report(diff(first, second), "The packages are the same.")


@app.command()
def reanalyze(
    study: StudyFile,
    out: Out,
    exclude_site: Annotated[list[str] | None, typer.Option(metavar="SITEID", help="May be repeated.")] = None,
    exclude_subject: Annotated[list[str] | None, typer.Option(metavar="SUBJID", help="May be repeated.")] = None,
    plan: Annotated[list[str] | None, typer.Option(metavar="NAME=VALUE", help="Another choice of the plan.")] = None,
    original: Annotated[Path | None, typer.Option(metavar="DIR", help="The filed package, to compare with.")] = None,
    reason: Annotated[str, typer.Option(help="Who asked, and why.")] = "",
    replace: Replace = False,
) -> None:
    """Write a post hoc addendum. It has the original and the new results side by side."""
    from beanalysis.workflows.addendum import Request, write_addendum

    request = Request(exclude_site or [], exclude_subject or [], plan or [], reason)
    verdict = write_addendum(study, request, original, out, _say, replace)
    _say(f"Done. Post hoc verdict: {_in_words(verdict)}")
    print(out.absolute() / "addendum.pdf")


@app.command()
def qualify(
    folders: Annotated[
        list[Path] | None, typer.Argument(metavar="[FOLDER]...", help="Studies with expected.json.")
    ] = None,
    out: Out = Path("qualification"),
    replace: Replace = False,
) -> None:
    """Qualify this installation on reference studies. It writes a PDF of the expected values beside the observed."""
    from beanalysis.workflows import qualification

    runs = qualification.qualify(folders or [], out, _say, replace)
    print(out.absolute() / "qualification.pdf")
    _report({f"{run.case.name} differs in": run.failed for run in runs}, f"Qualified: all {len(runs)} studies agree.")


@app.command()
def documents(folder: Annotated[Path, typer.Argument(metavar="DIR", help="A new folder for them.")]) -> None:
    """Copy out the Quarto documents, for a team that wants its own."""
    from beanalysis.workflows.documents import copy_documents

    copy_documents(folder)
    print(f"Name {folder} under `documents` in the study file. Keep only the files that you change.")


@app.command(context_settings={"allow_extra_args": True, "ignore_unknown_options": True}, add_help_option=False)
def quarto(context: typer.Context) -> None:
    """Run the product's Quarto, to render a document by hand."""
    from beanalysis.publishing.quarto import find_quarto

    installed = find_quarto(_say)
    raise typer.Exit(3 if subprocess.call([installed.program, *context.args], env=installed.environment) else 0)


def _run_command() -> None:
    try:
        app(prog_name="beanalysis")
    finally:
        sys.stdout.flush()  # so that a full disk under redirected output is told like any other failure


def _failure_of_the_system(error: OSError) -> str:
    from beanalysis.publishing.disk import means_full

    told = ": ".join(str(part) for part in (error.filename, error.strerror or error) if part)
    if means_full(error):
        return f"{told}\n  remedy: Free some space on the disk, and run the command again."
    return told


def main() -> None:
    gc.set_threshold(100_000)  # a study is millions of small objects that all stay in use
    signal.signal(signal.SIGTERM, lambda number, frame: sys.exit(128 + number))
    for stream in (sys.stdout, sys.stderr):
        stream.reconfigure(errors="backslashreplace", newline="\n")  # type: ignore[union-attr]
    try:
        _run_command()
    except InputError as error:
        print(error, file=sys.stderr)
        sys.exit(2)
    except OSError as error:
        print(f"error: {_failure_of_the_system(error)}", file=sys.stderr)
        sys.exit(3)
    except (ToolError, MemoryError) as error:
        print(f"error: {str(error) or 'out of memory'}", file=sys.stderr)
        sys.exit(3)
    except Exception as error:
        place = traceback.extract_tb(error.__traceback__)[-1]
        fault = visible(f"{error!r:.300} at {Path(place.filename).name}:{place.lineno}")
        print(
            f"error: a fault in beanalysis {__version__}, not in your data; please report it: {fault}", file=sys.stderr
        )
        sys.exit(3)
    finally:
        gc.freeze()  # or Python would spend half a second on collecting what it is about to leave
