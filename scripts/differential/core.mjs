// Sources, questions, and shapes that pass through Ruby.
const elements = (code, kinds) => ({ code, compare: 'elements', ...(kinds && { kinds }) });
const upright = (code) => elements(code, ['orthogonal']);
const listed = (code) => upright(`(${code}).map(&:to_s).sort.join(' ')`);

export default {
  'drawn shapes': elements('a'),
  'drawn texts': elements('t'),
  'drawn edges': elements('edges(2, 0)'),
  'layer ranges': elements('polygons("1-2/*")'),
  'layer lists': elements('polygons("1;3/0,7", RBA::LayerInfo.new(2, 0)) + polygons(RBA::LayerInfo.new(2, 0))'),
  'joined polygons': elements('a + b'),
  'joined texts': elements('t + t'),
  extent: elements('extent'),
  'extent of cells': 'extent("P*")',
  'another cell': elements('source.cell("PART").polygons(1, 0)'),
  'without a cell': elements('source.select("-PART").polygons(1, 0)'),
  'only a cell': elements('source.select("-", "+PA?T").polygons(1, 0)'),
  'a selection that starts with a cell': elements('source.select("+PART").polygons(1, 0)'),
  clip: 'source.clip(0.3, 0.2, 7.0, 1.0).polygons(1, 0)',
  'clipped extent': 'source.clip(0.3, -20.0, 7.0, 1.0).extent',
  touching: elements('source.touching(0.3, 0.2, 7.0, 1.0).polygons(1, 0)'),
  overlapping: elements('source.overlapping(0.3, 0.2, 7.0, 1.0).polygons(1, 0)'),
  transformed: elements(
    'source.global_transform(shift(1.0, 2.0), rotate(90.0), magnify(2.0), mirror_x).polygons(1, 0)',
  ),
  counts: '[a.count, a.hier_count, t.count, (a + b).count, a.is_empty?, polygons(9, 0).is_empty?].join(" ")',
  measures: upright('[a.area.round(9), a.data.area, a.perimeter.round(6), a.bbox, t.bbox, a.merged.count].join(" ")'),
  'raw measures': upright('a.raw; [a.data.area, a.data.perimeter].join(" ")'),
  'flags of a sum': upright('[(a.dup.raw + b).is_raw?, (a + b.dup.raw).is_raw?, a.dup.raw.dup.is_raw?].join(" ")'),
  select: upright('a.select { |polygon| polygon.num_points > 4 }'),
  'select by ranges of points': upright(
    'a.select { |x| x.num_points == 4 || (x.num_points >= 8 && x.num_points != 12) }',
  ),
  'select by area': upright('a.select { |polygon| polygon.area > 0.05 }'),
  'select by points of slanted polygons': 'a.merged.select { |polygon| polygon.num_points <= 8 }',
  'select in raw mode': elements('a.raw.select { |polygon| polygon.is_box? }'),
  collect: upright('a.collect { |polygon| polygon.bbox.enlarged(0.01, 0.02) }'),
  'collect edges': upright('a.collect_to_edges { |polygon| polygon.each_edge.to_a }'),
  'select edges': upright('a.edges.select { |edge| edge.dx > 0 }'),
  'insert shapes': elements('a.dup.insert(box(0, 0, 1.0, 0.5), path([p(0, 0), p(1.0, 0), p(1.0, 2.0)], 0.1))'),
  'facts of polygons': elements(`a.data.each.map { |x| x = RBA::Polygon.new(x.each_point_hull.to_a)
    [x, x.area, x.perimeter, x.bbox, x.bbox.center, x.is_box?, x.is_rectilinear?, x.is_halfmanhattan?, x.is_convex?,
     x.inside?(x.bbox.center), x.moved(3, 4), x.transformed(RBA::Trans::M45), x.to_dtype(0.001),
     x.transformed(RBA::ICplxTrans.new(1.5, 30, true, 7, 8))].join(' ') }.sort.join(' ')`),
  'facts of edges': upright(`all = (a + b).data.each.sort_by(&:to_s).first(4).flat_map { |x| x.each_edge.to_a }
    all.product(all).map { |e, f|
      [e.length, e.coincident?(f), e.intersects?(f), e.contains?(f.p1), e.side_of(f.p1), e.distance(f.p1),
       e.is_parallel?(f), e.intersection_point(f), e.euclidian_distance(f.p2)].join(' ') }.join(' ').sum(32)`),
  'facts of edge pairs': listed(
    'a.data.each.flat_map { |x| x.each_edge.map { |e| RBA::EdgePair.new(e, e.swapped_points.shifted(30).extended(9)) } }.map { |x| [x.distance, x.bbox, x.area, x.perimeter, x.polygon(0)].join(" ") }',
  ),
  'shapes of cells': listed(
    'source.layout.each_cell.flat_map { |c| c.shapes(source.layout.layer(1, 0)).each.map { |s| [c.name, s.dpolygon, s.area].join(" ") } }',
  ),
  'region of an iterator': elements(
    'DRC::DRCLayer.new(self, RBA::Region.new(source.cell_obj.begin_shapes_rec(source.layout.layer(2, 0))))',
  ),
  instances: listed('source.cell_obj.each_inst.map { |i| [i.cell.name, i.dtrans, i.size, i.bbox].join(" ") }'),
  'steps of an iterator': listed(
    'source.cell_obj.begin_shapes_rec(source.layout.layer(2, 0)).each.map { |i| [i.cell.name, i.dtrans, i.shape.polygon.transformed(i.trans)].join(" ") }',
  ),
};
