"""Machines with other fonts than this one, and what a browser draws with. Fontconfig chooses fonts on Linux only."""

import shutil
from pathlib import Path
from xml.sax.saxutils import escape

import matplotlib

DEJAVU = sorted(Path(matplotlib.get_data_path(), "fonts", "ttf").glob("DejaVuSans*.ttf"))


def fontconfig_with(fonts, folder):
    """A value for FONTCONFIG_FILE, with which a program finds these font files and no others."""
    folder.mkdir(exist_ok=True)
    for font in fonts:
        shutil.copy(font, folder)
    place = escape(str(folder))
    path = folder / "fonts.conf"
    path.write_text(f"<fontconfig><dir>{place}</dir><cachedir>{place}/cache</cachedir></fontconfig>", encoding="utf-8")
    return str(path)


def fonts_drawn(page):
    """The families that Chromium took for the text of a page. One from the machine is marked as such."""
    page.evaluate("""async () => {
        document.querySelectorAll("details").forEach(details => details.open = true);
        const texts = document.createTreeWalker(document.documentElement, NodeFilter.SHOW_TEXT), seen = new Set();
        while (texts.nextNode()) {  // asking is slow, so ask only where a font meets a character for the first time
            const element = texts.currentNode.parentElement, before = seen.size;
            if (!element.checkVisibility()) continue;
            const {fontFamily, fontWeight, fontStyle} = getComputedStyle(element);
            for (const sign of texts.currentNode.data.replace(/\\w/g, "a").trim()) {
                seen.add([fontFamily, fontWeight, fontStyle, sign].join());
            }
            if (seen.size > before) element.setAttribute("data-has-text", "");
        }
        document.documentElement.getBoundingClientRect();
        await document.fonts.ready;
    }""")
    session = page.context.new_cdp_session(page)
    root = session.send("DOM.getDocument")["root"]["nodeId"]
    session.send("CSS.enable")
    nodes = session.send("DOM.querySelectorAll", {"nodeId": root, "selector": "[data-has-text]"})["nodeIds"]
    used = (font for node in nodes for font in session.send("CSS.getPlatformFontsForNode", {"nodeId": node})["fonts"])
    return {font["familyName"] + ("" if font["isCustomFont"] else " of the machine") for font in used}
