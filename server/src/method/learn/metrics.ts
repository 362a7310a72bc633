import { mean, ratio } from './statistics';

export const METRICS = ['accuracy', 'precision', 'recall', 'f1'] as const;

/** Precision, recall and F1 are macro averages over the true and the predicted classes, 0 where undefined. */
export interface Metrics<Value = number> {
  readonly accuracy: Value;
  readonly precision: Value;
  readonly recall: Value;
  readonly f1: Value;
}

export function mapMetrics<Value>(valueOf: (metric: keyof Metrics) => Value): Metrics<Value> {
  return {
    accuracy: valueOf('accuracy'),
    precision: valueOf('precision'),
    recall: valueOf('recall'),
    f1: valueOf('f1'),
  };
}

/** Predictions against the truth, with the metrics of the paper's section 5.1. */
export class Confusion {
  /** The true and the predicted classes, rising. */
  readonly classes: readonly number[];
  /** `matrix[actual][predicted]`, in the order of `classes`. */
  readonly matrix: number[][];

  constructor(outcomes: readonly { readonly actual: number; readonly best: number }[]) {
    this.classes = [...new Set(outcomes.flatMap(({ actual, best }) => [actual, best]))].sort((a, b) => a - b);
    const places = new Map(this.classes.map((number, place) => [number, place]));
    this.matrix = this.classes.map(() => this.classes.map(() => 0));
    for (const { actual, best } of outcomes) this.matrix[places.get(actual) ?? 0][places.get(best) ?? 0]++;
  }

  get perClass(): { documents: number; precision: number; recall: number; f1: number }[] {
    return this.matrix.map((row, place) => {
      const right = row[place];
      const documents = sum(row);
      const predicted = sum(this.matrix.map((other) => other[place]));
      const f1 = ratio(2 * right, documents + predicted);
      return { documents, precision: ratio(right, predicted), recall: ratio(right, documents), f1 };
    });
  }

  get metrics(): Metrics {
    const { matrix, perClass } = this;
    const accuracy = ratio(sum(matrix.map((row, place) => row[place])), sum(matrix.map(sum)));
    return mapMetrics((metric) =>
      metric === 'accuracy' ? accuracy : mean(perClass.map((figures) => figures[metric])),
    );
  }
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
