"""A result at the prompt and in a notebook: short, however large its graph."""

from collections.abc import Mapping
from html import escape
from typing import Any

from nx_kleiman.summaries.sentences import printable

MAX_ITEMS, MAX_ITEM_LENGTH, MAX_TEXT_LENGTH = 12, 60, 300


def short(value: Any, max_items: int = MAX_ITEMS) -> str:
    """Return a value's repr. A long list keeps its first few items and its last."""
    if not isinstance(value, list | tuple):
        text, limit = repr(value), MAX_TEXT_LENGTH if max_items == MAX_ITEMS else MAX_ITEM_LENGTH
        return text if len(text) <= limit else f"{text[: limit - 3]}..."
    is_long = len(value) > max_items
    shown = [*value[: max_items // 2], value[-1]] if is_long else value
    items = [short(item, max(2, max_items // 3)) for item in shown]
    if is_long:
        items.insert(-1, f"... {len(value) - len(shown):,} more ...")
    if isinstance(value, list):
        return f"[{', '.join(items)}]"
    return f"({', '.join(items)}{',' * (len(items) == 1)})"


def as_repr(name: str, fields: Mapping[str, Any]) -> str:
    """Return text such as ``Tour(weight=16, nodes=[0, 1, ... 97 more ..., 0])``."""
    return f"{name}({', '.join(f'{field}={short(value)}' for field, value in fields.items())})"


def as_html(sentence: str, fields: Mapping[str, Any]) -> str:
    """Return a sentence above a table of fields. Labels stay text, to MathJax too."""
    rows = "".join(
        f'<tr><th>{field}</th><td style="text-align: left"><code>{as_text(short(value))}</code>'
        "</td></tr>"
        for field, value in fields.items()
    )
    ignored = "tex2jax_ignore mathjax_ignore"
    return f'<div class="{ignored}"><p>{as_text(sentence)}</p><table>{rows}</table></div>'


def as_text(text: str) -> str:
    """Return text for HTML, in which no character has a meaning."""
    return escape(printable(text))
