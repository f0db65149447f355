"""Imports point one way, as docs/architecture.md says, and the public names are the listed ones."""

import ast
import re
from pathlib import Path

import networkx as nx

import keygraph

PACKAGE = Path(__file__).parents[1] / "keygraph"
SOURCES = [path for path in PACKAGE.rglob("*") if path.suffix in {".py", ".pyx", ".pxd"}]

# A part may import only from itself and from the layers below its own.
LAYERS = [
    {"__main__"},
    {"cli"},
    {"integrations", "report", "training"},
    {"evaluation", "jobs"},
    {"collection"},
    {"keywords"},
    {"text", "graph", "documents"},
    {"tables"},
    {"decoding", "parallel"},
    {"codepages", "workers"},
    {"_table"},
    {"errors", "_arrays", "_room", "__version__"},
]
DEPTH = {part: depth for depth, layer in enumerate(LAYERS) for part in layer}
IMPORT = re.compile(r"^\s*(?:from|c?import) keygraph(?:\.| import )(\w+)", re.MULTILINE)
FROM_IMPORT = re.compile(r"^\s*from (keygraph[\w.]*) c?import (\([^)]*\)|.*)", re.MULTILINE)


def test_imports_point_down():
    imports = {
        (path.relative_to(PACKAGE).parts[0].partition(".")[0], imported)
        for path in SOURCES
        if path != PACKAGE / "__init__.py"
        for imported in IMPORT.findall(path.read_text(encoding="utf-8"))
    }
    assert ("keywords", "graph") in imports
    assert [(a, b) for a, b in imports if a != b and DEPTH[a] >= DEPTH[b]] == []


def test_no_modules_import_each_other_in_a_ring_even_for_types():
    def module(path):
        parts = path.relative_to(PACKAGE.parent).with_suffix("").parts
        return ".".join(parts).removesuffix(".__init__")

    files = [*SOURCES, *PACKAGE.rglob("*.pyi")]
    modules, graph = set(map(module, files)), nx.DiGraph()
    for path in files:
        for source, names in FROM_IMPORT.findall(path.read_text(encoding="utf-8")):
            for name in re.findall(r"\w+", names):
                target = f"{source}.{name}" if f"{source}.{name}" in modules else source
                graph.add_edge(module(path), target)
    graph.remove_node("keygraph")  # It imports each of its names only on first use.
    assert graph.has_edge("keygraph.keywords.pipeline", "keygraph.text.reading")
    assert [ring for ring in nx.strongly_connected_components(graph) if len(ring) > 1] == []


def test_every_kernel_has_a_stub():
    kernels = [path for path in SOURCES if path.suffix == ".pyx"]
    assert kernels
    assert [path for path in kernels if not path.with_suffix(".pyi").exists()] == []


def test_every_public_name_loads_and_is_known_to_type_checkers_and_the_manual():
    tree = ast.parse((PACKAGE / "__init__.py").read_text(encoding="utf-8"))
    typed = {node.asname for node in ast.walk(tree) if isinstance(node, ast.alias)} - {None}
    assert typed == set(keygraph.__all__)
    manual = (PACKAGE.parent / "docs" / "python.md").read_text(encoding="utf-8")
    for name in keygraph.__all__:
        assert getattr(keygraph, name).__doc__
        assert f"`{name}" in manual
