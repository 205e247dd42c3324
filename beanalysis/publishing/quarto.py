"""Finding Quarto, and running it and its Typst in a workspace."""

import errno
import json
import os
import platform
import re
import shutil
import subprocess
import sys
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from beanalysis.core.errors import InputError, Problem, ToolError
from beanalysis.publishing import disk, fonts, handover, install

OLDEST = (1, 9)
# Where the pinned Quarto finds its tools, without being activated.
_PLACES = {
    "DENO": "bin/deno",
    "DENO_DOM": "lib/deno_dom.so",
    "PANDOC": "bin/pandoc",
    "TYPST": "bin/typst",
    "ESBUILD": "bin/esbuild",
    "DART_SASS": "bin/sass",
    "SHARE_PATH": "share/quarto",
}


@dataclass(frozen=True)
class Quarto:
    program: str
    typst: tuple[str, ...]
    pandoc: tuple[str, ...]
    variables: Mapping[str, str]
    versions: Mapping[str, str]

    @property
    def environment(self) -> dict[str, str]:
        return {**os.environ, **self.variables, "QUARTO_PYTHON": sys.executable, "TYPST_IGNORE_SYSTEM_FONTS": "true"}


def find_quarto(say: Callable[[str], None]) -> Quarto:
    """The user's own if BEANALYSIS_QUARTO names it or the pinned build does not exist for this platform."""
    named = os.environ.get("BEANALYSIS_QUARTO")
    if named or (sys.platform, platform.machine()) != ("linux", "x86_64"):
        return _users(named or "quarto")
    prefix = install.ensure_installed(say)
    return Quarto(
        str(prefix / "bin/quarto"),
        (str(prefix / "bin/typst"),),
        (str(prefix / "bin/pandoc"),),
        {f"QUARTO_{name}": str(prefix / place) for name, place in _PLACES.items()},
        {name: install.VERSIONS[name] for name in ("quarto", "pandoc", "typst")},
    )


def _users(name: str) -> Quarto:
    remedy = f"Install Quarto {install.VERSIONS['quarto']}, and put it on PATH or set BEANALYSIS_QUARTO to its program."
    if not (located := shutil.which(name)):
        raise ToolError(f"There is no program '{name}'. {remedy}")
    program, versions = str(Path(located).absolute()), {}
    for tool, words in (("quarto", []), ("pandoc", ["pandoc"]), ("typst", ["typst"])):
        said = subprocess.run([program, *words, "--version"], capture_output=True, errors="replace", check=False)
        if said.returncode or not (version := re.search(r"\d+\.\d+[.\d]*", said.stdout + said.stderr)):
            raise ToolError(f"'{name}' did not give the version of {tool}. {remedy}")
        versions[tool] = version[0]
    if tuple(map(int, versions["quarto"].split(".")[:2])) < OLDEST:
        raise ToolError(f"Quarto {versions['quarto']} is too old. {remedy}")
    return Quarto(program, (program, "typst"), (program, "pandoc"), {}, versions)


class Runner:
    """Runs the tools in one workspace, with nothing from the user's settings or the clock to change the result.

    They are given paths from the workspace, whose own path may have any character: Quarto takes brackets for a pattern.
    """

    def __init__(
        self, quarto: Quarto, folder: Path, day: date, variables: Mapping[str, str], own_documents: bool
    ) -> None:
        self.quarto, self.folder, self.own_documents = quarto, folder, own_documents
        private = folder / ".private"
        private.mkdir(exist_ok=True)
        foreign = ("JUPYTER_", "QUARTO_PROFILE", "TYPST_FONT", "MPLBACKEND")
        self.environment = {
            **{name: value for name, value in quarto.environment.items() if not name.startswith(foreign)},
            **variables,
            **dict.fromkeys(("TMPDIR", "TMP", "TEMP"), str(private)),
            **dict.fromkeys(("JUPYTER_DATA_DIR", "JUPYTER_CONFIG_DIR", "IPYTHONDIR"), str(private)),
            "SOURCE_DATE_EPOCH": str(86400 * (day - date(1970, 1, 1)).days),
            "TZ": "UTC",
            "PYTHONUTF8": "1",
        }

    def _run(self, *words: str | Path, within: Path | None = None) -> None:
        folder = within or self.folder
        command = [os.path.relpath(word, folder) if isinstance(word, Path) else word for word in words]
        done = subprocess.run(
            command,
            cwd=folder,
            env=self.environment,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            check=False,
        )
        if done.returncode:
            said = re.sub(r"\x1b\[[0-9;]*m", "", done.stdout.decode(errors="replace"))
            if disk.says_full(said):
                raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
            if problems := handover.noted(self.folder / handover.FILE, "problems"):
                raise InputError(*(Problem(**problem) for problem in problems))
            if fault := _fault_in_document(said, self.own_documents):
                raise InputError(fault)
            lines = [line for line in said.splitlines() if line.strip() and not re.match(r"\s+(at |Cell \d)", line)]
            heading = f"{Path(command[0]).name} failed with status {done.returncode}:"
            raise ToolError("\n".join([heading, *(line[:300] for line in lines[-20:])]))

    def execute(self, document: Path, parameters: Mapping[str, str]) -> tuple[Path, Path]:
        """Run a document's code, once. Gives its Typst source, and the executed Markdown for other formats."""
        options: list[str | Path] = ["--to", "typst", "-M", "keep-md:true", "-M", "output-ext:typ"]
        if parameters:  # as JSON, since -P would turn 007 into 7
            path = self.folder / "parameters.json"
            path.write_text(json.dumps(parameters))
            options += ["--execute-params", path]
        self._run(self.quarto.program, "render", document, *options)
        executed = document.with_suffix(".typst.md").rename(document.with_name("executed.md"))
        return document.with_suffix(".typ"), executed

    def to_word(self, executed: Path, template: Path | None) -> Path:
        """Quarto's pandoc alone is much quicker; only a team's own documents may need the rest."""
        out = executed.with_suffix(".docx")
        command: list[str | Path]
        if self.own_documents:
            command = [self.quarto.program, "render", executed, "--to", "docx"]
            if template:
                command += ["-M", f"reference-doc:{template.name}"]
        else:
            command = [*self.quarto.pandoc, executed, "--data-dir", self.folder, "-M", "lang=en"]
            command += ["--lua-filter", "_style/report.lua", "-o", out]
            if template:
                command += ["--reference-doc", template]
        self._run(*command, within=executed.parent)
        return out

    def compile(self, source: Path, out: Path, **inputs: str) -> Path:
        command = [*self.quarto.typst, "compile", "--root", ".", "--no-pdf-tags", "--font-path", fonts.FOLDER]
        for name, value in inputs.items():
            command += ["--input", f"{name}={value}"]
        self._run(*command, source, out)
        return out


def _fault_in_document(said: str, own_documents: bool) -> Problem | None:
    """What Quarto's output says is wrong with a document. A Python error is the user's only in the user's own."""
    failing = re.search(r"(?ms)^Cell In\[\d+\], line .*?^-+> *\d+ ([^\n]*)", said)
    place, code = ("a cell of the document", failing[1].strip()) if failing else ("the document", "")
    if refusal := re.search(r"(?s)InputError: error: (.*?)\n  remedy: ([^\n]*)", said):
        return Problem(refusal[1], refusal[2], place, value=code)
    errors = re.findall(r"(?m)^[\w.]*(?:Error|Exception): .*", said.partition("Executing '")[2])
    if own_documents and errors:
        return Problem(errors[-1][:300], "Correct the code in your own document.", place, value=code)
    return None
