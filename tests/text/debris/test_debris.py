"""Each text is written with «marks» around what is debris. The rest must stay."""

import random
import re

import numpy as np
import pytest
import spacy

from keygraph import extract_keywords
from keygraph.text.annotated import Annotations
from keygraph.text.debris.formulas import DATA, expand, formulas, read_lines
from keygraph.text.debris.rules import RULES
from keygraph.text.reading import read_tokens
from keygraph.text.tokenise._words import Shape
from text.samples import DEBRIS, SPACES, SYMBOLS, WORDS

ENGLISH = {
    "identifiers": "Job «9f8c2a71-4be0-4c1d-a3f2-77d01b9e5c10» built «a94f3c2», «D41D8CD98F00B204» "
    "and «web-7d9f8b6c5-x2k4p» at «0x7ffee3b1c8a0» for «req_8Hk2Lm», «cus_9s6XKzkNRiz8i3», "
    "«01ARZ3NDEKTSV4RRFFQ69G5FAV» and «id=1Z999AA10123456784» on «pool-3-thread-7» in «#ff00aa»"
    " for order «#A1234567»",
    "times": "Seen «2025-03-01T10:15:02.123Z», «20250301T101502», «03-Mar-2025», «2025-03-01», "
    "«10:15:02», «9am» and «4:30pm» from «10.0.4.17»",
    "names with digits": "H5N1 SHA-256 x86_64 BRCA1 COVID-19 5G ed25519 secp256k1 CVE-2021-44228 "
    "STM32F103C8T6 ATmega328P Bi2Sr2CaCu2O8 C27H46N2O10S2 LiNi0.8Co0.1Mn0.1O2 0x80070005 802.11ac "
    "win32-x64 KB5034441 i7-12700K 74AC245 RTX4090Ti 1920x1080 #bad John 3:16 Python 3.11.4",
    "log": "«2025-03-01 10:15:02,114 ERROR [main] org.shop.Gateway -» Connection refused\n"
    "«Mar 1 10:15:04 web1 WARN» Disk full\n[«info]» Cache cold\n«DEBUG:» retry «level=warn»"
    ' {"«level": "error»"}',
    "not a log": "ERROR 1045 is a FATAL error, and the info we had at «10:15:02» was a WARNING.",
    "greetings": "«Hi all»,\n«Dear Ms Smith»,\n«Good morning Dr. Lee and Ann»! «hey ann», the roof "
    "leaks. Okay, «hello everyone». «Hi» Tom can you look?\n\n«Dear Sir or Madam»\n\nIt drips.",
    "not greetings": "Hello Kitty is forty. Dear Evan Hansen opened. Land is dear, Tom. It was a "
    "good morning, Tom said.",
    "courtesies": "«Hope you are well». «Thanks» for the invoice. «Please find attached» the plan "
    "«thanks in advance»\n\n«Many thanks and kind regards»,\nAnn\n«Sent from my iPhone»",
    "sign-offs": "«Take care»! «Cheers», Ann\n\n«Best,»\nTom\n\nSee the roof. «Love,» Eva",
    "not sign-offs": "With regard to the roof, and with regards to the wall, take care of it. Best "
    'Buy sells it. Love, money and fame fade. Is "kind regards" too formal? The crowd cheers.',
    "header": "«From: Ann Lee <ann@example.org>\nSent: Monday, 3 March 2025 09:14\n"
    "To: Tom Hill; Eva Roth;\n  Max Ott\nSubject: RE: FW:» Boiler repair\n"
    "«Cc: Accounts»\n\nIt leaks.",
    "header on one line": "See below. «From: Ann Lee Sent: Monday To: Tom Subject:» Boiler repair",
    "not a header": "«From:» Oslo\n«To:» Rome\n\n"
    "The subject: ferries. It is what we came to: rest.",
    "dividers": "-----«Original Message»-----\n\n---- «Forwarded by Ann Lee/HQ on 3 March» ----\n\n"
    "The original message was lost.",
    "attributions": "Agreed.\n\n«On Fri, 28 Feb 2025 at 16:02, Ann Lee\n<ann@example.org> wrote:»\n"
    "> The roof leaks.\n\n«Tom Hill <tom@example.org> writes:»\n> It does.",
    "not an attribution": "On 4 March 1861, Lincoln wrote:\nThe Union is perpetual.",
    "contact": "Ann Lee\n«Tel: +44 (0)20 7946 0000» | «Fax 555-0199» «M: 555 0198»\n"
    "«Email»: ann@example.org",
    "not contact": "My phone: a brick. Phone 2 people. The office 365 plan. Email: a history.",
    "disclaimer": "Keep the merger confidential.\n\n«CONFIDENTIALITY NOTICE: This message may hold "
    "privileged material and is intended solely for the "
    "addressee. Any other use is prohibited.\n\n"
    "If you have received this email in error, tell us.»\n\nThe merger closes in May.",
    "disclaimer that names no message": "Roofs leak.\n\n«The information transmitted is intended "
    "only for the person or entity to which it is addressed. Any other use is prohibited.»",
    "about messages": "This message goes to each recipient, and the sender keeps copies.",
    "unsubscribe": "New seeds are in. «You are receiving this email because you joined our club. "
    "To unsubscribe, click here.»",
    "about confidentiality": "Encryption keeps a message confidential, so that only the intended "
    "recipient can read it. Unauthorised disclosure is strictly prohibited. This email explains "
    "our confidentiality policy. I tried to unsubscribe from the newsletter.",
    "speakers": "«ANN LEE, HOST»: Welcome to the programme on roofs.\n«Tom van Dijk» («00:01:05»): "
    "Slate lasts a century.\n\n"
    "«LEE»: Does it, Tom? Here is why: rain.\n«Tom van Dijk»:\n\nIt does.",
    "chat": "[«03/03/2025», «09:14»] «Ann»: the roof leaks again\n[«03/03/2025», «09:15»] «Tom»: "
    "then call a roofer\n«09:16» - «Ann»: he is away till May\n«09:17» - «Tom»: ok",
    "notes": "Slate: lasts a century or more\nThatch: warm in the winter\n"
    "Slate: heavy on old beams\nThatch: needs new reed",
    "not speakers": "Glucose: 5.4\nSodium: 140\nGlucose: 6.1\nSodium: 138\n"
    "Slate: a stone that splits in sheets\nThatch: dry reed, laid in bundles\nShe said: go\n"
    "She said: stay",
    "asides": "We won. («Applause».) It was [«inaudible»] fun [«upbeat music»] («LAUGHTER») "
    "for [«sic»] all.\n\n(«BEGIN VIDEO CLIP»)",
    "not asides": "The arts (music, dance) won applause, said [the mayor] of [music theory](x).",
    "credits": "«Image zoom» The mayor in May. «Ann Lee/AFP/Getty Images»\n\nOSLO («Reuters») - "
    "Roofs leak.\n\n«RELATED VIDEO:» Slate\n\n«EDIT 2:» Thatch",
    "not credits": "Getty Images sued, Reuters said. The Associated Press (AP) agreed. "
    "Windows update: slow.",
    "LaTeX": r"The gain $«K_p \cdot err»$ and «\theta» give "
    r"$$«out = \begin{bmatrix}ab\end{bmatrix}»$$ "
    r"or «\begin{align}speed &= dist\end{align}» here",
    "prices": "Tea is $5 and cake $10, or US$ 3 for A$AP. Cheap: $$ for lunch, $$ for dinner_time.",
    "code": "It fails:\n«#include <servo.h>\nvoid loop() {\n  arm.write(angle); // turn it»\n}\n"
    "```«python\nimport servo»\n```\nWhy does `arm.write` stall?",
    "not code": "No person(s) may enter the site at night;\nsolar panels;\n#define your goals",
    "paths": r"Edit /«etc/nginx»/nginx.conf, ~/«src»/notes, «src/main»/app.py or «C:\Users\ann». "
    "See «pic.twitter.com/aBc» and «example.org/about/team».",
    "not paths": "Use input/output, red/green/blue, HTML/CSS/Node.js and 5 km/h on amazon.com.",
    "emoticons": "Good soup :«D» :-«P» :«thumbs_up»: «o_O» Answer: D",
    "emphasis": "A **solar panel**, a _heat pump_ and a ~~wind farm~~",
}
OTHERS = {
    "de": "«Von: Eva Roth\nBetreff: AW:» Heizung\n\n«Sehr geehrte Frau Ott»,\n\n"
    "die Heizung tropft. "
    "Liebe, Geld und Zeit fehlen.\n\n«Mit freundlichen Grüßen»\n\n"
    "«Am 28.02.2025 um 16:02 schrieb Max Ott:»\n> Sie tropft.\n\n«Best regards»\n\n"
    "«Diese E-Mail enthält vertrauliche Informationen. Die unbefugte Weitergabe ist untersagt.»",
    "fr": "«Objet :» Chaudière\n\n«Bonjour à tous»,\n\nLe toit est cher, et à la merci du vent. "
    "«Merci d’avance».\n\n«Je vous prie d'agréer», «Madame», «l'expression de mes salutations "
    "distinguées».\n\n«Le 28 févr. 2025 à 16:02, Eva Roth a écrit :»\n> Il fuit.",
    "es": "«Estimada Sra. Ruiz»:\n\nLa caldera gotea. ¡«Muchas gracias»!\n\n«Un saludo»,\n"
    "«Enviado desde mi iPhone»\n\n«Si ha recibido este mensaje por error, bórrelo.»",
    "it": "«Gentile Sig. Neri»,\n\nla caldaia perde. Il gas è caro, purtroppo.\n\n"
    "«Cordiali saluti»\n\n«Il giorno 28 feb 2025 alle 16:02 Eva Roth ha scritto:»\n> Perde.",
    "pt": "«Prezado Sr. Lima»,\n\nA caldeira pinga. «Obrigada pela atenção».\n\n«Atenciosamente»,",
    "nl": "«Beste Eva»,\n\nDe ketel lekt. Beste ketel van het jaar.\n\n"
    "«Met vriendelijke groet»,\n\n"
    "«Op 28 feb. 2025 om 16:02 schreef Max Ott:»\n> Hij lekt.",
    "zh": "请求 «9f8c2a71-4be0-4c1d-a3f2-77d01b9e5c10» 失败。<br />"
    "电池«a94f3c2e1b7d»充电。\n\n«Kind regards»",
}
CASES = [pytest.param("en", marked, id=name) for name, marked in ENGLISH.items()]
CASES += [pytest.param(code, marked, id=code) for code, marked in OTHERS.items()]
NLP = spacy.blank("en")


def unmarked(marked):
    return re.sub("[«»]", "", marked)


def spacy_tokens(text):
    doc = NLP(text)
    return Annotations([t.idx for t in doc], [t.idx + len(t) for t in doc], ["NOUN"] * len(doc))


def words_left(tokens):
    kept = tokens.entries.words.shapes < Shape.PUNCTUATION
    spans = zip(tokens.plain.starts[kept], tokens.plain.ends[kept], strict=True)
    return [tokens.plain.text[start:end] for start, end in spans]


def letters_outside_marks(marked):
    return re.sub(r"«[^»]*»|\S+@\S+|<br />|[\W_]", "", marked)


@pytest.mark.parametrize("newline", ["\n", "\r\n"], ids=ascii)
@pytest.mark.parametrize(("code", "marked"), CASES)
def test_known_debris(code, marked, newline):
    left = words_left(read_tokens(unmarked(marked).replace("\n", newline), code))
    assert re.sub(r"[\W_]", "", "".join(left)) == letters_outside_marks(marked)


@pytest.mark.parametrize("marked", ENGLISH.values(), ids=ENGLISH)
def test_the_same_is_debris_among_spacys_tokens(marked):
    text = unmarked(marked)
    left = words_left(read_tokens(text, "en", given=spacy_tokens(text)))
    assert re.sub(r"[\W_]", "", "".join(left)) == letters_outside_marks(marked)


def test_spacys_tokens_are_mended():
    text = (
        "> <b>Caf&eacute;</b> doesn&#39;t&nbsp;sell.<br /><br />#ClimateChange @ann "
        "poly(ethylene glycol), iron(III) or N,N-dimethylformamide"
    )
    tokens = read_tokens(text, "en", given=spacy_tokens(text))
    assert words_left(tokens) == [
        *("Café", "does", "n't", "sell", "#ClimateChange", "poly(ethylene glycol)", "iron(III)"),
        *("or", "N,N-dimethylformamide"),
    ]
    assert tokens.starts.tolist() == read_tokens(text, "en").starts.tolist()


def test_tokens_stay_in_order_and_within_the_text_whoever_finds_them():
    for seed in range(400):
        rng = random.Random(seed)
        pieces = rng.choices([DEBRIS, WORDS, SYMBOLS, SPACES, " "], [6, 2, 1, 1, 4], k=40)
        text = "".join(map(rng.choice, pieces))
        spans = [found.span() for found in re.finditer(rng.choice([r"\S+", r"\w+|\S"]), text)]
        given = Annotations(*zip(*spans, strict=True), sentence_starts=[False] * len(spans))
        for tokens in (read_tokens(text, "en"), read_tokens(text, "en", given=given)):
            offsets = np.column_stack([tokens.starts, tokens.ends]).ravel()
            assert (np.diff(offsets, prepend=0, append=len(text)) >= 0).all(), ascii(text)
            assert (tokens.starts < tokens.ends).all(), ascii(text)


@pytest.mark.parametrize("path", sorted(DATA.iterdir()), ids=lambda path: path.name)
def test_every_listed_phrase_has_a_rule_and_can_be_found(path):
    known = formulas(path.stem)
    for heading, line in read_lines(path):
        if heading.endswith(" words"):
            assert heading in formulas("en").words
            continue
        assert heading in RULES
        for phrase in expand(line):
            tokens = read_tokens(phrase, "en")
            found = known.search.matches(tokens.entries.words, tokens.opens)
            (whole,) = (match for match in found if match.end - match.first == len(tokens.opens))
            assert heading in known.kinds[whole.phrase], phrase


def keywords(text, **options):
    return [keyword.text for keyword in extract_keywords(text, **options)]


@pytest.mark.parametrize("options", [{}, {"method": "core"}, {"pos": None, "stopwords": []}])
def test_no_keyword_holds_debris(options):
    text = "Dear Ms Smith,\n\n@ann saw a94f3c2e1b7d leak.<br />Roofs&nbsp;leak.\n\nKind regards"
    found = " ".join(keywords(text, **options)).lower()
    assert "leak" in found or "roofs" in found
    assert not re.search("dear|smith|ann|a94|br|kind|regards", found)


def test_a_text_that_is_only_a_formula_has_no_keywords():
    assert keywords("Thanks in advance!\n\nSent from my iPhone") == []


@pytest.mark.parametrize(
    "name", ["#ClimateChange", "poly(ethylene glycol)", "N,N-dimethylformamide", "1,25(OH)2D"]
)
def test_a_hashtag_or_a_chemical_name_is_a_keyword(name):
    assert name in keywords(f"We wrote about {name} and they read about {name}.")


# At this size, a quadratic path would not finish.
@pytest.mark.parametrize(
    "unit",
    [
        "this email ",
        "This email is confidential. ",
        "To: ",
        "wrote: ",
        "Hi ",
        "[INFO] ",
        "tel 1 ",
        "a/",
        "$a_",
        "\\begin{align}",
        "f();",
        "Ann: so\n",
        "/AP",
        "[music ",
    ],
)
def test_a_unit_repeated_ten_thousand_times(unit):
    assert "Roofs" in words_left(read_tokens("Roofs leak.\n\n" + unit * 10_000, "en"))
