"""The local addresses of a page, as lxml reads them."""
import re
from urllib.parse import unquote, urljoin
import lxml.html


def local_addresses(path, data):
    """(as written, the file it names from the root, line) for each relative address of a link, image, script or stylesheet."""
    try:
        root = lxml.html.document_fromstring(data.decode('utf-8', 'replace'))
    except (ValueError, lxml.etree.ParserError):
        return []
    found = []
    for node in [] if root.xpath('//base[@href]') else root.xpath('//a[@href]|//link[@href]|//img[@src]|//script[@src]'):
        written = (node.get('href') or node.get('src') or '').strip()
        if written and not re.search(r'^[#?/]|^[\w+.-]+:|[{}<>$]', written):
            found.append((written, unquote(re.split('[#?]', urljoin('http://site/' + path, written))[0])[len('http://site/'):], node.sourceline))
    return found


def exists(target, files):
    return any(name in files for name in (target, target + '.html', (target.rstrip('/') + '/index.html').lstrip('/')))
