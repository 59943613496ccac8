"""Whether two ways of writing a name can be one person's."""

import re
import unicodedata

from turbteach._grading.marks.spreadsheets import comparable


def is_same_name(one: str, other: str) -> bool:
    """The same words, in any order and with or without spaces, as "Kim, Alex" and "alexkim" are."""
    return _is_made_of(one, other, of_all=True) or _is_made_of(other, one, of_all=True)


def names_agree(one: str, other: str) -> bool:
    """As ``is_same_name``, but either may leave out some words, such as a middle name."""
    return _is_made_of(one, other, of_all=False) or _is_made_of(other, one, of_all=False)


def _is_made_of(name: str, other: str, of_all: bool) -> bool:
    def spells(letters: str, words: list[str]) -> bool:
        if not letters:
            return not (of_all and words)
        for word in set(words):
            if letters.startswith(word):
                unused = list(words)
                unused.remove(word)
                if spells(letters[len(word) :], unused):
                    return True
        return False

    letters = _unaccented(name)
    words = [_unaccented(word) for word in re.split(r"[\s,._-]+", other)[:12]]
    return bool(letters) and spells(letters, list(filter(None, words)))


def _unaccented(text: str) -> str:
    """Latin accents go, since a file's name may have lost them. Other scripts' vowel signs stay."""
    return re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", comparable(text)))
