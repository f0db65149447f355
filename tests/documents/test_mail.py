import mailbox
from email.message import EmailMessage

import pytest

from keygraph.documents import Document

OWN = "The heat pump in the town hall failed again, and the engineer wants a new compressor."
OLD = "The night buses are late and the bus shelters leak."


def message(body=OWN, subject="Heat pump", **content):
    mail = EmailMessage()
    mail["From"], mail["To"], mail["Subject"] = "ann@example.org", "bo@example.org", subject
    mail.set_content(body, **content)
    return mail


@pytest.mark.parametrize("transfer", ["8bit", "base64", "quoted-printable"])
@pytest.mark.parametrize(
    ("charset", "text"),
    [("utf-8", "café 雨"), ("iso-8859-1", "café"), ("koi8-r", "риф"), ("iso-2022-jp", "雨庭")],
)
def test_encodings(prose, transfer, charset, text):
    mail = message(text, f"Re: AW: [town-list] {text} too", charset=charset, cte=transfer)
    assert prose("f.eml", mail.as_bytes()) == [f"{text} too", text]


def test_a_wrong_charset_and_a_raw_header(prose):
    mail = "Subject: Café\nContent-Type: text/plain; charset=us-ascii\n\nZürich"
    assert prose("f.eml", mail) == prose("f.eml", mail.encode("utf-16")) == ["Café", "Zürich"]


def test_a_space_after_the_transfer_encoding(prose):
    assert prose("f.eml", "Content-Transfer-Encoding: BASE64 \n\ncmVlZg==") == ["reef"]


def test_one_alternative_is_read_and_no_attachment(prose, warned):
    mail = message(f"{OWN} {OLD}")
    mail.add_alternative(f"<p>{OWN} {OLD}</p>", subtype="html")
    mail.add_attachment("attached words", filename="notes.txt")
    mail.add_attachment(b"\xff\xd8", maintype="image", subtype="jpeg")
    assert (prose("f.eml", mail.as_bytes()), warned) == (["Heat pump", f"{OWN} {OLD}"], [])


def test_html_is_read_if_the_plain_text_is_a_stub(prose):
    mail = message("View as HTML")
    mail.add_alternative(f"<style>p {{}}</style><p>{OWN}</p>", subtype="html")
    assert prose("f.eml", mail.as_bytes()) == ["Heat pump", OWN]


def test_a_message_that_is_only_an_attachment_says_so(prose, warned):
    mail = message("See attached.")
    mail.add_attachment(b"%PDF-", maintype="application", subtype="pdf")
    prose("f.eml", mail.as_bytes())
    assert warned == ["f.eml: it has little text besides its attachments, which are not read"]


HEADERS = "From: Bo <bo@example.org>\nSent: Monday\nTo: Ann\nSubject: Buses\n"
QUOTES = [
    f"On Mon, 3 Mar 2025 at 09:00, Bo <bo@example.org>\nwrote:\n\n> {OLD}\n>\n> -- \n> Bo",
    f"Am 03.03.2025 um 09:00 schrieb Bo:\n> {OLD}",
    f"-- \nAnn Lee\nTown Hall\n\n-----Original Message-----\n{HEADERS}\n{OLD}",
    f"Sent from my iPhone\n\n{HEADERS}\n{OLD}",
]


@pytest.mark.parametrize("quote", QUOTES)
def test_what_is_quoted_counts_only_under_a_very_short_reply_or_in_a_forward(prose, quote):
    def body(text, subject):
        return prose("f.eml", message(f"{text}\n\n{quote}", subject).as_bytes())[1:]

    assert body(OWN, "Re: Buses") == [OWN]
    assert body("Agreed.", "Re: Buses") == ["Agreed.", OLD]
    assert body(OWN, "Fwd: Buses") == [OWN, OLD]


def test_answers_between_quotes_are_kept(prose):
    mail = message(f"> {OLD}\n{OWN}\n> {OLD}\n>5 mm of rain fell.")
    assert prose("f.eml", mail.as_bytes())[1:] == [OWN, ">5 mm of rain fell."]


def test_a_quote_in_html(prose):
    html = f'<p>{OWN}</p><blockquote type="cite">{OLD}</blockquote><blockquote>Motto</blockquote>'
    assert prose("f.eml", message(html, subtype="html").as_bytes())[1:] == [OWN, "Motto"]


def test_a_long_thread_under_a_reply_is_reported(prose, warned):
    prose("f.eml", message(OWN + f"\n> {OLD}" * 40).as_bytes())
    assert "nearly all of its text is quoted" in warned[0]


def test_a_timetable_and_a_divider_are_the_writers_own(prose):
    body = f"{OWN}\nFrom: Leeds\nTo: York\nDate: Monday\n--\n" + "\n".join([OLD] * 13)
    assert prose("f.eml", message(body).as_bytes())[1] == body


def test_a_mailbox(read, tmp_path):
    box = mailbox.mbox(tmp_path / "written")
    for mail in (message("Hello.\nFrom now on, no."), "no headers here\n", message(OLD, "Buses")):
        box.add(mail)
    box.close()
    for name in ("f.mbox", "Inbox"):
        first, failure, last = read(name, (tmp_path / "written").read_bytes())
        assert first == Document(f"{name}#1", "Heat pump\n\nHello.\nFrom now on, no.")
        assert "not an e-mail message" in failure.error
        assert last == Document(f"{name}#3", f"Buses\n\n{OLD}")


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        ("Content-Type: message/rfc822\n\n" * 60 + "a", "nested"),
        ("Content-Type: message/rfc822\n\n" * 3000 + "a", "nested"),
        ("Content-Type: multipart/encrypted; boundary=b\n\n--b\n\nx\n--b--", "encrypted"),
        ("Content-Type: multipart/mixed; boundary=b\n\nlost", "damaged"),
        ("Content-Type: text/plain; charset*=a\0''b\n\nwords", "damaged"),
    ],
    ids=["deep", "deeper", "encrypted", "damaged", "charset"],
)
def test_what_cannot_be_read(read, content, reason):
    assert reason in read("f.eml", content)[0].error
