# frozen_string_literal: true

module DRC
  # Booleans and selections, for layers of all kinds.
  class DRCLayer
    def &(other) = wrap(operand(:&, :texts) & data_of(:&, other, :polygons, :edges))
    def -(other) = wrap(operand(:-, :texts) - data_of(:-, other, :polygons, :edges))
    def |(other) = wrap(operand(:|) | data_of(:|, other, layer_kind))
    def ^(other) = wrap(operand(:^) ^ data_of(:^, other, layer_kind))
    alias or |
    alias xor ^

    def and(other, constraint = nil) = constraint ? by_properties(:and, other, constraint) : self & other
    def not(other, constraint = nil) = constraint ? by_properties(:not, other, constraint) : self - other

    def andnot(other, constraint = nil)
      operand(:andnot)
      [self.and(other, constraint), self.not(other, constraint)]
    end

    def merged(*overlaps) = wrap(operand(:merged).merged(*overlaps.map { plain(_1) }))
    in_place merge: :merged

    { interacting: true, overlapping: true, covering: true, inside: false, outside: false }.each do |name, counts|
      inverse = :"not_#{name}"
      [name, inverse].each do |method|
        define_method(method) do |other, *count|
          raise ArgumentError, "'#{method}' takes no count" unless counts || count.empty?

          must_be(method, :polygons) if %i[overlapping covering].include?(name)
          wrap(data.__send__(method, data_of(method, other), *count_limits(method, count)))
        end
        in_place "select_#{method}": method
      end
      define_method(:"split_#{name}") { |*arguments| [name, inverse].map { __send__(_1, *arguments) } }
    end

    def in(other) = wrap(operand(:in).in(data_of(:in, other, layer_kind)))
    def not_in(other) = wrap(operand(:not_in).not_in(data_of(:not_in, other, layer_kind)))
    def in_and_out(other) = [self.in(other), not_in(other)]

    def pull_interacting(other) = wrap(data.pull_interacting(data_of(:pull_interacting, other)))

    %i[pull_overlapping pull_inside].each do |name|
      define_method(name) { |other| wrap(must_be(name, :polygons).data.__send__(name, data_of(name, other, :polygons))) }
    end

    private

    def operand(method, *more_kinds) = must_be(method, :polygons, :edges, *more_kinds).data

    def by_properties(method, other, constraint)
      wrap(must_be(method, :polygons).data.__send__(method, data_of(method, other, :polygons), constraint.value))
    end

    # As [], [least] or [least, most]. Both ends belong to it.
    def count_limits(method, arguments)
      return [] if arguments.empty?

      least, most = limits(arguments)
      least ||= 1 if arguments[0].is_a?(Range)
      raise ArgumentError, "'#{method}' needs whole counts" unless least.is_a?(Integer) && (most || 0).is_a?(Integer)
      raise ArgumentError, "The counts of '#{method}' must rise from 1 or more" unless least.between?(1, most || least)

      [least, most].compact
    end
  end
end
