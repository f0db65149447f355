"""The short words that decide where tokens and sentences end.

One set serves every language, because a text is tokenised before its language is known. So no
abbreviation here is also a common word that can end a sentence.
"""

from keygraph.text._strings import Strings


def _words(listed: str) -> Strings:
    return Strings(listed.split())


_TITLES = """
    mr mrs ms dr prof st mt ft sen rep gov gen col lt sgt capt maj adm rev hon messrs mme mlle
    sra srta dra dott dhr mevr e.g i.e cf vs viz z.b d.h bzw vgl p.ex
"""
#: Abbreviations that introduce what follows, so that a capital after them opens no sentence.
TITLES = _words(_TITLES)

#: Words that keep their full stop.
ABBREVIATIONS = _words(
    _TITLES
    + """
    al etc inc ltd corp co bros jr sr dept univ assn ave blvd rd approx resp ibid pp eds
    fig figs eq eqs eqn ref refs vol vols ch chap sect proc conf
    jan feb apr aug sep sept oct nov dec calif fla usw ggf evtl nr abb bijv enz ecc pág
    """
)

#: Abbreviations only before a number, as in "No. 5" and "Mar. 3".
BEFORE_NUMBERS = _words("no nos p art sec tab mar jun jul ca")

#: With a capital, these open a sentence even after an abbreviation or an unpunctuated line.
OPENERS = _words(
    """
    the a an this that these those it its he she they we i you his her their our there here
    in on at for from with by as if when while after before but and or so yet however although
    since because each every some many most all both no one what how why who to such then now
    """
)

#: A single capital after one of these is a label, as in "vitamin C.", and not an initial.
LETTERED = _words(
    """
    vitamin hepatitis plan type class group series model appendix annex figure table section
    phase grade option part schedule exhibit generation objective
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
