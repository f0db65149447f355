"""Texts to test on: the sample corpus, and seeded mixes of the pieces on which rules turn."""

import random
from pathlib import Path

SAMPLE = Path(__file__).parents[2] / "corpora" / "sample"
PROSE = [path.read_text(encoding="utf-8") for path in sorted(SAMPLE.glob("*.txt"))]

WORDS = """
    the of and an The In A I We solar panels panel Wind Farms NASA mRNA iPhone C J E U S x don t n
    s ll re l qu Dr dr ms Ms Fig fig ﬁg No etc al e g www http NET vitamin war 1 2 42 1999 3D self
    based café cafe\u0301 Éire pa\u0301g İzmir Straße eﬃcient co\u00adop ΟΔΟΣ שלום كتاب हिन्दी 电池
    한국 \u1112\u1161\u11ab ² 𐐀𐐨 studies running Kubernetes
""".split()
SYMBOLS = [
    *".........,,;:!?…。-----‐–—''’\"“”()[/&_+#@·•*=<>`\\%🙂",
    *"\u00ad\u0301\u200d\u200e\ufeff\ufe0f\u202e\u2066\x00\x1b\ud800",
    *["://", "++", "__", "...", "-\n", "-\r\n  ", "\u00ad\n", "n't", "'s"],
]
SPACES = [*"      \n\n\t\r\f\u00a0\u200b\u2029", "\r\n", "\n\n", "      "]

DEBRIS = [
    *"<br> <b> </b> <p> <!-- --> &amp; &#39; &nbsp; &eacute; &#0; &#x202e; &lt; &gt;".split(),
    *("#tag", "@ann"),
    *"From: To: Subject: On wrote: Tel: Dear Hi ERROR [main] 10:15:02 a94f3c2 = a@b.org".split(),
    *"$ $$ \\frac ``` /usr/ .com/ f(); [applause] /Getty poly( (III) N,N- 555-0100".split(),
    *("\n> ", "\n>> ", "\nAnn: ", "Kind regards", "Original Message", "This email is confidential"),
]


def jumble(seed, pieces=60):
    """Words, symbols and spaces in any order."""
    rng = random.Random(seed)
    kinds = rng.choices([WORDS, SYMBOLS, SPACES], [5, 4, 2], k=rng.randint(0, pieces))
    return "".join(map(rng.choice, kinds))


def chemistry(seed):
    """The pieces of chemical names and hashtags in any order."""
    rng = random.Random(seed)
    pieces = [
        *"poly bis Ca OH SO4 N N R 2S 2 25 III V iron ethyl α e\u0301 电".split(),
        *"(OH) (III) (R) (ethyl) N,N".split(),
        *"(((())))[]-----,,,'′+#@_.    \n",
        "\r\n",
    ]
    return "".join(rng.choices(pieces, k=rng.randint(0, 40)))


def page(seed):
    """Lines of many widths, cases and endings: prose, titles and lists."""
    rng = random.Random(seed)
    width, case = rng.choice([8, 25, 50, 70, 200]), rng.choice([str, str, str.lower, str.title])
    stops = rng.choice([0, 0.03, 0.1])
    lines = []
    for _ in range(rng.randint(1, 9)):
        line = rng.choice([""] * 12 + ["- ", "•", "# ", "1. ", "b) ", "Note: ", "===", "  ", "\n"])
        reach = width * rng.choice([1, 1, 0.9, rng.random()])
        while len(line) < reach:
            line += rng.choice(WORDS)
            line += rng.choice(".?") if rng.random() < stops else rng.choice([""] * 30 + [*",:"])
            line += " "
        lines.append(rng.choice([case, case, str.capitalize])(line))
    return rng.choice(["\n", "\r\n"]).join(lines)
