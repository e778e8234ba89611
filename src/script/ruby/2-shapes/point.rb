# frozen_string_literal: true

module Sweepdrc
  # What points and vectors share.
  module Coordinates
    attr_reader :x, :y

    def initialize(x = 0, y = 0)
      x, y = fitted(x.x), fitted(x.y) if x.is_a?(Shape)
      @x = coordinate(x)
      @y = coordinate(y)
    end

    def x=(value)
      @x = coordinate(value)
    end

    def y=(value)
      @y = coordinate(value)
    end

    def parts = whole? ? [@y, @x] : [(@y / tolerance).round, (@x / tolerance).round]
    def ==(other) = other.instance_of?(self.class) && (@x - other.x).abs <= tolerance && (@y - other.y).abs <= tolerance
    def to_s(dbu = 0) = dbu.zero? ? "#{Shape.number(@x)},#{Shape.number(@y)}" : to_dtype(dbu).to_s
    def -@ = self.class.new(-@x, -@y)
    def /(other) = self * (1.0 / other)
    def abs = Math.sqrt(sq_abs)
    def sq_abs = ((@x * @x) + (@y * @y)).to_f
  end

  Shape.define(:Point) do
    include Coordinates

    def remade(_family, _factor) = yield(self)
    def +(other) = self.class.new(@x + other.x, @y + other.y)
    def -(other) = family[other.shape?(:Point) ? :Vector : :Point].new(@x - other.x, @y - other.y)
    def to_v = family[:Vector].new(@x, @y)
    def distance(other) = Math.sqrt(sq_distance(other))
    def sq_distance(other) = (((@x - other.x)**2) + ((@y - other.y)**2)).to_f
  end

  Shape.define(:Vector) do
    include Coordinates

    def remade(_family, _factor) = yield(to_p).to_v
    def transformed(trans) = trans.turn(self)
    def +(other) = other.class.new(@x + other.x, @y + other.y)
    def -(other) = self.class.new(@x - other.x, @y - other.y)
    def *(other) = other.is_a?(Shape) ? sprod(other) : super
    def to_p = family[:Point].new(@x, @y)
    def length = abs
    def sq_length = sq_abs
    def sprod(other) = (@x * other.x) + (@y * other.y)
    def vprod(other) = (@x * other.y) - (@y * other.x)
    def sprod_sign(other) = sign_of(sprod(other), other)
    def vprod_sign(other) = sign_of(vprod(other), other)

    private

    def sign_of(product, other) = !whole? && product.abs < tolerance * (length + other.length) ? 0 : product <=> 0
  end
end
