import pytest


@pytest.mark.parametrize(
    ("source", "text"),
    [
        (r"Rain \emph{gar}dens {\bf hold} \textcolor{red}{water}", "Rain gardens hold water"),
        (r"Z\"urich, na\"{\i}ve, \c cat, Stra\ss e, \'{E}t\'e", "Zürich, naïve, çat, Straße, Été"),
        ("50\\% more% not this\n  over", "50% moreover"),
        (r"``one''~--- two \& three", "“one” — two & three"),
        (r"shown~\citep[see][p.~3]{a,b} in (\ref{x}).", "shown in."),
        (r"$k$-means, CO$_2$ and $\beta$-blockers", "k-means, CO2 and β-blockers"),
        (
            r"rate $x^2 + y$ limit \(a=b\) or \[ \sum x \] so $$c+d$$ ends",
            "rate … limit … or … so … ends",
        ),
        (r"see \href{http://x.org/a%20b}{the site} \url{x.org} now", "see the site now"),
        (r"use \verb|\foo{%| here", "use here"),
        (r"\newcommand{\rg}{rain garden\xspace} a \rg{} b", "a rain garden b"),
        (r"\newcommand*\two[2][big]{#1 #2}\two{bed}, \two[wet]{soil}", "big bed, wet soil"),
        (r"\def\hide#1{}\hide{secret}shown", "shown"),
        (r"\newacronym{rg}{RG}{rain garden}a \gls{rg}", "a rain garden"),
        (r"a \iffalse no \ifx b \fi no \else yes \fi c", "a yes c"),
        (r"\unknown[opt]{kept} \vspace*{2em}\vskip 3pt too", "kept too"),
        (r"\def\be{\begin{equation}}\def\ee{\end{equation}}\be x=y \ee after", "after"),
        ("It costs $5 now", "It costs $5 now"),
    ],
)
def test_a_line(prose, source, text):
    assert prose("f.tex", source) == [text]


def test_a_paper(prose, warned):
    source = r"""\documentclass[11pt]{article}
        \usepackage[utf8]{inputenc} \input{macros} \somesetting{not prose}
        \newcommand{\rg}{Rain gardens}
        \title[Short]{\rg\\ in towns\thanks{A grant.}} \author{Ann Lee \and Bo Ng}
        \begin{document} \maketitle
        \begin{abstract}They work.\end{abstract}
        \section*{Method}\label{sec:method}
        Sandy\footnote{Or gravel.} soil
        drains.
        \begin{align*} a &= b \\ c &= d \end{align*}
        \begin{figure}[htbp]\includegraphics[width=3cm]{bed.png}\caption{A bed}\end{figure}
        \begin{tabular}{l|r} \hline Rush & Sedge \\ \multicolumn{2}{c}{Reed} \end{tabular}
        \begin{itemize}\item<2-> One \item[Term] Two\end{itemize}
        \begin{lstlisting}
        x = {%
        \end{lstlisting}
        \include{results}
        \begin{thebibliography}{9}\bibitem{a} Widgets.\end{thebibliography}
        \end{document} Scraps."""
    assert prose("f.tex", source) == [
        *("Rain gardens in towns", "They work.", "Method", "Sandy soil drains.", "A bed"),
        *("Rush", "Sedge", "Reed", "One", "Term", "Two", "Or gravel."),
    ]
    [warning] = warned
    assert "includes are not read with it (results)" in warning


def test_what_is_left_open_costs_little_or_is_reported(prose, warned):
    assert prose("f.tex", "a \\cite{open\n\nb $ c\n\nd $ e") == ["a", "b $ c", "d $ e"]
    assert prose("f.tex", "a \\begin{equation} b") == ["a"]
    assert "never closed" in warned[0]


@pytest.mark.parametrize(
    ("source", "reason"),
    [(r"\def\a{\b\b}\def\b{\a\a}\a", "never come to an end"), ("{" * 2000, "nested")],
    ids=["endless", "deep"],
)
def test_limits(read, source, reason):
    assert reason in read("f.tex", source)[0].error
