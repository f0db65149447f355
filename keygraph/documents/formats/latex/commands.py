"""What LaTeX's commands and environments mean for the prose. Others give their arguments."""

from __future__ import annotations


def _each(names: str, arguments: int) -> dict[str, int]:
    return dict.fromkeys(names.split(), arguments)


# How many arguments in braces are no prose. Any that follow these are: \textcolor{red}{kept}.
ARGUMENTS_LEFT_OUT = {
    **_each(
        # Keys, addresses and files.
        "label ref eqref pageref autoref cref Cref vref nameref subref url href hypertarget "
        "hyperlink includegraphics includepdf includesvg graphicspath index glossary nomenclature "
        "bibliography bibliographystyle addbibresource lstinputlisting verbatiminput doi "
        # Who wrote it, and where it appeared.
        "author authors affiliation affil institute institution address email thanks date orcid "
        "orcidID inst keywords journal authorrunning titlerunning shortauthors shorttitle ead "
        "cortext fntext tnotetext corref IEEEauthorblockN IEEEauthorblockA ccsdesc pacs subjclass "
        "acmDOI acmISBN acmYear copyrightyear setcopyright signature icmlauthor "
        # Layout.
        "documentclass documentstyle usepackage RequirePackage usetheme usecolortheme "
        "usetikzlibrary vspace hspace phantom hphantom vphantom pagestyle thispagestyle "
        "pagenumbering color textcolor colorbox rowcolor cellcolor scalebox rotatebox raisebox "
        "parbox cline cmidrule hypersetup geometry lstset tikzset captionsetup selectlanguage "
        "foreignlanguage linespread theoremstyle stepcounter newcounter fontfamily hyphenation "
        "lhead chead rhead lfoot cfoot rfoot fancyhead fancyfoot markright arabic roman "
        # Notes to oneself, deleted text, mathematics and code.
        "todo sout ensuremath num si unit ce",
        1,
    ),
    **_each(
        "setlength addtolength setcounter addtocounter resizebox multicolumn multirow rule "
        "fontsize markboth newtheorem SI qty mintinline inputminted fcolorbox numberwithin "
        "icmlaffiliation DeclareMathOperator",
        2,
    ),
    **_each("definecolor addcontentsline newenvironment renewenvironment acmConference", 3),
}
HEADINGS = frozenset(
    "title subtitle part chapter section subsection subsubsection paragraph subparagraph caption "
    "subcaption frametitle framesubtitle abstract opening closing icmltitle".split()
)
FOOTNOTES = frozenset(("footnote", "footnotetext", "endnote", "marginpar", "sidenote"))
INCLUDES = frozenset(("input", "include", "subfile"))
DEFINITIONS = frozenset(
    "newcommand renewcommand providecommand DeclareRobustCommand def gdef edef".split()
)
BREAKS = frozenset("par item newpage clearpage tabularnewline maketitle and".split())
# These are followed by a length without braces: \vskip 2em.
LENGTHS = frozenset(
    "vskip hskip kern parindent parskip itemsep tabcolsep baselineskip looseness".split()
)
ACRONYMS = frozenset("gls Gls glspl Glspl ac Ac acp acs acl acf acrshort acrlong acrfull".split())
ACCENTS = frozenset("\"'`^~=.cdbHkrtuv")
WORDS = {
    **dict.fromkeys("\\ , ; : > quad qquad newline linebreak hfill space enspace".split(), " "),
    **dict.fromkeys("- / ! @ today xspace".split(), ""),
    **{name: name for name in "LaTeX TeX BibTeX & % $ # _ { }".split()},
    " ": " ",
    "\n": " ",
    "\t": " ",
}

# The content of these is read as it is written, so a % in it starts no comment.
VERBATIM = "verbatim Verbatim lstlisting minted alltt comment filecontents CCSXML".split()
ENVIRONMENTS_LEFT_OUT = frozenset(
    "equation align alignat flalign gather multline eqnarray displaymath math dmath IEEEeqnarray "
    "tikzpicture picture pspicture tikzcd algorithmic thebibliography keyword keywords "
    "IEEEkeywords acks acknowledgments acknowledgements IEEEbiography Shaded".split()
)
ENVIRONMENT_ARGUMENTS = {
    **_each(
        "tabular longtable array minipage subfigure subtable multicols column "
        "spacing letter adjustbox otherlanguage",
        1,
    ),
    **_each("tabularx tabulary tabular* wrapfigure wraptable list", 2),
}
