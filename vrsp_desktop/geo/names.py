"""Reduces a place's name to a key that its usual spellings share."""

import re
import unicodedata
from collections.abc import Sequence

_UNACCENTED = str.maketrans(
    {"ø": "o", "ł": "l", "đ": "d", "ı": "i", "æ": "ae", "œ": "oe", "’": "'"}
)
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "å": "aa", "ø": "oe"})
_ACCENTS = re.compile("[\u0300-\u036f]")
_WORD = re.compile(r"[^\W_]+")
_FIRST_WORDS = dict.fromkeys(("st", "sankt", "sint"), "saint")
_FIRST_WORDS |= {"ste": "sainte", "sta": "santa", "ft": "fort", "mt": "mount", "pt": "port"}
_FIRST_WORDS |= {"sto": "santo", "cd": "ciudad"}
_FIRST_WORDS |= {"n": "north", "s": "south", "e": "east", "w": "west"}
# "City", "prefecture" and the like, which Chinese and Japanese may or may not write.
HAN_ENDINGS = "都府県省市区區町村县縣郡"


def plain_letters(text: str) -> str:
    """Without case or accents."""
    text = text.casefold()
    if text.isascii():
        return text
    text = unicodedata.normalize("NFKD", text.translate(_UNACCENTED))
    return unicodedata.normalize("NFC", _ACCENTS.sub("", text))


def name_words(text: str) -> list[str]:
    return _WORD.findall(plain_letters(text).replace("'", ""))


def words_key(words: Sequence[str]) -> str:
    key = "".join([*(_FIRST_WORDS.get(word, word) for word in words[:-1]), *words[-1:]])
    return key[:-1] if len(key) > 2 and key[-1] in HAN_ENDINGS else key


def name_key(name: str) -> str:
    return words_key(name_words(name))


def spellings(name: str) -> set[str]:
    """The name as it is, and as it is typed on a keyboard without umlauts."""
    return {name, name.lower().translate(_UMLAUTS)}


def near_misses(key: str, keys: Sequence[str], slips: int) -> list[str]:
    """The keys that are the fewest slips of the keyboard away, if no more than `slips`."""
    from rapidfuzz.distance import OSA
    from rapidfuzz.process import extract

    found = extract(key, keys, scorer=OSA.distance, score_cutoff=slips, limit=60)
    return list(dict.fromkeys(name for name, distance, _ in found if distance == found[0][1]))
