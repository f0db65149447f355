"""Lists the public interface of the keygraph that is installed, as one line for each fact.

`interface.txt` holds the lines of release 1. A later release may add lines, and must lose none.
"""

import argparse
import contextlib
import dataclasses
import inspect
import io
import json
import re
from importlib import import_module
from itertools import product
from pathlib import Path
from string import ascii_lowercase

import keygraph
from keygraph.cli.main import COMMANDS, main

CORPORA = Path(__file__).parents[2] / "corpora"
GOLD = str(CORPORA / "sample.jsonl")
DOCUMENT = str(CORPORA / "sample" / "coral-bleaching.txt")
GRAPH = str(CORPORA / "graphs" / "trees.csv")

MODULES = ["keygraph", "keygraph.evaluation", "keygraph.documents", "keygraph.integrations.dask"]
SPECIAL_METHODS = {"__getitem__", "__iter__", "__len__", "_repr_html_"}


def python_names():
    """Each public name, with its parameters, methods and attributes."""
    for module_name in MODULES:
        module = import_module(module_name)
        for name in module.__all__:
            value, where = getattr(module, name), f"{module_name}.{name}"
            if inspect.isclass(value):
                yield from _class(where, value)
            elif callable(value):
                yield from _signature(where, value)
    yield f"keygraph.__version__: {type(keygraph.__version__).__name__}"


def option_values():
    """The methods and languages that an extractor accepts."""
    values = [("method", method) for method in ("tgds", "core", "learned")]
    values += [("lang", first + second) for first, second in product(ascii_lowercase, repeat=2)]
    for option, value in values:
        with contextlib.suppress(keygraph.KeygraphError):
            keygraph.Extractor(**{option: value})
            yield f"keygraph.Extractor({option}): accepts {value}"


def python_results():
    """The fields of the results that are not instances of keygraph's own classes."""
    text = Path(DOCUMENT).read_text(encoding="utf-8")
    table = keygraph.to_dataframe([keygraph.extract_keywords(text)])
    yield from _columns("keygraph.to_dataframe()", table.columns)
    yield from _graph("keygraph.graph_of_words()", keygraph.graph_of_words(text, 3))
    yield from _graph("keygraph.Explanation.graph", keygraph.explain(text).graph)
    result = keygraph.evaluation.evaluate("tgds", GOLD)
    yield from _fields("keygraph.evaluation.Evaluation.details()", result.details())
    for part in result.signature.split("|"):
        yield f"keygraph.evaluation.Evaluation.signature: names {part.partition(':')[0]}"
    for name in vars(keygraph.KeywordVectorizer().fit([text])):
        if not name.startswith("_"):
            yield f"keygraph.KeywordVectorizer.{name}: attribute once fitted"


def spacy_component():
    """The component's config, and what it puts on a Doc."""
    import spacy

    nlp = spacy.blank("en")
    nlp.add_pipe("keygraph")
    for name, default in nlp.get_factory_meta("keygraph").default_config.items():
        yield f"spaCy config {name}: default {json.dumps(default)}"
    doc = nlp(Path(DOCUMENT).read_text(encoding="utf-8"))
    yield f"spaCy doc._.keywords: list of {type(doc._.keywords[0]).__name__}"
    for name, group in doc.spans.items():
        yield f"spaCy doc.spans[{name}]: label {group[0].label_}"
        yield from _fields(f"spaCy doc.spans[{name}].attrs.scores", group.attrs["scores"])


def flags():
    """Each command's arguments."""
    yield f"keygraph --version: prints {_printed('--version').split()[0]}"
    for command in COMMANDS:
        parser = argparse.ArgumentParser(add_help=False)
        import_module(f"keygraph.cli.{command}").add_arguments(parser)
        required = []
        for action in parser._actions:
            names = action.option_strings or [action.metavar]
            if action.required and action.nargs != "*":
                required.append(names[-1])
            for name in names:
                yield from _flag(f"keygraph {command} {name}", action)
        yield f"keygraph {command}: requires {', '.join(required) or 'nothing'}"


def command_output():
    """The fields of each command's formats. It writes a model into the current folder."""
    extract = ["extract", DOCUMENT, "missing.txt", "--format"]
    evaluate = ["evaluate", GOLD, "--against", "core", "--details", "--format"]
    for argv in [*extract, "jsonl"], ["dense", GRAPH, "--format", "json"]:
        for line in _printed(*argv).splitlines():
            yield from _fields(f"keygraph {argv[0]} as {argv[-1]} ", json.loads(line))
    yield from _fields("keygraph evaluate as json ", json.loads(_printed(*evaluate, "json")))
    header = _printed(*extract, "csv").splitlines()[0]
    yield from _columns("keygraph extract as csv", header.split(","))

    tables = [
        ([*extract, "table"], "keyword"),
        ([*evaluate, "table"], "system"),
        (["dense", GRAPH], "size"),
        (["train", GOLD, "-o", "trained.npz"], "method"),
    ]
    for argv, first_heading in tables:
        headings = re.search(rf"^ *({first_heading}  .*)", _printed(*argv), re.MULTILINE)[1]
        for heading in re.split(" {2,}", headings):
            yield f"keygraph {argv[0]} as table: heading {heading}"

    # A resumed report keeps the script that it was begun with, which reads these fields.
    page = _printed("report", DOCUMENT, "missing.txt", "-o", "-")
    for data in re.findall(r'<script type="application/json">(.*)</script>', page):
        for name in json.loads(data):
            yield f"keygraph report: data field {name}"


PARTS = [python_names, option_values, python_results, spacy_component, flags, command_output]


def _class(where, cls):
    yield f"{where}: class"
    own = [base for base in cls.__mro__ if base.__module__.startswith("keygraph")]
    for base in cls.__bases__:
        if base not in own and base is not object:
            yield f"{where}: a kind of {base.__name__}"
    # Only `explain` makes an Explanation, and an exception takes any arguments.
    if cls is not keygraph.Explanation and not issubclass(cls, Exception):
        yield from _signature(where, cls)
    names = {name for base in own for name in vars(base)}
    if dataclasses.is_dataclass(cls):
        yield f"{where}: dataclass"
        names |= {field.name for field in dataclasses.fields(cls)}
    for name in names:
        if name.startswith("_") and name not in SPECIAL_METHODS:
            continue
        if inspect.isfunction(member := getattr(cls, name, None)):
            yield from _signature(f"{where}.{name}", member)
        else:
            yield f"{where}.{name}: attribute"


def _signature(where, function):
    required = []
    for position, parameter in enumerate(inspect.signature(function).parameters.values()):
        name, kind = parameter.name, parameter.kind
        if name.startswith("_"):
            continue
        facts = [kind.description]
        if kind in (parameter.POSITIONAL_ONLY, parameter.POSITIONAL_OR_KEYWORD):
            facts.append(f"position {position}")
        if parameter.default is not parameter.empty:
            facts.append(f"default {parameter.default!r}")
        elif kind not in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD):
            required.append(name)
        yield f"{where}({name}): {', '.join(facts)}"
    yield f"{where}: requires {', '.join(required) or 'nothing'}"


def _flag(where, action):
    count = {None: "1", "*": "any number of", "+": "1 or more"}.get(action.nargs, action.nargs)
    yield f"{where}: takes {count} values, default {action.default!r}"
    if isinstance(action, argparse._AppendAction):
        yield f"{where}: may be repeated"
    for choice in action.choices or ():
        yield f"{where}: accepts {choice}"


def _printed(*argv):
    with (
        contextlib.redirect_stdout(io.StringIO()) as output,
        contextlib.redirect_stderr(io.StringIO()),
        contextlib.suppress(SystemExit),
    ):
        main(argv)
    return output.getvalue()


def _fields(where, value):
    """The path and type of each value within plain data."""
    if isinstance(value, dict):
        for name, inner in value.items():
            yield from _fields(f"{where}.{name}", inner)
    elif isinstance(value, list | tuple):
        yield f"{where}: list"
        # The type of what a list holds is left out for lists that better keywords could empty.
        if not where.endswith((".hits", ".wrong", ".missed")):
            for inner in value:
                yield from _fields(f"{where}[]", inner)
    else:
        yield f"{where}: {type(value).__name__}"


def _columns(where, names):
    return (f"{where}: column {position} is {name}" for position, name in enumerate(names))


def _graph(where, graph):
    yield from _fields(f"{where} node", next(iter(graph.nodes.values())))
    yield from _fields(f"{where} edge", next(iter(graph.edges.values())))
