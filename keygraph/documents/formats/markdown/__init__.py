"""Markdown and MDX.

What site generators add to the language is rewritten as plain Markdown first: ``containers`` line
by line, then ``inline`` and ``mdx`` outside the code blocks. ``reader`` renders the result.
"""

from keygraph.documents.formats.markdown.reader import markdown_text, read_markdown, read_mdx

__all__ = ["markdown_text", "read_markdown", "read_mdx"]
