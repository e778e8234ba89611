# frozen_string_literal: true

module Sweepdrc
  Shape.define(:Box) do
    attr_reader :left, :bottom, :right, :top

    def initialize(*arguments)
      case arguments
      in [] then set_sides(1, 1, -1, -1)
      in [Shape => box] if box.shape?(:Box) then converted(box)
      in [Shape => a, Shape => b] then span(a.x, a.y, b.x, b.y)
      in [Numeric => side] then span(-side / 2.0, -side / 2.0, side / 2.0, side / 2.0)
      in [Numeric => width, Numeric => height] then span(-width / 2.0, -height / 2.0, width / 2.0, height / 2.0)
      in [Numeric, Numeric, Numeric, Numeric] then span(*arguments)
      else no_constructor(arguments)
      end
    end

    def self.around(points)
      return new if points.empty?

      left, right = points.map(&:x).minmax
      bottom, top = points.map(&:y).minmax
      new(left, bottom, right, top)
    end

    %i[left bottom right top].each_with_index do |side, index|
      define_method(:"#{side}=") do |value|
        sides = [@left, @bottom, @right, @top]
        sides[index] = value
        opposite = (index + 2) % 4
        sides[opposite] = index < 2 ? [sides[opposite], value].max : [sides[opposite], value].min
        set_sides(*sides)
      end
    end

    def parts = empty? ? [] : p1.parts + p2.parts
    def remade(target, _factor, &) = target[:Box].around(empty? ? [] : corners.map(&))
    def corners = [p1, point_at(@left, @top), p2, point_at(@right, @bottom)]
    def to_s(dbu = 0) = empty? ? '()' : "(#{p1.to_s(dbu)};#{p2.to_s(dbu)})"

    def empty? = @left > @right || @bottom > @top
    def is_point? = @left == @right && @bottom == @top
    def p1 = point_at(@left, @bottom)
    def p2 = point_at(@right, @top)
    def width = @right - @left
    def height = @top - @bottom
    def center = family[:Point].new(@left + (width / 2), @bottom + (height / 2))
    def area = empty? ? 0.0 : (width * height).to_f
    def perimeter = empty? ? 0 : 2 * (width + height)
    def bbox = dup

    def contains?(x, y = nil)
      x, y = x.x, x.y unless y
      x.between?(@left, @right) && y.between?(@bottom, @top)
    end

    def inside?(other) = !empty? && other.contains?(p1) && other.contains?(p2)
    def touches?(other) = !(self & other).empty?

    def overlaps?(other)
      return false if empty? || other.empty?

      @left < other.right && other.left < @right && @bottom < other.top && other.bottom < @top
    end

    def +(other)
      boxes = [self, other.shape?(:Point) ? self.class.new(other, other) : other].reject(&:empty?)
      self.class.around(boxes.flat_map { [_1.p1, _1.p2] })
    end

    def &(other)
      return self.class.new if empty? || other.empty?

      box_or_none([@left, other.left].max, [@bottom, other.bottom].max,
                  [@right, other.right].min, [@top, other.top].min)
    end

    def enlarged(dx = 0, dy = dx)
      dx, dy = dx.x, dx.y if dx.is_a?(Shape)
      empty? ? dup : box_or_none(@left - dx, @bottom - dy, @right + dx, @top + dy)
    end

    def enlarge(*by) = assign(enlarged(*by))

    private

    def span(x1, y1, x2, y2) = set_sides([x1, x2].min, [y1, y2].min, [x1, x2].max, [y1, y2].max)

    def box_or_none(left, bottom, right, top)
      left > right || bottom > top ? self.class.new : self.class.new(left, bottom, right, top)
    end

    def set_sides(*sides)
      @left, @bottom, @right, @top = sides.map { coordinate(_1) }
    end
  end
end
