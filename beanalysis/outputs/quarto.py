"""Finding Quarto, and running it and its Typst in a workspace."""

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

from beanalysis.errors import InputError, Problem, ToolError
from beanalysis.outputs import install

OLDEST = (1, 9)


@dataclass(frozen=True)
class Quarto:
    program: str
    typst: tuple[str, ...]
    pandoc: tuple[str, ...]
    variables: Mapping[str, str]
    versions: Mapping[str, str]

    @property
    def environment(self) -> dict[str, str]:
        return (
            os.environ | dict(self.variables) | {"QUARTO_PYTHON": sys.executable, "TYPST_IGNORE_SYSTEM_FONTS": "true"}
        )


def find_quarto(say: Callable[[str], None]) -> Quarto:
    """The user's own if BEANALYSIS_QUARTO names it or the pinned build does not exist for this platform."""
    named = os.environ.get("BEANALYSIS_QUARTO")
    if named or (sys.platform, platform.machine()) != ("linux", "x86_64"):
        return _users(named or "quarto")
    prefix = install.ensure_installed(say)
    places = {"DENO": "bin/deno", "DENO_DOM": "lib/deno_dom.so", "PANDOC": "bin/pandoc", "TYPST": "bin/typst"}
    places |= {"ESBUILD": "bin/esbuild", "DART_SASS": "bin/sass", "SHARE_PATH": "share/quarto"}
    return Quarto(
        str(prefix / "bin/quarto"),
        (str(prefix / "bin/typst"),),
        (str(prefix / "bin/pandoc"),),
        {f"QUARTO_{name}": str(prefix / place) for name, place in places.items()},
        {name: install.VERSIONS[name] for name in ("quarto", "pandoc", "typst")},
    )


def _users(name: str) -> Quarto:
    remedy = f"Install Quarto {install.VERSIONS['quarto']}, and put it on PATH or set BEANALYSIS_QUARTO to its program."
    if not (found := shutil.which(name)):
        raise ToolError(f"There is no program '{name}'. {remedy}")
    program, versions = str(Path(found).absolute()), {}
    for tool, words in (("quarto", []), ("pandoc", ["pandoc"]), ("typst", ["typst"])):
        said = subprocess.run([program, *words, "--version"], capture_output=True, text=True, check=False)
        if said.returncode or not (version := re.search(r"\d+\.\d+[.\d]*", said.stdout + said.stderr)):
            raise ToolError(f"'{name}' did not give the version of {tool}. {remedy}")
        versions[tool] = version[0]
    if tuple(map(int, versions["quarto"].split(".")[:2])) < OLDEST:
        raise ToolError(f"Quarto {versions['quarto']} is too old. {remedy}")
    return Quarto(program, (program, "typst"), (program, "pandoc"), {}, versions)


class Runner:
    """Runs the tools in one workspace, with nothing from the user's settings or the clock to change the result."""

    def __init__(self, quarto: Quarto, folder: Path, day: date, variables: Mapping[str, str]) -> None:
        self.quarto, self.folder = quarto, folder
        private = folder / ".private"
        private.mkdir(exist_ok=True)
        foreign = ("JUPYTER_", "QUARTO_PROFILE", "TYPST_FONT", "MPLBACKEND")
        self.environment = {k: v for k, v in quarto.environment.items() if not k.startswith(foreign)} | dict(variables)
        self.environment |= dict.fromkeys(
            ("TMPDIR", "JUPYTER_DATA_DIR", "JUPYTER_CONFIG_DIR", "IPYTHONDIR"), str(private)
        )
        self.environment |= {
            "SOURCE_DATE_EPOCH": str(86400 * (day - date(1970, 1, 1)).days),
            "TZ": "UTC",
            "PYTHONUTF8": "1",
        }

    def _run(self, *command: str) -> None:
        done = subprocess.run(
            command,
            cwd=self.folder,
            env=self.environment,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            check=False,
        )
        if done.returncode:
            said = re.sub(r"\x1b\[[0-9;]*m", "", done.stdout.decode(errors="replace"))
            if target := re.search("error: a link has no target: (.*)", said):
                remedy = "Correct the link in the writer's text, your own document or the guidance's checklist."
                raise InputError(Problem("this report has no such section, table or figure", remedy, value=target[1]))
            lines = [
                line[:300] for line in said.splitlines() if line.strip() and not re.match(r"\s+(at |Cell \d)", line)
            ]
            raise ToolError("\n".join([f"{Path(command[0]).name} failed with status {done.returncode}:", *lines[-20:]]))

    def execute(self, document: Path) -> tuple[Path, Path]:
        """Run a document's code, once. Gives its Typst source, and the executed Markdown for other formats."""
        options = ["--to", "typst", "-M", "keep-md:true", "-M", "output-ext:typ"]
        self._run(self.quarto.program, "render", str(document), *options)
        executed = document.with_suffix(".typst.md").rename(document.with_name("executed.md"))
        return document.with_suffix(".typ"), executed

    def to_word(self, executed: Path, template: Path | None, own: bool) -> Path:
        """Quarto's pandoc alone is much quicker; only a team's `own` documents may need the rest."""
        out = executed.with_suffix(".docx")
        if own:
            options = ["-M", f"reference-doc:{template.name}"] if template else []
            self._run(self.quarto.program, "render", str(executed), "--to", "docx", *options)
        else:
            options = [
                "--lua-filter",
                "reports/_style/report.lua",
                *([f"--reference-doc={template}"] if template else []),
            ]
            self._run(
                *self.quarto.pandoc,
                str(executed),
                "--data-dir",
                str(self.folder),
                "-M",
                "lang=en",
                "-o",
                str(out),
                *options,
            )
        return out

    def compile(self, source: Path, out: Path, **inputs: str) -> Path:
        options = [word for name, value in inputs.items() for word in ("--input", f"{name}={value}")]
        self._run(
            *self.quarto.typst, "compile", "--root", str(self.folder), "--no-pdf-tags", *options, str(source), str(out)
        )
        return out
