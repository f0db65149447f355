import pytest

from keygraph.documents.format_table import text_of


def paragraphs(data, kind):
    data = data.encode() if isinstance(data, str) else data
    return text_of(data, "file", kind, None, pytest.fail).split("\n\n")


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_markdown_loses_its_syntax(newline):
    source = """---
layout: post
title: "Reef notes"
---
# Coral *reefs* {#top}
[![build](badge.svg)](ci)

Warm **water** harms [young
corals](https://example.org/target "tip") and `polyps`[^1], by $\\alpha$.
{% include banner.html %}

```python
import numpy
```

    indented code

- [x] Fish
- [Algae][ref]

| One | Two |
|---|---|
| <kbd>Three</kbd> | <!-- note --> |

[ref]: https://example.org/other
[^1]: A note.
"""
    assert paragraphs(source.replace("\n", newline), "markdown") == [
        *("Reef notes", "Coral reefs", "Warm water harms young corals and polyps , by ."),
        *("Fish", "Algae", "One", "Two", "Three", "A note."),
    ]


@pytest.mark.parametrize(
    "text",
    [
        "The city paid US$5 million for solar panels. A grant covered US$2 million.",
        "Panels cost $5 a metre and pumps $10, or $5-$10 each.",
        "Panels cost 5$ a metre and heat pumps 10$.",
        "Prices ($) of solar panels and costs ($) of pumps.",
        "Cafés are rated $$ if cheap enough and $$$ if not.",
        "Set $HOME and the search path/$PATH.",
        "太阳能板$5，热泵价格以$计。",
        "Open 10~20 days or 30~40 days, from 12:30:45, as key:value:pair.",
        "The set {coral, algae} grows.",
        "import duties fell, and exports from 'Leeds' rose.",
    ],
)
def test_prose_that_looks_like_syntax_is_kept(text):
    assert paragraphs(text, "markdown") == [text]


@pytest.mark.parametrize(
    "syntax",
    [
        "$x$",
        "$2^n + rate$",
        r"$\text{rate of flow} = \frac{a}{b}$",
        "$$\n\\sum_i a_i\n$$",
        r"\(a^2\)",
        "\\begin{align}\na &= b \\\\\n\\end{align}",
        "~~old words~~",
        ":octicons-arrow-right-24:",
        ":material-check:{ .lg .middle }",
        '{: .note target="_blank"}',
        "[@marlowick2010, p. 3]",
        "{cite:p}`marlowick2010`",
        "{{ site.baseurl }}",
        '{{< figure\n  src="a.png" >}}',
        '{{% tab title="Linux" %}}',
        "{{< highlight go >}}\nfunc main() {\n\n}\n{{< /highlight >}}",
        "{% highlight ruby %}\nputs reef\n{% endhighlight %}",
        "{% comment %}not this{% endcomment %}",
    ],
)
def test_syntax_within_a_paragraph_is_removed(syntax):
    assert paragraphs(f"Before {syntax} after.", "markdown") == ["Before after."]


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("US$5 for [solar panels](a.md) and **US$2** more", "US$5 for solar panels and US$2 more"),
        ("`$a` and `$b$` or `{{ c }}`", "$a and $b$ or {{ c }}"),
        (r"\[sic\] and \$5 or \$x\$", "[sic] and $5 or $x$"),
        ("See {ref}`the sedges <plants>`.", "See the sedges ."),
        ('A {{< tooltip text="sedge" id="s" >}} [bed]({{< ref "a" >}}).', "A sedge bed."),
        ('{% include note.html content="Clear the inlets." %}', "Clear the inlets."),
        ("Write <script> or <title> there.", "Write or there."),
        ("---\ntitle: >-\n  Rain\n  gardens\ntags: [a]\n---\n", "Rain gardens"),
        ("[TOC]\n\n- [Beds](#beds)\n\n(beds)=\n# Beds {#beds}", "Beds"),
        (
            "    A paragraph that was indented by mistake is still prose.",
            "A paragraph that was indented by mistake is still prose.",
        ),
    ],
)
def test_the_prose_within_syntax_is_kept(source, expected):
    assert paragraphs(source, "markdown") == [expected]


BODY = "Dig a [bed](a.md).\n\n```python\n!!! note\nx = 1\n```\n\n- Sow."
BOXES = {
    "admonition": ('!!! note inline end "Title"', "    ", ""),
    "without quotes": ("!!! note Title", "    ", ""),
    "tabbed in": ('!!! note "Title"\n', "\t", ""),
    "two spaces in": ('!!! note "Title"\n', "  ", ""),
    "details": ('???+ tip "Title"\n', "    ", ""),
    "tab in a box": ('!!! note "Title"\n\n    === "Linux"\n', "        ", ""),
    "box in a list": ("1.  Title\n\n    !!! warning\n", "        ", ""),
    "box in a quotation": ('> !!! note "Title"', ">     ", ""),
    "blocks": ("/// note | Title\n    open: true\n", "", "///"),
    "docusaurus": (":::tip Title", "", ":::"),
    "docusaurus 3": ("::::tip[Title]{.wide}\n:::note", "", ":::\n::::"),
    "quarto": ('::: {.callout-note title="Title"}', "", ":::"),
    "myst": ("````{admonition} Title\n:class: tip", "", "````"),
    "myst tabs": ("Title\n`````{tab-set}\n````{tab-item} Linux", "", "````\n`````"),
    "myst colons": (":::{dropdown} Title\n:open:", "", ":::\n:::{code-block} c\nint x;\n:::"),
    "github": ("Title\n\n> [!WARNING]", "> ", ""),
    "obsidian": ("> [!faq]- Title", "> ", ""),
    "html": ("<details><summary>Title</summary>\n", "", "\n</details>"),
    "html with markdown": ('Title\n\n<div class="grid" markdown>', "", "\n</div>"),
    "hugo": ('{{% notice title="Title" %}}\n', "", "{{% /notice %}}"),
    "definition": ("Title\n\n:   <b></b>\n", "    ", ""),
}


@pytest.mark.parametrize("name", BOXES)
def test_the_body_of_a_box_is_read_as_markdown(name):
    opening, margin, closing = BOXES[name]
    body = "\n".join(margin + line for line in BODY.split("\n"))
    source = f"{opening}\n{body}\n{closing}\n\nAfter.\n\n    x = 2"
    assert paragraphs(source, "markdown") == ["Title", "Dig a bed.", "Sow.", "After."]


@pytest.mark.parametrize("kind", ["mdx", "markdown"])
def test_mdx_loses_its_javascript(kind):
    source = """import Tabs from '@theme/Tabs';
import {
  Card,
} from "./card";

export const Box = ({children}) => {
  const colour = 'green';

  return <b style={{colour}}>{children}</b>;
};

# Rain gardens {/* a comment */}

<Tabs values={[{label: 'A > B'}]}>
    <Tabs.Item label="Linux" title="Linux">
        Dig a **shallow**{" "}<Box tone='dark'>bed</Box> of {props.size} `{sand}`.

        ```js
        import soil from 'soil'; if (wet) {
        ```
    </Tabs.Item>
</Tabs>

<Card
  title="Sedges"
  onClick={() => { sow(); }}
/>
<Note>Clear the inlets.</Note>
<div style={{margin: 0}}>
[Water](a.md) them.
</div>
<CodeBlock>{`
  water(bed);
`}</CodeBlock>

export duties and \\{braces\\} are prose.
"""
    assert paragraphs(source, kind) == [
        *("Rain gardens", "Dig a shallow bed of {sand}.", "Sedges", "Clear the inlets."),
        *("Water them.", "export duties and {braces} are prose."),
    ]
