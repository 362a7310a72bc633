#!/usr/bin/env python3
"""The subtree kernel as a data scientist would script it: lxml, SciPy and scikit-learn.

It is the peer to benchmark against and an independent check of kernel values.
Needs lxml and scikit-learn. Prints JSON in the shapes of docs/command-line.md.
lxml does not follow the HTML5 tree rules, so compare values on XML and bracket files only.

  peer.py stats PATH...
  peer.py kernel PATH... [--weight exponential|discriminance] [--no-normalize]
  peer.py similar PATH... --in DIR [--top N]
  peer.py evaluate DIR --test DIR
"""
import argparse, json, os, re
from collections import Counter

import numpy as np
import scipy.sparse as sp
from lxml import etree

XML = etree.XMLParser(resolve_entities=False, recover=True, huge_tree=True, remove_comments=True, remove_pis=True)
HTML = etree.HTMLParser(huge_tree=True, remove_comments=True, remove_pis=True)
KINDS = {'.xml': XML, '.dita': XML, '.svg': XML, '.html': HTML, '.htm': HTML, '.tree': None, '.ptb': None}


class Forest:
    """The shared DAG, and one row of subtree counts for each tree."""

    def __init__(self, options):
        self.options, self.vertex, self.height, self.ids, self.rows = options, {}, [], [], []

    def intern(self, label, children):
        key = (label if self.options.labels == 'tag' else '', *(children if self.options.order == 'ordered' else sorted(children)))
        found = self.vertex.get(key)
        if found is None:
            found = self.vertex[key] = len(self.height)
            self.height.append(1 + max(self.height[c] for c in children) if children else 0)
        return found

    def markup(self, path, parser):
        root, seen, stack = etree.parse(path, parser).getroot(), [], [[]]
        if root is None:
            return []
        for event, element in etree.iterwalk(root, ('start', 'end'), tag=etree.Element):
            if event == 'start':
                stack.append([])
            else:
                seen.append(self.intern(element.tag, stack.pop()))
                stack[-1].append(seen[-1])
        return [Counter(seen)]

    def brackets(self, path):
        rows, seen, stack = [], [], []
        for m in re.finditer(r'\(\s*([^\s()]*)|(\))|([^\s()]+)', open(path, encoding='utf-8-sig').read()):
            if m[1] is not None:
                stack.append((m[1], []))
                continue
            label, children = stack.pop() if m[2] else (m[3], [])
            if stack or label or len(children) != 1:  # the Treebank's unlabelled outer bracket is no node
                seen.append(self.intern(label, children))
            if stack:
                stack[-1][1].append(seen[-1])
            else:
                rows.append(Counter(seen))
                seen = []
        return rows

    def add(self, paths):
        first = len(self.ids)
        for top in paths:
            files = [top] if os.path.isfile(top) else sorted(os.path.join(d, f) for d, _, fs in os.walk(top) for f in fs)
            for path in files:
                kind = os.path.splitext(path)[1]
                if kind in KINDS:
                    rows = self.brackets(path) if KINDS[kind] is None else self.markup(path, KINDS[kind])
                    self.rows += rows
                    self.ids += [os.path.relpath(path) + (f'#{n + 1}' if len(rows) > 1 else '') for n in range(len(rows))]
        return np.arange(first, len(self.ids))

    def classes(self):
        return np.array([os.path.basename(os.path.dirname(i)) for i in self.ids])

    def vectors(self, train):
        """Rows whose dot products are the kernel. Weights are learned from the rows in `train`."""
        o = self.options
        x = sp.csr_matrix(([float(n) for r in self.rows for n in r.values()], [v for r in self.rows for v in r],
                           np.cumsum([0] + [len(r) for r in self.rows])), shape=(len(self.rows), len(self.height)))
        present = (x[train] > 0).astype(float)
        if o.weight == 'exponential':
            weight = o.decay ** np.array(self.height, float)
        elif o.weight == 'idf':
            weight = (1 + np.log((1 + len(train)) / (1 + present.sum(0).A1))) ** 2
        else:
            y = self.classes()[train]
            rho = np.vstack([present[y == c].mean(0).A1 for c in sorted(set(y))])
            corners = np.vstack([np.eye(len(rho)), 1 - np.eye(len(rho))])
            near = np.clip(1 - np.min([np.linalg.norm(rho - c[:, None], axis=0) for c in corners], axis=0), 0, 1)
            weight = 3 * near ** 2 - 2 * near ** 3
        x.data = {'product': x.data, 'log': 1 + np.log(x.data), 'binary': np.ones_like(x.data)}[o.kappa]
        x = x @ sp.diags(np.sqrt(weight))
        if o.no_normalize:
            return x.tocsr()
        norm = np.sqrt(x.multiply(x).sum(1).A1)
        return (sp.diags(1 / np.where(norm > 0, norm, 1)) @ x).tocsr()


def run(o):
    forest = Forest(o)
    given = forest.add(o.paths)
    if o.command == 'stats':
        return {'trees': len(given), 'nodes': sum(sum(r.values()) for r in forest.rows), 'vertices': len(forest.height)}
    if o.command == 'kernel':
        x = forest.vectors(given)
        return {'ids': forest.ids, 'matrix': (x @ x.T).toarray().tolist()}
    if o.command == 'similar':
        pool = given if [o.pool] == o.paths else forest.add([o.pool])
        x, ids = forest.vectors(pool), forest.ids
        return [{'id': ids[i], 'matches': [{'id': ids[pool[j]], 'score': row[j]} for j in np.argsort(-row)[:o.top + 1]
                                           if ids[pool[j]] != ids[i]][:o.top]}
                for i, row in zip(given, (x[given] @ x[pool].T).toarray())]
    from sklearn.metrics import precision_recall_fscore_support
    from sklearn.svm import LinearSVC
    test = forest.add([o.test])
    x, y = forest.vectors(given), forest.classes()
    predicted = LinearSVC(C=3).fit(x[given], y[given]).predict(x[test])
    precision, recall, f1, _ = precision_recall_fscore_support(y[test], predicted, average='macro', zero_division=0)
    return {'accuracy': (predicted == y[test]).mean(), 'precision': precision, 'recall': recall, 'f1': f1}


if __name__ == '__main__':
    p = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    p.add_argument('command', choices=['stats', 'kernel', 'similar', 'evaluate'])
    p.add_argument('paths', nargs='+')
    p.add_argument('--in', dest='pool')
    p.add_argument('--test')
    p.add_argument('--top', type=int, default=10)
    p.add_argument('--order', choices=['ordered', 'unordered'], default='ordered')
    p.add_argument('--labels', choices=['tag', 'none'], default='tag')
    p.add_argument('--patterns', choices=['subtrees'], default='subtrees')
    p.add_argument('--weight', choices=['idf', 'exponential', 'discriminance'], default='idf')
    p.add_argument('--lambda', dest='decay', type=float, default=0.5)
    p.add_argument('--kappa', choices=['log', 'product', 'binary'], default='log')
    p.add_argument('--no-normalize', action='store_true')
    p.add_argument('--json', action='store_true', help='always on')
    p.add_argument('--no-cache', action='store_true', help='there is no cache')
    print(json.dumps(run(p.parse_args())))
