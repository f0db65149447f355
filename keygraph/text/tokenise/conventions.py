"""The short words that decide where tokens and sentences end.

One set serves every language, because a text is tokenised before its language is known. So no
abbreviation here is also a common word that can end a sentence.
"""

import unicodedata

from keygraph.text._strings import Strings


def _words(listed: str) -> Strings:
    """The kernels look these up in the raw text, so each is listed in every way it is encoded."""
    ligatures = listed.replace("fi", "ﬁ").replace("fl", "ﬂ")
    return Strings(f"{listed} {unicodedata.normalize('NFD', listed)} {ligatures}".split())


_TITLES = """
    mr mrs ms dr prof st mt ft sen rep gov gen col lt sgt capt maj adm rev hon messrs mme mlle
    sra srta dra dott dhr mevr
"""
_CONNECTIVES = " e.g i.e cf vs viz z.b d.h bzw vgl p.ex "
_REFERENCES = " fig figs eq eqs ref refs vol ch chap sect jan feb apr aug sep sept oct nov dec "

#: Abbreviations that introduce what follows, so that a capital after them opens no sentence.
TITLES = _words(_TITLES + _CONNECTIVES)

#: Words that keep their full stop.
ABBREVIATIONS = _words(
    _CONNECTIVES
    + """
    al etc inc ltd corp jr sr dr prof dhr mevr dept univ assn blvd approx resp ibid pp eds eqn
    vols usw ggf evtl nr abb bijv enz ecc pág
    """
)

#: Abbreviations only with a capital: "Ms." and "Fig.", but not "10 ms." or "a ripe fig."
CAPITALISED_ABBREVIATIONS = _words(_TITLES + _REFERENCES + "co bros ave rd proc conf calif fla")

#: Abbreviations before a number, as in "No. 5" and "Mar. 3".
BEFORE_NUMBERS = _words(_REFERENCES + "no nos p art sec tab mar jun jul ca")

#: With a capital, these open a sentence even after an abbreviation or an unpunctuated line.
OPENERS = _words(
    """
    the a an this that these those it its he she they we you his her their our there here
    in on at for from with by as if when while after before but and or so yet however although
    since because each every some many most all both no one what how why who to such then now
    """
)

#: A single capital after one of these is a label, as in "vitamin C.", and not an initial.
LETTERED = _words(
    """
    vitamin hepatitis plan type class group series model appendix annex figure table section
    phase grade option part schedule exhibit generation objective war
    """
)

#: No title or item of a list ends in one of these, so a line that does was wrapped.
DANGLING = _words(
    """
    the a an of and or to for with from by at as in on that than de du des la le les et el los
    las del y e di della da do em der die das und von het een van
    """
)

#: A hyphen before one of these is left hanging, as in "pre- and post-war", even at a line's end.
CONJUNCTIONS = _words("and or und oder")

#: Parts of compounds, whose hyphen stays when it falls at a line's end.
COMPOUNDING = _words(
    """
    self- non- well- high- low- long- short- large- small- cross- real- full- half- two- three-
    -based -driven -free -level -oriented -related -scale -specific -term -time
    """
)

#: Brackets straight after one of these belong to a chemical name: poly(ethylene glycol).
CHEMICAL_PREFIXES = _words(
    """
    poly copoly oligo mono di tri tetra penta hexa bis tris tetrakis cyclo bicyclo spiro benz benzo
    dibenz dibenzo indeno imidazo pyrazolo pyrrolo
    """
)

#: What follows the apostrophe in an English contraction, which is a token of its own.
CLITICS = _words("s m d ll re ve")

#: French, Italian and Catalan words that lose their vowel before another: l'eau, dell'acqua.
ELISIONS = _words(
    """
    l d j m n s t c qu jusqu lorsqu puisqu quoiqu un dell dall nell sull all coll quest quell
    anch senz tutt cos com dov
    """
)
