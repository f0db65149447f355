"""Tell what the writer of a message wrote from what their mail program added or quoted."""

from __future__ import annotations

import re

# A reply shorter than this, such as "Agreed, thanks", is about what it quotes.
_WORDS_IN_A_REPLY = 12
_LINES_IN_A_SIGNATURE = 12

_QUOTE_MARKS = re.compile(r"[ \t]{0,4}>[> ]*")
_WROTE = re.compile(
    r"(?i)(\b(wrote|writes|a écrit|escribió|escreveu|ha scritto|napisał\S*|написал\S*|пишет)|写道"
    r"|\b(schrieb|schreef|skrev)\b.*|@\S+>)\s?[:：]$"
)
_DATED = re.compile(r"(On|Le|Am|El|Em|Il|Op|Den) .*\d")
_FORWARDED = re.compile(
    r"(?i)[-_ ]*(begin )?(forwarded (message|by .*)|weitergeleitete nachricht|message transféré"
    r"|mensaje reenviado)[-_: ]*"
)
_ORIGINAL = re.compile(
    r"(?i)-{2,} ?(original message|ursprüngliche nachricht|message d'origine|mensaje original"
    r"|messaggio originale|mensagem original) ?-{2,}"
)
_SENDER = r"from|von|de|da|van|från|fra|od|от|发件人|差出人"
_SUBJECT = r"subject|betreff|objet|asunto|assunto|oggetto|onderwerp|ämne|emne|temat|тема|主题|件名"
_OTHER = (
    r"to|cc|bcc|sent|date|reply-to|importance|attachments|an|gesendet|datum|à|envoyé|para|enviado"
    r"|enviado el|enviada em|fecha|a|inviato|data|aan|verzonden"
    r"|кому|отправлено|收件人|发送时间|抄送"
)
_HEADER = re.compile(rf"(?i)\*?(?:(?P<sender>{_SENDER})|{_SUBJECT}|{_OTHER})\s?[:：]")
_DEVICE = re.compile(r"(?i)(sent from (my \w+( \w+)?|mail for windows.*)|get outlook for \w+.*)\.?")
_LINK_OR_PICTURE = re.compile(r"<(?:https?|mailto|tel):[^\s<>]*>|\[(?:cid|image):[^\[\]\n]*\]")
_HTML_QUOTE = re.compile(
    r"""<blockquote[^<>]*(?:type=["']?cite|gmail_quote)[^<>]*>|</?blockquote[^<>]*>""", re.I
)
_OPEN, _CLOSE = "\ue000quote", "\ue000end"  # A private character, which no message has by chance.


def mark_quoted_html(html: str) -> str:
    """Put a mark around each quoted message that stays when the tags are taken out."""
    is_mail_quote: list[bool] = []

    def marked(tag: re.Match[str]) -> str:
        if tag[0].startswith("</"):
            return f"{tag[0]}<p>{_CLOSE}</p>" if is_mail_quote and is_mail_quote.pop() else tag[0]
        is_mail_quote.append(bool(re.search("type=|gmail_quote", tag[0], re.IGNORECASE)))
        return f"<p>{_OPEN}</p>{tag[0]}" if is_mail_quote[-1] else tag[0]

    return _HTML_QUOTE.sub(marked, html)


def own_words(body: str, *, is_forward: bool) -> str:
    """A body without its signature and the messages that it replies to.

    What is forwarded is kept, and so is what a very short reply quotes, but not their headers.
    """
    lines, quoted = _without_quote_marks(_LINK_OR_PICTURE.sub("", body))
    own, everything = [], []
    in_earlier_message = False
    at = 0
    while at < len(lines):
        line = lines[at].strip()
        if _FORWARDED.fullmatch(line[:200]):
            is_forward, skipped = is_forward or not (quoted[at] or in_earlier_message), 1
        elif skipped := bool(_ORIGINAL.fullmatch(line)) or _header_lines(lines, at):
            in_earlier_message = in_earlier_message or not quoted[at]
        else:
            skipped = _attribution_lines(lines, at) or _signature_lines(lines, quoted, at)
        kept = "" if skipped else lines[at]
        everything.append(kept)
        own.append("" if quoted[at] or in_earlier_message else kept)
        at += skipped or 1
    reply = "\n".join(own)
    # Scripts without spaces are measured by their characters.
    words = len(reply.split()) + len(re.findall("[\u0e00-\u0eff\u3040-\u9fff]", reply)) // 2
    text = "\n".join(everything) if is_forward or words < _WORDS_IN_A_REPLY else reply
    return re.sub(r"\n{3,}", "\n\n", text).strip()


def _without_quote_marks(body: str) -> tuple[list[str], list[bool]]:
    """The lines, and whether each was quoted."""
    lines, quoted, depth = [], [], 0
    for line in body.split("\n"):
        if line in (_OPEN, _CLOSE):
            depth += 1 if line == _OPEN else -1
            continue
        # A mailbox stores "From" at the start of a line as ">From". Nor is ">5 mm" a quote.
        marks = None if re.match(r">(From |\d)", line) else _QUOTE_MARKS.match(line)
        lines.append(line[marks.end() if marks else 0 :].rstrip())
        quoted.append(bool(marks) or depth > 0)
    return lines, quoted


def _header_lines(lines: list[str], at: int) -> int:
    """The length of a block such as Outlook puts above the message that is answered, or 0."""
    first = _HEADER.match(lines[at].strip())
    if not first or not (first["sender"] or lines[at].lower().startswith(("subject", "to"))):
        return 0
    headers, end, has_sender = 0, at, False
    for i in range(at, min(at + 30, len(lines))):
        if header := _HEADER.match(lines[i].strip()):
            headers, end, has_sender = headers + 1, i + 1, has_sender or bool(header["sender"])
        elif lines[i] and not re.search("[@;]", lines[i]):  # Addresses run on over lines.
            break
    block = "\n".join(lines[at:end])
    is_mail = re.search(rf"(?im)^\W*({_SUBJECT})\s?[:：]", block)  # And not a timetable.
    return end - at if headers >= 3 and has_sender and is_mail else 0


def _attribution_lines(lines: list[str], at: int) -> int:
    """The length of "On Monday, Ann <ann@example.org> wrote:", which may be wrapped, or 0."""
    for count in (1, 2) if _DATED.match(lines[at][:300]) else (1,):
        text = " ".join(lines[at : at + count])
        if (
            len(text) < 300
            and text.endswith((":", "："))
            and re.search(r"[\d@]", text)
            and _WROTE.search(text)
        ):
            return count
    return 0


def _signature_lines(lines: list[str], quoted: list[bool], at: int) -> int:
    """The length of a signature under its "--" line, or of "Sent from my phone", or 0."""
    if lines[at] != "--":
        return bool(_DEVICE.fullmatch(lines[at][:200]))
    end, written = at + 1, 0
    while end < len(lines) and quoted[end] == quoted[at]:
        if (
            _ORIGINAL.fullmatch(lines[end])
            or _FORWARDED.fullmatch(lines[end][:200])
            or _header_lines(lines, end)
        ):
            break
        written += bool(lines[end])
        if written > _LINES_IN_A_SIGNATURE or len(lines[end]) > 200:
            return 0  # The dashes only divide the text.
        end += 1
    return end - at
