"""Scores the command line on real edits to hand-kept sites. Needs lxml.

usage: sites.py fix|sync FOLDER COMMAND...      e.g. sites.py fix "$CORPORA/site-fixes" node "$PWD/dist/cli.js"
Prints a line a commit, then one JSON line of means over the commits."""
import json, re, shutil, subprocess, sys, tempfile
from collections import Counter
from pathlib import Path
from statistics import mean
from landmarks import parts

kind, folder, *command = sys.argv[1:]


def run(site, *args):
    return subprocess.run([*command, *args, '--no-cache'], cwd=site, capture_output=True, text=True).stdout


def pages(site):
    return {str(file.relative_to(site)): file.read_bytes() for file in site.rglob('*.html') if file.is_file()}


def links(path, data, part):
    return parts(path, data).get(part, ((),))[0]


def link_counts(path, data):
    return Counter((part, link) for part, (found, *_) in parts(path, data).items() for link in found)


def only_grew(old, new):
    """But for its addresses, which broken-link may have mended."""
    rest = iter(new)
    return all(byte in rest for byte in re.sub(rb"""(?i)(href|src)\s*=\s*(["']).*?\2""", b'', old))


def fix(site, labels):
    """found: a drift lies in the part. named: it gives a lacking link's text or file name. mended: the fixes add them all.
    harmed, a count of pages: plain --fix lost a byte, or a fix left a link more often than any page had it."""
    before = pages(site)
    drift = [f for f in json.loads(run(site, 'check', '.', '--json')) if f['code'] == 'drift']
    run(site, 'check', '.', '--fix')
    safe = pages(site)
    run(site, 'check', '.', '--fix', '--unsafe-fixes')
    after, most = pages(site), Counter()
    for path, data in before.items():
        most |= link_counts(path, data)
    harmed = {path for path, data in before.items() if data != safe[path] and not only_grew(data, safe[path])}
    harmed |= {path for path, data in after.items() if data != before[path]
               and any(n > max(1, most[link]) for link, n in link_counts(path, data).items())}
    rows = []
    for label in labels:
        path, (first, last) = label['path'], label['lines']
        here = [f for f in drift if f['path'] == path and first - 1 <= f['line'] <= last + 1]
        names = [n[:20].lower() for text, url in label['lacks'] for n in (text, url.rstrip('/').rsplit('/', 1)[-1]) if len(n) > 1]
        rows.append({'found': bool(here), 'named': any(n in f['message'].lower() for f in here for n in names),
                     'warned': any(f['severity'] != 'information' for f in here),
                     'mended': {tuple(x) for x in label['lacks']} <= set(links(path, after[path], label['part']))})
    warnings = sum(f['severity'] != 'information' for f in drift)
    return {k: mean(row[k] for row in rows) for k in rows[0]} | {
        'harmed': len(harmed), 'warningsPerPage': warnings / len(before), 'findingsPerPage': len(drift) / len(before)}


def sync(site, label):
    """same: the part's links are now what the maintainers made them, and the lines above it are untouched."""
    def above(path, data):
        return data.split(b'\n')[:parts(path, data).get(label['part'], (0, 1))[1] - 1]
    before = pages(site)
    run(site, 'sync', f"{label['source']}:{label['line']}", '--in', '.', '--write')
    after, wanted = pages(site), tuple(map(tuple, label['links']))
    return {'same': mean(links(path, after[path], label['part']) == wanted and above(path, after[path]) == above(path, before[path])
                         for path in label['targets'])}


scores = []
for case in json.loads((Path(folder) / 'cases.json').read_text()):
    if kind in case:
        with tempfile.TemporaryDirectory() as top:
            site = Path(shutil.copytree(Path(folder) / case['site'], Path(top) / 'site'))
            scores.append({'fix': fix, 'sync': sync}[kind](site, case[kind]))
        print(case['site'], *(f'{k} {v:.2f}' for k, v in scores[-1].items()), flush=True)
print(json.dumps({'commits': len(scores)} | {k: round(mean(s[k] for s in scores), 3) for k in scores[0]}))
