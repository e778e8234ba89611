# frozen_string_literal: true

module Sweepdrc
  Shape.define(:Path) do
    attr_accessor :width, :bgn_ext, :end_ext
    attr_writer :points, :round

    def initialize(points = [], width = 0, bgn_ext = 0, end_ext = 0, round = false)
      return converted(points) if points.is_a?(Shape)

      @points = points.map { own_point(_1) }
      @width, @bgn_ext, @end_ext = [width, bgn_ext, end_ext].map { fitted(_1) }
      @round = round
    end

    def parts = [@width, @bgn_ext, @end_ext, @round ? 1 : 0, *@points.flat_map(&:parts)]

    def remade(target, factor, &)
      target[:Path].new(@points.map(&), @width * factor, @bgn_ext * factor, @end_ext * factor, @round)
    end

    def to_s
      width, before, after = [@width, @bgn_ext, @end_ext].map { Shape.number(_1) }
      "(#{@points.join(';')}) w=#{width} bx=#{before} ex=#{after} r=#{@round}"
    end

    def each_point(&) = @points.each(&)
    def num_points = @points.size
    def is_round? = @round
    def length = fitted(@points.each_cons(2).sum { |a, b| a.distance(b) } + @bgn_ext + @end_ext)
    def area = length * @width
    def perimeter = 2 * (length + @width)
    def bbox = polygon.bbox
    def simple_polygon = polygon.to_simple_polygon

    def polygon
      return to_itype(Units.dbu).polygon.to_dtype(Units.dbu) unless whole?

      outline = Sweepdrc.call('pathOutline', { points: @points.flat_map { [_1.x, _1.y] }, width: @width,
                                               startExtension: @bgn_ext, endExtension: @end_ext, round: @round })
      corners = outline.each_slice(2).map { |x, y| RBA::Point.new(x, y) }
      RBA::Polygon.new(corners).then { _1.is_empty? ? RBA::Polygon.new(corners, true) : _1 }
    end
  end

  # Of a text, the string and the place are kept, but not how it is drawn.
  TextPlace = Struct.new(:disp) { include Strict }

  Shape.define(:Text) do
    attr_accessor :string
    attr_reader :position

    def initialize(*arguments)
      case arguments
      in [String => string, Numeric => x, Numeric => y]
        @string = string
        @position = point_at(x, y)
      in [String => string, Transformation => trans, *] then initialize(string, trans.disp.x, trans.disp.y)
      in [Shape => text] if text.shape?(:Text) then converted(text)
      in [] then initialize('', 0, 0)
      else no_constructor(arguments)
      end
    end

    def parts = [*@position.parts, @string]
    def remade(target, _factor) = yield(@position).then { target[:Text].new(@string, _1.x, _1.y) }
    def to_s = "(#{Shape.quoted(@string)},r0 #{@position})"
    def trans = TextPlace.new(@position.to_v)
    def x = @position.x
    def y = @position.y
    def bbox = family[:Box].new(@position, @position)
  end
end
