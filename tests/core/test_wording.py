"""A sentence that only a rare study needs must not be found missing by that study."""

import ast
import string
from importlib import import_module

from studies import ROOT

from beanalysis.core.wording import sentences

# The entries that each method takes from below its key.
PARTS = {
    "say": [""],
    "shell": [".title", ".note", ".empty"],
    "figure": [".title", ".note"],
    "not_supplied": [".title", ".needs"],
}


def calls():
    """Each call with a literal key, with the sentences of the `Wording` on which it is made."""
    for path in sorted((ROOT / "beanalysis").rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            is_call = isinstance(node, ast.Call) and getattr(node.func, "attr", "") in PARTS and node.args
            if is_call and isinstance(node.args[0], ast.Constant) and getattr(node.func.value, "id", "").isupper():
                module = import_module(".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"))
                yield node, sentences(getattr(module, node.func.value.id).name)


def test_every_sentence_that_the_code_names_exists_and_is_given_its_blanks():
    faults, counted = [], 0
    for call, entries in calls():
        key, parts, given = call.args[0].value, PARTS[call.func.attr], {each.arg for each in call.keywords}
        if key + parts[0] not in entries:
            faults.append(key)
            continue
        counted += 1
        for text in (entries.get(key + part, "") for part in parts):
            blanks = {name.partition(".")[0] for _, name, _, _ in string.Formatter().parse(text) if name}
            if None not in given and not blanks <= given:
                faults.append((key, blanks - given))
    assert faults == [] and counted > 100


def test_no_conditional_words_begin_with_a_space():
    """Pandoc drops it, and two words run together."""
    documents = {path.name: path.read_text(encoding="utf-8") for path in (ROOT / "reports").rglob("*.qmd")}
    assert len(documents) > 50 and [name for name, text in documents.items() if "[ " in text] == []
