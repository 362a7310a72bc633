"""The links in a page's landmarks, by lxml: what the labels are made of. It owes nothing to the code that it scores."""
import re
from urllib.parse import urljoin
import lxml.html

LANDMARK = re.compile(r'nav|menu|footer|sidebar|header', re.I)


def address(path, link):
    link = link.strip()
    try:
        return '#' if link[:1] in '#' else re.sub(r'index\.html$', '', urljoin('http://site/' + path, link)).replace('http://site', '')
    except ValueError:
        return link


def parts(path, data):
    """{name: (links, first line, last line)} for the head and the outermost landmarks; a link is (text, address)."""
    try:
        stack = [lxml.html.document_fromstring(data.decode('utf-8', 'replace'))]
    except (ValueError, lxml.etree.ParserError):
        return {}
    found = {}
    while stack:
        node = stack.pop()
        if not isinstance(node.tag, str):
            continue
        name = node.get('id') or (node.get('class') or '').strip().split(' ')[0]
        if node.tag == 'head':
            links = [('', address(path, e.get('href') or e.get('src') or '')) for e in node.xpath('link[@rel="stylesheet"]|script[@src]')]
        elif node.tag in ('nav', 'header', 'footer', 'aside') or node.tag in ('div', 'ul') and LANDMARK.search(name):
            links = [(' '.join(a.text_content().split()), address(path, a.get('href', ''))) for a in node.iter('a')]
        else:
            stack.extend(reversed(node))
            continue
        if len(links) >= 3:
            found.setdefault(f'{node.tag} {name}'.strip(), (tuple(links), node.sourceline, max(e.sourceline or 0 for e in node.iter())))
    return found
