import type { Classification } from '../../../server/src/lsp/protocol';
import '../styles/base.css';
import { h, show, type Child } from '../shared/dom';
import type { Page } from '../shared/host';
import { Loader } from '../shared/loader';
import { count, percent } from '../shared/text';
import { actionButton, note } from '../shared/widgets';
import './classification.css';
import { Predictions, type PredictionsState } from './predictions';
import { Validation, type ValidationState } from './validation';

export const classificationPage: Page = (root, host) => {
  const state = host.remember<PredictionsState & ValidationState>({
    sorting: { by: 'Document', descending: false },
    filter: '',
    opened: [],
  });
  const heading = h('header');
  const predictions = new Predictions(host, state);
  const validation = new Validation(host, state);
  const method = note();
  const loader = new Loader<Classification>(
    {
      waiting: 'Learning what sets the classes apart…',
      nextStep: actionButton(
        host,
        'Look for Families',
        { kind: 'showPanel', subject: { panel: 'matrix', documents: [] } },
        { kind: 'primary', title: 'Documents that are built alike can be adopted as classes' },
      ),
      load: (signal) => host.request('subtreeLens/classify', {}, signal),
      render: (classification) => {
        show(heading, h('h1', {}, headline(classification)), notesOf(classification));
        predictions.show(classification);
        validation.show(classification);
        show(
          method,
          `Recipe: ${classification.description}. Trained on ${count(classification.trainedOn, 'document')}.`,
        );
      },
    },
    heading,
    predictions.element,
    validation.element,
    method,
  );
  root.append(loader.element);
  host.onChange(() => loader.refresh());
  loader.load();
};

function headline({ predictions: { length }, validation }: Classification): Child {
  const accuracy = validation && [h('strong', {}, percent(validation.accuracy)), ' of the time.'];
  if (length === 0)
    return ['Every document has a class', accuracy ? [', and its structure gives it away ', accuracy] : '.'];
  return [
    `${count(length, 'document')} without a class ${length === 1 ? 'has' : 'have'} been given a likely one.`,
    accuracy && [' Such guesses are right ', accuracy],
  ];
}

function notesOf({ predictions, validation, notes }: Classification): Child {
  const accuracy = validation
    ? `Cross-validated accuracy: ${percent(validation.accuracy)} (${validation.scoredBy}). ` +
      `Always guessing the largest class would give ${percent(validation.majorityRate)}.`
    : 'The guesses cannot be checked until a class has two documents.';
  return [
    note(
      accuracy,
      predictions.length === 0 && ' To have new documents classified, put them in a folder named “unsorted”.',
    ),
    notes.map((text) => note(text)),
  ];
}
