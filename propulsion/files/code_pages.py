"""The Windows code pages in which bytes that are not UTF-8 make sense.

A file of numbers holds a few foreign letters at most, which is too little for statistics to decide on. So each page is
judged by whether it spells words, and charset-normalizer only puts those that do in order.
"""

import re
from contextlib import suppress

_SIGNS = "°²³µ·×±§©®€£½¼¾–—‘’“”„«»…•™\xa0"
_LETTERS = {
    "cp1252": "àáâãäåæçèéêëìíîïðñòóôõöøùúûüýþÿßœšž",
    "cp1250": "áâäăąćçčďđéęěëíîłńňóôöőřśşšţťúüůűýźżžßľ",
    "cp1254": "âçğıîöşûüİ",
    "cp1257": "āąäčēęėģīįķļņõöšūųüž",
    "cp1251": "абвгдеёжзийклмнопрстуфхцчшщъыьэюяєіїґ",
    "cp1253": "αβγδεζηθικλμνξοπρστυφχψωςάέήίόύώϊϋ",
    "cp1255": "".join(map(chr, range(0x5D0, 0x5EB))),  # Hebrew
    "cp1256": "".join(map(chr, range(0x621, 0x64B))),  # Arabic
    "cp874": "".join(map(chr, range(0xE01, 0xE4F))),  # Thai
}
_OWN_SCRIPT = ("cp1251", "cp1253", "cp1255", "cp1256", "cp874")
# The first bytes of the signs and everyday characters of each double-byte page.
_EVERYDAY = {"cp932": (0x81, 0x98), "gb2312": (0xA1, 0xD7), "euc_kr": (0xA1, 0xC8), "big5": (0xA1, 0xC6)}
_SAMPLE = 100_000


def _spells_words(text: str, page: str) -> bool:
    runs = re.findall(r"[^\x00-\x7f]+", text)
    foreign = "".join(runs)
    if page in _EVERYDAY:
        low, high = _EVERYDAY[page]
        codes = [letter.encode(page) for letter in foreign]
        everyday = sum(len(code) == 2 and low <= code[0] <= high for code in codes)
        apart = re.search(r"[^\x00-\x7f]{2}|(?<![A-Za-z])[^\x00-\x7f](?![A-Za-z])", text)
        return 2 * everyday >= len(codes) and apart is not None
    letters = _LETTERS[page] + _LETTERS[page].upper()
    if not set(foreign) <= set(letters + _SIGNS):
        return False
    words = [word for word in re.findall(r"[^\W\d_²³µ½¼¾]+", text) if not word.isascii()]
    if page in _OWN_SCRIPT:
        if re.search(r"[^\W\x00-\x7f][€™•„]", text):
            return False
        # A capital stands only at the start of a word, unless all are capitals.
        odd = (re.search("[A-Za-z]", word) or word[1:] not in (word[1:].lower(), word.upper()[1:]) for word in words)
        return bool(words) and not any(odd)
    crowded = any(len(run) > 3 for run in runs) or re.search(r"[‘’“”„•…™–—][A-Za-z]?[‘“„•™]", text)
    lone = any(len(run) > 1 and not set(run) <= set(_SIGNS) for run in re.findall(r"(?<!\w)[^\x00-\x7f]+(?!\w)", text))
    return not (crowded or lone)


def candidates(content: bytes, lenient: bool) -> dict[str, str]:
    """The different texts that the bytes may be, the likeliest first. If `lenient`, also those that spell no words."""
    from charset_normalizer import from_bytes  # Most files do without it.

    sample = b"\n".join(line for line in content.splitlines() if not line.isascii())[:_SAMPLE]
    texts: dict[str, str] = {}
    for page in (*_LETTERS, *_EVERYDAY):
        with suppress(UnicodeError):
            texts[page] = content.decode(page)
    likely = [page for page in texts if _spells_words(sample.decode(page, "ignore"), page)]
    pages = likely or (list(texts) if lenient else [])
    if len(pages) > 1 and "cp1252" not in likely and (best := from_bytes(sample, cp_isolation=pages).best()):
        pages.sort(key=lambda page: page != best.encoding)
    first_page = {texts[page]: page for page in reversed(pages)}
    return {page: texts[page] for page in pages if first_page[texts[page]] == page}
