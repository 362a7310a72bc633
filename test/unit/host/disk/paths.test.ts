import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { pathInside } from '../../../../server/src/base/paths';
import { idsIn, pathOfUri, uriOfPath } from '../../../../server/src/lsp/uris';
import { ancestorsOf, pathsOn } from '../../../../server/src/host/disk/paths';

const windows = pathsOn(path.win32);
const posix = pathsOn(path.posix);

describe('on Windows', () => {
  it('a path has one spelling', () => {
    expect(windows.resolve('C:\\Docs\\site', '..\\a b\\1.xml')).toBe('c:/Docs/a b/1.xml');
    expect(windows.resolve('\\\\server\\share\\a.xml')).toBe('//server/share/a.xml');
  });

  it.each([
    ['file:///c%3A/Docs/a%20%23%25.xml', 'c:/Docs/a #%.xml'],
    ['file:///C:/Docs/a.xml', 'c:/Docs/a.xml'],
    ['file://server/share/a.xml', '//server/share/a.xml'],
  ])('%s is %s, both ways', (uri, expected) => {
    expect(pathOfUri(uri, windows)).toBe(expected);
    expect(pathOfUri(uriOfPath(expected), windows)).toBe(expected);
  });

  it('relative paths have forward slashes, and another drive stays absolute', () => {
    expect(windows.relative('c:/docs', 'c:/docs/a/1.xml')).toBe('a/1.xml');
    expect(windows.relative('c:/docs', 'd:/other/1.xml')).toBe('d:/other/1.xml');
  });

  it('the way up ends at the drive or the share', () => {
    expect(ancestorsOf('c:/a/b', windows)).toEqual(['c:/a/b', 'c:/a', 'c:/']);
    expect(ancestorsOf('//server/share/a', windows)).toEqual(['//server/share/a', '//server/share/']);
    expect(pathInside('c:/', 'c:/a.xml')).toBe('a.xml');
  });
});

it('elsewhere, a backslash is part of a name', () => {
  expect(posix.resolve('/docs', 'a\\b.xml')).toBe('/docs/a\\b.xml');
});

it('an untitled document has no path', () => {
  expect(pathOfUri('untitled:Untitled-1')).toBeUndefined();
});

it('ids tell apart workspace folders of the same name', () => {
  const idOf = idsIn(['/a/docs', '/b/docs']);
  expect(['/a/docs/1.xml', '/b/docs/1.xml', '/a/docs2/1.xml'].map(idOf)).toEqual([
    'docs/1.xml',
    'docs (2)/1.xml',
    '/a/docs2/1.xml',
  ]);
  expect(idsIn(['/a/docs'])('/a/docs/x/1.xml')).toBe('x/1.xml');
});
