"""Reading a report as a browser or a PDF viewer would."""

from collections import Counter

import tinyhtml5


def text_of(element):
    return " ".join(" ".join(element.itertext()).split()).replace(" ,", ",").replace(" .", ".")


def tag_of(element):
    return element.tag.rpartition("}")[2] if isinstance(element.tag, str) else ""


def inside(element, tag):
    return [inner for inner in element.iter() if tag_of(inner) == tag]


class Page:
    def __init__(self, path):
        self.path = path
        self.source = path.read_text(encoding="utf-8")
        self.root = tinyhtml5.parse(self.source, namespace_html_elements=False)
        self.ids = Counter(element.get("id") for element in self.root.iter() if element.get("id"))

    def element(self, id):
        return next(element for element in self.root.iter() if element.get("id") == id)

    def text(self, id):
        return text_of(self.element(id))

    def rows(self, id):
        return [text_of(row) for row in inside(self.element(id), "tr")]

    def broken_links(self):
        addresses = {element.get(name) for element in self.root.iter() for name in ("href", "src")} - {None}
        return {url for url in addresses if not url.startswith("data:") and url.removeprefix("#") not in self.ids}

    def nodes(self, id):
        """The text of each node of the diagrams there, and whether it is marked as undeveloped."""
        groups = (group for svg in inside(self.element(id), "svg") for group in svg if group.get("transform"))
        return {text_of(group): any(part.get("class") == "undeveloped" for part in group) for group in groups}


def squeezed(text):
    """Without white space, which wrapping and text extraction both change."""
    return "".join(text.split())
