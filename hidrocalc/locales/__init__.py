"""Spanish and English. Each text in the TOML files here is a pair: [Spanish, English]."""

from .language import LANGUAGES, Language

__all__ = ["LANGUAGES", "Language"]
