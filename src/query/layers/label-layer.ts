import type { Layout } from '../../layout/model';
import { labelPoints } from '../../layout/scene/label-points';
import { inMicrometres } from '../../support/units';
import type { AnswerLabel } from '../model/answer';
import { type DrawnHit, DrawnLayer } from './drawn-layer';
import type { Figure } from '../model/figure';
import { pointFinder } from './point-finder';

/** The texts of one layer, indexed as boxes without size. */
export class LabelLayer {
  private readonly points: DrawnLayer;

  constructor(
    private readonly layout: Layout,
    top: number,
    textLayer: string,
  ) {
    this.points = new DrawnLayer(layout, top, labelPoints(textLayer));
  }

  labelsOn(figure: Figure): Omit<AnswerLabel, 'layer'>[] {
    const { cells, dbu } = this.layout;
    const near: DrawnHit[] = [];
    this.points.search(figure.bounds, (hit) => near.push(hit));
    const holds = pointFinder(figure, near.length);
    return near.flatMap((hit) => {
      const { x1, y1 } = hit.bounds;
      const text = cells[hit.instance.cell].labels.get(this.points.layer)?.[hit.number].text;
      if (text === undefined || !holds(x1, y1)) return [];
      const { cell, path } = this.points.originOf(hit);
      return { text, x: inMicrometres(x1, dbu), y: inMicrometres(y1, dbu), cell, path };
    });
  }
}
