"""Scores broken-link on real commits that mended dead addresses. Needs lxml.

usage: links.py FOLDER COMMAND...
Prints a line a commit, then one JSON line of means over the commits. Of the addresses that a commit mended:
found: a finding on that page is on its line or names its file.
mended: after all fixes it is gone, and the page leads where the owner led it.
misled: a safe fix led it elsewhere."""
import json, re, shutil, subprocess, sys, tempfile
from pathlib import Path
from statistics import mean
from urllib.parse import quote, unquote, urljoin, urlsplit
import lxml.html

corpus, *command = sys.argv[1:]


def check(site, *flags):
    return subprocess.run([*command, 'check', '.', '--no-cache', *flags], cwd=site, capture_output=True, text=True).stdout


def addresses(site, page):
    """Each address of a page as it is written, with the file that it names."""
    root = lxml.html.document_fromstring((site / page).read_bytes().decode('utf-8', 'replace'))
    written = [value.strip() for value in root.xpath('//a/@href | //link/@href | //img/@src | //script/@src')]
    local = [value for value in written if not re.match(r'[\w+.-]+:|//', value)]
    return [(value, unquote(urlsplit(urljoin('/' + quote(page), value)).path).lstrip('/')) for value in local]


def score(site, labels):
    def snapshot():
        return {page: addresses(site, page) for page in {label['path'] for label in labels}}

    findings = [finding for finding in json.loads(check(site, '--json')) if finding['code'] == 'broken-link']
    original = snapshot()
    check(site, '--fix')
    safe = snapshot()
    check(site, '--fix', '--unsafe-fixes')
    final = snapshot()

    def outcome(path, line, written, target):
        name = re.split('[?#]', written)[0].rstrip('/').split('/')[-1].lower()
        pairs = zip(original[path], safe[path]) if len(original[path]) == len(safe[path]) else []
        return {
            'found': any(f['path'] == path and (f['line'] == line or name in f['message'].lower()) for f in findings),
            'mended': all(value != written for value, _ in final[path]) and any(file == target for _, file in final[path]),
            'misled': any(old == written != new and file != target for (old, _), (new, file) in pairs),
        }

    return means([outcome(**label) for label in labels])


def means(rows):
    return {key: mean(row[key] for row in rows) for key in rows[0]}


scores = []
for case in json.loads(Path(corpus, 'cases.json').read_text()):
    if 'links' in case:
        with tempfile.TemporaryDirectory() as top:
            scores.append(score(Path(shutil.copytree(Path(corpus, case['site']), Path(top, 'site'))), case['links']))
        print(case['site'], *(f'{key} {value:.2f}' for key, value in scores[-1].items()), flush=True)
print(json.dumps({'commits': len(scores)} | {key: round(value, 3) for key, value in means(scores).items()}))
