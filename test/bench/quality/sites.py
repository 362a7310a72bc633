"""Scores the command line on real edits to hand-kept sites. Needs lxml.

usage: sites.py fix|sync|unfinished|whole FOLDER COMMAND...      e.g. sites.py fix "$CORPORA/site-fixes" node "$PWD/dist/cli.js"
`whole` takes the corpus whole-sites, and the others site-fixes. Prints a line a case, then one JSON line of means."""
import json, os, re, shutil, subprocess, sys, tempfile
from collections import Counter
from pathlib import Path
from statistics import mean
from addresses import exists, local_addresses
from landmarks import parts

kind, folder, *command = sys.argv[1:]


def run(site, *args):
    return subprocess.run([*command, *args, '--no-cache'], cwd=site, capture_output=True, text=True).stdout


def pages(site):
    return {str(file.relative_to(site)): file.read_bytes() for file in site.rglob('*.html') if file.is_file()}


def links(path, data, part):
    return parts(path, data).get(part, ((),))[0]


def link_counts(path, data):
    """A link goes by its text, or without one by its file's name."""
    return Counter((part, text or url.rstrip('/').rsplit('/', 1)[-1].lower())
                   for part, (found, *_) in parts(path, data).items() for text, url in found)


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


def unfinished(site, label):
    """The site is committed, and the owner's partial edit is then copied over it. idle: findings before that.
    found: an unfinished finding names the new link. mended: the share of the pages that got it later to which the fixes give it."""
    def new_findings():
        return json.loads(run(site, 'check', '.', '--since', 'HEAD', '--json'))
    for command_line in 'init', 'add --all --force', '-c user.name=site -c user.email=site@example.org commit --message Before':
        subprocess.run(['git', *command_line.split()], cwd=site, check=True, capture_output=True)
    score = {'idle': len(new_findings())}
    shutil.copytree(Path(folder, 'edits', case['site']), site, dirs_exist_ok=True)
    text, url = label['link']
    said = ' '.join(f['message'] for f in new_findings() if f['code'] == 'unfinished').lower()
    score['found'] = any(len(name) > 1 and name[:20].lower() in said for name in (text, url.rstrip('/').rsplit('/', 1)[-1]))
    run(site, 'check', '.', '--since', 'HEAD', '--fix', '--unsafe-fixes')
    score['mended'] = mean((text, url) in links(path, (site / path).read_bytes(), label['part']) for path in label['finished'])
    return score


def whole(site, label):
    """meant: pages that differ on purpose and get a drift warning. mistakes: real ones that a warning names.
    loads: pages to which plain --fix adds a script or stylesheet. killed: pages to which any fix adds a dead address."""
    def dead(path, data):
        return {target for _, target, _ in local_addresses(path, data) if not exists(target, files)}

    def loads(data):
        return data.lower().count(b'<script') + data.lower().count(b'<link')
    before, files = pages(site), {str(file.relative_to(site)) for file in site.rglob('*') if file.is_file()}
    warnings = [f for f in json.loads(run(site, 'check', '.', '--json')) if f['severity'] == 'warning']
    score = one_new_link(site, before)
    for path, data in before.items():
        (site / path).write_bytes(data)
    run(site, 'check', '.', '--fix')
    score['loads'] = sum(loads(data) > loads(before[path]) for path, data in pages(site).items())
    run(site, 'check', '.', '--fix', '--unsafe-fixes')
    score['killed'] = sum(bool(dead(path, data) - dead(path, before[path])) for path, data in pages(site).items() if data != before[path])
    if label['meant']:
        score['meant'] = mean(any(f['path'] == path and f['code'] == 'drift' for f in warnings) for path in label['meant'])
    if label['mistakes']:
        score['mistakes'] = mean(any(f['path'] == path and word in f['message'] for f in warnings) for path, word in label['mistakes'])
    return score


def one_new_link(site, before):
    """One page's menu gets a link, and is synced. reached: pages with the same links that get it.
    collateral: pages that change in any way but one short insertion."""
    def one_insertion(old, new):
        start = len(os.path.commonprefix([old, new]))
        return 0 < len(new) - len(old) < 300 and new.endswith(old[start:])
    link, copies = ('Brand new', 'https://example.org/new'), {}
    for path, data in sorted(before.items()):
        for part, (found, first, last) in parts(path, data).items():
            if part != 'head' and data.split(b'\n')[first - 1].strip().lower().startswith(b'<' + part.split()[0].encode()):
                copies.setdefault((part, frozenset(found)), []).append((path, first, last))
    for (part, _), same in sorted(copies.items(), key=lambda copy: -len(copy[1])):
        source, first, last = same[len(same) // 2]
        lines = before[source].split(b'\n')
        start, end = (len(b'\n'.join(lines[:n])) for n in (first - 1, last + 1))
        at = before[source].rfind(b'</li>', start, end) + len('</li>')
        edited = before[source][:at] + b'<li><a href="%s">%s</a></li>' % (link[1].encode(), link[0].encode()) + before[source][at:]
        if len(same) >= 3 and at > start + 4 and link in links(source, edited, part):
            (site / source).write_bytes(edited)
            run(site, 'sync', f'{source}:{first}', '--in', '.', '--write')
            after = pages(site)
            return {'reached': mean(link in links(path, after[path], part) for path, *_ in same if path != source),
                    'collateral': sum(data != before[path] and not one_insertion(before[path], data) for path, data in after.items())}
    return {}


scores = []
for case in json.loads((Path(folder) / 'cases.json').read_text()):
    if kind in case:
        with tempfile.TemporaryDirectory() as top:
            site = Path(shutil.copytree(Path(folder) / case['site'], Path(top) / 'site'))
            scores.append({'fix': fix, 'sync': sync, 'unfinished': unfinished, 'whole': whole}[kind](site, case[kind]))
        print(case['site'], *(f'{k} {v:.2f}' for k, v in scores[-1].items()), flush=True)
measures = dict.fromkeys(k for s in scores for k in s)
print(json.dumps({'commits': len(scores)} | {k: round(mean(s[k] for s in scores if k in s), 3) for k in measures}))
