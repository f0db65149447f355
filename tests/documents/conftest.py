import pytest

from keygraph.documents.reader import Finder


@pytest.fixture
def warned():
    """The warnings of `read`, in order."""
    return []


@pytest.fixture
def read(tmp_path, monkeypatch, warned):
    """Save a file and give its documents and failures."""
    monkeypatch.chdir(tmp_path)

    def read(name, content, **options):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        sources = Finder(**options, warn=warned.append).find([name])
        return [source.read(warned.append) for source in sources]

    return read


@pytest.fixture
def prose(read):
    """Save a file of one document and give its paragraphs."""

    def prose(name, content, **options):
        [document] = read(name, content, **options)
        assert hasattr(document, "text"), document
        return document.text.split("\n\n")

    return prose
