# frozen_string_literal: true

module Sweepdrc
  # What KLayout's geometric values share. Each comes in two classes: one in whole database units (RBA::Box), and
  # one in micrometres (RBA::DBox). A class supplies `parts`, its contents, and `remade`, a copy with other points.
  module Shape
    WHOLE = {}
    REAL = {}

    # Makes both classes from the block.
    def self.define(name, &body)
      [[WHOLE, name], [REAL, :"D#{name}"]].each do |family, class_name|
        type = family[name] = RBA.const_set(class_name, Class.new)
        type.include(Strict, Shape, family.equal?(WHOLE) ? Whole : Real)
        type.define_method(:shape_name) { name }
        type.class_eval(&body)
      end
    end

    def self.round(value) = value.is_a?(Integer) ? value : value.round
    def self.number(value) = value.is_a?(Integer) ? value.to_s : format('%.12g', value + 0.0)

    ESCAPES = { "'" => "\\'", '\\' => '\\\\', "\n" => '\n', "\r" => '\r', "\t" => '\t' }.freeze

    # Bytes that are not plain ASCII are written in octal.
    def self.quoted(text)
      escaped = text.to_s.b.gsub(/[^ -~]|['\\]/n) { ESCAPES[_1] || format('\\%03o', _1.ord) }
      "'#{escaped}'".force_encoding(Encoding::UTF_8)
    end

    module Whole
      def family = WHOLE
      def coordinate(value) = value.is_a?(Integer) ? value : value.to_i
      def tolerance = 0
      def fitted(value) = Shape.round(value)
      def to_dtype(dbu = 1.0) = scaled_into(REAL, dbu)
    end

    module Real
      def family = REAL
      def coordinate(value) = value.to_f
      def tolerance = 1e-5
      def fitted(value) = value.to_f
      def to_itype(dbu = 1.0) = scaled_into(WHOLE, 1.0 / dbu)
    end

    def self.point_in(family, x, y)
      family.equal?(WHOLE) ? RBA::Point.new(round(x), round(y)) : RBA::DPoint.new(x, y)
    end

    def shape?(*names) = names.include?(shape_name)
    def whole? = family.equal?(WHOLE)
    def ==(other) = other.instance_of?(self.class) && parts == other.parts
    def eql?(other) = self == other
    def hash = parts.hash
    def <(other) = (parts <=> other.parts).negative?
    def inspect = to_s

    def scaled_into(target, factor) = remade(target, factor) { Shape.point_in(target, _1.x * factor, _1.y * factor) }
    def *(other) = scaled_into(family, other)
    def transformed(trans) = remade(trans.family_for(self), trans.mag) { trans.apply(_1) }
    alias transformed_cplx transformed
    def transform(trans) = assign(transformed(trans))

    def moved(dx = 0, dy = 0)
      dx, dy = dx.x, dx.y if dx.is_a?(Shape)
      remade(family, 1) { point_at(_1.x + dx, _1.y + dy) }
    end

    def move(*by) = assign(moved(*by))

    def assign(other)
      other.instance_variables.each { instance_variable_set(_1, other.instance_variable_get(_1)) }
      self
    end

    # Shapes carry no user properties.
    def prop_id = 0
    def properties = {}
    def property(_key) = nil

    private

    def point_at(x, y) = Shape.point_in(family, x, y)
    def own_point(point) = point_at(point.x, point.y)
    def converted(other) = assign(other.scaled_into(family, 1))
    def no_constructor(arguments) = refuse("#{self.class}.new with (#{arguments.map(&:class).join(', ')})")
  end
end
