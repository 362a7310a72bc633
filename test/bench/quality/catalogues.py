"""Holds `stale` on Android and JSON message files to a count that shares no code with it.

usage: catalogues.py FOLDER COMMAND...
Prints a line a disagreement, then one JSON line. The keys that the product misses are those that its fix inserts."""
import json, re, shutil, subprocess, sys, tempfile
import xml.etree.ElementTree as ElementTree
from pathlib import Path

corpus, *command = sys.argv[1:]
PRINTF = re.compile(r'%(?:(\d+)\$)?[-#+0,(]*\d*(?:\.\d+)?([a-zA-Z%])?')


def read(path):
    """From each key to its texts by plural form."""
    if path.suffix == '.json':
        return {key: {'': text} for key, text in json.loads(path.read_text('utf-8-sig')).items()}
    text = lambda element: ''.join(element.itertext()).strip()
    return {
        entry.get('name'): {item.get('quantity'): text(item) for item in entry} if entry.tag == 'plurals' else {'': text(entry)}
        for entry in ElementTree.parse(path).getroot()
        if entry.tag in ('string', 'plurals') and entry.get('translatable') != 'false'
    }


def placeholders(path, text):
    """From each argument to its conversion."""
    if path.suffix == '.json':
        return {number: 's' for number in re.findall(r'\{(\d+)\}', text)}
    found = [match for match in PRINTF.findall(text) if match[1] not in ('%', 'n')]
    return {number or str(at + 1): conversion for at, (number, conversion) in enumerate(found)}


def is_faulty(path, ours, theirs):
    wanted = placeholders(path, theirs.get('other', theirs.get('', '')))
    for form, text in ours.items():
        found = placeholders(path, text)
        # `%s` shows a value of any kind, and the forms for few things may spell their count.
        added = any(number not in wanted or kind not in ('s', wanted[number]) for number, kind in found.items())
        lost = form not in ('zero', 'one', 'two') and any(number not in found for number in wanted)
        if text and (added or lost):
            return True
    return False


def has_words(texts):
    return any(re.search(r'[^\W\d]', re.sub(r'\\.', '', PRINTF.sub('', text))) for text in texts.values())


def general_file(path):
    """That of the language without its region. There is none where the region has another script."""
    name = path.stem if path.suffix == '.json' else path.parent.name
    general = re.sub(r'[-_]r?([A-Z]{2}|\d{3})$', '', name)
    return None if general == name or re.search('zh.*(TW|HK)|pa.*PK', name) else Path(str(path).replace(name, general))


def pairs(top):
    for source in top.rglob('values/strings.xml'):
        yield from ((path, source) for path in sorted(source.parent.parent.glob('values-*/strings.xml')))
    for source in top.rglob('en-US.json'):
        yield from ((path, source) for path in sorted(source.parent.glob('*.json')) if path != source)


def check(folder, *flags):
    return subprocess.run([*command, 'check', '.', '--no-cache', *flags], cwd=folder, capture_output=True, text=True).stdout


expected, reported = {'missing': set(), 'faults': set()}, {'missing': set(), 'faults': set()}
with tempfile.TemporaryDirectory() as scratch:
    top, fixed = Path(corpus), Path(scratch, 'fixed')
    shutil.copytree(top, fixed)
    check(fixed, '--fix', '--unsafe-fixes')
    for finding in json.loads(check(top, '--json')):
        fault = finding['code'] == 'stale' and re.search(r'message "(.*?)" (?!lacks the plural)', finding['message'])
        if fault:
            reported['faults'].add((finding['path'], fault[1]))
    for path, source in pairs(top):
        name, ours, theirs, general = path.relative_to(top).as_posix(), read(path), read(source), general_file(path)
        if not (general and (general.exists() or re.search(r'\ben[-_]', name))):
            expected['missing'] |= {(name, key) for key in theirs if key not in ours and has_words(theirs[key])}
        expected['faults'] |= {(name, key) for key in ours if key in theirs and is_faulty(path, ours[key], theirs[key])}
        reported['missing'] |= {(name, key) for key in read(fixed / name) if key not in ours}

for kind in expected:
    for name, key in sorted(expected[kind] ^ reported[kind]):
        print(kind, 'only here:' if (name, key) in expected[kind] else 'only in the product:', name, key)
print(json.dumps({
    f'{kind}{side}': len(keys)
    for kind in expected
    for side, keys in [('Expected', expected[kind]), ('Reported', reported[kind]), ('Agreed', expected[kind] & reported[kind])]
}))
