"""The subject and body of an e-mail message, parsed by the standard library."""

from __future__ import annotations

import codecs
import email
import re
from collections.abc import Iterator
from contextlib import suppress
from email.errors import CloseBoundaryNotFoundDefect, HeaderParseError
from email.header import decode_header
from email.message import Message
from functools import cache, partial
from io import BytesIO
from itertools import chain
from typing import BinaryIO

from keygraph.decoding import Warn, as_text, decode, larger_code_page, stream_of
from keygraph.documents.formats.content import Content
from keygraph.documents.formats.html import fragment_text
from keygraph.documents.formats.mail.quotes import mark_quoted_html, own_words
from keygraph.documents.losses import is_almost_none
from keygraph.documents.refusals import nested_too_deep
from keygraph.errors import KeygraphError

_DEEPEST = 50
_OTHER_FIELDS = ("from", "to", "date", "message-id")
_SUBJECT_PREFIXES = re.compile(
    r"(?:\s*(?:(?:re|aw|sv|antw|rif|odp|res|fwd?|wg|tr|rv|enc|回复|答复|转发)(?:\[\d+\])?\s*[:：]"
    r"|\[[\w.-]{1,30}\]))*\s*",
    re.IGNORECASE,
)
_FORWARD = re.compile(r"\b(fwd?|wg|tr|rv|enc|转发)\s*[:：]", re.IGNORECASE)


def read_eml(content: Content) -> str:
    """The subject, a blank line, and the body."""
    data = with_narrow_characters(BytesIO(content.data), content.path).read()
    with content.naming_errors():
        fields = parse_message(data, content.encoding, content.note)
    return "\n\n".join(filter(None, (fields["subject"], fields["body"])))


def with_narrow_characters(file: BinaryIO, path: str) -> BinaryIO:
    """Mail as a parser expects it, even if it was saved as UTF-16 or with a byte-order mark."""
    head = file.read(1024)
    whole = stream_of(
        chain([head.removeprefix(codecs.BOM_UTF8)], iter(partial(file.read, 1 << 16), b""))
    )
    if b"\0" not in head[:4]:
        return whole
    pieces = iter(partial(as_text(whole, path).read, 1 << 16), "")
    return stream_of(piece.encode(errors="replace") for piece in pieces)


def parse_message(data: bytes, encoding: str | None, note: Warn) -> dict[str, str]:
    """A message's subject, body and chief headers. Notes and errors do not name the file."""
    try:
        return _fields(email.message_from_bytes(data.lstrip(b"\r\n \t")), encoding, note)
    except RecursionError:
        raise _too_deep() from None
    except KeygraphError:
        raise
    except (ValueError, LookupError, TypeError) as error:  # As the library meets odd headers.
        raise KeygraphError(f"the message is damaged ({error})") from None


def _fields(message: Message, encoding: str | None, note: Warn) -> dict[str, str]:
    if not message.keys():
        raise KeygraphError("not an e-mail message: it has no headers")
    reader = _Parts(encoding, cache(note))  # Several parts may have the same fault.
    subject = reader.header(message, "subject")
    prefixes = _SUBJECT_PREFIXES.match(subject)
    prefix = prefixes[0] if prefixes else ""
    whole = "\n\n".join(filter(str.strip, reader.texts(message)))
    body = own_words(whole, is_forward=bool(_FORWARD.search(prefix)))
    if is_almost_none(body, whole):
        note("nearly all of its text is quoted from earlier messages, and was left out")
    if reader.attachments and len(body.split()) < 20:
        note("it has little text besides its attachments, which are not read")
    headers = {name: reader.header(message, name) for name in _OTHER_FIELDS}
    return {"subject": subject[len(prefix) :], "body": body, **headers}


class _Parts:
    """Decodes the parts of one message, and counts those that it passes over."""

    def __init__(self, encoding: str | None, note: Warn) -> None:
        self.encoding, self.note, self.attachments = encoding, note, 0

    def header(self, message: Message, name: str) -> str:
        """A header's value on one line, with its encoded words decoded."""
        raw = next((value for key, value in message.raw_items() if key.lower() == name), "")
        value = self._decoded(raw.encode("ascii", "surrogateescape"), message.get_content_charset())
        value = " ".join(value.split())
        if "=?" in value and len(value) < 10_000:
            with suppress(HeaderParseError):
                value = "".join(map(self._word, decode_header(value)))
        return value.strip()

    def texts(self, part: Message, depth: int = 0) -> Iterator[str]:
        """The texts that a mail program would show, in order."""
        if depth > _DEEPEST:
            raise _too_deep()
        kind = part.get_content_type()
        if kind == "multipart/encrypted" or kind.endswith("pkcs7-mime"):
            raise KeygraphError("the message is encrypted or sealed; save it from a mail program")
        if any(isinstance(defect, CloseBoundaryNotFoundDefect) for defect in part.defects):
            self.note("it has no end, and may be cut short")
        inner = part.get_payload() if part.is_multipart() else None
        if isinstance(inner, list):
            children = [child for child in inner if isinstance(child, Message)]
            if kind == "multipart/alternative":
                yield self._best_alternative(children, depth)
            elif kind != "message/delivery-status":
                yield from (text for child in children for text in self.texts(child, depth + 1))
        elif kind.startswith("multipart/"):
            raise KeygraphError("the message is damaged: its parts cannot be found")
        elif (
            kind not in ("text/plain", "text/html")
            or part.get_content_disposition() == "attachment"
        ):
            self.attachments += "signature" not in kind
        else:
            yield self._text(part)

    def _best_alternative(self, versions: list[Message], depth: int) -> str:
        """The first, which is plain text, unless it only says to look at a later one."""
        texts = ["\n\n".join(self.texts(version, depth + 1)).strip() for version in versions]
        longest = max(map(len, texts), default=0)
        return next((text for text in texts if 3 * len(text) >= longest), "")

    def _text(self, part: Message) -> str:
        if transfer := part.get("content-transfer-encoding"):  # The library wants it exact.
            part.replace_header("content-transfer-encoding", str(transfer).strip(' \t;"'))
        payload = part.get_payload(decode=True)
        text = self._decoded(
            payload if isinstance(payload, bytes) else b"", part.get_content_charset()
        )
        text = re.sub(r"\r\n?", "\n", text)
        opens_as_html = re.match(r"(?i)\s*<(!doctype html|html|body)", text)
        if part.get_content_subtype() == "html" or opens_as_html:
            return fragment_text(mark_quoted_html(text))
        # In flowed text, a line that ends in a space goes on.
        if str(part.get_param("format")).lower() == "flowed":
            space = "" if str(part.get_param("delsp")).lower() == "yes" else " "
            text = re.sub(r"(?<!^--)(?<=[^\s>]) \n(?=[^>\n])", space, text, flags=re.MULTILINE)
        return text

    def _word(self, word: tuple[str | bytes, str | None]) -> str:
        value, charset = word
        if isinstance(value, str):
            return value
        return (
            self._decoded(value, charset)
            if charset
            else value.decode("raw-unicode-escape", "replace")
        )

    def _decoded(self, data: bytes, charset: str | None) -> str:
        """As declared, unless that is plainly wrong, as it often is."""
        with suppress(UnicodeDecodeError):
            if not data.isascii() or not charset:
                return data.decode()
        with suppress(LookupError, ValueError):
            if charset:
                return data.decode(larger_code_page(codecs.lookup(charset).name))
        return decode(data, "its text", self.encoding, warn=self.note)


def _too_deep() -> KeygraphError:
    return KeygraphError(nested_too_deep("its parts", _DEEPEST))
