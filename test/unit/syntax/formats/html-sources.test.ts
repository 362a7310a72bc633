/** HTML that is not meant for a browser as it stands: components, XHTML and partials. */
import { describe, expect, it } from 'vitest';
import { readerOf } from './support';

const { show, tags } = readerOf('a.html');
const body = (content: string) => `html(head,body(${content}))`;

describe('a tag that closes itself', () => {
  it.each([
    ['<x-top /><x-view /><x-end />', 'x-top,x-view,x-end'],
    ['<x-top/><x-view a="1"/><x-end\n:b="c > d"\n/>', 'x-top,x-view,x-end'],
    ['<div><Top /><NavBar/><p></p></div>', 'div(top,navbar,p)'],
    ['<div><Header /><Button/><Select/><p></p></div>', 'div(header,button,select,p)'],
    ['<x-a.b /><livewire:list /><slot /><p></p>', 'x-a.b,livewire:list,slot,p'],
    ['<ul><li><x-icon/>a</li><li><x-icon/><b></b></li></ul>', 'ul(li(x-icon),li(x-icon,b))'],
    ['<table><tbody><x-row /><x-row /></tbody></table><p>', 'table(tbody(x-row,x-row)),p'],
    ['<select><x-option /><x-option /></select><p>', 'select(x-option,x-option),p'],
  ])('is closed if it is a component: %s', (text, content) => {
    expect(show(text)).toBe(body(content));
  });

  it('does not end <head>', () => {
    expect(show('<head><x-meta /><title>T</title></head><body><p>')).toBe('html(head(x-meta,title),body(p))');
  });

  it.each([
    ['<div/><p></p>', 'div(p)'],
    ['<!doctype html><DIV /><a id="k"/><b></b>', 'div(a(b))'],
    ['<metaname="a" /><p></p>', 'metaname="a"(p)'],
    ['<x-link href=/a/><b></b></x-link>', 'x-link(b)'],
    ['<p><svg xmlns="http://www.w3.org/2000/svg"/><i/><b></b>', 'p(svg,i(b))'],
  ])('stays open in plain HTML, as in a browser: %s', (text, content) => {
    expect(show(text)).toBe(body(content));
  });

  it('spans just itself', () => {
    expect(tags('<p><x-a b="é" /> <x-b/></p>').slice(1, 3)).toEqual(['<x-a b="é" />|', '<x-b/>|']);
  });
});

describe('XHTML named .html', () => {
  const CONTENT =
    '<head><title/><script src="a.js"/><style/></head><body><a id="k"/><div/><textarea/><iframe/><p><br/></p></body></html>';

  it.each([
    '<?xml version="1.0"?>\n<html>',
    "\n<?xml version='1.0' encoding='UTF-8'?>\r\n<!DOCTYPE html>\r\n<html>",
    '<html xmlns="http://www.w3.org/1999/xhtml">',
    "<!DOCTYPE html><!-- <a> --><html lang='en'\n xmlns = 'http://www.w3.org/1999/xhtml'>",
    '---\ntitle: a\n---\n<html xmlns="http://www.w3.org/1999/xhtml">',
    '<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Strict//EN" "x.dtd"><html xmlns="http://www.w3.org/1999/xhtml">',
  ])('has each tag closed in place after %j', (start) => {
    expect(show(start + CONTENT)).toBe('html(head(title,script,style),body(a,div,textarea,iframe,p(br)))');
  });

  it('has no tags in a CDATA section', () => {
    expect(show('<?xml version="1.0"?><html><body><pre><![CDATA[a > <b>]]></pre></body></html>')).toBe(body('pre'));
  });

  it('has one element for <br></br>', () => {
    expect(show('<?xml version="1.0"?><p><br></br><img></img></p>')).toBe(body('p(br,img)'));
    expect(show('<?xml version="1.0"?><p>a</br>b<br/></br></p>')).toBe(body('p(br,br,br)'));
  });

  it('keeps empty cells and rows', () => {
    expect(show('<?xml version="1.0"?><table><tr><td/><td/></tr><tr/></table>')).toBe(
      body('table(tbody(tr(td,td),tr))'),
    );
  });
});

describe('a partial', () => {
  it.each([
    ['<tr><td>1</td></tr>', 'tr(td)'],
    ['<TR><TD>1<TD>2<TR><TH>3', 'tr(td,td),tr(th)'],
    ['<td><a></a></td><th></th>', 'td(a),th'],
    ['<thead><tr><th></th></tr></thead><tbody><tr><td></td></tr></tbody>', 'thead(tr(th)),tbody(tr(td))'],
    ['<col><col span="2">', 'col,col'],
    ['<colgroup><col></colgroup>', 'colgroup(col)'],
    ['<caption>a</caption><tfoot></tfoot>', 'caption,tfoot'],
    ['<!-- <table> -->\n{% for a in b %}\n<tr><td>{{ a }}</td></tr>\n{% endfor %}', 'tr(td)'],
    ['<tr><td><table><tr><td></td></tr></table></td></tr>', 'tr(td(table(tbody(tr(td)))))'],
    ['<tr><td></td></tr><script></script><p></p>', 'tr(td),script,p'],
    ['<h2>Rows</h2><tr><td></td></tr>', 'h2,tr(td)'],
  ])('keeps its rows and cells: %s', (text, content) => {
    expect(show(text)).toBe(body(content));
  });

  it('is no whole page, whose stray cells a browser drops', () => {
    expect(show('<!doctype html><body><tr><td><a></a></td></tr>')).toBe(body('a'));
  });

  it('has its tags', () => {
    expect(tags('<tr><td>é</td></tr>').slice(1, 3)).toEqual(['<td>|</td>', '<tr>|</tr>']);
  });
});
