"""Where each key and value of a YAML text stands. A part is parsed only when someone looks inside it."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import yaml

from safetyws.files.yaml_reader import Loader, Span, YamlDocument

COMMENT = re.compile(r"#[^\r\n]*")  # true only between values: inside one, # may be text
_LINE_BREAK = re.compile(r"\r\n?|\n")
_TEXT_BLOCK_HEAD = re.compile(r"([&!]\S* +)*[|>][^\r\n]*")

_STEPS: dict[type, int] = {  # how an event of the parser changes the depth
    yaml.MappingStartEvent: 1,
    yaml.SequenceStartEvent: 1,
    yaml.ScalarEvent: 0,
    yaml.AliasEvent: 0,
    yaml.MappingEndEvent: -1,
    yaml.SequenceEndEvent: -1,
}


@dataclass
class OutlineNode:
    """A key or a value, and its place in the text."""

    text: str
    span: Span
    known_children: list[OutlineNode] | None = None

    @property
    def start(self) -> int:
        return self.span.start

    @property
    def end(self) -> int:
        """Just after the last character of the value, so before any comment that follows it."""
        if self.is_block:
            return self.children[-1].end
        return self.start + len(self.text[self.start : self.span.end].rstrip(" \t\r\n"))

    @property
    def is_mapping(self) -> bool:
        return self.span.kind is yaml.MappingStartEvent

    @property
    def is_sequence(self) -> bool:
        return self.span.kind is yaml.SequenceStartEvent

    @property
    def is_block(self) -> bool:
        return (self.is_mapping or self.is_sequence) and not self.span.flow

    @property
    def children(self) -> list[OutlineNode]:
        """A list's entries, or a mapping's keys and values in turn."""
        if self.known_children is None:
            self.known_children = _parse_children(self) if self.is_mapping or self.is_sequence else []
        return self.known_children

    @property
    def pairs(self) -> dict[str, tuple[OutlineNode, OutlineNode]]:
        return {key.as_key(): (key, value) for key, value in zip(self.children[::2], self.children[1::2], strict=True)}

    @property
    def comments(self) -> list[str]:
        """The comments that stand inside the value."""
        if not (self.is_mapping or self.is_sequence):
            head = _TEXT_BLOCK_HEAD.match(self.text, self.start, self.span.end)
            return COMMENT.findall(head[0]) if head else []
        found: list[str] = []
        position = self.start
        for child in self.children:
            found += *COMMENT.findall(self.text, position, child.start), *child.comments
            position = child.end
        return found + COMMENT.findall(self.text, position, self.end)

    def as_key(self) -> str:
        written = self.text[self.start : self.span.end]
        return str(yaml.load(written, Loader)) if written.startswith(("'", '"', "&", "!")) else written

    def find(self, path: Iterable[str | int]) -> int:
        """The position of the key or entry at the end of the path, or of the last one on it that exists."""
        node, position = self, self.start
        for step in path:
            if node.is_sequence and isinstance(step, int) and step < len(node.children):
                node = node.children[step]
                position = node.start
            elif node.is_mapping and step in node.pairs:
                key, node = node.pairs[str(step)]
                position = key.start
            elif step != 0:  # a list of one may be written without brackets
                break
        return position


def outline(text: str, document: YamlDocument) -> OutlineNode | None:
    """The top-level mapping of a text that has been read, or None for an empty one."""
    if document.span is None:
        return None
    children: list[OutlineNode] = []
    for key, span in document.value_spans.items():
        if key in document.key_spans:
            entries = [OutlineNode(text, entry) for entry in document.entry_spans.get(key, ())]
            children += OutlineNode(text, document.key_spans[key]), OutlineNode(text, span, entries or None)
    return OutlineNode(text, document.span, children)


@dataclass
class LineFinder:
    """Finds the line of a value for a message. Only the entry that holds the value is parsed again."""

    text: str
    document: YamlDocument

    @cached_property
    def _root(self) -> OutlineNode | None:
        return outline(self.text, self.document)

    def line_of(self, path: Sequence[str | int], default: int = 1) -> int:
        """The line of the last key or entry on the path that exists, or `default` if none does."""
        if not path or (key := str(path[0])) not in self.document.key_lines:
            return default
        known, line = path[:1], self.document.key_lines[key]
        entry_lines = self.document.entry_lines.get(key, ())
        if len(path) > 1 and isinstance(position := path[1], int) and position < len(entry_lines):
            known, line = path[:2], entry_lines[position]
        if len(known) == len(path) or self._root is None:
            return line
        return line + len(_LINE_BREAK.findall(self.text, self._root.find(known), self._root.find(path)))


def _parse_children(parent: OutlineNode) -> list[OutlineNode]:
    """Parse a node's children and grandchildren. Deeper nodes are parsed on demand, as an edit seldom needs them."""
    padding = parent.span.column
    shift = parent.start - padding
    open_nodes: list[tuple[Any, list[OutlineNode]]] = [(None, [])]
    depth = 0
    event: Any
    for event in iter(Loader(" " * padding + parent.text[parent.start : parent.span.end]).get_event, None):
        step = _STEPS.get(type(event))
        depth += step or 0
        if step == 1 and depth <= 3:
            open_nodes.append((event, []))
        elif step in (0, -1) and depth < 3:
            first, children = open_nodes.pop() if step else (event, [])
            span = Span.between(first, event)
            span = span._replace(start=span.start + shift, end=span.end + shift)
            open_nodes[-1][1].append(OutlineNode(parent.text, span, children if depth < 2 else None))
    return open_nodes[0][1][0].children
