# frozen_string_literal: true

module Sweepdrc
  # Mirrors in the x axis, turns counter-clockwise, magnifies, and then moves.
  class Transformation
    include Strict

    QUARTERS = { 0.0 => [1, 0], 90.0 => [0, 1], 180.0 => [-1, 0], 270.0 => [0, -1] }.freeze

    attr_reader :mag, :degrees, :disp

    def hold(mag, degrees, mirror, x, y)
      @mag = mag.to_f
      @degrees = degrees.to_f % 360
      @mirror = mirror ? true : false
      @cos, @sin = QUARTERS[@degrees] || [Math.cos(@degrees * Math::PI / 180), Math.sin(@degrees * Math::PI / 180)]
      @disp = (is_a?(RBA::Trans) ? RBA::Vector : RBA::DVector).new(RBA::DPoint.new(x, y))
      self
    end

    def is_mirror? = @mirror
    def is_ortho? = QUARTERS.key?(@degrees)
    def is_mag? = (@mag - 1).abs > 1e-10
    def is_complex? = is_mag? || !is_ortho?
    def is_unity? = !is_complex? && rot.zero? && @disp.abs.zero?
    def rot = (@degrees / 90).floor + (@mirror ? 4 : 0)
    def ==(other) = other.instance_of?(self.class) && to_s == other.to_s
    def eql?(other) = self == other
    def hash = to_s.hash
    def inspect = to_s

    def disp=(vector)
      hold(@mag, @degrees, @mirror, vector.x, vector.y)
    end

    def mirror=(flag)
      hold(@mag, @degrees, flag, @disp.x, @disp.y)
    end

    # The units of what it makes of a shape.
    def family_for(shape) = shape.family

    def apply(point)
      x, y = turned(point.x, point.y)
      Shape.point_in(family_for(point), x + @disp.x, y + @disp.y)
    end

    def turn(vector) = Shape.point_in(family_for(vector), *turned(vector.x, vector.y)).to_v

    def *(other)
      return other * @mag if other.is_a?(Numeric)
      return other.transformed(self) unless other.is_a?(Transformation)

      x, y = turned(other.disp.x, other.disp.y)
      product_class(other).allocate.hold(@mag * other.mag, @degrees + (@mirror ? -other.degrees : other.degrees),
                                         @mirror ^ other.is_mirror?, x + @disp.x, y + @disp.y)
    end
    alias trans *

    def inverted
      back = inverse_class.allocate.hold(1 / @mag, @mirror ? @degrees : -@degrees, @mirror, 0, 0)
      back.hold(back.mag, back.degrees, @mirror, *back.turned(-@disp.x, -@disp.y))
    end

    def invert = inverted.then { hold(_1.mag, _1.degrees, @mirror, _1.disp.x, _1.disp.y) }

    protected

    def turned(x, y)
      y = -y if @mirror
      [((x * @cos) - (y * @sin)) * @mag, ((x * @sin) + (y * @cos)) * @mag]
    end

    private

    def inverse_class = self.class
    def product_class(other) = other.is_a?(ComplexTransformation) ? other.class : self.class
    def orientation_name = @mirror ? "m#{Shape.number(@degrees / 2)}" : "r#{Shape.number(@degrees)}"
    def rescaled(type, factor) = type.allocate.hold(@mag, @degrees, @mirror, @disp.x * factor, @disp.y * factor)
    def no_constructor(arguments) = refuse("#{self.class}.new with (#{arguments.map(&:class).join(', ')})")

    # From a vector, two numbers or nothing.
    def shift_of(arguments)
      arguments[0].is_a?(Shape) ? [arguments[0].x, arguments[0].y] : [arguments[0] || 0, arguments[1] || 0]
    end

    def hold_moved(base, mag, rest)
      x, y = shift_of(rest)
      hold(base.mag * mag, base.degrees, base.is_mirror?, (base.disp.x * mag) + x, (base.disp.y * mag) + y)
    end
  end

  # Quarter turns only, and no magnification.
  class SimpleTransformation < Transformation
    def initialize(*arguments)
      case arguments
      in [Transformation => base, *rest] then hold_moved(base, 1, rest)
      in [] | [Shape] | [Numeric, Numeric] then hold(1, 0, false, *shift_of(arguments))
      in [Integer => code] then hold(1, 90 * code, code >= 4, 0, 0)
      in [Integer => turns, true | false => mirror, *rest] then hold(1, 90 * turns, mirror, *shift_of(rest))
      else no_constructor(arguments)
      end
    end

    def angle = rot % 4
    def to_s = "#{orientation_name} #{@disp}"
    def to_dtype(dbu = 1.0) = rescaled(RBA::DTrans, dbu)
    def to_itype(dbu = 1.0) = rescaled(RBA::Trans, 1.0 / dbu)
  end

  class ComplexTransformation < Transformation
    def initialize(*arguments)
      case arguments
      in [Transformation => base] then hold_moved(base, 1, [])
      in [Transformation => base, Numeric => mag, *rest] then hold_moved(base, mag, rest)
      in [] | [Shape] | [Numeric, Numeric] then hold(1, 0, false, *shift_of(arguments))
      in [Numeric => mag] then hold(mag, 0, false, 0, 0)
      in [Numeric => mag, Numeric => degrees, true | false => mirror, *rest]
        hold(mag, degrees, mirror, *shift_of(rest))
      else no_constructor(arguments)
      end
    end

    def angle = @degrees
    def to_s = "#{orientation_name} *#{Shape.number(@mag)} #{@disp}"
    def to_itrans(dbu = 1.0) = rescaled(RBA::ICplxTrans, 1.0 / dbu)

    private

    def product_class(other)
      whole_in = other.is_a?(RBA::Trans) || other.is_a?(RBA::ICplxTrans) || other.is_a?(RBA::CplxTrans)
      return whole_in ? RBA::ICplxTrans : RBA::VCplxTrans if family_for(nil).equal?(Shape::WHOLE)

      whole_in ? RBA::CplxTrans : RBA::DCplxTrans
    end
  end
end

module RBA
  class Trans < Sweepdrc::SimpleTransformation; end
  class DTrans < Sweepdrc::SimpleTransformation; end

  class ICplxTrans < Sweepdrc::ComplexTransformation
    def family_for(_shape) = Sweepdrc::Shape::WHOLE
  end

  class DCplxTrans < Sweepdrc::ComplexTransformation
    def family_for(_shape) = Sweepdrc::Shape::REAL
  end

  # From database units to micrometres.
  class CplxTrans < Sweepdrc::ComplexTransformation
    def family_for(_shape) = Sweepdrc::Shape::REAL
    private def inverse_class = VCplxTrans
  end

  # From micrometres to database units.
  class VCplxTrans < Sweepdrc::ComplexTransformation
    def family_for(_shape) = Sweepdrc::Shape::WHOLE
    private def inverse_class = CplxTrans
  end

  [Trans, DTrans, ICplxTrans, DCplxTrans, CplxTrans, VCplxTrans].each do |type|
    %i[R0 R90 R180 R270 M0 M45 M90 M135].each_with_index do |name, code|
      type.const_set(name, type.new(Trans.new(code)))
    end
  end
end
