"""What report.lua runs. It reads the outline as JSON, and writes the composed document and its links as JSON."""

import base64
import json
import sys
from dataclasses import asdict
from typing import Any

from beanalysis.core.errors import InputError
from beanalysis.publishing import handover
from beanalysis.publishing.composing import forms, setting
from beanalysis.publishing.composing.compose import Setup, compose, fixed_texts
from beanalysis.publishing.composing.numbering import numbered
from beanalysis.publishing.composing.outline import described, part_from, text_from, tidied


def _setup(encoded: str) -> Setup:
    if not encoded:
        return Setup()
    fields = json.loads(base64.b64decode(encoded))
    return Setup(**fields | {"texts": [text_from(text) for text in fields["texts"]]})


def answer(asked: dict[str, Any]) -> dict[str, Any]:
    """`links` are the keys that the document's own blocks link to. The writer's are added to them."""
    drafted = list(tidied(map(part_from, asked["parts"])))
    parts = compose(drafted, _setup(asked["setup"]))
    numbering = numbered(parts)
    form: forms.Form = forms.Word() if asked["word"] else forms.Typst()
    if asked["word"] and (awaited := handover.awaited_file()):
        outline = {"parts": [described(part) for part in parts], "fixed": fixed_texts(drafted)}
        handover.note(awaited, "outline", outline)

    linked = [*asked["links"], *(run.link for part in parts for run in getattr(part, "runs", ()) if run.link)]
    targets = {key: numbering.target(key) for key in linked}
    links = {
        key: {"target": target.key, "inline": form.link(target), "cell": form.cell_link(target)}
        for key, target in targets.items()
    }
    return {"markdown": setting.as_markdown(parts, numbering, form), "links": links}


def main() -> None:
    try:
        print(json.dumps(answer(json.loads(sys.stdin.buffer.read()))))
    except InputError as error:
        if awaited := handover.awaited_file():
            handover.note(awaited, "problems", [asdict(problem) for problem in error.problems])
        print(json.dumps({"error": str(error)}))


if __name__ == "__main__":
    main()
