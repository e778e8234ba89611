# frozen_string_literal: true

module Sweepdrc
  # What polygons with and without holes share. The hull runs clockwise and holes the other way, each from its
  # lowest point.
  module Outlined
    def initialize(source = [], raw = false)
      @holes = []
      if source.is_a?(Array) then @hull = ring(source, -1, raw)
      elsif !source.is_a?(Shape) then no_constructor([source])
      elsif source.shape?(:Box) then @hull = source.empty? ? [] : source.corners.map { own_point(_1) }
      elsif source.shape?(:Polygon, :SimplePolygon) then hold_rings(source.rings, true)
      else no_constructor([source])
      end
    end

    def hold_rings(rings, raw)
      @hull = ring(rings[0], -1, raw)
      @holes = rings.drop(1).map { ring(_1, 1, raw) }
      self
    end

    def rings = [@hull, *@holes]
    def parts = rings.map { |points| points.flat_map(&:parts) }
    def remade(target, _factor, &change) = target[shape_name].allocate.hold_rings(rings.map { _1.map(&change) }, true)
    def to_s = "(#{rings.map { _1.join(';') }.join('/')})"

    def bbox = family[:Box].around(@hull)
    def area2 = -rings.sum { twice_area(_1) }
    def area = area2 / coordinate(2)
    def perimeter = fitted(each_edge.sum { _1.d.length })
    def num_points = rings.sum(&:size)
    def is_empty? = @hull.empty?
    def is_box? = @holes.empty? && @hull.size == 4 && is_rectilinear?
    def is_rectilinear? = !is_empty? && each_edge.all? { _1.dx_abs <= tolerance || _1.dy_abs <= tolerance }
    def is_halfmanhattan? = each_edge.all? { [_1.dx_abs, _1.dy_abs, (_1.dx_abs - _1.dy_abs).abs].min <= tolerance }

    def is_convex?
      @holes.empty? && edges_of(@hull).then { _1.zip(_1.rotate) }.all? { |a, b| a.d.vprod_sign(b.d) <= 0 }
    end

    def each_edge(contour = nil, &)
      (contour ? edges_of(rings[contour]) : rings.flat_map { edges_of(_1) }).each(&)
    end

    # The outline counts as inside.
    def inside?(point)
      edges = each_edge.to_a
      return true if edges.any? { _1.side_of(point).zero? && _1.contains?(point) }

      edges.sum do |edge|
        rise = (edge.y2 > point.y ? 1 : 0) - (edge.y1 > point.y ? 1 : 0)
        rise == edge.side_of(point) ? rise : 0
      end != 0
    end

    private

    def edges_of(points) = points.zip(points.rotate).map { |from, to| family[:Edge].new(from, to) }

    def twice_area(points)
      last = points.last
      points.sum { |point| ((last.x * point.y) - (last.y * point.x)).tap { last = point } }
    end

    def ring(points, turn, raw)
      points = points.map { own_point(_1) }
      points = without_idle_points(points) unless raw
      return [] if points.size < (raw ? 1 : 3)

      points.reverse! if (twice_area(points) * turn).negative?
      lowest = points.each_index.min_by { points[_1].parts }
      points.rotate(lowest)
    end

    def without_idle_points(points)
      points = points.reject.with_index { |point, index| point == points[index - 1] }
      points.reject.with_index do |point, index|
        before = point - points[index - 1]
        after = points[(index + 1) % points.size] - point
        before.vprod_sign(after).zero? && before.sprod(after).positive?
      end
    end
  end

  Shape.define(:Polygon) do
    include Outlined

    def holes = @holes.size
    def num_points_hull = @hull.size
    def num_points_hole(hole) = @holes[hole].size
    def point_hull(index) = @hull[index]
    def point_hole(hole, index) = @holes[hole][index]
    def each_point_hull(&) = @hull.each(&)
    def each_point_hole(hole, &) = @holes[hole].each(&)
    def assign_hull(points, raw = false) = @hull = ring(points, -1, raw)

    def hull=(points)
      assign_hull(points)
    end

    def insert_hole(hole, raw = false)
      @holes += [ring(hole.is_a?(Array) ? hole : hole.corners, 1, raw)]
    end

    def to_simple_polygon
      refuse("'to_simple_polygon' on a polygon with holes") unless @holes.empty?
      family[:SimplePolygon].new(@hull, true)
    end
  end

  Shape.define(:SimplePolygon) do
    include Outlined

    def point(index) = @hull[index]
    def each_point(&) = @hull.each(&)
    def set_points(points, raw = false) = @hull = ring(points, -1, raw)

    def points=(points)
      set_points(points)
    end
  end
end
