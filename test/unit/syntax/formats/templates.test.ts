/** The marks of template languages, in files named `.html` and `.xml`. */
import { describe, expect, it } from 'vitest';
import { blankTemplates } from '../../../../server/src/syntax/formats/templates';
import { readerOf } from './support';

const html = readerOf('a.html');
const xml = readerOf('a.xml');
const body = (content: string) => `html(head,body(${content}))`;

const CONDITIONS = [
  ['{% if a %}', '{% else %}', '{% endif %}'],
  ['{%- if a -%}', '{%- elsif b -%}', '{%- endif -%}'],
  ['{%if a%}', '{%elif b%}', '{%endif%}'],
  ['{% unless a %}', '{% else %}', '{% endunless %}'],
  ['{% case a %}{% when 1 %}', '{% when 2 %}', '{% endcase %}'],
  ['{% if a %}', '{% endif %}{% if not a %}', '{% endif %}'],
  ['{{#if a}}', '{{else}}', '{{/if}}'],
  ['{{#a}}', '{{/a}}\n{{^a}}', '{{/a}}'],
  ['{{ if .A }}', '{{ else if .B }}', '{{ end }}'],
  ['{{- with .A -}}', '{{- else -}}', '{{- end -}}'],
  ['<% if a %>', '<% else %>', '<% end %>'],
  ['<% if (a) { %>', '<% } else { %>', '<% } %>'],
  ['<?php if ($a): ?>', '<?php else: ?>', '<?php endif; ?>'],
  ['<?php if ($a) { ?>', '<?php } elseif ($b) { ?>', '<?php } ?>'],
  ['@if ($a)\n', '\n@else\n', '\n@endif\n'],
  ['@if (a) {', '} @else {', '}'],
];

describe.each(CONDITIONS)('the branches of %j %j', (open, branch, close) => {
  it('make one element of a start tag in each', () => {
    expect(html.show(`${open}<div class="x">${branch}<div>${close}<p></p></div><hr>`)).toBe(body('div(p),hr'));
    expect(xml.show(`<r>${open}<g class="x">${branch}<g>${close}<p/></g><hr/></r>`)).toBe('r(g(p),hr)');
  });

  it('close one element with an end tag in each', () => {
    expect(html.show(`<div><div>${open}<i></i></div>${branch}<b></b></div>${close}<p></p></div>`)).toBe(
      body('div(div(i,b),p)'),
    );
  });

  it('all keep their whole elements', () => {
    expect(html.show(`${open}<div></div>${branch}<div></div>${close}<p></p>`)).toBe(body('div,div,p'));
  });
});

describe('branches', () => {
  it.each([
    ['{% if a %}<div a>{% elif b %}<div b>{% else %}<div>{% endif %}<p></p></div><hr>', 'div(p),hr'],
    ['{% if a %}{% if b %}<div a>{% else %}<div b>{% endif %}{% else %}<div>{% endif %}<p></p></div><hr>', 'div(p),hr'],
    ['{% if a %}<ul a><li>{% else %}<ul><li>{% endif %}</li></ul><hr>', 'ul(li),hr'],
    ['{% if a %}<a>{% else %}<span>{% endif %}<i></i>{% if a %}</a>{% else %}</span>{% endif %}<hr>', 'a(i),hr'],
    ['{% if a %}<a>{% endif %}<i></i>{% if a %}</a>{% endif %}<hr>', 'a(i),hr'],
    ['<ul>{{#if a}}<li class={{if b "c"}}></li>{{else}}<li></li>{{/if}}</ul>{{else}}<hr>{{/if}}', 'ul(li,li),hr'],
    ['{{#if a}}<div class={{if b "c"}}>{{else}}<div>{{/if}}</div><hr>', 'div,hr'],
    ['<div>{% if a %}</div><div>{% else %}<br>{% endif %}</div>', 'div,div(br)'],
  ])('in %s give %s', (text, content) => {
    expect(html.show(text)).toBe(body(content));
  });

  it('give the element the first start tag', () => {
    expect(html.tags('{% if é %}<div class="x">{% else %}<div>{% endif %}</div>')[1]).toBe('<div class="x">|</div>');
  });
});

describe('a comment', () => {
  it.each([
    '{% comment "why" %}<b>{% endcomment %}',
    '{%comment%}<b>{%endcomment%}',
    '{%- comment %}\n<b>{% if a %}\n{% endcomment -%}',
    '{% comment %}{% comment %}<i>{% endcomment %}<b>{% endcomment %}',
    '{% # </head><b> %}',
    '{# </head><b> #}',
    '{{/* </head> */}}',
    '{{- /* </head>\n{{ a }} <b> */ -}}',
    '{{! </head><b> }}',
    '{{!-- </head> }} <b> --}}',
    '{{-- </head><b> --}}',
    '@* </head><b> *@',
    '<%# </head><b> %>',
    '<%-- </head><%= a %><b> --%>',
    '{# <script src="a.js"></script> #}',
  ])('is nothing: %j', (comment) => {
    expect(html.show(`<head>${comment}<title>T</title></head><body>${comment}<p></p>`)).toBe(
      'html(head(title),body(p))',
    );
    expect(xml.show(`${comment}<a>${comment}<c/></a>`)).toBe('a(c)');
  });

  it('is not what a manual only quotes', () => {
    expect(html.show('<code>{% comment %}</code><i>and</i><code>{% endcomment %}</code>')).toBe(body('code,i,code'));
  });
});

describe('marks in XML', () => {
  it.each([
    '<svg><rect width="{{ w | default: "3" }}"/></svg>',
    "<svg><rect width='{{ w | default: '3' }}'/></svg>",
    '<svg><rect {% if a %}width="3"{% endif %} {{ more }}/></svg>',
    '<svg><rect width="<%= w["a"] %>"/></svg>',
    '<svg><rect width="<?php echo $a["w"] ?>"/></svg>',
    '<svg>{% if a < b %}<rect/>{% endif %}</svg>',
    '<svg><% if a < b %><rect/><% end %></svg>',
    '{{ printf "<?xml version=\\"1.0\\"?>" }}\n<svg><rect/></svg>',
    '{{- printf "<?xml version=\\"1.0\\" encoding=\\"utf-8\\"?>" | safeHTML }}\n<svg><rect/></svg>\n{{ end }}',
    `<?php echo '<?xml version="1.0"?>'; ?>\n<svg><rect/></svg>`,
    '{{ `<?xml version="1.0"?>` | safeHTML }}<svg><rect/></svg>',
    '<svg>{{ printf "<link href=%q />" .Link | safeHTML }}<rect/></svg>',
    '<svg>{{ a | replace: "<br>", " " }}<rect/></svg>',
  ])('leave the plain file: %s', (text) => {
    expect(xml.show(text)).toBe('svg(rect)');
  });

  it.each([
    ['<a><m>x^{{2}</m><b/><m>y_{z}}</m></a>', 'a(m,b,m)'],
    ['<a><t>{#</t><b/><t>#}</t></a>', 'a(t,b,t)'],
    ['<a>{{<b/>}}</a>', 'a(b)'],
  ])('are not the braces of well-formed %s', (text, tree) => {
    expect(xml.show(text)).toBe(tree);
  });

  it('hide no fault', () => {
    expect(xml.show('<a w="{{ w | default: "3" }}">\n<b></a>')).toBe('a(b) ! 1:0 `<b>` is never closed');
  });
});

describe('control flow', () => {
  it.each([
    '@if (a<b) { <p></p> }',
    '@if(a<b){<p></p>}',
    '@if (f(a)<b && c != ")")\n{\n<p></p>\n}',
    '@if (a) { } @else if (a<b) { <p></p> } @else { }',
    '@if (a) { } else if (a<b) { <p></p> }',
    '@for (a of b; track a<c) { <p></p> } @empty { }',
    '@for (var i = 0; i<n; i++) { <p></p> }',
    '@foreach (var a in List<Item>()) { <p></p> }',
    '@switch (a<b) { @case (c<d) { <p></p> } @default { } }',
    '@defer (when a<b) { <p></p> }',
    '@let less = a<b; <p></p>',
    '@if ($a<b)\n<p></p>\n@endif',
  ])('is no markup: %j', (text) => {
    expect(html.show(text)).toBe(body('p'));
    expect(html.show(`<div>${text}</div>`)).toBe(body('div(p)'));
  });

  it('is not an address or a listing', () => {
    expect(html.show('<p>me@if (<b>a</b>) {</p><pre>@if (<i>a</i>) { }</pre>')).toBe(body('p(b),pre(i)'));
  });
});

describe('blanking', () => {
  it('keeps the length in bytes, and leaves the original as it was', () => {
    const bytes = Buffer.from('<p>{{ é }}a</p>');
    expect(blankTemplates(bytes).toString()).toBe('<p>        a</p>');
    expect(bytes.toString()).toBe('<p>{{ é }}a</p>');
  });

  it('does not make an attribute the value of the one before', () => {
    expect(html.listing('<p id={{ a }} class="b">')[1]).toBe('p 1 id=_ class=b');
  });
});
