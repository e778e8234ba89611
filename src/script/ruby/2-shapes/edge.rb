# frozen_string_literal: true

module Sweepdrc
  Shape.define(:Edge) do
    attr_accessor :p1, :p2

    def initialize(*arguments)
      case arguments
      in [Numeric => x1, Numeric => y1, Numeric => x2, Numeric => y2]
        @p1 = family[:Point].new(x1, y1)
        @p2 = family[:Point].new(x2, y2)
      in [Shape, Shape] then @p1, @p2 = arguments.map { own_point(_1) }
      in [Shape => edge] if edge.shape?(:Edge) then converted(edge)
      in [] then @p1 = @p2 = point_at(0, 0)
      else no_constructor(arguments)
      end
    end

    def parts = @p1.parts + @p2.parts
    def remade(target, _factor) = target[:Edge].new(yield(@p1), yield(@p2))
    def transformed(trans) = trans.is_mirror? ? super.swapped_points : super
    def to_s(dbu = 0) = "(#{@p1.to_s(dbu)};#{@p2.to_s(dbu)})"

    def x1 = @p1.x
    def y1 = @p1.y
    def x2 = @p2.x
    def y2 = @p2.y
    def dx = @p2.x - @p1.x
    def dy = @p2.y - @p1.y
    def dx_abs = dx.abs
    def dy_abs = dy.abs
    def d = @p2 - @p1
    def length = fitted(d.length)
    def sq_length = (dx * dx) + (dy * dy)
    def ortho_length = dx_abs + dy_abs
    def bbox = family[:Box].new(@p1, @p2)
    def is_degenerate? = @p1 == @p2
    def is_parallel?(other) = d.vprod_sign(other.d).zero?
    def swapped_points = self.class.new(@p2, @p1)
    def swap_points = assign(swapped_points)

    def enlarged(by) = self.class.new(@p1 - by, @p2 + by)
    def enlarge(by) = assign(enlarged(by))

    def extended(by)
      x, y = direction
      enlarged(point_at(x * by, y * by).to_v)
    end

    # To the left.
    def shifted(by)
      x, y = direction
      is_degenerate? ? dup : moved(point_at(-y * by, x * by))
    end

    def extend(by) = assign(extended(by))
    def shift(by) = assign(shifted(by))

    # 1 on the left, -1 on the right.
    def side_of(point) = is_degenerate? ? 0 : d.vprod_sign(point - @p1)

    # From the edge's line, with the sign of `side_of`.
    def distance(point) = is_degenerate? ? 0 : fitted(d.vprod(point - @p1).fdiv(length))
    def distance_abs(point) = distance(point).abs

    def euclidian_distance(point)
      return fitted(@p1.distance(point)) if d.sprod(point - @p1) <= 0
      return fitted(@p2.distance(point)) if d.sprod(point - @p2) >= 0

      distance_abs(point)
    end

    def contains?(point)
      return @p1 == point if is_degenerate?

      on_line?(point) && d.sprod_sign(point - @p1) >= 0 && d.sprod_sign(point - @p2) <= 0
    end

    def contains_excl?(point) = contains?(point) && point != @p1 && point != @p2

    # On one line, with more than a point in common.
    def coincident?(other)
      return false if is_degenerate? || other.is_degenerate? || !on_line?(other.p1) || !on_line?(other.p2)

      low, high = [d.sprod(other.p1 - @p1), d.sprod(other.p2 - @p1)].minmax
      high.positive? && low < sq_length
    end

    # Whether the other edge meets this one's line.
    def crossed_by?(other) = side_of(other.p1) * side_of(other.p2) <= 0

    def intersects?(other)
      return other.contains?(@p1) if is_degenerate?
      return contains?(other.p1) if other.is_degenerate?

      bbox.touches?(other.bbox) && crossed_by?(other) && other.crossed_by?(self)
    end
    alias intersect? intersects?

    def intersection_point(other)
      return unless intersects?(other)
      return cut_point(other) unless is_parallel?(other)

      [@p1, @p2, other.p1, other.p2].select { contains?(_1) && other.contains?(_1) }.min_by(&:parts) || @p1
    end

    # Where the two lines meet.
    def cut_point(other)
      return if is_parallel?(other)

      share = (other.p1 - @p1).vprod(other.d).fdiv(d.vprod(other.d))
      @p1 + point_at(dx * share, dy * share)
    end

    def crossing_point(other) = cut_point(other) || other.p1

    private

    def on_line?(point) = distance_abs(point) <= tolerance
    def direction = is_degenerate? ? [1.0, 0.0] : [dx / d.length, dy / d.length]
  end

  Shape.define(:EdgePair) do
    attr_accessor :first, :second
    attr_writer :symmetric

    def initialize(*arguments)
      case arguments
      in [Shape => first, Shape => second, *rest]
        @first, @second = [first, second].map { _1.family.equal?(family) ? _1.dup : family[:Edge].new(_1) }
        @symmetric = rest[0] ? true : false
      in [Shape => pair] if pair.shape?(:EdgePair) then converted(pair)
      in [] then initialize(family[:Edge].new, family[:Edge].new)
      else no_constructor(arguments)
      end
    end

    def symmetric? = @symmetric
    def lesser = @symmetric && @second < @first ? @second : @first
    def greater = @symmetric && @second < @first ? @first : @second
    def parts = [*lesser.parts, *greater.parts, @symmetric ? 1 : 0]

    def remade(target, factor, &)
      target[:EdgePair].new(@first.remade(target, factor, &), @second.remade(target, factor, &), @symmetric)
    end

    def transformed(trans)
      trans.family_for(self)[:EdgePair].new(@first.transformed(trans), @second.transformed(trans), @symmetric)
    end

    def to_s(dbu = 0) = "#{lesser.to_s(dbu)}#{@symmetric ? '|' : '/'}#{greater.to_s(dbu)}"
    def bbox = @first.bbox + @second.bbox
    def perimeter = @first.length + @second.length
    def area = coordinate(twice_area.abs / 2.0)

    def distance
      return coordinate(0) if @first.intersects?(@second)

      [@first, @second].permutation.flat_map { |a, b| [a.euclidian_distance(b.p1), a.euclidian_distance(b.p2)] }.min
    end

    # With the edges so directed that, joined end to start, they go round clockwise.
    def normalized
      other = self.class.new(@first, @second.swapped_points, @symmetric)
      gain = other.twice_area.abs - twice_area.abs
      pair = gain.positive? || (gain.zero? && @first.d.sprod(@second.d).positive?) ? other : dup
      return pair unless pair.twice_area.positive?

      self.class.new(pair.first.swapped_points, pair.second.swapped_points, @symmetric)
    end

    def polygon(enlargement = 0)
      edges = [@first, @second].map { RBA::DEdge.new(_1).extended(enlargement).shifted(enlargement) }
      family[:Polygon].new(edges.flat_map { [_1.p1, _1.p2] })
    end

    def simple_polygon(enlargement = 0) = polygon(enlargement).to_simple_polygon

    protected

    def twice_area = (@second.p1 - @first.p1).vprod(@second.p2 - @first.p2)
  end
end
